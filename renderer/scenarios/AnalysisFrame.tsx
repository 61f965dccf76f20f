import { type ReactNode, useEffect, useRef } from 'react';
import type { Caveats } from '../../core/scenarios/results.ts';
import { plural } from '../../core/text.ts';
import { Labels } from '../exposure/labels.tsx';
import { PriceLabels } from '../sheet/context.ts';
import { editStudy, useDraft } from '../study/store.ts';
import { Banner } from '../ui/layout.tsx';
import type { Analysis, Tool } from './analysis.ts';
import { FailureBanner } from './FailureBanner.tsx';

interface FrameProps<T extends Tool> {
  analysis: Analysis<T>;
  /** The label of its button. */
  verb: string;
  /** The question that it answers. */
  about: string;
  inputs?: ReactNode;
  disabled?: boolean;
  /** The last result. */
  children: ReactNode;
}

export function Notes({ title, items }: { title: string; items: readonly string[] }) {
  return (
    <details className="analysis-notes">
      <summary>{title}</summary>
      <ul>
        {items.map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
    </details>
  );
}

function Controls<T extends Tool>({
  analysis,
  verb,
  disabled,
}: Pick<FrameProps<T>, 'analysis' | 'verb' | 'disabled'>) {
  const { running, run } = analysis;
  const tool: Tool = analysis.tool;
  const isHeld = tool in useDraft();
  const keepAndRun = () => {
    if (tool !== 'events' && tool !== 'sweep') editStudy((draft) => void (draft[tool] ??= {}));
    run();
  };
  return (
    <div className="row">
      <button
        className={running ? undefined : 'primary'}
        disabled={disabled && !running}
        onClick={running?.cancel ?? keepAndRun}
      >
        {running ? 'Cancel' : verb}
      </button>
      {running && <progress aria-label="Progress" value={running.progress?.share} />}
      {!running && isHeld && tool !== 'events' && (
        <span className="muted">
          Saved in the study, so its workbook includes this.{' '}
          <button className="link" onClick={() => editStudy((draft) => delete draft[tool])}>
            Remove from the study
          </button>
        </span>
      )}
    </div>
  );
}

/** Inputs, a button that runs or cancels, and a result that says when it is out of date. */
export function AnalysisFrame<T extends Tool>({
  about,
  inputs,
  children,
  ...controls
}: FrameProps<T>) {
  const { failure, last, isOutOfDate } = controls.analysis;
  const { labels = [], warnings = [] } = (last?.result ?? {}) as Partial<Caveats>;
  const shown = useRef(last);
  const results = useRef<HTMLDivElement>(null);
  // A new result usually lands below the fold. One that was already there does not move the page.
  useEffect(() => {
    if (shown.current !== last) results.current?.scrollIntoView({ block: 'nearest' });
    shown.current = last;
  }, [last]);
  return (
    <>
      <p className="muted">{about}</p>
      {inputs}
      <Controls {...controls} />
      {failure && <FailureBanner failure={failure} />}
      {isOutOfDate && (
        <Banner tone="warning">
          <b>Out of date.</b> The study or its prices have changed since these results. Run it
          again.
        </Banner>
      )}
      {last && (
        <div ref={results} className={`stack analysis-result${isOutOfDate ? ' stale' : ''}`}>
          {labels.length + warnings.length > 0 && (
            <div className="row">
              <Labels labels={labels} />
              {warnings.length > 0 && (
                <Notes title={plural(warnings.length, 'warning')} items={warnings} />
              )}
            </div>
          )}
          <PriceLabels value={labels}>{children}</PriceLabels>
        </div>
      )}
    </>
  );
}

import { betterOrWorse, dollars, roundDollars } from '../../core/money/words.ts';
import type { ProposalResult } from '../../core/report/types.ts';
import { explainNumber } from '../exposure/explaining.ts';
import { Labels } from '../exposure/labels.tsx';
import { useProposalColour } from '../study/colours.ts';
import { refreshReport, type ReportState, useReport } from '../study/report.ts';
import { Swatch } from '../ui/layout.tsx';
import { goTo } from './navigation.ts';
import { goToProblem, problemWords } from './problems.ts';

function Saving({ result, hasPositions }: { result: ProposalResult; hasPositions: boolean }) {
  const colour = useProposalColour()(result.id);
  const saving = result.status === 'tripped' && hasPositions ? result.saving : undefined;
  const words = {
    tripped: 'trips',
    'not-tripped': 'does not trip',
    'not-evaluable': 'not evaluable',
    baseline: '',
  };
  return (
    <li>
      <button
        className="quiet"
        title={
          saving === undefined
            ? result.summary
            : `Saving ${dollars(saving)}. Click for its explanation.`
        }
        onClick={() =>
          saving === undefined ? goTo('Exposure') : explainNumber({ proposal: result.id })
        }
      >
        <Swatch colour={colour} />
        {result.name}
        {saving === undefined ? (
          <span className="muted">{words[result.status]}</span>
        ) : (
          <b className={Number(saving) === 0 ? undefined : Number(saving) > 0 ? 'better' : 'worse'}>
            {betterOrWorse(saving, roundDollars)}
          </b>
        )}
      </button>
    </li>
  );
}

function Blocked({ failure }: { failure: NonNullable<ReportState['failure']> }) {
  const [first, ...others] = failure.problems;
  const words = first ? problemWords(first) : failure.message;
  return (
    <div className="blocked">
      <span className="badge error">Report out of date</span>
      <span className="reason" title={words}>
        {words}
      </span>
      {others.length > 0 && <span className="muted">and {others.length} more</span>}
      <button className="link" onClick={() => (first ? goToProblem(first.path) : refreshReport())}>
        {first ? 'Show me' : 'Run again'}
      </button>
    </div>
  );
}

/** Each proposal's saving, in view on every screen. A stale one is never shown as current. */
export function Headline() {
  const { status, report, failure } = useReport();
  const results = report?.proposals.slice(1) ?? [];
  return (
    <section
      className="headline"
      aria-label="Headline savings"
      aria-live="polite"
      aria-busy={status === 'running'}
    >
      {failure ? (
        <Blocked failure={failure} />
      ) : (
        <>
          {report && <Labels labels={report.labels} />}
          <ul>
            {results.map((result) => (
              <Saving key={result.id} result={result} hasPositions={report!.positions.length > 0} />
            ))}
          </ul>
          {report && results.length === 0 && (
            <button className="link" onClick={() => goTo('Proposals')}>
              Choose a proposal to compare
            </button>
          )}
          {status === 'running' && <span className="badge updating">Updating…</span>}
        </>
      )}
    </section>
  );
}

import { STATUS_QUO } from '../../core/breakers/proposals.ts';
import type { Explanation, Figures, Selection } from '../../core/report/explain.ts';
import { useCommand } from '../api/use-command.ts';
import { PriceLabels } from '../sheet/context.ts';
import { useReport } from '../study/report.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Banner } from '../ui/layout.tsx';
import { Labels } from './labels.tsx';
import { Amount } from './cells.tsx';
import { Breakdown } from './ExplainBreakdown.tsx';
import { explainNumber, useExplaining } from './explaining.ts';
import './exposure.css';

function Trail({ trail, labels }: Pick<Explanation, 'trail'> & { labels: string[] }) {
  return (
    <nav aria-label="From the total to this number" className="row">
      {trail.slice(0, -1).flatMap(({ label, selection }, i) => [
        <button key={i} className="link" onClick={() => explainNumber(selection)}>
          {label}
        </button>,
        <span key={`${i} ›`} aria-hidden>
          ›
        </span>,
      ])}
      <b aria-current="step">{trail.at(-1)!.label}</b>
      <Labels labels={labels} />
    </nav>
  );
}

function Totals({ figures, hasBreaker }: { figures: Figures; hasBreaker: boolean }) {
  const total = (name: string, value: string, sense: 'cost' | 'saving') => (
    <div>
      <dt className="muted">{name}</dt>
      <dd>
        <Amount value={value} sense={sense} />
      </dd>
    </div>
  );
  return (
    <dl className="explained-totals" aria-live="polite">
      {total('Status quo', figures.statusQuo, 'cost')}
      {hasBreaker && total('Under the proposal', figures.amount, 'cost')}
      {hasBreaker && total('Difference', figures.saving, 'saving')}
    </dl>
  );
}

function Explaining({ selection }: { selection: Selection }) {
  const { status, study, report } = useReport();
  const isCurrent = status === 'current';
  const { data, failure, loading } = useCommand(
    'study.explain',
    isCurrent ? { study, selection } : undefined,
  );
  if (status === 'blocked') {
    return (
      <Banner tone="error">The report is out of date, so its numbers cannot be explained.</Banner>
    );
  }
  if (failure) return <Banner tone="error">{failure.message}</Banner>;
  if (!data || !report) return <p className="muted">Working it out…</p>;
  const hasBreaker = data.selection.proposal !== STATUS_QUO;
  return (
    <div className="stack explanation" aria-busy={loading}>
      <Trail trail={data.trail} labels={data.labels} />
      <Totals figures={data} hasBreaker={hasBreaker} />
      <PriceLabels value={data.labels}>
        <Breakdown explanation={data} hasBreaker={hasBreaker} timeZone={report.timeZone} />
      </PriceLabels>
    </div>
  );
}

/** Mounted once, by the app. It opens when `explainNumber` is called. */
export function ExplainDialog() {
  const selection = useExplaining((state) => state.selection);
  return (
    selection && (
      <Dialog title="Where this number comes from" wide onClose={() => explainNumber(undefined)}>
        <Explaining selection={selection} />
      </Dialog>
    )
  );
}

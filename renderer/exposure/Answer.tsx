import type { Report } from '../../core/report/types.ts';
import { plural } from '../../core/text.ts';
import { goTo } from '../app/navigation.ts';
import { EmptyState } from '../ui/layout.tsx';
import { explainNumber } from './explaining.ts';
import { Labels } from './labels.tsx';
import { chosenOf, isEvaluated } from './results.ts';
import { jumpTo } from './view.ts';

/** A sentence whose closing amount, if it has one, opens the proposal's explanation. */
function Explained({ sentence, proposal }: { sentence: string; proposal: string }) {
  const [, before, amount, after] =
    /^(.* this book [a-z ]*)(\$[\d,.]*\d[MB]?)(.*)$/.exec(sentence) ?? [];
  if (amount === undefined) return sentence;
  return (
    <>
      {before}
      <button
        className="link"
        title="Explain this number"
        onClick={() => explainNumber({ proposal })}
      >
        {amount}
      </button>
      {after}
    </>
  );
}

function NextStep({ report }: { report: Report }) {
  if (report.positions.length === 0) {
    return (
      <EmptyState
        title="Add positions to see what it does to your book"
        actions={<button onClick={() => goTo('Positions')}>Go to Positions</button>}
      >
        Trips depend on prices alone. Savings need your load, generation or hedges.
      </EmptyState>
    );
  }
  return (
    report.proposals.length === 1 && (
      <EmptyState
        title="Choose a proposal to compare"
        actions={<button onClick={() => goTo('Proposals')}>Go to Proposals</button>}
      >
        So far the study holds only the status quo.
      </EmptyState>
    )
  );
}

export function Answer({ report }: { report: Report }) {
  const { headline, warnings, positions } = report;
  const [statusQuo] = report.proposals;
  const subject = chosenOf(report);
  return (
    <div className="stack tight">
      <div className="answers">
        <p className="answer">
          {isEvaluated(subject) ? (
            <Explained sentence={headline} proposal={subject.id} />
          ) : (
            headline
          )}{' '}
          <Labels labels={report.labels} />
        </p>
        {subject !== statusQuo && positions.length > 0 && (
          <p>
            <Explained sentence={statusQuo.summary} proposal={statusQuo.id} />
          </p>
        )}
      </div>
      {warnings.length > 0 && (
        <p className="banner warning first-warning">
          <b>{plural(warnings.length, 'warning')}</b>
          <span>{warnings[0]}</span>
          <button className="link" onClick={() => jumpTo('basis')}>
            Read {warnings.length > 1 ? 'all' : 'it'}
          </button>
        </p>
      )}
      <NextStep report={report} />
    </div>
  );
}

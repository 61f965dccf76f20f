import { GAP_RULES } from '../../core/study/schema.ts';
import { plural } from '../../core/text.ts';
import type { Failure } from '../../main/failure.ts';
import { goTo } from '../app/navigation.ts';
import { goToProblem, problemWords } from '../app/problems.ts';
import { GAP_RULE_WORDS } from '../study/gap-rules.ts';
import { refreshReport } from '../study/report.ts';
import { editStudy, useDraft } from '../study/store.ts';
import { Banner, Section } from '../ui/layout.tsx';

const MOST_PROBLEMS_LISTED = 8;

function GapRemedies({ problems }: Pick<Failure, 'problems'>) {
  const refusals = problems.filter(({ missing }) => missing);
  const current = useDraft().gaps;
  // The suspension rules fill only LMPs.
  const areLmps = refusals.every(({ missing }) => missing === 'lmp');
  const remedies = GAP_RULES.filter(
    (rule) => rule !== 'refuse' && rule !== current && (rule === 'skip' || areLmps),
  ).map((rule) => ({ rule, ...GAP_RULE_WORDS[rule] }));
  if (refusals.length === 0) return null;
  return (
    <Section title="Prices are missing" note="A missing price is never taken as zero.">
      <div className="remedies card">
        <button onClick={() => goTo('Prices')}>Import prices</button>
        <span>Add the files that cover the gap.</span>
        <button onClick={() => goToProblem(['period'])}>Change the period</button>
        <span>Keep to the days that are stored.</span>
        {remedies.flatMap(({ rule, label, effect }) => [
          <button key={rule} onClick={() => editStudy((draft) => void (draft.gaps = rule))}>
            {label}
          </button>,
          <span key={effect}>{effect}</span>,
        ])}
      </div>
    </Section>
  );
}

/** Stands in for the whole report, so that no stale total can be read as current. */
export function OutOfDate({ failure, hadReport }: { failure: Failure; hadReport: boolean }) {
  const { problems, message } = failure;
  // One gap stops every position at its node in the same words.
  const distinct = [...Map.groupBy(problems, (problem) => problem.message).values()];
  const unlisted = distinct.length - MOST_PROBLEMS_LISTED;
  return (
    <>
      <Banner tone="error">
        <b>{hadReport ? 'The report is out of date.' : 'There is no report yet.'}</b>{' '}
        {problems.length > 0
          ? `Its figures will show once ${problems.length > 1 ? 'these are' : 'this is'} put right.`
          : message}
      </Banner>
      {problems.length === 0 ? (
        <div className="row">
          <button className="primary" onClick={refreshReport}>
            Run again
          </button>
        </div>
      ) : (
        <ul className="stack tight">
          {distinct.slice(0, MOST_PROBLEMS_LISTED).map(([problem, ...alike], i) => (
            <li key={i}>
              {problemWords(problem!)}{' '}
              {alike.length > 0 && `The same holds for ${plural(alike.length, 'other field')}. `}
              <button className="link" onClick={() => goToProblem(problem!.path)}>
                Go to the field
              </button>
            </li>
          ))}
          {unlisted > 0 && <li>And {plural(unlisted, 'more problem')}.</li>}
        </ul>
      )}
      <GapRemedies problems={problems} />
    </>
  );
}

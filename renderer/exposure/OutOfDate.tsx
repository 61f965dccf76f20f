import type { GapRule } from '../../core/study/schema.ts';
import { plural } from '../../core/text.ts';
import type { Failure } from '../../main/failure.ts';
import { goTo } from '../app/navigation.ts';
import { goToProblem, problemWords } from '../app/problems.ts';
import { refreshReport } from '../study/report.ts';
import { editStudy } from '../study/store.ts';
import { Banner, Section } from '../ui/layout.tsx';

const MOST_PROBLEMS_LISTED = 8;

const GAP_REMEDIES: { rule: GapRule; label: string; effect: string }[] = [
  {
    rule: 'skip',
    label: 'Skip the gaps',
    effect: 'Each position leaves out the time that it has no price for, and shows its coverage.',
  },
  {
    rule: 'suspension-2022',
    label: 'Use the 2022 suspension rules',
    effect: 'A short gap takes a DA or neighbouring price; a long one, the fleet’s supply curve.',
  },
  {
    rule: 'suspension-2021',
    label: 'Use the 2021 suspension rules',
    effect: 'A short gap takes a DA or neighbouring price; a long one, $0.',
  },
];

function GapRemedies({ problems }: Pick<Failure, 'problems'>) {
  // A refusal names the rules that could get past it: the suspension rules fill only LMPs.
  const refusals = problems.filter(({ message }) => message.includes('set "gaps" to'));
  const remedies = GAP_REMEDIES.filter(({ rule }) =>
    refusals.every(({ message }) => message.includes(`"${rule}"`)),
  );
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
  const unlisted = problems.length - MOST_PROBLEMS_LISTED;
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
          {problems.slice(0, MOST_PROBLEMS_LISTED).map((problem, i) => (
            <li key={i}>
              {problemWords(problem)}{' '}
              <button className="link" onClick={() => goToProblem(problem.path)}>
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

import { formatPath, type Problem } from '../../core/errors.ts';
import { plural } from '../../core/text.ts';
import { problemWords } from '../app/problems.ts';
import { useReport } from '../study/report.ts';
import { Banner } from '../ui/layout.tsx';
import { setStudyValue } from './view.ts';

const MOST_LISTED = 4;
/** The wording of `validate` for a key, or a shape, that a study cannot have. */
const MISSHAPEN = /^(?:Unknown key |Must be (?:a list|an object), )/;

/** A whole list, or one position's events. */
const isAboutList = ({ path }: Problem) =>
  ['positions', 'assessments', 'blocks', 'events'].includes(String(path.at(-1)));

/** Problems that may have no cell to mark, such as an unknown key in a file that was opened. */
export function OtherProblems({ problems }: { problems: readonly Problem[] }) {
  // While the study is checked again, a path may point at a value that has since moved there.
  const isSettled = useReport((state) => state.status === 'blocked');
  const others = problems.filter((each) => MISSHAPEN.test(each.message) || isAboutList(each));
  if (others.length === 0) return null;
  return (
    <Banner tone="error">
      {others.slice(0, MOST_LISTED).map((problem) => (
        <p key={formatPath(problem.path)}>
          {problemWords(problem)}{' '}
          {MISSHAPEN.test(problem.message) && (
            <button
              className="link"
              disabled={!isSettled}
              onClick={() => setStudyValue(problem.path, undefined)}
            >
              Remove it
            </button>
          )}
        </p>
      ))}
      {others.length > MOST_LISTED && <p>{plural(others.length - MOST_LISTED, 'more problem')}.</p>}
    </Banner>
  );
}

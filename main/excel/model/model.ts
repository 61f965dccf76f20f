import { booksOf } from '../../../core/report/report.ts';
import type { Report } from '../../../core/report/types.ts';
import { type Line, lineMinutes, type LineName } from '../../../core/settlement/line.ts';
import type { StudyRun } from '../../../core/study/run.ts';
import type { Run } from '../../../core/study/settle.ts';
import type { IntervalMinutes } from '../../../core/time/instant.ts';
import { EXCEL_LIMITS, type Rows } from '../cells.ts';
import { type Budget, chooseDetail, type Detail } from './detail.ts';
import { Grid } from './grid.ts';
import { Inputs } from './inputs.ts';
import { spellerOf } from './operands.ts';
import { type Variant, variantsOf } from './variants.ts';

/** A line's formula under one proposal, waiting for a day's row numbers. */
interface Spelled {
  line: Line;
  grid: Grid;
  /** Absent for a line that is zero by its definition, as uplift is with no cap. */
  template?: string;
}

/** One line of one position. */
export interface Entry {
  account: number;
  /** Its place among the account's lines. */
  lineIndex: number;
  name: LineName;
  /** One for each variant. */
  spelled: Spelled[];
}

/** The workbook's calculation. Positions and their lines are grouped by book, so each is one range. */
export interface Model {
  run: StudyRun;
  report: Report;
  inputs: Inputs;
  /** The status quo, then the proposals that trip. */
  variants: readonly Variant[];
  books: readonly { name: string; positions: Rows; entries: Rows }[];
  positions: readonly { account: number; entries: Rows }[];
  entries: readonly Entry[];
  /** The interval sheets that have rows. */
  grids: readonly Grid[];
  detail: Detail;
}

/** More than one line adds under every proposal that a study may have. */
const SPARE_COLUMNS = 1500;

function groupByBook(run: Run) {
  const entries: Entry[] = [];
  const positions: { account: number; entries: Rows }[] = [];
  const since = (first: number, all: readonly unknown[]) => ({ first, count: all.length - first });
  const books = [...booksOf(run)].map(([name, accounts]) => {
    const [firstPosition, firstEntry] = [positions.length, entries.length];
    for (const account of accounts) {
      const first = entries.length;
      run.outcomes[0].ledgers[account]!.lines.forEach((line, lineIndex) =>
        entries.push({ account, lineIndex, name: line.name, spelled: [] }),
      );
      positions.push({ account, entries: since(first, entries) });
    }
    return {
      name,
      positions: since(firstPosition, positions),
      entries: since(firstEntry, entries),
    };
  });
  return { books, positions, entries };
}

/** One interval sheet for each interval length, and a further one whenever that is nearly full. */
function gridFinder({ calendar }: Run, grids: Grid[]) {
  return (minutes: IntervalMinutes, before?: Grid): Grid => {
    const same = grids.filter((grid) => grid.minutes === minutes);
    const open = [before, same.at(-1)].find(
      (grid) =>
        grid?.minutes === minutes && grid.columns.size < EXCEL_LIMITS.columns - SPARE_COLUMNS,
    );
    if (open) return open;
    const name = `Intervals ${minutes} min${same.length > 0 ? ` (${same.length + 1})` : ''}`;
    grids.push(new Grid(name, minutes, [calendar.period]));
    return grids.at(-1)!;
  };
}

export function buildModel(
  run: StudyRun,
  report: Report,
  budget: Budget,
  onStep: () => void,
): Model {
  const { calendar, accounts } = run;
  const inputs = new Inputs(run.entered.positions);
  const variants = variantsOf(run);
  const { books, positions, entries } = groupByBook(run);
  const grids: Grid[] = [];
  const gridFor = gridFinder(run, grids);
  const assessedLine = accounts.find(({ assessed }) => assessed)?.assessed?.lines[0];
  const assessed = new Grid('Assessment intervals', 5, assessedLine?.accruals[0]!.during ?? []);

  for (const variant of variants) {
    for (const { account, entries: own } of positions) {
      onStep();
      accounts[account]!.lines(variant.prices).forEach((line, i) => {
        const { spelled } = entries[own.first + i]!;
        const { per, during } = line.accruals[0]!;
        const grid =
          per === 'interval' ? assessed : gridFor(lineMinutes(line, calendar), spelled[0]?.grid);
        const isZero = during?.length === 0 && (variant.index === 0 || per === 'interval');
        const speller = spellerOf(account, { run, inputs, grid, variant });
        spelled.push({ line, grid, template: isZero ? undefined : speller.line(line) });
      });
    }
  }

  const detail = chooseDetail(
    { run, variants, grids, assessed, lineCount: entries.length },
    budget,
  );
  calendar.days.forEach((day, i) => {
    if (detail.days.has(i)) for (const grid of grids) grid.addDay(i, day);
    if (detail.hasAssessments) assessed.addDay(i, day);
  });
  const shown = [...grids.sort((a, b) => b.minutes - a.minutes), assessed].filter(
    (grid) => grid.rowCount > 0,
  );
  return { run, report, inputs, variants, books, positions, entries, grids: shown, detail };
}

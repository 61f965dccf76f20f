import type { Run } from '../../../core/study/settle.ts';
import { EXCEL_LIMITS, TOP } from '../cells.ts';
import { CELL_BYTES } from '../writer.ts';
import { type Grid, TIME_COLUMNS } from './grid.ts';
import type { Variant } from './variants.ts';

/** Limits in bytes of peak memory, by `CELL_BYTES`. They keep an export under 1 GB. */
export interface Budget {
  /** A study is long if intervals and formulas for all its days would take more. */
  allDays: number;
  /** For the fixed daily amounts. Past it, they are summed into one row for each line. */
  dailyRows: number;
  total: number;
}

export const BUDGET: Budget = { allDays: 300e6, dailyRows: 400e6, total: 720e6 };

/** The columns of the Lines by day sheet that come before its amounts. */
export const LINE_KEY_COLUMNS = 6;

/** How much of a study is given interval by interval. */
export interface Detail {
  /** The indexes of the days that have intervals and formulas. */
  days: ReadonlySet<number>;
  /** The number of days on which some breaker is on, and of those that have no intervals. */
  breakerDays: number;
  breakerDaysLeftOut: number;
  /** Whether Capacity Performance has all its intervals. It has all or none. */
  hasAssessments: boolean;
  /** Whether the days without intervals are summed into one row for each line. */
  isRolledUp: boolean;
  bytes: number;
}

interface Layout {
  run: Run;
  variants: readonly Variant[];
  grids: readonly Grid[];
  assessed: Grid;
  lineCount: number;
}

const sumOf = <T>(items: readonly T[], value: (item: T) => number) =>
  items.reduce((total, item) => total + value(item), 0);

/** Gives what a day's rows of an interval sheet cost. */
function gridBytes(grid: Grid, { run, variants }: Layout): (day: number) => number {
  const owned = Map.groupBy(grid.columns.values(), ({ owner }) => owner ?? 0);
  const perRow = variants.map(({ index, days }) => ({
    isFilled: (day: number) => index === 0 || days.has(day),
    bytes: sumOf(
      owned.get(index) ?? [],
      ({ isFormula }) => CELL_BYTES[isFormula ? 'formula' : 'value'],
    ),
  }));
  const timeBytes = TIME_COLUMNS.length * CELL_BYTES.value;
  return (day) =>
    grid.rowsIn(run.calendar.days[day]!) *
    (timeBytes + sumOf(perRow, ({ isFilled, bytes }) => (isFilled(day) ? bytes : 0)));
}

/** How far the proposals move the positions on a day, in cents, without regard to sign. */
function movement(day: number, [statusQuo, ...others]: readonly Variant[]): number {
  let moved = 0;
  for (const { ledgers } of others) {
    ledgers.forEach(({ lines }, i) =>
      lines.forEach(({ daily }, j) => {
        moved += Math.abs(Number(daily[day]! - statusQuo!.ledgers[i]!.lines[j]!.daily[day]!));
      }),
    );
  }
  return moved;
}

/** Every day if they fit; otherwise the days on which a breaker is on, those that matter most first. */
export function chooseDetail(layout: Layout, budget: Budget): Detail {
  const { run, variants, grids, assessed, lineCount } = layout;
  const allDays = [...run.calendar.days.keys()];
  const onDays = allDays.filter((day) => variants.some(({ days }) => days.has(day)));

  const rowBytes = lineCount * (LINE_KEY_COLUMNS + variants.length) * CELL_BYTES.value;
  const isRolledUp =
    rowBytes * allDays.length > budget.dailyRows ||
    lineCount * allDays.length > EXCEL_LIMITS.rows - TOP;
  const gridCosts = grids.map((grid) => gridBytes(grid, layout));
  const dayBytes = (day: number) =>
    sumOf(gridCosts, (bytesOn) => bytesOn(day)) +
    lineCount * CELL_BYTES.sum * (1 + sumOf(variants, ({ days }) => Number(days.has(day)))) +
    (isRolledUp ? rowBytes : 0);

  // The sheets of totals and checks have about ten cells for each line and proposal.
  let bytes = 10 * lineCount * variants.length * CELL_BYTES.formula;
  bytes += rowBytes * (isRolledUp ? 1 : allDays.length);
  const assessedBytes = sumOf(allDays, gridBytes(assessed, layout));
  const hasAssessments =
    assessedBytes <= (budget.total - bytes) / 2 &&
    assessed.columns.size + TIME_COLUMNS.length <= EXCEL_LIMITS.columns;
  if (hasAssessments) bytes += assessedBytes;

  const room = Math.min(budget.allDays, budget.total - bytes);
  const wanted =
    sumOf(allDays, dayBytes) <= room
      ? allDays
      : onDays
          .map((day) => ({ day, moved: movement(day, variants) }))
          .sort((a, b) => b.moved - a.moved)
          .map(({ day }) => day);
  const days = new Set<number>();
  for (const day of wanted) {
    if (bytes + dayBytes(day) > budget.total) break;
    bytes += dayBytes(day);
    days.add(day);
  }
  const breakerDaysLeftOut = onDays.filter((day) => !days.has(day)).length;
  return {
    days,
    breakerDays: onDays.length,
    breakerDaysLeftOut,
    hasAssessments,
    isRolledUp,
    bytes,
  };
}

import { type Cents, parseCents } from '../../../core/money/units.ts';
import { dailyTotals } from '../../../core/report/amounts.ts';
import { LINES } from '../../../core/settlement/line.ts';
import { type Cell, daySerial, local, money, moneyValue, type Row } from '../cells.ts';
import { SHEETS } from '../model/inputs.ts';
import type { Model } from '../model/model.ts';
import { type Column, type SheetPlan, tableSheet } from '../writer.ts';
import { resultOf } from './amounts.ts';
import type { LinesByDay } from './lines-by-day.ts';

const MEASURES = {
  net: 'Net',
  outside: 'Of which outside PJM',
  running: 'Running net',
  week: 'Net of the last 7 days',
  threeWeeks: 'Net of the last 21 days',
} as const;
export type Measure = keyof typeof MEASURES;
const ORDER = Object.keys(MEASURES) as Measure[];

/** The days in each rolling sum; the whole period if that is shorter. */
export const windowDays = ({ report }: Model, measure: 'net' | 'week' | 'threeWeeks'): number =>
  Math.min(report.days.length, { net: 1, week: 7, threeWeeks: 21 }[measure]);

export const dayColumn = ({ variants }: Model, measure: Measure, variant: number): number =>
  2 + ORDER.indexOf(measure) * variants.length + variant;

/** Whether any of the day's amounts is a formula, and all of them have a row to add up. */
export const isDayLive = ({ detail, grids }: Model, day: number): boolean =>
  detail.isRolledUp ? detail.days.has(day) : grids.some(({ days }) => days.has(day));

/** Gives the cells of each day under the model's variant at `i`. */
function measuresOf(model: Model, byDay: LinesByDay, i: number) {
  const variant = model.variants[i]!;
  const nets = resultOf(model, variant).daily.map(parseCents);
  const outside = dailyTotals(variant.ledgers, nets.length, (line) => !LINES[line].billed);
  const before: Cents[] = [0n];
  for (const cents of nets) before.push(before.at(-1)! + cents);
  const netCell = (day: number) => local(day, dayColumn(model, 'net', i));

  return (day: number): Record<Measure, Cell> => {
    const totals = byDay.dayTotals(i, local(day, 0));
    const summed = (cents: Cents, formula: string) =>
      isDayLive(model, day) ? money(cents, formula) : { value: moneyValue(cents) };
    const rolling = (length: number): Cell => {
      const first = day - length + 1;
      if (first < 0) return { value: undefined };
      return money(before[day + 1]! - before[first]!, `SUM(${netCell(first)}:${netCell(day)})`);
    };
    const soFar = day === 0 ? '' : `${local(day - 1, dayColumn(model, 'running', i))}+`;
    return {
      net: summed(nets[day]!, totals.net),
      outside: summed(outside[day]!, totals.outside),
      running: money(before[day + 1]!, soFar + netCell(day)),
      week: rolling(windowDays(model, 'week')),
      threeWeeks: rolling(windowDays(model, 'threeWeeks')),
    };
  };
}

export function daysSheet(model: Model, byDay: LinesByDay): SheetPlan {
  const columns: Column[] = [
    { heading: 'Day', style: 'day' },
    { heading: 'Basis', width: 11 },
    ...ORDER.flatMap((measure) =>
      model.variants.map(({ name }): Column => ({
        heading: `${MEASURES[measure]}: ${name} ($)`,
        style: 'money',
        width: 19,
      })),
    ),
  ];
  const rows = () => {
    const measures = model.variants.map((_, i) => measuresOf(model, byDay, i));
    return model.report.days.map((date, day): Row => {
      const cells = measures.map((on) => on(day));
      const amounts = ORDER.flatMap((measure) => cells.map((each) => each[measure]));
      return [daySerial(date), isDayLive(model, day) ? 'Formula' : 'Fixed', ...amounts];
    });
  };
  return tableSheet(
    SHEETS.days,
    "The whole study's net for each operating day, with running sums.",
    {
      columns,
      rows,
      note: 'Filter these rows, but do not sort them.',
    },
  );
}

import { parseCents } from '../../../core/money/units.ts';
import type { Cash, CashSpan } from '../../../core/report/types.ts';
import { parseDay } from '../../../core/time/day.ts';
import {
  type Cell,
  cellOf,
  daySerial,
  local,
  localTime,
  money,
  numberOf,
  rangeOf,
  type Row,
} from '../cells.ts';
import { SHEETS } from '../model/inputs.ts';
import type { Model } from '../model/model.ts';
import { type Column, type SheetPlan, tableSheet } from '../writer.ts';
import { resultOf } from './amounts.ts';
import { dayColumn, type Measure, windowDays } from './days.ts';

const PROPOSAL: Column = { heading: 'Proposal', width: 30 };
const WORST = [
  { key: 'worstDay', measure: 'net', heading: 'Worst day' },
  { key: 'worstWeek', measure: 'week', heading: 'Worst 7 days' },
  { key: 'worstThreeWeeks', measure: 'threeWeeks', heading: 'Worst 21 days' },
] as const;
const NORMAL_YEAR_COLUMN = 9;

/** The cell that holds the worst day's net under the model's variant at `variant`. */
export const worstDayCell = (variant: number): string => cellOf(SHEETS.cash, variant, 1);

function worstCells(model: Model, variant: number, i: number, span: CashSpan): Cell[] {
  const { measure } = WORST[i]!;
  const all = { first: 0, count: model.report.days.length };
  const sums = rangeOf(SHEETS.days, all, dayColumn(model, measure, variant));
  const last = `INDEX(${rangeOf(SHEETS.days, all, 0)},MATCH(${local(variant, 1 + 2 * i)},${sums},0))`;
  const earlier = windowDays(model, measure) - 1;
  return [
    { value: Number(span.net), formula: `MAX(${sums})` },
    { value: daySerial(span.from), formula: earlier > 0 ? `${last}-${earlier}` : last },
  ];
}

function limitCells({ run }: Model, row: number, cash: Cash): Row {
  const { liquidityRunsOutAt: runsOut, normalYearCost, daysToSpendNormalYear } = cash;
  const [worstDay, year] = [local(row, 1), local(row, NORMAL_YEAR_COLUMN)];
  const daysToSpend: Cell = {
    value: numberOf(daysToSpendNormalYear) ?? 'never',
    formula: `IF(${worstDay}>0,ROUND(${year}/${worstDay},2),"never")`,
  };
  return [
    numberOf(run.study.cash.liquidity),
    runsOut
      ? localTime(Date.parse(runsOut), run.calendar.zone)
      : runsOut === null
        ? 'It lasts'
        : undefined,
    numberOf(normalYearCost),
    normalYearCost === undefined ? undefined : daysToSpend,
  ];
}

function stressSheet(model: Model): SheetPlan {
  const columns: Column[] = [
    PROPOSAL,
    ...WORST.flatMap(({ heading }): Column[] => [
      { heading: `${heading} ($)`, style: 'money' },
      { heading: `${heading} from`, style: 'day' },
    ]),
    { heading: 'Liquidity ($)', style: 'money' },
    { heading: 'Liquidity runs out (local)', style: 'time' },
    { heading: "A normal year's cost ($)", style: 'money' },
    { heading: "Days to spend it at the worst day's rate", style: 'money', width: 16 },
  ];
  const rows = () =>
    model.variants.map((variant, row): Row => {
      const { cash } = resultOf(model, variant);
      const worst = WORST.flatMap(({ key }, i) => worstCells(model, row, i, cash[key]));
      return [variant.name, ...worst, ...limitCells(model, row, cash)];
    });
  return tableSheet(SHEETS.cash, 'The costliest stretches, and how long the money lasts.', {
    columns,
    rows,
    note: "The liquidity, the time at which it runs out and a normal year's cost are fixed. A proposal that does not trip has the status quo's figures.",
    filter: false,
  });
}

function weeksSheet(model: Model): SheetPlan {
  const columns: Column[] = [
    PROPOSAL,
    { heading: 'From', style: 'day' },
    { heading: 'To', style: 'day' },
    { heading: "On PJM's bill ($)", style: 'money', width: 19 },
    { heading: 'Outside PJM ($)', style: 'money', width: 19 },
    { heading: 'Net ($)', style: 'money', width: 19 },
  ];
  const rows = () =>
    model.variants.flatMap((variant, i) =>
      resultOf(model, variant).cash.weeks.map((week): Row => {
        const first = parseDay(week.from) - parseDay(model.report.period.from);
        const days = { first, count: parseDay(week.to) - parseDay(week.from) + 1 };
        const sum = (measure: Measure) =>
          `SUM(${rangeOf(SHEETS.days, days, dayColumn(model, measure, i))})`;
        return [
          variant.name,
          daySerial(week.from),
          daySerial(week.to),
          money(parseCents(week.billed), `${sum('net')}-${sum('outside')}`),
          money(parseCents(week.outside), sum('outside')),
          money(parseCents(week.net), sum('net')),
        ];
      }),
    );
  const about = "Each week's amounts on PJM's bill, apart from those settled outside it.";
  const note = 'Weeks run Sunday to Saturday. Positive is a charge, negative a credit.';
  return tableSheet('Cash by week', about, { columns, rows, note });
}

export const cashSheets = (model: Model): SheetPlan[] => [stressSheet(model), weeksSheet(model)];

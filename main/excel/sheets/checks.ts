import { type Cents, parseCents } from '../../../core/money/units.ts';
import { LINES } from '../../../core/settlement/line.ts';
import { describeDay, parseDay } from '../../../core/time/day.ts';
import { cellOf, local, money, moneyValue, rangeOf, type Row } from '../cells.ts';
import { SHEETS } from '../model/inputs.ts';
import type { Model } from '../model/model.ts';
import { type Column, type SheetPlan, tableSheet } from '../writer.ts';
import { resultOf, totalRow } from './amounts.ts';
import { dayColumn, isDayLive } from './days.ts';
import { ledgerLine } from './lines-by-day.ts';
import { AMOUNTS, totalNetCell } from './totals.ts';

const COLUMNS: Column[] = [
  { heading: 'Check', width: 17 },
  { heading: 'Proposal', width: 28 },
  { heading: 'Of', width: 44 },
  { heading: 'Breakerbench ($)', style: 'money', width: 19 },
  { heading: 'This workbook ($)', style: 'money', width: 19 },
  { heading: 'Difference ($)', style: 'money' },
  { heading: 'Result', width: 12 },
];
const [PRODUCT, WORKBOOK, DIFFERENCE, RESULT] = [3, 4, 5, 6];

/** The number of totals that differ from the product's. */
export const DIFFERING_CELL = cellOf(SHEETS.checks, 0, RESULT);

type Check = [check: string, of: string, cents: Cents, cell: string];

function checksOf(model: Model, i: number): Check[] {
  const variant = model.variants[i]!;
  const { net, saving, daily } = resultOf(model, variant);
  const savingCell = totalNetCell(model, model.variants.length + i - 1);
  return [
    ['Net', 'All books', parseCents(net), totalNetCell(model, i)],
    ...(i > 0 ? [['Saving', 'All books', parseCents(saving), savingCell] satisfies Check] : []),
    ...model.entries.map((entry, row): Check => [
      'Line',
      `${model.report.positions[entry.account]!.id}: ${LINES[entry.name].label}`,
      ledgerLine(variant, entry).total,
      cellOf(SHEETS.lines, row, AMOUNTS.lines + i),
    ]),
    ...model.report.days.flatMap((date, day): Check[] => {
      const cell = cellOf(SHEETS.days, day, dayColumn(model, 'net', i));
      return isDayLive(model, day)
        ? [['Day', describeDay(parseDay(date)), parseCents(daily[day]!), cell]]
        : [];
    }),
  ];
}

function rowsOf(model: Model): Row[] {
  const checks = model.variants.flatMap(({ name }, i) =>
    checksOf(model, i).map((check) => ({ name, check })),
  );
  const rows = checks.map(({ name, check: [check, of, cents, cell] }, i): Row => {
    const at = (column: number) => local(i + 1, column);
    return [
      check,
      name,
      of,
      moneyValue(cents),
      { value: moneyValue(cents), formula: cell },
      money(0n, `${at(WORKBOOK)}-${at(PRODUCT)}`),
      { value: 'Ties', formula: `IFERROR(IF(${at(DIFFERENCE)}=0,"Ties","Differs"),"Error")` },
    ];
  });
  const results = rangeOf(SHEETS.checks, { first: 1, count: rows.length }, RESULT);
  const differing = { value: 0, formula: `COUNTIF(${results},"<>Ties")`, style: 'whole' } as const;
  return [totalRow(['Totals that differ', ...Array<undefined>(RESULT - 1), differing]), ...rows];
}

export function checksSheet(model: Model): SheetPlan {
  return tableSheet(SHEETS.checks, "Each formula total beside Breakerbench's own exact figure.", {
    columns: COLUMNS,
    rows: () => rowsOf(model),
    note: "Breakerbench's figures are fixed, so a changed input shows here as a difference. With no input changed, a difference is a cent that floating point has moved: the Line and Day rows together say where.",
  });
}

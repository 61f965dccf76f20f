import { parseCents } from '../../../core/money/units.ts';
import { stanceWords } from '../../../core/report/sentences.ts';
import type { Stance } from '../../../core/report/types.ts';
import { LINES } from '../../../core/settlement/line.ts';
import { cellOf, local, rangeOf, type Row } from '../cells.ts';
import { SHEETS } from '../model/inputs.ts';
import type { Model } from '../model/model.ts';
import { type Column, type SheetPlan, tableSheet } from '../writer.ts';
import { amountCells, amountColumns, resultOf, SIGNS, totalRow } from './amounts.ts';
import { ledgerLine, type LinesByDay, settledWhere } from './lines-by-day.ts';

/** The first column of amounts on each sheet. */
export const AMOUNTS = { lines: 5, positions: 5, books: 1 } as const;
export const LINE_LABEL_COLUMN = 2;

const DO_NOT_SORT = 'Filter these rows, but do not sort them.';
const POSITION: Column = { heading: 'Position', width: 24 };
const BOOK: Column = { heading: 'Book', width: 22 };

const stanceColumns = ({ variants }: Model): Column[] =>
  variants.slice(1).map(({ name }) => ({ heading: `In RT while it is on: ${name}`, width: 26 }));
const inWords = ({ stance }: { stance?: Stance }) => stance && stanceWords(stance);

export function linesSheet(model: Model, byDay: LinesByDay): SheetPlan {
  const columns: Column[] = [
    POSITION,
    BOOK,
    { heading: 'Line', width: 29 },
    { heading: 'Line no.', style: 'whole', width: 9 },
    { heading: 'Settled', width: 14 },
    ...amountColumns(model),
  ];
  const rows = () =>
    model.entries.map((entry, row): Row => {
      const { id, book } = model.report.positions[entry.account]!;
      const amounts = amountCells(model, { row, column: AMOUNTS.lines }, (variant, i) => [
        ledgerLine(variant, entry).total,
        byDay.lineTotal(row, i, local(row, 3)),
      ]);
      return [id, book, LINES[entry.name].label, row + 1, settledWhere(entry.name), ...amounts];
    });
  const about = "Each position's lines, summed over the days.";
  return tableSheet(SHEETS.lines, about, { columns, rows, note: `${SIGNS} ${DO_NOT_SORT}` });
}

export function positionTotalsSheet(model: Model): SheetPlan {
  const columns: Column[] = [
    POSITION,
    BOOK,
    { heading: 'Kind' },
    { heading: 'Location', width: 26 },
    { heading: 'Period covered', style: 'percent', width: 11 },
    ...amountColumns(model),
    ...stanceColumns(model),
  ];
  const rows = () =>
    model.positions.map(({ account, entries }, row): Row => {
      const { id, book, kind, location, coveragePercent } = model.report.positions[account]!;
      const amounts = amountCells(model, { row, column: AMOUNTS.positions }, ({ ledgers }, i) => [
        ledgers[account]!.net,
        `SUM(${rangeOf(SHEETS.lines, entries, AMOUNTS.lines + i)})`,
      ]);
      const stances = model.variants
        .slice(1)
        .map((variant) => inWords(resultOf(model, variant).positions[account]!));
      return [id, book, kind, location, Number(coveragePercent) / 100, ...amounts, ...stances];
    });
  const about = "Each position's net and saving.";
  const note = `${SIGNS} Short and long are fixed. ${DO_NOT_SORT}`;
  return tableSheet(SHEETS.positions, about, { columns, rows, note });
}

/** The whole study's net under the model's variant at `variant`. */
export const totalNetCell = ({ books }: Model, variant: number): string =>
  cellOf(SHEETS.books, books.length, AMOUNTS.books + variant);

export function booksSheet(model: Model): SheetPlan {
  const column = AMOUNTS.books;
  const rows = () => {
    const books = model.books.map(({ name, positions }, row): Row => {
      const amounts = amountCells(model, { row, column }, (variant, i) => [
        parseCents(resultOf(model, variant).books[row]!.net),
        `SUM(${rangeOf(SHEETS.positions, positions, AMOUNTS.positions + i)})`,
      ]);
      const stances = model.variants
        .slice(1)
        .map((each) => inWords(resultOf(model, each).books[row]!));
      return [name, ...amounts, ...stances];
    });
    const row = books.length;
    const totals = amountCells(model, { row, column }, (variant, i) => [
      parseCents(resultOf(model, variant).net),
      row === 0 ? '0' : `SUM(${local(0, column + i)}:${local(row - 1, column + i)})`,
    ]);
    return [...books, totalRow(['All books', ...totals])];
  };
  return tableSheet(SHEETS.books, "Each book's net and saving, and whether it is short or long.", {
    columns: [BOOK, ...amountColumns(model), ...stanceColumns(model)],
    rows,
    note: `${SIGNS} A book that is short in RT gains from a breaker; one that is long loses. Short and long are fixed.`,
    filter: false,
  });
}

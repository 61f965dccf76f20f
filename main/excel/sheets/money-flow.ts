import { parseCents } from '../../../core/money/units.ts';
import { LINE_NAMES, LINES } from '../../../core/settlement/line.ts';
import { asCell, cellOf, local, money, rangeOf, type Row, TOP } from '../cells.ts';
import { barChart, dollarFormat } from '../charts.ts';
import { SHEETS } from '../model/inputs.ts';
import type { Model } from '../model/model.ts';
import { outcomeColour } from '../styles.ts';
import type { Column, Page, SheetPlan } from '../writer.ts';
import { resultOf } from './amounts.ts';
import { AMOUNTS, LINE_LABEL_COLUMN } from './totals.ts';

const NAME = 'Money flow';
const ABOUT = 'Who is better and worse off under each proposal that trips, and through which line.';
const MOST_CHARTED = { rows: 24, proposals: 8 };

/** Every line that a book has. Those that a proposal moves come first. */
function flowsOf(model: Model) {
  const proposals = model.variants.slice(1);
  const flows = model.books.flatMap((book, b) => {
    const { first, count } = book.entries;
    const held = new Set(model.entries.slice(first, first + count).map(({ name }) => name));
    return LINE_NAMES.filter((line) => held.has(line)).map((line) => {
      const savings = proposals.map((variant) =>
        parseCents(resultOf(model, variant).books[b]!.lineSavings[line] ?? '0'),
      );
      return { book, line, savings, moves: savings.some(Boolean) };
    });
  });
  return flows.toSorted((a, b) => Number(b.moves) - Number(a.moves));
}

function fill(page: Page, model: Model): void {
  const proposals = model.variants.slice(1);
  const flows = flowsOf(model);
  const columns: Column[] = [
    { heading: 'Book', width: 22 },
    { heading: 'Line', width: 29 },
    ...proposals.map(({ name }): Column => ({ heading: name, style: 'saving' })),
  ];
  const rows = flows.map(({ book, line, savings }, row): Row => {
    const onLines = (column: number) => rangeOf(SHEETS.lines, book.entries, column);
    const amounts = savings.map((cents, i) => {
      const saving = onLines(AMOUNTS.lines + model.variants.length + i);
      return money(cents, `SUMIF(${onLines(LINE_LABEL_COLUMN)},${local(row, 1)},${saving})`);
    });
    return [book.name, LINES[line].label, ...amounts];
  });
  page.table(columns, rows, { note: ABOUT, frozen: 0 });

  const moved = { first: 0, count: flows.filter(({ moves }) => moves).length };
  if (moved.count === 0 || moved.count > MOST_CHARTED.rows) return;
  const sizes = rows.flatMap((row) =>
    row.slice(2).map((cell) => Math.abs(Number(asCell(cell).value))),
  );
  const chart = barChart({
    title: 'Saving by book and line (above zero is better off)',
    traces: proposals.slice(0, MOST_CHARTED.proposals).map(({ index }, i) => ({
      name: cellOf(NAME, -1, 2 + i),
      x: rangeOf(NAME, moved, 0, 1),
      y: rangeOf(NAME, moved, 2 + i),
      colour: outcomeColour(index),
    })),
    width: Math.max(760, moved.count * 75),
    height: 380,
    format: dollarFormat(sizes.reduce((a, b) => Math.max(a, b))),
  });
  page.sheet.insertChart(TOP + rows.length + 1, 0, chart).setPrintFitToPages(1, 1);
}

export function moneyFlowSheets(model: Model): SheetPlan[] {
  if (model.variants.length < 2 || model.entries.length === 0) return [];
  return [{ name: NAME, about: ABOUT, fill: (page) => fill(page, model) }];
}

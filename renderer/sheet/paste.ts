import { listOf, plural } from '../../core/text.ts';
import { orderOfDates } from '../../core/time/typed.ts';
import { headingOf, isDated, storedText } from './cells.ts';
import type { Block } from './delimited.ts';
import { type Rules, type Table, textAt, type Write, writeCells } from './edits.ts';
import { type Range, sizeOf, through } from './selection.ts';
import type { Column } from './types.ts';

export interface Pasted<Row> {
  table: Table<Row>;
  /** Where it landed. */
  range: Range;
  /** What was left out or assumed, as sentences. */
  notes: string[];
}

/** The cells to paste, and for each of their columns the sheet's column, or -1. */
interface Layout {
  body: Block;
  cols: number[];
  notes: string[];
}

const MOST_NAMES_LISTED = 3;

const isBlank = (cells: readonly (string | undefined)[]) => cells.every((text) => !text?.trim());
const simplified = (heading: string) => heading.toLowerCase().replace(/[^\p{L}\d]/gu, '');

/** The pasted columns that hold something and have nowhere to go. */
const lostColumns = (body: Block, cols: readonly number[]) =>
  [...cols.keys()].filter((i) => cols[i] === -1 && !isBlank(body.map((cells) => cells[i])));

function named(names: readonly string[]): string {
  const listed = names.slice(0, MOST_NAMES_LISTED).map((name) => `"${name}"`);
  const more = names.length - listed.length;
  return listOf(more > 0 ? [...listed, `${more} more`] : listed);
}

function columnHeaded<Row>(columns: readonly Column<Row>[], heading: string): number {
  const wanted = simplified(heading);
  const headedBy = (names: (column: Column<Row>) => readonly string[]) =>
    columns.findIndex((column) => names(column).some((name) => simplified(name) === wanted));
  if (wanted === '') return -1;
  const exact = headedBy((column) => [headingOf(column)]);
  return exact >= 0
    ? exact
    : headedBy(({ header, key, aliases = [] }) => [header, key, ...aliases]);
}

/** A first row of the sheet's own headings places the columns, in whatever order they come. */
function byHeadings<Row>(
  [headings = [], ...body]: Block,
  columns: readonly Column<Row>[],
  left: number,
): Layout | undefined {
  const cols = headings
    .map((heading) => columnHeaded(columns, heading))
    .map((col, i, all) => (all.indexOf(col) === i ? col : -1));
  const unknown = headings.filter((heading, i) => cols[i] === -1 && heading.trim() !== '');
  const known = cols.filter((col) => col >= 0).length;
  // One or two matches may be chance: a position can be named "Book".
  const isHeadings =
    headings.length === 1 ? cols[0] === left : known > 2 || (known === 2 && unknown.length < 2);
  if (!isHeadings || body.length === 0) return undefined;
  const lost = lostColumns(body, cols).map((i) => headings[i]!);
  return { body, cols, notes: lost.length > 0 ? [`No column for ${named(lost)}.`] : [] };
}

/** From the range's corner. As in Excel, a range that is a multiple of the block repeats it. */
function byPosition(block: Block, range: Range, columnCount: number): Layout {
  const width = block.reduce((widest, cells) => Math.max(widest, cells.length), 1);
  const selected = sizeOf(range);
  const repeated = (wanted: number, count: number) =>
    through(0, (wanted % count === 0 ? wanted : count) - 1).map((i) => i % count);
  const across = repeated(selected.cols, width);
  const body = repeated(selected.rows, block.length).map((row) =>
    across.map((col) => block[row]![col] ?? ''),
  );
  const cols = across.map((_, i) => (range.left + i < columnCount ? range.left + i : -1));
  const lost = lostColumns(body, cols).length;
  return { body, cols, notes: lost > 0 ? [`${plural(lost, 'column')} did not fit.`] : [] };
}

/** For each pasted row, the row as shown that it goes to, or -1. */
function placeRows<Row>(table: Table<Row>, rules: Rules<Row>, layout: Layout, top: number) {
  const { body, cols } = layout;
  const key = cols.findIndex((col) => rules.columns[col]?.identifies);
  if (key >= 0) {
    const names = table.order.map((_, row) => textAt(table, rules, { row, col: cols[key]! }));
    const typed = body.map((cells) => cells[key]?.trim() ?? '');
    const rows = typed.map((name) => names.indexOf(name));
    const unknown = typed.filter((name, i) => rows[i] === -1 && name !== '');
    return { rows, notes: unknown.length > 0 ? [`No row for ${named(unknown)}.`] : [] };
  }
  const room = rules.newRow ? (rules.mostRows ?? Infinity) : 0;
  let next = top;
  // A blank line is not worth a new row.
  const rows = body.map((cells) =>
    next < table.order.length || (next < room && !isBlank(cells)) ? next++ : -1,
  );
  const lost = body.filter((cells, i) => rows[i] === -1 && !isBlank(cells)).length;
  return { rows, notes: lost > 0 ? [`${plural(lost, 'row')} did not fit.`] : [] };
}

function boundsOf(writes: readonly Write[], otherwise: Range): Range {
  if (writes.length === 0) return otherwise;
  return writes.reduce(
    (range, { row, col }) => ({
      top: Math.min(range.top, row),
      bottom: Math.max(range.bottom, row),
      left: Math.min(range.left, col),
      right: Math.max(range.right, col),
    }),
    { top: Infinity, left: Infinity, bottom: 0, right: 0 },
  );
}

/** Pastes `block` at `range`, growing the table if it can. Nothing is dropped without a note. */
export function pasteBlock<Row>(
  table: Table<Row>,
  rules: Rules<Row>,
  range: Range,
  block: Block,
): Pasted<Row> {
  const { columns } = rules;
  const layout = byHeadings(block, columns, range.left) ?? byPosition(block, range, columns.length);
  const { rows, notes: rowNotes } = placeRows(table, rules, layout, range.top);
  const cells = layout.body
    .flatMap((texts, i) =>
      texts.map((text, j) => ({ row: rows[i]!, col: layout.cols[j] ?? -1, text })),
    )
    .filter(({ row, col }) => row >= 0 && col >= 0);
  const { order, isAssumed } = orderOfDates(
    cells.flatMap(({ col, text }) => (isDated(columns[col]!) ? text : [])),
  );
  const writes = cells.map((cell) => ({
    ...cell,
    text: storedText(columns[cell.col]!, cell.text, order),
  }));
  const locked = columns
    .filter(({ set, identifies }, col) => !set && !identifies && layout.cols.includes(col))
    .map(({ header }) => header);
  return {
    table: writeCells(table, rules, writes),
    range: boundsOf(writes, range),
    notes: [
      ...layout.notes,
      ...rowNotes,
      ...(locked.length > 0 ? [`${named(locked)} cannot be edited.`] : []),
      ...(isAssumed || order === 'day-first'
        ? [`Dates were read ${order.replace('-', ' ')}.`]
        : []),
    ],
  };
}

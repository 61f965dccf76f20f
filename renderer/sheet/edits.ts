import { type Place, placesIn, type Range, sizeOf, through } from './selection.ts';
import type { SheetProps } from './types.ts';

/** The rows as their owner holds them, and for each row as shown, its index among them. */
export interface Table<Row> {
  rows: readonly Row[];
  order: readonly number[];
}

export type Rules<Row> = Pick<SheetProps<Row>, 'columns' | 'newRow' | 'copyRow' | 'mostRows'>;

export interface Write extends Place {
  text: string;
}

export const unsorted = <Row>(rows: readonly Row[]): Table<Row> => ({
  rows,
  order: [...rows.keys()],
});

export function textAt<Row>({ rows, order }: Table<Row>, { columns }: Rules<Row>, at: Place) {
  return columns[at.col]!.get(rows[order[at.row]!]!);
}

/** Sets cells, adding rows at the end where it must and may. With no change, it gives `table`. */
export function writeCells<Row>(
  table: Table<Row>,
  { columns, newRow }: Rules<Row>,
  writes: readonly Write[],
): Table<Row> {
  const [rows, order] = [[...table.rows], [...table.order]];
  let isChanged = false;
  for (const { row, col, text } of writes) {
    const column = columns[col];
    if (!column?.set) continue;
    while (newRow && row >= order.length) order.push(rows.push(newRow(rows)) - 1);
    const index = order[row];
    if (index === undefined || column.get(rows[index]!) === text) continue;
    rows[index] = column.set(rows[index]!, text);
    isChanged = true;
  }
  return isChanged || rows.length > table.rows.length ? { rows, order } : table;
}

/** The part of `range` that holds the table's own rows. */
export const withinRows = <Row>(range: Range, table: Table<Row>): Range => ({
  ...range,
  bottom: Math.min(range.bottom, table.order.length - 1),
});

export function clearCells<Row>(table: Table<Row>, rules: Rules<Row>, range: Range): Table<Row> {
  const writes = placesIn(withinRows(range, table)).map((place) => ({ ...place, text: '' }));
  return writeCells(table, rules, writes);
}

/** Repeats the cells of `source` over `target`. */
export function repeatCells<Row>(
  table: Table<Row>,
  rules: Rules<Row>,
  source: Range,
  target: Range,
): Table<Row> {
  if (source.top < 0 || source.left < 0 || source.bottom >= table.order.length) return table;
  const { rows, cols } = sizeOf(source);
  const cycle = (at: number, first: number, count: number) =>
    first + ((((at - first) % count) + count) % count);
  const writes = placesIn(target).map(({ row, col }) => {
    const from = { row: cycle(row, source.top, rows), col: cycle(col, source.left, cols) };
    return { row, col, text: textAt(table, rules, from) };
  });
  return writeCells(table, rules, writes);
}

/** Copies the range's top row down it; a range of one row takes the row above. */
export function fillDown<Row>(table: Table<Row>, rules: Rules<Row>, range: Range): Table<Row> {
  const top = range.top === range.bottom ? range.top - 1 : range.top;
  return repeatCells(table, rules, { ...range, top, bottom: top }, withinRows(range, table));
}

export function fillRight<Row>(table: Table<Row>, rules: Rules<Row>, range: Range): Table<Row> {
  const left = range.left === range.right ? range.left - 1 : range.left;
  const target = withinRows(range, table);
  return repeatCells(table, rules, { ...target, left, right: left }, target);
}

/** Adds a row for each maker, at `row` as shown and at `index` among the owner's rows. */
function addRows<Row>(
  table: Table<Row>,
  { row, index }: { row: number; index: number },
  makers: readonly ((rows: readonly Row[]) => Row)[],
): Table<Row> {
  if (makers.length === 0) return table;
  const rows = [...table.rows];
  makers.forEach((make, i) => rows.splice(index + i, 0, make(rows)));
  const moved = table.order.map((old) => (old < index ? old : old + makers.length));
  const added = through(index, index + makers.length - 1);
  return { rows, order: [...moved.slice(0, row), ...added, ...moved.slice(row)] };
}

/** As many new rows as the range has, above it. */
export function insertRows<Row>(table: Table<Row>, { newRow }: Rules<Row>, range: Range) {
  if (!newRow) return table;
  const row = Math.min(range.top, table.order.length);
  const makers = through(range.top, range.bottom).map(() => newRow);
  return addRows(table, { row, index: table.order[row] ?? table.rows.length }, makers);
}

/** Copies of the range's rows, under it. */
export function duplicateRows<Row>(table: Table<Row>, rules: Rules<Row>, range: Range) {
  const { copyRow = (row: Row) => row } = rules;
  const indexes = table.order.slice(range.top, range.bottom + 1);
  const makers = indexes.map(
    (index) => (rows: readonly Row[]) => copyRow(table.rows[index]!, rows),
  );
  return addRows(table, { row: range.top + indexes.length, index: indexes.at(-1)! + 1 }, makers);
}

export function deleteRows<Row>(table: Table<Row>, { top, bottom }: Range): Table<Row> {
  const gone = new Set(table.order.slice(top, bottom + 1));
  if (gone.size === 0) return table;
  const kept = [...table.rows.keys()].filter((index) => !gone.has(index));
  const newIndexes = new Map(kept.map((old, index) => [old, index]));
  return {
    rows: kept.map((index) => table.rows[index]!),
    order: table.order.flatMap((old) => newIndexes.get(old) ?? []),
  };
}

import { InputError } from '../../../core/errors.ts';
import {
  TABLE_COLUMNS,
  type TableColumn,
  type TableName,
} from '../../../core/study/position-table.ts';
import { didYouMean } from '../../../core/text.ts';
import type { SmallTable } from '../../importers/table/small-table.ts';
import { headingKey } from '../../importers/table/table.ts';

/** What else desks call a column. Its own heading, with or without the unit, and its key always do. */
const ALIASES: Record<string, readonly string[]> = {
  id: ['Name', 'Position id', 'Position name', 'Trade id', 'Deal id'],
  book: ['Participant', 'Portfolio'],
  kind: ['Position type', 'Instrument', 'Type'],
  node: ['Pnode', 'Pnode id', 'Pnode name', 'Location', 'Hub'],
  daMw: ['DA', 'Day-ahead', 'Day-ahead MW'],
  rtMw: ['RT', 'Real-time', 'Real-time MW'],
  side: ['Buy/sell', 'Direction'],
  mw: ['Volume', 'Volume MW', 'Quantity', 'Quantity MW'],
  price: ['Fixed price', 'Fixed price ($/MWh)'],
  index: ['Market'],
  from: ['Start', 'Start date'],
  to: ['End', 'End date'],
  type: ['Call/put'],
  strike: ['Strike price'],
  dispatchedMw: ['Dispatched'],
  ucapMw: ['UCAP'],
  excusedMw: ['Excused'],
};

const withoutUnit = ({ heading }: TableColumn) => heading.replace(/ \(.*/, '');
const ownNames = (column: TableColumn) =>
  [column.heading, withoutUnit(column), column.key].map(headingKey);

function namesOf(column: TableColumn): string[] {
  return [...ownNames(column), ...(ALIASES[column.key] ?? []).map(headingKey)];
}

/** Where each of the table's known columns is in the file. A file's column is claimed only once. */
export function matchColumns(
  header: readonly string[],
  table: TableName,
): Map<TableColumn, number> {
  const keys: (string | undefined)[] = header.map(headingKey);
  const found = new Map<TableColumn, number>();
  for (const column of TABLE_COLUMNS[table]) {
    const at = namesOf(column)
      .map((name) => keys.indexOf(name))
      .find((i) => i >= 0);
    if (at === undefined) continue;
    found.set(column, at);
    keys[at] = undefined;
  }
  return found;
}

/** The column that only this table has, in the order in which a file's headings are tried. */
const TELLTALES: [TableName, string][] = [
  ['Reserve events', 'responseMw'],
  ['Hourly MW', 'hour1'],
  ['MW exceptions', 'field'],
  ['Positions', 'kind'],
];

export function recognise({ header }: SmallTable): TableName | undefined {
  const has = (table: TableName, key: string) =>
    [...matchColumns(header, table).keys()].some((column) => column.key === key);
  return TELLTALES.find(([table, key]) => has(table, 'id') && has(table, key))?.[0];
}

/**
 * The headings of the filled columns that are not read. One that looks like a known column is
 * refused: leaving out a misspelt "Block" would settle a peak swap around the clock.
 */
export function ignoredColumns(
  file: SmallTable,
  table: TableName,
  found: ReadonlyMap<TableColumn, number>,
): string[] {
  const read = new Set(found.values());
  const absent = TABLE_COLUMNS[table].filter((column) => !found.has(column)).map(withoutUnit);
  return file.header.flatMap((heading, at) => {
    if (read.has(at) || file.rows.every(({ cells }) => !cells[at])) return [];
    const twin = [...found.keys()].find((column) => ownNames(column).includes(headingKey(heading)));
    if (twin) throw new InputError(`Two columns are both "${twin.heading}". Remove or rename one.`);
    const alike = absent.filter((name) => headingKey(name)[0] === headingKey(heading)[0]);
    const hint = didYouMean(heading, alike);
    if (hint)
      throw new InputError(`Unknown column "${heading}".${hint} If not, remove the column.`);
    return [heading || `column ${at + 1}`];
  });
}

/** The key of the MW column that a side table's Field cell names. */
export function mwFieldNamed(text: string): string | undefined {
  const isNamed = (column: TableColumn) =>
    column.type === 'mw' && namesOf(column).includes(headingKey(text));
  return TABLE_COLUMNS.Positions.find(isNamed)?.key;
}

import { didYouMean } from '../../../core/text.ts';
import { wordsOf } from '../sources/common.ts';
import { quoteCell } from '../table/cells.ts';
import { NoData } from '../table/open.ts';
import { findColumn, sampleOf, type Table } from '../table/table.ts';

/** A column, and what its first rows hold. */
export interface Column {
  at: number;
  heading: string;
  words: string;
  cells: string[];
}

const CELLS_JUDGED = 100;
/** A row of units or totals does not change what a column is. */
const MOST = 0.6;

export function columnsOf(table: Table): Column[] {
  return table.header.map((heading, at) => {
    return { at, heading, words: wordsOf(heading), cells: sampleOf(table, at) };
  });
}

export function holdsMostly({ cells }: Column, test: (cell: string) => unknown): boolean {
  const judged = cells.slice(0, CELLS_JUDGED);
  return judged.length > 0 && judged.filter(test).length >= MOST * judged.length;
}

/** The column that the user has named. */
export function columnHeaded(columns: readonly Column[], heading: string): Column {
  const header = columns.map((column) => column.heading);
  const at = header.includes(heading) ? header.indexOf(heading) : findColumn({ header }, heading);
  if (at !== undefined) return columns[at]!;
  throw new NoData(`It has no column ${quoteCell(heading)}.${didYouMean(heading, header)}`);
}

/** The column that `heading` names, none if it is empty, and `proposed` if it was not given. */
export function chosenColumn(
  columns: readonly Column[],
  heading: string | undefined,
  proposed: () => Column | undefined,
): Column | undefined {
  if (heading === undefined) return proposed();
  return heading === '' ? undefined : columnHeaded(columns, heading);
}

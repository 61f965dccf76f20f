import { fieldError, InputError, mapAll } from '../../../core/errors.ts';
import {
  PACKED_SEPARATOR,
  type TableColumn,
  type TableName,
} from '../../../core/study/position-table.ts';
import { listOf } from '../../../core/text.ts';
import { dateOrderOf, isTotalLabel } from '../../importers/table/cells.ts';
import { isLeftBlank } from '../../importers/table/numbers.ts';
import { narrowed } from '../../importers/table/rows.ts';
import { type SmallTable, TOO_MANY_CELLS } from '../../importers/table/small-table.ts';
import { ignoredColumns, matchColumns } from './columns.ts';
import { type Conventions, readNumber, readValue } from './values.ts';

/** A row of a file, with its cells read and keyed as in the study file. */
export interface RowRecord {
  /** `sheet Positions, row 7`. */
  place: string;
  values: Record<string, unknown>;
}

export const rowError = (place: string, message: string, heading?: string): InputError =>
  fieldError([], `${place}${heading === undefined ? '' : `, ${heading}`}: ${message}`);

function readCell(text: string, column: TableColumn, conventions: Conventions): unknown {
  const mayHoldName = column.type === 'text' || column.type === 'mw';
  if (!column.key.startsWith('hour'))
    return readValue(mayHoldName ? text : narrowed(text), column, conventions);
  const packed = text.split(PACKED_SEPARATOR);
  return packed.map((each) =>
    readNumber(each, packed.length > 1 ? { decimalMark: 'point' } : conventions),
  );
}

/** The rows of one of a file's tables. What it leaves out is added to `warnings`. */
export function readRecords(file: SmallTable, table: TableName, warnings: string[]): RowRecord[] {
  const sheet = file.sheet === undefined ? '' : `sheet ${file.sheet}, `;
  const found = matchColumns(file.header, table);
  warnings.push(...file.warnings.map((warning) => `${file.name}: ${warning}`));
  const ignored = ignoredColumns(file, table, found).map((heading) => `"${heading}"`);
  if (ignored.length > 0) warnings.push(`These columns were not read: ${sheet}${listOf(ignored)}.`);

  const dated = [...found].filter(([{ type }]) => type === 'day' || type === 'instant');
  const dates = file.rows.flatMap(({ cells }) => dated.map(([, at]) => narrowed(cells[at]!)));
  const conventions = {
    decimalMark: file.decimalMark,
    isCsv: file.sheet === undefined,
    dateOrder: dateOrderOf(dates.filter(Boolean)),
  };
  const kindAt = [...found].find(([{ key }]) => key === 'kind')?.[1];

  return mapAll(file.rows, ({ number, cells }): RowRecord[] => {
    const place = `${sheet}row ${number}`;
    if (
      kindAt !== undefined &&
      isTotalLabel(cells.find(Boolean)!) &&
      (!cells[kindAt] || isTotalLabel(cells[kindAt]))
    ) {
      warnings.push(`A row of totals was not read: ${place}.`);
      return [];
    }
    if (cells.slice(file.header.length).some(Boolean)) {
      throw rowError(place, TOO_MANY_CELLS);
    }
    const isBlank = (text: string, { type }: TableColumn) =>
      type === 'text' ? text === '' : isLeftBlank(text);
    const filled = [...found].filter(([column, at]) => !isBlank(cells[at]!, column));
    const entries = mapAll(filled, ([column, at]) => {
      try {
        return [column.key, readCell(cells[at]!, column, conventions)] as const;
      } catch (error) {
        throw error instanceof InputError ? rowError(place, error.message, column.heading) : error;
      }
    });
    return [{ place, values: Object.fromEntries(entries) }];
  }).flat();
}

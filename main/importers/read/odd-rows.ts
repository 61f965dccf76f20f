import { InputError } from '../../../core/errors.ts';
import { isStamp } from '../../../core/time/stamps.ts';
import { cellPlace, quoteCell } from '../table/cells.ts';
import { isNumber } from '../table/numbers.ts';
import type { Rows } from '../table/rows.ts';
import { headingKey, type Table } from '../table/table.ts';

const SUMMARY_WORD =
  /^(grand |sub-?)?(totals?|sum|average|avg|mean|min(imum)?|max(imum)?|count)\b/i;

/** Why a row with no date can be skipped. One that seems to hold a value is refused. */
export function whyUndated(table: Table, row: Rows, column: number): string {
  const cells = row.cells();
  const text = cells[column] ?? '';
  const filled = cells.filter(Boolean);
  if (filled.length === 0) return 'blank rows';
  if (headingKey(text) === headingKey(table.header[column]!)) return 'repeated headers';
  if (!cells.some((cell) => isStamp(cell) && !isNumber(cell))) {
    if (filled.some((cell) => SUMMARY_WORD.test(cell))) return 'totals rows';
    if (!filled.some(isNumber)) return 'rows of units or notes';
  }
  const fault = isStamp(text)
    ? 'has day and month in another order than the other dates'
    : 'is not a date and time';
  const cell = text === '' ? 'the time is empty' : `${quoteCell(text)} ${fault}`;
  throw new InputError(`${cellPlace(table, row.number, column)}: ${cell}.`);
}

/** A check on rows that are not as wide as the header: their cells may be in the wrong columns. */
export function widthCheck(table: Table): (row: Rows) => void {
  const { header, sample, format } = table;
  const width = header.findLastIndex(Boolean) + 1;
  // Some programs leave out the empty cells at the end of each row.
  const isRagged = format !== 'text' || sample.filter((cells) => cells.length < width).length > 2;
  const refusal = (row: Rows, cause: string) =>
    new InputError(
      `${cellPlace(table, row.number)} has ${row.width} cells, but the header has ${width}. ${cause}`,
    );
  return (row) => {
    if (row.width < width && !isRagged) throw refusal(row, 'The file may be cut short.');
    for (let column = header.length; format === 'text' && column < row.width; column++) {
      if (row.text(column)) throw refusal(row, 'A cell may hold the separator without quotes.');
    }
  };
}

import { InputError } from '../../../core/errors.ts';
import { formatDay } from '../../../core/time/day.ts';
import { DAY_MS } from '../../../core/time/instant.ts';
import { type DateOrder, orderShownBy, parseStamp } from '../../../core/time/stamps.ts';
import type { Table } from './table.ts';

// Cells other than numbers, for the readers of prices, positions and units alike.

const LONGEST_QUOTED = 40;

/** A cell's text for a message. */
export const quoteCell = (text: string): string =>
  `"${text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED)}…` : text}"`;

/** "Row 7, total_lmp_rt". */
export function cellPlace(table: Table, rowNumber: number, column?: number): string {
  const row = `${table.format === 'json' ? 'Item' : 'Row'} ${rowNumber}`;
  return column === undefined ? row : `${row}, ${table.header[column] || `column ${column + 1}`}`;
}

export const isTotalLabel = (text: string): boolean => /^(grand |sub-?)?totals?:?$/i.test(text);

// Excel writes TRUE and FALSE in the language of its menus.
const TRUE = /^(t|true|y|yes|-?1(\.0)?|wahr|vrai|verdadero)$/i;
const FALSE = /^(f|false|n|no|0(\.0)?|falsch|faux|falso)$/i;

/** Undefined if the cell says neither. */
export function yesOrNo(text: string): boolean | undefined {
  return TRUE.test(text) || FALSE.test(text) ? TRUE.test(text) : undefined;
}

/** A yes-or-no cell; `otherwise` if it is empty or the table has no such column. */
export function flagIn(text: string | undefined, otherwise: boolean): boolean {
  const flag = text ? yesOrNo(text) : otherwise;
  if (flag !== undefined) return flag;
  throw new InputError(`${quoteCell(text!)} is neither true nor false.`);
}

/** The order that any of `dates` proves, such as 13/02/2024; undefined if none does. */
export function dateOrderOf(dates: readonly string[]): DateOrder | undefined {
  return dates.map(orderShownBy).find((order) => order !== undefined && order !== 'either');
}

/**
 * A date cell as a study has it: `2022-12-24`, or `2022-12-24T04:00` if it has a time (in UTC, with
 * `Z`, if it has an offset). Undefined if it is no date, or reads either way and there is no `order`.
 */
export function cellDate(text: string, order: DateOrder | undefined): string | undefined {
  const shown = order ?? orderShownBy(text) ?? 'month-first';
  const stamp = shown === 'either' ? undefined : parseStamp(text, shown);
  if (!stamp) return undefined;
  const { wallMs, offsetMs } = stamp;
  if (wallMs % DAY_MS === 0 && offsetMs === undefined) return formatDay(wallMs / DAY_MS);
  const time = new Date(wallMs - (offsetMs ?? 0)).toISOString().slice(0, 16);
  return offsetMs === undefined ? time : `${time}Z`;
}

/** What `cellDate` gave, as an instant: a bare date is its midnight. */
export const asInstant = (date: string): string => (date.includes('T') ? date : `${date}T00:00`);

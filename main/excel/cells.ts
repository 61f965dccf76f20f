import type { Cents } from '../../core/money/units.ts';
import { parseDay } from '../../core/time/day.ts';
import { DAY_MS, type Instant } from '../../core/time/instant.ts';
import type { Zone } from '../../core/time/zone.ts';
import type { Style, Tone } from './styles.ts';

export const EXCEL_LIMITS = {
  rows: 1_048_576,
  columns: 16_384,
  formulaLength: 8192,
  textLength: 32_767,
} as const;

/** Text is always written as text, so a name like `=1+1` is never a formula. */
export type Value = string | number | undefined;

export interface Cell {
  /** With a formula, its cached result. */
  value: Value;
  formula?: string;
  style?: Style;
  tone?: Tone;
}

export type Row = readonly (Value | Cell)[];

export const asCell = (entry: Value | Cell): Cell =>
  typeof entry === 'object' ? entry : { value: entry };

/** A table's first row of data. Above it are a title, a note, a band and the headings. */
export const TOP = 4;

/** 0 is `A`, 26 is `AA`. */
export function letters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : letters(Math.floor(column / 26) - 1) + last;
}

export const onSheet = (sheet: string): string =>
  /^[A-Za-z]{4,}$/.test(sheet) ? `${sheet}!` : `'${sheet}'!`;

/** `F5`: a cell of a table on the formula's own sheet, by its row of data. */
export const local = (row: number, column: number): string => `${letters(column)}${TOP + row + 1}`;

const absolute = (row: number, column: number) => `$${letters(column)}$${TOP + row + 1}`;

export const cellOf = (sheet: string, row: number, column: number): string =>
  onSheet(sheet) + absolute(row, column);

/** Consecutive rows of a table. */
export interface Rows {
  first: number;
  count: number;
}

export function rangeOf(
  sheet: string,
  { first, count }: Rows,
  column: number,
  lastColumn = column,
): string {
  return `${cellOf(sheet, first, column)}:${absolute(first + Math.max(1, count) - 1, lastColumn)}`;
}

/** A cell holds a double. This is the one place where money becomes one. */
export const moneyValue = (cents: Cents): number => Number(cents) / 100;

/** A sum or difference of cents, rid of the dust that floating point leaves on it. */
export const money = (cents: Cents, formula: string): Cell => ({
  value: moneyValue(cents),
  formula: `ROUND(${formula},2)`,
});

/** Decimal text as a number; nothing for an absent value. */
export const numberOf = (text: string | null | undefined): number | undefined =>
  text === null || text === undefined ? undefined : Number(text);

/** Excel's serial number for 1 January 1970. */
const SERIAL_1970 = 25_569;

// Serial numbers are worked out here, as a `Date` would bring in the machine's own zone.
export const utcSerial = (instant: Instant): number => SERIAL_1970 + instant / DAY_MS;
export const daySerial = (date: string): number => SERIAL_1970 + parseDay(date);

/** A local time. In the hour that the clocks repeat, its format says which of the two it is. */
export function localTime(at: Instant, zone: Zone): Cell {
  const [first, second] = zone.instantsAt(zone.wallMs(at));
  const style = second === undefined ? 'time' : at === first ? 'firstTime' : 'secondTime';
  return { value: utcSerial(zone.wallMs(at)), style };
}

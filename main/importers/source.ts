import type { SeriesKey } from '../../core/prices/market-data.ts';
import type { IntervalMinutes } from '../../core/time/instant.ts';
import type { HourLabel } from '../../core/time/stamps.ts';
import type { ImportOptions, StampSide } from './options.ts';
import type { Rows } from './table/rows.ts';
import type { Table } from './table/table.ts';

/** A publisher's kind of file. To add one, write this and list it in sources/index.ts. */
export interface Source {
  name: string;
  /** How to read `table`, or undefined if it is not of this kind. May throw an `Ambiguity`. */
  layout(table: Table, options: ImportOptions): Layout | undefined;
}

/** Which columns give a row's time, and on what clock. */
export interface Timing {
  column: number;
  /** The zone of stamps that carry no offset. Undefined if each must carry one. */
  zone: string | undefined;
  stamps: StampSide;
  /** Where `column` holds only the date. */
  hourColumn?: number;
  /** The quarter of the hour, from 1 to 4. */
  quarterColumn?: number;
  /** True in the second of the two hours that share a clock time. */
  repeatColumn?: number;
  /** The local time beside a UTC one, as a check on the dates. */
  localColumn?: number;
  /** The publisher's own way of writing a date, which has the month first. */
  monthFirstForm?: RegExp;
}

/** The interval length is left out where the stamps tell it. */
export interface SeriesIdentity extends Omit<SeriesKey, 'minutes'> {
  /** Empty where the table gives only an id. */
  name: string;
  minutes?: IntervalMinutes;
}

/** Micro-dollars or kW from the current row; NaN if it has none. */
export type ValueOf = (row: Rows) => number;

/** One value that a row holds. */
export interface Reading {
  series: SeriesIdentity;
  rank: number;
  total: ValueOf;
  energy?: ValueOf;
  /** Where each hour has a column of its own. The extra one is empty on all days but one. */
  hour?: HourLabel & { isExtra: boolean };
}

export interface Layout {
  timing: Timing;
  /** The zone of the market's operating day. */
  timeZone: string;
  /** The columns that say what a row is about. One that the table lacks is undefined. */
  keys: readonly (number | undefined)[];
  /** What rows with these keys hold, or why they are skipped. It is asked once for each. */
  readings(keys: readonly (string | undefined)[]): Reading[] | string;
  /** Sees each row first, where a value draws on the rows before it. */
  observe?(row: Rows): void;
  /** What was inferred. */
  notes?: string[];
  warnings?: string[];
}

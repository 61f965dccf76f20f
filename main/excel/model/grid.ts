import { remember } from '../../../core/memo.ts';
import type { Frame } from '../../../core/settlement/track.ts';
import {
  type Instant,
  type IntervalMinutes,
  intersect,
  MINUTE_MS,
  overlaps,
  type Span,
} from '../../../core/time/instant.ts';
import { type Cell, letters, onSheet, type Rows, TOP, type Value } from '../cells.ts';
import type { Column } from '../writer.ts';

/**
 * Formulas are spelled before their rows are known, with these marks in place of row numbers: a
 * cell's own row, and the first and last of its hour or, in a line's formula, of its day.
 */
export const [ROW, FIRST, LAST] = ['{row}', '{first}', '{last}'];

export const TIME_COLUMNS: readonly Column[] = [
  { heading: 'Start (local)', style: 'time' },
  { heading: 'Start (UTC)', style: 'time' },
  { heading: 'Minutes', style: 'whole', width: 10 },
];

/** Gives the cell of a frame's `i`th interval, which starts `at` and is in Excel's row `row`. */
type CellMaker = (i: number, at: Instant, row: number) => Value | Cell;

export interface ColumnPlan extends Column {
  isFormula?: boolean;
  /** The index of the outcome that it belongs to. It is filled only on that outcome's days. */
  owner?: number;
  cells: (frame: Frame) => CellMaker;
}

export interface GridColumn extends ColumnPlan {
  letter: string;
}

/** An interval sheet. Its columns are added as the lines' formulas come to need them. */
export class Grid {
  readonly name: string;
  readonly minutes: IntervalMinutes;
  /** The time that it can have rows for. */
  readonly spans: readonly Span[];
  readonly columns = new Map<string, GridColumn>();
  /** The rows of each operating day that it shows, by the day's index. */
  readonly days = new Map<number, Rows>();
  readonly #aliases = new Map<string, GridColumn>();
  rowCount = 0;

  constructor(name: string, minutes: IntervalMinutes, spans: readonly Span[]) {
    this.name = name;
    this.minutes = minutes;
    this.spans = spans;
  }

  column(key: string, plan: () => ColumnPlan): GridColumn {
    return remember(this.columns, key, () => {
      // Planning a column may add the ones that it reads, so its own letter comes after.
      const planned = plan();
      return { ...planned, letter: letters(TIME_COLUMNS.length + this.columns.size) };
    });
  }

  /** Remembers, under a second key, a column that takes work to find. */
  alias(key: string, find: (key: string) => GridColumn): GridColumn {
    return remember(this.#aliases, key, () => find(key));
  }

  /** A day's rows of a column, as a line's formula reads them from another sheet. */
  dayRange(letter: string): string {
    return `${onSheet(this.name)}$${letter}$${FIRST}:$${letter}$${LAST}`;
  }

  get minutesRange(): string {
    return this.dayRange(letters(TIME_COLUMNS.length - 1));
  }

  framesOf(day: Span): Frame[] {
    const { minutes } = this;
    return this.spans
      .filter((span) => overlaps(span, day))
      .map((span) => intersect(span, day))
      .map(({ start, end }) => ({ start, minutes, count: (end - start) / (minutes * MINUTE_MS) }));
  }

  rowsIn(day: Span): number {
    return this.framesOf(day).reduce((total, { count }) => total + count, 0);
  }

  /** Gives a day its rows. Days are added in order. */
  addDay(index: number, day: Span): void {
    const count = this.rowsIn(day);
    if (count > 0) this.days.set(index, { first: this.rowCount, count });
    this.rowCount += count;
  }

  /** A line's formula for one day; nothing if the sheet has no rows for that day. */
  onDay(template: string, index: number): string | undefined {
    const rows = this.days.get(index);
    return rows && between(template, TOP + rows.first + 1, rows.count);
  }
}

export function between(template: string, firstRow: number, count: number): string {
  return template
    .replaceAll(FIRST, String(firstRow))
    .replaceAll(LAST, String(firstRow + count - 1));
}

/** A formula in each row, with the value that the engine gives as its cached result. */
export function formulaCells(
  template: string,
  valuesOf: (frame: Frame) => ArrayLike<number>,
): ColumnPlan['cells'] {
  const parts = template.split(ROW);
  const readsHour = template.includes(FIRST);
  return (frame) => {
    const values = valuesOf(frame);
    const perHour = 60 / frame.minutes;
    return (i, _at, row) => {
      const value = values[i]!;
      if (Number.isNaN(value)) return MISSING;
      const formula = parts.join(String(row));
      if (!readsHour) return { value, formula };
      const into = i % perHour;
      const count = Math.min(perHour, frame.count - i + into);
      return { value, formula: between(formula, row - into, count) };
    };
  };
}

/** An absent price is text, so a formula that comes to need it shows an error, never a zero. */
export const MISSING = 'missing';

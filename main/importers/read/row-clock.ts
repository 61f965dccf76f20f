import { InputError } from '../../../core/errors.ts';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../core/time/instant.ts';
import {
  type DateOrder,
  parseClock,
  parseDate,
  parseHour,
  parseStamp,
  type Stamp,
} from '../../../core/time/stamps.ts';
import type { Timing } from '../source.ts';
import { cellPlace, flagIn, quoteCell } from '../table/cells.ts';
import type { Rows } from '../table/rows.ts';
import type { Table } from '../table/table.ts';
import { CellMemo, memoOfColumns } from './memo.ts';

const [ZERO, NINE, COLON] = [48, 57, 58];
const QUARTER_MS = 15 * MINUTE_MS;

const isDigit = (byte: number) => byte >= ZERO && byte <= NINE;

/** The time into the day that a row's hour and quarter give, and its repeated-hour flag. */
function readHour([hour, quarter, flag]: (string | undefined)[]) {
  const label = hour === undefined ? { ms: 0, repeated: false } : parseHour(hour);
  if (!label) throw new InputError(`${quoteCell(hour!)} is not an hour from 0 to 25.`);
  if (quarter !== undefined && !/^0?[1-4](\.0+)?$/.test(quarter)) {
    throw new InputError(`${quoteCell(quarter)} is not an interval from 1 to 4.`);
  }
  return {
    ms: quarter === undefined ? label.ms : label.ms - HOUR_MS + Number(quarter) * QUARTER_MS,
    repeated: label.repeated || (flag ? flagIn(flag, false) : undefined),
  };
}

/** Reads each row's time into its own fields. A date and a clock time are each parsed only once. */
export class RowClock {
  /** What the stamp's clock reads, as if it were UTC. */
  wallMs = NaN;
  /** NaN where the stamp has no offset. */
  offsetMs = NaN;
  /** The time into the day that an hour column adds. */
  hourMs = 0;
  /** Whether this is the second of two hours with one name, where the row says. */
  repeated: boolean | undefined;
  readonly #table: Table;
  readonly #timing: Timing;
  readonly #order: DateOrder;
  readonly #dates: CellMemo<Stamp | undefined>;
  readonly #clocks: CellMemo<Stamp | undefined>;
  readonly #wholes: CellMemo<Stamp | undefined>;
  readonly #hourOf: ((row: Rows) => ReturnType<typeof readHour>) | undefined;

  constructor(table: Table, timing: Timing, order: DateOrder) {
    const memo = (parse: (text: string) => Stamp | undefined) => {
      const made: CellMemo<Stamp | undefined> = new CellMemo(1, (row) =>
        parse(row.textBetween(made.spans[0]!, made.spans[1]!).replaceAll('"', '').trim()),
      );
      return made;
    };
    this.#table = table;
    this.#timing = timing;
    this.#order = order;
    this.#dates = memo((text) => parseDate(text, order));
    this.#clocks = memo(parseClock);
    this.#wholes = memo((text) => parseStamp(text, order));
    const columns = [timing.hourColumn, timing.quarterColumn, timing.repeatColumn];
    if (columns.some((at) => at !== undefined))
      this.#hourOf = memoOfColumns(table, columns, readHour);
  }

  /** False if the row has no date. */
  read(row: Rows): boolean {
    if (!this.#readStamp(row)) return false;
    if (this.#hourOf) ({ ms: this.hourMs, repeated: this.repeated } = this.#hourOf(row));
    return true;
  }

  #readStamp(row: Rows): boolean {
    const { bytes } = row;
    const from = row.from(this.#timing.column);
    const to = row.to(this.#timing.column);
    let split = from;
    while (split < to && bytes[split] !== COLON) split++;
    if (split < to && split > from + 2) {
      split -= isDigit(bytes[split - 2]!) ? 2 : 1;
      const date = this.#dates.between(row, from, split);
      const clock = this.#clocks.between(row, split, to);
      if (date && clock) return this.#set(row, date.wallMs + clock.wallMs, clock);
    }
    const whole = this.#wholes.between(row, from, to);
    return whole !== undefined && this.#set(row, whole.wallMs, whole);
  }

  #set(row: Rows, wallMs: number, clock: Stamp): true {
    const isNewMidnight = wallMs !== this.wallMs && Number.isInteger(wallMs / DAY_MS);
    this.wallMs = wallMs;
    this.offsetMs = clock.offsetMs ?? NaN;
    if (isNewMidnight) this.#checkLocalDate(row);
    return true;
  }

  /** At midnight UTC the local date is another day, so a swap of day and month shows. */
  #checkLocalDate(row: Rows): void {
    const { column, localColumn } = this.#timing;
    if (localColumn === undefined) return;
    const local = parseStamp(row.text(localColumn), this.#order);
    if (!local || Math.abs(local.wallMs - this.wallMs) <= DAY_MS) return;
    throw new InputError(
      `${cellPlace(this.#table, row.number)}: the UTC time ${quoteCell(row.text(column))} and the local time ${quoteCell(row.text(localColumn))} ` +
        'are days apart. A spreadsheet may have swapped day and month: import the original download.',
    );
  }
}

import { InputError } from '../../../core/errors.ts';
import { DAY_MS, type Instant } from '../../../core/time/instant.ts';
import { isWithdrawn } from '../../store/blocks.ts';
import type { ImportOptions } from '../options.ts';
import type { Layout, Reading, SeriesIdentity } from '../source.ts';
import { layoutOf } from '../sources/index.ts';
import { cellPlace } from '../table/cells.ts';
import { NOT_UTF8, type RowRange, type Rows, withRows } from '../table/rows.ts';
import type { Table } from '../table/table.ts';
import { LocalTime } from './local-time.ts';
import { memoOfColumns } from './memo.ts';
import { whyUndated, widthCheck } from './odd-rows.ts';
import { RowClock } from './row-clock.ts';
import { Spill, type SpiltSeries, type Target, TICK_MS } from './spill.ts';

/** Some of a table's rows. It is plain data, so that another thread can read them. */
export interface Part {
  table: Table;
  options: ImportOptions;
  range: RowRange;
  spillPath: string;
}

export interface PartResult {
  /** Where the last row ended, which is where the next part must begin. */
  end: number;
  series: SpiltSeries[];
  skipped: Map<string, number>;
  notes: string[];
  warnings: string[];
}

/** What to do with the rows that have one set of keys. */
interface Route {
  readings: Pick<Reading & { target: Target }, 'target' | 'rank' | 'total' | 'energy' | 'hour'>[];
  /** Why some or all of each row is skipped, and how many values or rows that is. */
  skip: { reason: string; count: number } | undefined;
}

const PROGRESS_EVERY_BYTES = 2 ** 20;

class PartReader {
  readonly #table: Table;
  readonly #layout: Layout;
  readonly #clock: RowClock;
  readonly #spill: Spill;
  readonly #local: LocalTime<Target> | undefined;
  readonly #wanted: Set<string> | undefined;
  readonly #skipped = new Map<string, number>();
  readonly #routeOf: (row: Rows) => Route;
  readonly #checkWidth: (row: Rows) => void;

  constructor({ table, options, range, spillPath }: Part) {
    const { layout } = layoutOf(table, options);
    const { zone, stamps } = layout.timing;
    this.#table = table;
    this.#layout = layout;
    this.#clock = new RowClock(table, layout.timing, options.dateOrder ?? 'month-first');
    this.#spill = new Spill(spillPath, stamps === 'ending', range.end - range.start);
    this.#wanted = options.nodes && new Set(options.nodes.map((node) => node.toLowerCase()));
    this.#routeOf = memoOfColumns(table, layout.keys, (keys) => this.#route(keys));
    this.#checkWidth = widthCheck(table);
    if (zone === undefined || zone === 'UTC') return;
    this.#local = new LocalTime(
      { table, zone, stamps, repeatedHour: options.repeatedHour },
      (target, at, { rowNumber, rank, total, energy }) =>
        this.#spill.add(target, this.#tick(at, rowNumber), rank, total, energy),
    );
  }

  #isWanted({ kind, node, name }: SeriesIdentity): boolean {
    const wanted = this.#wanted;
    if (!wanted || kind === 'reserve') return true;
    return wanted.has(node.toLowerCase()) || wanted.has(name.toLowerCase());
  }

  #route(keys: (string | undefined)[]): Route {
    const all = this.#layout.readings(keys);
    if (typeof all === 'string') return { readings: [], skip: { reason: all, count: 1 } };
    const readings = all
      .filter(({ series }) => this.#isWanted(series))
      .map(({ series, rank, total, energy, hour }) => {
        return { target: this.#spill.target(series), rank, total, energy, hour };
      });
    const count = all.length - readings.length;
    return { readings, skip: count > 0 ? { reason: 'nodes not asked for', count } : undefined };
  }

  #skip(reason: string, count = 1): void {
    if (count > 0) this.#skipped.set(reason, (this.#skipped.get(reason) ?? 0) + count);
  }

  #refusal(rowNumber: number, fault: string): InputError {
    const place = cellPlace(this.#table, rowNumber, this.#layout.timing.column);
    return new InputError(`${place}: ${fault}.`);
  }

  #tick(at: Instant, rowNumber: number): number {
    const tick = at / TICK_MS;
    if (Number.isInteger(tick) && tick > 0) return tick;
    throw this.#refusal(rowNumber, 'the time is not on a five-minute mark after 1970');
  }

  read(row: Rows): void {
    const clock = this.#clock;
    const { timing } = this.#layout;
    if (!clock.read(row)) return this.#skip(whyUndated(this.#table, row, timing.column));
    if (row.width !== this.#table.header.length) this.#checkWidth(row);
    const { readings, skip } = this.#routeOf(row);
    this.#layout.observe?.(row);
    if (skip) this.#skip(skip.reason, skip.count);

    for (const { target, rank, total: totalOf, energy: energyOf, hour } of readings) {
      const isCurrent = !isWithdrawn(rank);
      const total = isCurrent ? totalOf(row) : NaN;
      if (isCurrent && Number.isNaN(total)) {
        if (!hour?.isExtra) this.#skip('empty values');
        continue;
      }
      const energy = isCurrent && energyOf ? energyOf(row) : NaN;
      const hourMs = hour ? hour.ms : clock.hourMs;
      const offsetMs = timing.zone === 'UTC' ? clock.offsetMs || 0 : clock.offsetMs;
      if (!Number.isNaN(offsetMs)) {
        const tick = this.#tick(clock.wallMs + hourMs - offsetMs, row.number);
        this.#spill.add(target, tick, rank, total, energy);
        continue;
      }
      if (!this.#local)
        throw this.#refusal(row.number, 'unlike the first rows, it has no UTC offset');
      const day = Math.floor(clock.wallMs / DAY_MS);
      this.#local.add(target, {
        rowNumber: row.number,
        day,
        ms: clock.wallMs - day * DAY_MS + hourMs,
        isNumbered: hour !== undefined || timing.hourColumn !== undefined,
        repeated: hour?.repeated || clock.repeated,
        rank,
        total,
        energy,
      });
    }
  }

  finish(): Omit<PartResult, 'end' | 'warnings'> {
    this.#local?.finish();
    this.#skip('the hour that the clocks repeat', this.#local?.skipped ?? 0);
    const notes = [...(this.#local?.notes ?? [])];
    return { series: this.#spill.finish(), skipped: this.#skipped, notes };
  }
}

/** Reads a part's rows into its spill file. */
export function readPart(part: Part, progress: (share: number) => void): PartResult {
  const reader = new PartReader(part);
  const { start, end } = part.range;
  return withRows(part.range, (rows) => {
    for (let reportAt = start; rows.next();) {
      reader.read(rows);
      if (rows.position < reportAt) continue;
      progress((rows.position - start) / (end - start));
      reportAt += PROGRESS_EVERY_BYTES;
    }
    const warnings = rows.assumedCodePage ? [NOT_UTF8] : [];
    return { ...reader.finish(), end: rows.position, warnings };
  });
}

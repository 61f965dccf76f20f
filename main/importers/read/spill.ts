import { appendFileSync } from 'node:fs';
import { InputError } from '../../../core/errors.ts';
import { remember } from '../../../core/memo.ts';
import { groupThousands } from '../../../core/text.ts';
import { MINUTE_MS } from '../../../core/time/instant.ts';
import { BLOCK_MS } from '../../store/blocks.ts';
import { IMPORT_LIMITS } from '../limits.ts';
import type { SeriesIdentity } from '../source.ts';

/** Until a series' interval length is known, its times are counted in five-minute ticks. */
export const TICK_MINUTES = 5;
export const TICK_MS = TICK_MINUTES * MINUTE_MS;
const TICKS_PER_BLOCK = BLOCK_MS / TICK_MS;
const TICKS_PER_HOUR = 60 / TICK_MINUTES;

/** A spilt cell is three numbers: its tick in the block and its rank, its total and its energy. */
export const CELL_NUMBERS = 3;
export const CELL_BYTES = CELL_NUMBERS * Float64Array.BYTES_PER_ELEMENT;
export const RANK_BITS = 16;
const MOST_CELLS_HELD = 2 ** 20;

export interface SpiltSeries extends SeriesIdentity {
  names: Set<string>;
  /** A bit for each tick of the hour that a stamp falls on. */
  ticksOfHour: number;
  count: number;
  /** For each block, pairs of a first cell in the spill file and a count, in the order of the rows. */
  runs: Map<number, number[]>;
}

/** One series' cells in one block. */
interface Bucket {
  index: number;
  block: number;
  runs: number[];
}

export interface Target {
  series: SpiltSeries;
  buckets: Map<number, Bucket>;
  current: Bucket | undefined;
}

export const identityKey = ({ kind, market, minutes, node }: SeriesIdentity): string =>
  `${kind}|${market}|${minutes}|${node.toLowerCase()}`;

/** Gathers cells in any order, and writes them to a scratch file sorted by series and block. */
export class Spill {
  readonly #path: string;
  /** An interval that is stamped by its end is kept at its last tick, which lies inside it. */
  readonly #shift: number;
  readonly #targets = new Map<string, Target>();
  readonly #buckets: Bucket[] = [];
  readonly #bucketOf: Int32Array;
  readonly #cells: Float64Array;
  readonly #sorted: Float64Array;
  #held = 0;
  #written = 0;

  constructor(path: string, isEnding: boolean, tableBytes: number) {
    const capacity = Math.min(MOST_CELLS_HELD, Math.ceil(tableBytes / 16) + 1);
    this.#path = path;
    this.#shift = Number(isEnding);
    this.#bucketOf = new Int32Array(capacity);
    this.#cells = new Float64Array(capacity * CELL_NUMBERS);
    this.#sorted = new Float64Array(capacity * CELL_NUMBERS);
  }

  target(identity: SeriesIdentity): Target {
    const target = remember(this.#targets, identityKey(identity), () => ({
      series: { ...identity, names: new Set<string>(), ticksOfHour: 0, count: 0, runs: new Map() },
      buckets: new Map(),
      current: undefined,
    }));
    if (this.#targets.size > IMPORT_LIMITS.series) {
      const limit = groupThousands(IMPORT_LIMITS.series);
      throw new InputError(`It holds more than the limit of ${limit} series.`);
    }
    if (identity.name) target.series.names.add(identity.name);
    return target;
  }

  add(target: Target, stampTick: number, rank: number, total: number, energy: number): void {
    const tick = stampTick - this.#shift;
    const block = Math.floor(tick / TICKS_PER_BLOCK);
    const bucket = target.current?.block === block ? target.current : this.#enter(target, block);
    target.series.ticksOfHour |= 1 << (stampTick % TICKS_PER_HOUR);
    target.series.count++;
    const at = this.#held * CELL_NUMBERS;
    this.#cells[at] = ((tick - block * TICKS_PER_BLOCK) << RANK_BITS) | rank;
    this.#cells[at + 1] = total;
    this.#cells[at + 2] = energy;
    this.#bucketOf[this.#held++] = bucket.index;
    if (this.#held === this.#bucketOf.length) this.#flush();
  }

  #enter(target: Target, block: number): Bucket {
    return (target.current = remember(target.buckets, block, () => {
      const bucket = { index: this.#buckets.length, block, runs: [] };
      target.series.runs.set(block, bucket.runs);
      this.#buckets.push(bucket);
      return bucket;
    }));
  }

  /** A counting sort, which keeps each bucket's cells in the order of the rows. */
  #flush(): void {
    const [held, bucketOf, cells, sorted] = [this.#held, this.#bucketOf, this.#cells, this.#sorted];
    const next = new Int32Array(this.#buckets.length);
    for (let i = 0; i < held; i++) next[bucketOf[i]!]!++;
    let start = 0;
    for (const { index, runs } of this.#buckets) {
      const count = next[index]!;
      if (count > 0) runs.push(this.#written + start, count);
      next[index] = start;
      start += count;
    }
    for (let i = 0, from = 0; i < held; i++, from += CELL_NUMBERS) {
      const to = next[bucketOf[i]!]!++ * CELL_NUMBERS;
      sorted[to] = cells[from]!;
      sorted[to + 1] = cells[from + 1]!;
      sorted[to + 2] = cells[from + 2]!;
    }
    appendFileSync(this.#path, new Uint8Array(sorted.buffer, 0, held * CELL_BYTES));
    this.#written += held;
    this.#held = 0;
  }

  /** The series that have any cells. */
  finish(): SpiltSeries[] {
    this.#flush();
    return [...this.#targets.values()].map(({ series }) => series).filter(({ count }) => count > 0);
  }
}

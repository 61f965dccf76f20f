import { InputError } from '../../../core/errors.ts';
import { remember } from '../../../core/memo.ts';
import { type Day, describeDay } from '../../../core/time/day.ts';
import { DAY_MS, HOUR_MS, type Instant } from '../../../core/time/instant.ts';
import { Zone } from '../../../core/time/zone.ts';
import { Ambiguity, type ImportOptions, type StampSide } from '../options.ts';
import { cellPlace } from '../table/cells.ts';
import type { Table } from '../table/table.ts';

/** A value whose time is known only by the local clock. */
interface LocalCell {
  rowNumber: number;
  day: Day;
  /** The clock time, from that day's midnight. It can reach 25 hours. */
  ms: number;
  /** Numbered hours may count through a clock change rather than follow the clock. */
  isNumbered: boolean;
  repeated: boolean | undefined;
  rank: number;
  total: number;
  energy: number;
}

/** One series' progress through the file, and its cells that wait for the rest of their day. */
interface Trail {
  lastMs: number;
  forward: number;
  backward: number;
  waiting: Map<string, LocalCell[]>;
}

interface Rules extends Pick<ImportOptions, 'repeatedHour'> {
  zone: string;
  stamps: StampSide;
  table: Table;
}

/** A file is in time order if this share of its steps go one way. */
const ORDERED_SHARE = 0.9;

/** The earliest rising instants that the cells can have; undefined if they cannot rise. */
function earliestRising(candidates: readonly Instant[][]): Instant[] | undefined {
  let last: Instant | undefined = -Infinity;
  const chosen = candidates.map((each) => (last = each.find((at) => at > last!)));
  return chosen.every((at) => at !== undefined) ? chosen : undefined;
}

/** The instants of cells that are in time order, if the order allows just one reading. */
function onlyRising(candidates: readonly Instant[][]): Instant[] | undefined {
  const mirrored = candidates.map((each) => each.map((at) => -at).reverse()).reverse();
  const [earliest, latest] = [earliestRising(candidates), earliestRising(mirrored)?.reverse()];
  return earliest?.every((at, i) => at === -latest![i]!) ? earliest : undefined;
}

/** Turns local clock times into instants, through both clock changes. */
export class LocalTime<Series> {
  readonly notes = new Set<string>();
  skipped = 0;
  readonly #rules: Rules;
  readonly #zone: Zone;
  readonly #emit: (series: Series, at: Instant, cell: LocalCell) => void;
  readonly #trails = new Map<Series, Trail>();
  readonly #dayLengths = new Map<Day, number>();
  #cached = { wallMs: NaN, instants: [] as Instant[] };

  constructor(rules: Rules, emit: (series: Series, at: Instant, cell: LocalCell) => void) {
    this.#rules = rules;
    this.#zone = Zone.named(rules.zone);
    this.#emit = emit;
  }

  add(series: Series, cell: LocalCell): void {
    const wallMs = cell.day * DAY_MS + cell.ms;
    const trail = remember(this.#trails, series, () => {
      return { lastMs: NaN, forward: 0, backward: 0, waiting: new Map() };
    });
    if (wallMs > trail.lastMs) trail.forward++;
    if (wallMs < trail.lastMs) trail.backward++;
    trail.lastMs = wallMs;

    if (!cell.isNumbered || this.#hoursIn(cell.day) === 24) {
      const candidates = this.#candidates(cell);
      if (candidates.length === 1) return this.#emit(series, candidates[0]!, cell);
    }
    remember(trail.waiting, `${cell.day} ${cell.rank}`, () => []).push(cell);
  }

  /** Places the cells that waited. */
  finish(): void {
    for (const [series, trail] of this.#trails) {
      const steps = trail.forward + trail.backward;
      const isOrdered =
        Math.max(trail.forward, trail.backward) >= Math.max(1, ORDERED_SHARE * steps);
      for (const cells of trail.waiting.values()) {
        if (isOrdered && trail.backward > trail.forward) cells.reverse();
        const instants = this.#counted(cells) ?? this.#byTheClock(cells, isOrdered);
        for (const [i, at] of instants.entries()) {
          if (at === undefined) this.skipped++;
          else this.#emit(series, at, cells[i]!);
        }
      }
    }
  }

  #hoursIn(day: Day): number {
    return remember(this.#dayLengths, day, () => {
      const { start, end } = this.#zone.days(day);
      return (end - start) / HOUR_MS;
    });
  }

  /** An interval that ends as the clocks change may be stamped by the old clock or the new. */
  #instantsAt(wallMs: number): Instant[] {
    if (wallMs !== this.#cached.wallMs) {
      const isEnd = this.#rules.stamps === 'ending';
      const byOldClock = isEnd ? this.#zone.instantsAt(wallMs - 1).map((at) => at + 1) : [];
      const all = new Set([...this.#zone.instantsAt(wallMs), ...byOldClock]);
      this.#cached = { wallMs, instants: [...all].sort((a, b) => a - b) };
    }
    return this.#cached.instants;
  }

  #hourEnding({ ms }: LocalCell): number {
    return this.#rules.stamps === 'ending' ? Math.ceil(ms / HOUR_MS) : Math.floor(ms / HOUR_MS) + 1;
  }

  #describe({ day, ms }: LocalCell): string {
    return `${describeDay(day)} ${new Date(ms).toISOString().slice(11, 16)}`;
  }

  #refusal(cell: LocalCell, fault: string): InputError {
    return new InputError(`${cellPlace(this.#rules.table, cell.rowNumber)}: ${fault}`);
  }

  #candidates(cell: LocalCell): Instant[] {
    const { name } = this.#zone;
    const instants = this.#instantsAt(cell.day * DAY_MS + cell.ms);
    if (instants.length === 0) {
      const hint = 'For your own table in standard time all year, give a zone such as Etc/GMT+5.';
      throw this.#refusal(
        cell,
        `${this.#describe(cell)} does not exist in ${name}: the clocks skip that hour. ${hint}`,
      );
    }
    if (this.#hourEnding(cell) > 24 || (cell.repeated && instants.length === 1)) {
      throw this.#refusal(cell, `${describeDay(cell.day)} has no such extra hour in ${name}.`);
    }
    if (cell.repeated === undefined) return instants;
    return [instants.at(cell.repeated ? -1 : 0)!];
  }

  /** The instants of a 23- or 25-hour day whose hours are counted from 1, if they are. */
  #counted(cells: LocalCell[]): Instant[] | undefined {
    const { day, isNumbered } = cells[0]!;
    const [length, hours] = [this.#hoursIn(day), cells.map((cell) => this.#hourEnding(cell))];
    if (!isNumbered) return undefined;
    if (length === 25 && hours[hours.indexOf(25) - 1] === 2) {
      // Listed straight after hour 2, hour 25 is the name of the repeated hour.
      for (const cell of cells.filter((_, i) => hours[i] === 25)) {
        Object.assign(cell, { ms: cell.ms - 23 * HOUR_MS, repeated: true });
      }
      return undefined;
    }
    if (length === 25 ? !hours.includes(25) : !(hours.includes(2) && hours.includes(3))) {
      return undefined;
    }
    const extra = cells.find((_, i) => hours[i]! > length);
    if (extra) {
      throw this.#refusal(
        extra,
        `${describeDay(day)} has only ${length} hours in ${this.#zone.name}. Leave the skipped hour empty.`,
      );
    }
    this.notes.add(`The hours of ${describeDay(day)} were counted from midnight, 1 to ${length}.`);
    return cells.map(({ ms }) => this.#zone.at(day) + ms);
  }

  #byTheClock(cells: LocalCell[], isOrdered: boolean): (Instant | undefined)[] {
    const isMarked = cells.some((cell) => cell.repeated);
    const candidates = cells.map((cell) =>
      this.#candidates(isMarked ? { ...cell, repeated: cell.repeated ?? false } : cell),
    );
    const open = cells.findLast((_, i) => candidates[i]!.length > 1);
    if (!open) return candidates.flat();
    const rising = isOrdered ? onlyRising(candidates) : undefined;
    if (rising) {
      this.notes.add('The hour that the clocks repeat was told apart by the order of the rows.');
      return rising;
    }
    const { repeatedHour, table } = this.#rules;
    if (repeatedHour === 'skip') return candidates.map((each) => (each[1] ? undefined : each[0]));
    const taken = new Set<Instant>();
    const take = (at: Instant) => taken.add(at) && at;
    if (repeatedHour)
      return candidates.map((each) => take(each.find((at) => !taken.has(at)) ?? each.at(-1)!));
    throw new Ambiguity({
      option: 'repeatedHour',
      cause:
        `${cellPlace(table, open.rowNumber)}: ${this.#describe(open)} is ambiguous in ${this.#zone.name}: the clocks ` +
        'repeat that hour, and the order of the rows does not tell which one is meant.',
      choices: ['in-order', 'skip'],
    });
  }
}

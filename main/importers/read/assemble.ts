import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../../core/errors.ts';
import { remember } from '../../../core/memo.ts';
import { describeInterval } from '../../../core/prices/market-data.ts';
import { INTERVAL_MINUTES, type IntervalMinutes } from '../../../core/time/instant.ts';
import {
  type Block,
  emptyBlock,
  isWithdrawn,
  reconcile,
  setCell,
  slotStart,
} from '../../store/blocks.ts';
import type { Conflicts, Finding, NamedKey } from '../../store/changes.ts';
import type { StagedSeries } from '../../store/imports.ts';
import type { ImportOptions } from '../options.ts';
import {
  CELL_BYTES,
  CELL_NUMBERS,
  identityKey,
  RANK_BITS,
  type SpiltSeries,
  TICK_MINUTES,
} from './spill.ts';

/** A series' cells from one part of a table. */
interface Piece extends SpiltSeries {
  spillPath: string;
}

export interface SizedPiece extends Piece {
  minutes: IntervalMinutes;
  /** Its stamps are too few to tell its interval. */
  isLengthAssumed: boolean;
  timeZone: string;
}

/** What became of the rows of one file that are about the same interval. */
export interface Overlaps {
  superseded: number;
  duplicates: number;
  conflicts: Conflicts;
  /** Days of a finer series that hold just one interval of each hour. */
  hourlyDays: Finding;
}

const RANK_MASK = 2 ** RANK_BITS - 1;
/** A series with fewer cells may fall on the hour by chance, and goes by the rest of its table. */
const CELLS_THAT_TELL = 6;

/** The longest interval on whose marks all of these ticks of the hour fall. */
function longestFitting(ticksOfHour: number): IntervalMinutes {
  const ticks = [...Array(60 / TICK_MINUTES).keys()].filter((tick) => ticksOfHour & (1 << tick));
  return INTERVAL_MINUTES.findLast((m) => ticks.every((tick) => (tick * TICK_MINUTES) % m === 0))!;
}

const ticksOf = (pieces: readonly Piece[]) => pieces.reduce((all, p) => all | p.ticksOfHour, 0);

/** Gives each series of one table its interval length: as stated, or else from its stamps. */
export function sizePieces(pieces: readonly Piece[], options: ImportOptions, timeZone: string) {
  const tableTicks = ticksOf(pieces);
  // One stamp at 10:15 is PJM's latest five minutes far more often than a quarter of an hour.
  const isOneStamp = tableTicks > 1 && (tableTicks & (tableTicks - 1)) === 0;
  const isOneRow = pieces.every(({ count }) => count === 1);
  return [...Map.groupBy(pieces, identityKey).values()].flatMap((same) => {
    const { minutes: stated = options.minutes, market, node } = same[0]!;
    const own = longestFitting(ticksOf(same));
    const tells = market === 'da' || same.reduce((n, p) => n + p.count, 0) >= CELLS_THAT_TELL;
    const shown = tells ? own : isOneStamp ? TICK_MINUTES : longestFitting(tableTicks);
    const minutes = market === 'da' ? 60 : (stated ?? shown);
    const isLengthAssumed = !stated && market === 'rt' && isOneRow;
    if (own < minutes) {
      const rule =
        market === 'da' ? 'DA prices are hourly' : `it was to be ${describeInterval(minutes)}`;
      throw new InputError(`${node} has ${describeInterval(own)} stamps, but ${rule}.`);
    }
    return same.map((piece): SizedPiece => ({ ...piece, minutes, isLengthAssumed, timeZone }));
  });
}

function readRuns(path: string, runs: readonly number[]): Float64Array {
  const cells = new Float64Array(
    runs.reduce((n, count, i) => n + (i % 2) * count, 0) * CELL_NUMBERS,
  );
  const file = openSync(path, 'r');
  try {
    for (let i = 0, offset = 0; i < runs.length; i += 2) {
      offset += readSync(file, cells, offset, runs[i + 1]! * CELL_BYTES, runs[i]! * CELL_BYTES);
    }
  } finally {
    closeSync(file);
  }
  return cells;
}

/** Within one file, a current row beats any that is not, and then the higher rank wins. */
const precedence = (rank: number) => (isWithdrawn(rank) ? rank - RANK_MASK : rank);

interface Assembly {
  series: NamedKey;
  keepsLast: boolean;
  overlaps: Overlaps;
}

function placeCells(spilt: Float64Array, cells: Block, block: number, assembly: Assembly): void {
  const { series, keepsLast, overlaps } = assembly;
  const ticksPerSlot = series.minutes / TICK_MINUTES;
  for (let i = 0; i < spilt.length; i += CELL_NUMBERS) {
    const slot = Math.floor((spilt[i]! >> RANK_BITS) / ticksPerSlot);
    const rank = spilt[i]! & RANK_MASK;
    const total = spilt[i + 1]!;
    const energy = spilt[i + 2]!;
    const kept = cells.ranks[slot]!;
    if (kept === rank) {
      if (reconcile(cells, slot, { total, energy }, series.kind)) {
        overlaps.duplicates++;
        continue;
      }
      const at = slotStart(block, slot, series.minutes);
      overlaps.conflicts.count++;
      overlaps.conflicts.first ??= { series, at, earlier: cells.total[slot]!, later: total };
      if (!keepsLast) continue;
    } else if (kept !== 0) {
      overlaps.superseded++;
      if (precedence(rank) < precedence(kept)) continue;
    }
    setCell(cells, slot, rank, total, energy);
  }
}

function noteHourlyDays(
  { ranks, from, to }: Block,
  block: number,
  { series, overlaps }: Assembly,
): void {
  const perHour = 60 / series.minutes;
  for (let slot = from - (from % perHour), run = 0; perHour > 1 && slot < to; slot += perHour) {
    let present = 0;
    for (let i = 0; i < perHour && present < 2; i++) if (ranks[slot + i] !== 0) present++;
    run = present === 1 ? run + 1 : 0;
    if (run === 0 || run % 24 !== 0) continue;
    overlaps.hourlyDays.count++;
    overlaps.hourlyDays.first ??= {
      series,
      at: slotStart(block, slot - 23 * perHour, series.minutes),
    };
  }
}

function* blocksOf(pieces: readonly SizedPiece[], assembly: Assembly): Generator<[number, Block]> {
  const holders = new Map<number, SizedPiece[]>();
  for (const piece of pieces) {
    for (const block of piece.runs.keys()) remember(holders, block, () => []).push(piece);
  }
  for (const [block, holding] of [...holders].sort(([a], [b]) => a - b)) {
    const cells = emptyBlock(assembly.series.minutes);
    for (const { spillPath, runs } of holding) {
      placeCells(readRuns(spillPath, runs.get(block)!), cells, block, assembly);
    }
    noteHourlyDays(cells, block, assembly);
    yield [block, cells];
  }
}

/** One file's pieces as series. `overlaps` fills in as their blocks are taken. */
export function assemble(pieces: readonly SizedPiece[], { onConflict }: ImportOptions) {
  const overlaps: Overlaps = {
    superseded: 0,
    duplicates: 0,
    conflicts: { count: 0 },
    hourlyDays: { count: 0 },
  };
  const series = [...Map.groupBy(pieces, identityKey).values()].map((same): StagedSeries => {
    const { kind, node, market, minutes, timeZone } = same[0]!;
    const [name = node, ...aliases] = new Set(same.flatMap(({ names }) => [...names]));
    const key = { kind, node, market, minutes, name };
    const blocks = blocksOf(same, { series: key, keepsLast: onConflict === 'replace', overlaps });
    return { ...key, aliases, timeZone, blocks };
  });
  return { series, overlaps };
}

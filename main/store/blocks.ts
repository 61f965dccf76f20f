import type { SeriesKey } from '../../core/prices/market-data.ts';
import { DAY_MS, type Instant, type IntervalMinutes, MINUTE_MS } from '../../core/time/instant.ts';

/** A series is stored in blocks of 32 days, counted from 1970 in UTC. */
export const BLOCK_MS = 32 * DAY_MS;
export const LAST_VERSION = 16_000;
const MICROS_PER_CENT = 10_000;

/** Rank 0 is an empty cell. */
interface Cells {
  ranks: Uint16Array;
  total: Float64Array;
  energy: Float64Array;
}

/** One series' cells in one block. Only the slots from `from` and before `to` have any. */
export interface Block extends Cells {
  from: number;
  to: number;
}

/** One import's cells in a block, from its first to its last. */
export interface Layer extends Cells {
  firstSlot: number;
}

export const blockOf = (instant: Instant): number => Math.floor(instant / BLOCK_MS);

export function slotStart(block: number, slot: number, minutes: IntervalMinutes): Instant {
  return block * BLOCK_MS + slot * minutes * MINUTE_MS;
}

export function emptyBlock(minutes: IntervalMinutes): Block {
  const slots = BLOCK_MS / (minutes * MINUTE_MS);
  const absent = () => new Float64Array(slots).fill(NaN);
  return { ranks: new Uint16Array(slots), total: absent(), energy: absent(), from: slots, to: 0 };
}

export function layerOf({ ranks, total, energy, from, to }: Block): Layer {
  return {
    firstSlot: from,
    ranks: ranks.subarray(from, to),
    total: total.subarray(from, to),
    energy: energy.subarray(from, to),
  };
}

export function blockFrom(
  { firstSlot, ranks, total, energy }: Layer,
  minutes: IntervalMinutes,
): Block {
  const block = emptyBlock(minutes);
  block.ranks.set(ranks, firstSlot);
  block.total.set(total, firstSlot);
  block.energy.set(energy, firstSlot);
  return { ...block, from: firstSlot, to: firstSlot + ranks.length };
}

/**
 * The highest rank wins, whatever the order of import: verified over unverified, then the newer
 * version. A row marked not current outranks its own version's price and leaves a gap.
 */
export function rankOf(row: { verified: boolean; version: number; current: boolean }): number {
  return (row.verified ? 0x8000 : 0) | ((row.version + 1) << 1) | (row.current ? 0 : 1);
}

export const isWithdrawn = (rank: number): boolean => (rank & 1) === 1;

export function setCell(block: Block, slot: number, rank: number, total: number, energy: number) {
  block.ranks[slot] = rank;
  block.total[slot] = total;
  block.energy[slot] = energy;
  if (slot < block.from) block.from = slot;
  if (slot >= block.to) block.to = slot + 1;
}

/** Whether `rounded` is `price` as a spreadsheet saves it with fewer decimals, down to cents. */
function isRounding(rounded: number, price: number): boolean {
  for (let unit = 10; unit <= MICROS_PER_CENT && rounded % unit === 0; unit *= 10) {
    if (Math.abs(rounded - price) * 2 <= unit) return true;
  }
  return false;
}

/**
 * Settles a second value of a cell's own rank, the same way whichever came first: the price with
 * more decimals stays, and so does an energy component. False, and no change, if the two conflict.
 */
export function reconcile(
  block: Block,
  slot: number,
  { total, energy }: { total: number; energy: number },
  kind: SeriesKey['kind'],
): boolean {
  const kept = block.total[slot]!;
  if (Object.is(kept, total)) {
    if (energy > block.energy[slot]! || Number.isNaN(block.energy[slot]))
      block.energy[slot] = energy;
    return true;
  }
  if (kind === 'mw') return false;
  if (!isRounding(kept, total)) return isRounding(total, kept);
  setCell(block, slot, block.ranks[slot]!, total, energy);
  return true;
}

/**
 * Lays an import's cells over the earlier ones. In a conflict the earlier value stays, unless the
 * user chose that this import `replaces` it; `onConflict` sees both before either goes.
 */
export function overlay(
  block: Block,
  { firstSlot, ranks, total, energy }: Layer,
  { kind, replaces }: { kind: SeriesKey['kind']; replaces: boolean },
  onConflict?: (slot: number) => void,
): void {
  for (let i = 0, slot = firstSlot; i < ranks.length; i++, slot++) {
    const rank = ranks[i]!;
    if (rank === 0 || rank < block.ranks[slot]!) continue;
    if (rank === block.ranks[slot]) {
      if (reconcile(block, slot, { total: total[i]!, energy: energy[i]! }, kind)) continue;
      onConflict?.(slot);
      if (!replaces) continue;
    }
    setCell(block, slot, rank, total[i]!, energy[i]!);
  }
}

import { DAY_MS, type Instant, type IntervalMinutes, MINUTE_MS } from '../../core/time/instant.ts';

/** A series is stored in blocks of 32 days, counted from 1970 in UTC. */
export const BLOCK_MS = 32 * DAY_MS;

/** One series' cells in one block. Rank 0 is an empty cell. */
export interface Block {
  ranks: Uint16Array;
  total: Float64Array;
  energy: Float64Array;
}

/** One import's cells in a block, from its first to its last, as stored. */
export interface PackedLayer {
  firstSlot: number;
  ranks: Uint8Array;
  total: Uint8Array;
  energy: Uint8Array | null;
}

export const blockOf = (instant: Instant): number => Math.floor(instant / BLOCK_MS);

export function emptyBlock(minutes: IntervalMinutes): Block {
  const slots = BLOCK_MS / (minutes * MINUTE_MS);
  const absent = () => new Float64Array(slots).fill(NaN);
  return { ranks: new Uint16Array(slots), total: absent(), energy: absent() };
}

/**
 * The highest rank wins, whatever the order of import: verified over unverified, then the newer
 * version. A row marked not current outranks its own version's price and leaves a gap.
 */
export function rankOf(row: { verified: boolean; version: number; current: boolean }): number {
  return (row.verified ? 0x8000 : 0) | ((row.version + 1) << 1) | (row.current ? 0 : 1);
}

export const isWithdrawn = (rank: number): boolean => (rank & 1) === 1;

function bytesOf(view: Uint16Array | Float64Array): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

export function pack({ ranks, total, energy }: Block): PackedLayer {
  const [from, to] = [ranks.findIndex(Boolean), ranks.findLastIndex(Boolean) + 1];
  const components = energy.subarray(from, to);
  return {
    firstSlot: from,
    ranks: bytesOf(ranks.subarray(from, to)),
    total: bytesOf(total.subarray(from, to)),
    energy: components.every(Number.isNaN) ? null : bytesOf(components),
  };
}

/** SQLite's buffers need not be aligned for wider numbers, so they are copied. */
const aligned = (bytes: Uint8Array) => new Uint8Array(bytes).buffer;

/** Layers in order of import. Between equal ranks the earlier stays. */
export function merge(layers: readonly PackedLayer[], minutes: IntervalMinutes): Block {
  const block = emptyBlock(minutes);
  for (const layer of layers) {
    const ranks = new Uint16Array(aligned(layer.ranks));
    const total = new Float64Array(aligned(layer.total));
    const energy = layer.energy && new Float64Array(aligned(layer.energy));
    for (let i = 0, slot = layer.firstSlot; i < ranks.length; i++, slot++) {
      if (ranks[i]! <= block.ranks[slot]!) continue;
      block.ranks[slot] = ranks[i]!;
      block.total[slot] = total[i]!;
      block.energy[slot] = energy ? energy[i]! : NaN;
    }
  }
  return block;
}

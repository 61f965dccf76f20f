import type { SeriesKey, SeriesPart } from '../../core/prices/market-data.ts';
import { type Block, blockFrom, layerOf, overlay, slotStart } from './blocks.ts';
import { pack, type PackedLayer, unpack, unpackPart } from './packing.ts';
import type { Workspace } from './workspace.ts';

export interface StoredKey extends Pick<SeriesKey, 'kind' | 'minutes'> {
  id: number;
}

/** Where a block's values begin and end, their extremes and their sum. */
function describeBlock({ total, from, to }: Block) {
  let first = -1;
  let last = -1;
  let count = 0;
  let lowest = Infinity;
  let highest = -Infinity;
  // A block's 9,216 values can pass 2^53 together, but half of them cannot.
  const halves = new Float64Array(2);
  for (let slot = from; slot < to; slot++) {
    const value = total[slot]!;
    if (Number.isNaN(value)) continue;
    if (count++ === 0) first = slot;
    last = slot;
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
    halves[slot & 1]! += value;
  }
  return { first, last, count, lowest, highest, sum: BigInt(halves[0]!) + BigInt(halves[1]!) };
}

type StoredLayer = PackedLayer & { replaces: number };

/** Consecutive values of a block. */
export interface Slots {
  firstSlot: number;
  values: Float64Array;
}

function merge({ kind, minutes }: StoredKey, [first, ...later]: StoredLayer[]): Block | undefined {
  if (!first) return undefined;
  const cells = blockFrom(unpack(first), minutes);
  for (const layer of later)
    overlay(cells, unpack(layer), { kind, replaces: layer.replaces === 1 });
  return cells;
}

/** Each import keeps its own layer of a block, and a read merges them. */
export function layersOf(db: Workspace) {
  const select = db.prepare<[number, number, number], StoredLayer>(
    `SELECT first_slot AS firstSlot, checksum, ranks, total, energy, replaces
     FROM layers JOIN imports ON imports.id = import_id
     WHERE series_id = ? AND block = ? AND import_id <= ? ORDER BY import_id`,
  );
  const insert = db.prepare(
    'INSERT INTO layers VALUES (NULL, ?, ?, ?, @firstSlot, @checksum, @ranks, @total, @energy)',
  );
  const putSummary = db.prepare('REPLACE INTO block_summaries VALUES (?, ?, ?, ?, ?, ?, ?, ?)');
  const dropSummary = db.prepare('DELETE FROM block_summaries WHERE series_id = ? AND block = ?');

  return {
    /** The block as the imports up to `lastImport` leave it; undefined if none has cells in it. */
    read(series: StoredKey, block: number, lastImport = Infinity): Block | undefined {
      return merge(series, select.all(series.id, block, lastImport));
    },

    /** One part of that block. Most have one layer, whose values need no merging. */
    readPart(
      series: StoredKey,
      block: number,
      lastImport: number,
      part: SeriesPart,
    ): Slots | undefined {
      const layers = select.all(series.id, block, lastImport);
      const [only] = layers;
      if (only && layers.length === 1)
        return { firstSlot: only.firstSlot, values: unpackPart(only, part) };
      return only && { firstSlot: 0, values: merge(series, layers)![part] };
    },

    add(importId: number, series: StoredKey, block: number, cells: Block): void {
      insert.run(importId, series.id, block, pack(layerOf(cells)));
    },

    /** Keeps the figures from which the list of series is made without reading any prices. */
    summarise({ id, minutes }: StoredKey, block: number, merged: Block | undefined): void {
      const figures = merged && describeBlock(merged);
      if (!figures?.count) return void dropSummary.run(id, block);
      const { first, last, count, lowest, highest, sum } = figures;
      const [from, to] = [first, last].map((slot) => slotStart(block, slot, minutes));
      putSummary.run(id, block, from, to, count, lowest, highest, String(sum));
    },
  };
}

import { crc32 } from 'node:zlib';
import type { SeriesPart } from '../../core/prices/market-data.ts';
import type { Layer } from './blocks.ts';

/** A layer as stored: little-endian arrays that run from its first cell to its last. */
export interface PackedLayer {
  firstSlot: number;
  checksum: number;
  ranks: Uint8Array;
  total: Uint8Array;
  energy: Uint8Array | null;
}

/** Marks an absent value among 32-bit ones. */
const ABSENT = -(2 ** 31);

function bytesOf(view: Uint16Array | Int32Array | Float64Array): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

/** Four bytes a value where they all fit (prices within $2,147), else eight. */
function packValues(values: Float64Array): Uint8Array {
  const narrow = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i]!;
    if (Math.abs(value) >= -ABSENT) return bytesOf(values);
    narrow[i] = Number.isNaN(value) ? ABSENT : value;
  }
  return bytesOf(narrow);
}

/** SQLite's buffers are usually whole, and so aligned for wider numbers. Any other is copied. */
function aligned(bytes: Uint8Array): ArrayBufferLike {
  return bytes.byteLength === bytes.buffer.byteLength ? bytes.buffer : new Uint8Array(bytes).buffer;
}

function unpackValues(bytes: Uint8Array | null, count: number): Float64Array {
  if (!bytes) return new Float64Array(count).fill(NaN);
  if (bytes.length === count * 8) return new Float64Array(aligned(bytes));
  const [narrow, values] = [new Int32Array(aligned(bytes)), new Float64Array(count)];
  for (let i = 0; i < count; i++) values[i] = narrow[i] === ABSENT ? NaN : narrow[i]!;
  return values;
}

/** SQLite checks its own structure but not a blob's bytes, and a changed one is a wrong price. */
function checksumOf({ firstSlot, ranks, total, energy }: Omit<PackedLayer, 'checksum'>): number {
  const sum = crc32(total, crc32(ranks, crc32(String(firstSlot))));
  return energy ? crc32(energy, sum) : sum;
}

export function pack({ firstSlot, ranks, total, energy }: Layer): PackedLayer {
  const layer = {
    firstSlot,
    ranks: bytesOf(ranks),
    total: packValues(total),
    energy: energy.every(Number.isNaN) ? null : packValues(energy),
  };
  return { ...layer, checksum: checksumOf(layer) };
}

function verifiedRanks(layer: PackedLayer): Uint16Array {
  if (checksumOf(layer) === layer.checksum) return new Uint16Array(aligned(layer.ranks));
  throw Object.assign(new Error('Stored prices fail their checksum.'), { code: 'SQLITE_CORRUPT' });
}

export function unpack(layer: PackedLayer): Layer {
  const ranks = verifiedRanks(layer);
  return {
    firstSlot: layer.firstSlot,
    ranks,
    total: unpackValues(layer.total, ranks.length),
    energy: unpackValues(layer.energy, ranks.length),
  };
}

export function unpackPart(layer: PackedLayer, part: SeriesPart): Float64Array {
  return unpackValues(layer[part], verifiedRanks(layer).length);
}

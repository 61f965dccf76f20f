import { InputError } from '../../../core/errors.ts';
import { cellPlace } from '../table/cells.ts';
import type { Rows } from '../table/rows.ts';
import type { Table } from '../table/table.ts';

interface Entry<T> {
  /** The cells' bytes, each followed by `END`. */
  key: Int16Array;
  value: T;
  /** Another entry with the same hash. */
  twin: Entry<T> | undefined;
  /** What came after it last time. Files repeat their order, so this is tried before hashing. */
  follower: Entry<T> | undefined;
}

const END = -1;
const MOST_ENTRIES = 200_000;

/** Remembers what was made of some cells by their bytes, so that a repeated one costs no string. */
export class CellMemo<T> {
  /** Set before `get`: where each cell begins and ends in the row's bytes. */
  readonly spans: Int32Array;
  readonly #make: (row: Rows) => T;
  readonly #entries = new Map<number, Entry<T>>();
  #last: Entry<T> | undefined;
  #count = 0;

  constructor(cellCount: number, make: (row: Rows) => T) {
    this.spans = new Int32Array(2 * cellCount);
    this.#make = make;
  }

  /** For a memo of one cell, or of a part of one. */
  between(row: Rows, from: number, to: number): T {
    this.spans[0] = from;
    this.spans[1] = to;
    return this.get(row);
  }

  get(row: Rows): T {
    const last = this.#last;
    let entry = last?.follower;
    if (!entry || !this.#matches(entry.key, row.bytes)) {
      entry = this.#lookUp(row);
      if (last) last.follower = entry;
    }
    this.#last = entry;
    return entry.value;
  }

  #matches(key: Int16Array, bytes: Buffer): boolean {
    const { spans } = this;
    let k = 0;
    for (let i = 0; i < spans.length; i += 2) {
      for (let at = spans[i]!, to = spans[i + 1]!; at < to; at++) {
        if (key[k++] !== bytes[at]) return false;
      }
      if (key[k++] !== END) return false;
    }
    return true;
  }

  #lookUp(row: Rows): Entry<T> {
    const { spans } = this;
    const { bytes } = row;
    let hash = 0;
    for (let i = 0; i < spans.length; i += 2) {
      for (let at = spans[i]!; at < spans[i + 1]!; at++) {
        hash = Math.imul(hash ^ bytes[at]!, 0x01000193) & 0x3fffffff;
      }
    }
    for (let entry = this.#entries.get(hash); entry; entry = entry.twin) {
      if (this.#matches(entry.key, bytes)) return entry;
    }
    return this.#add(row, hash);
  }

  #add(row: Rows, hash: number): Entry<T> {
    const { spans } = this;
    const key: number[] = [];
    for (let i = 0; i < spans.length; i += 2) {
      for (let at = spans[i]!; at < spans[i + 1]!; at++) key.push(row.bytes[at]!);
      key.push(END);
    }
    if (++this.#count % MOST_ENTRIES === 0) this.#entries.clear();
    const twin = this.#entries.get(hash);
    const entry = { key: Int16Array.from(key), value: this.#make(row), twin, follower: undefined };
    this.#entries.set(hash, entry);
    return entry;
  }
}

/** Reads `columns` of each row through `make`, which is called once for each different set. */
export function memoOfColumns<T>(
  table: Table,
  columns: readonly (number | undefined)[],
  make: (cells: (string | undefined)[]) => T,
): (row: Rows) => T {
  const present = columns.filter((column) => column !== undefined);
  const memo = new CellMemo(present.length, (row) => {
    try {
      return make(columns.map((column) => (column === undefined ? undefined : row.text(column))));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${cellPlace(table, row.number)}: ${error.message}`);
    }
  });
  const { spans } = memo;
  return (row) => {
    for (let i = 0; i < present.length; i++) {
      spans[2 * i] = row.from(present[i]!);
      spans[2 * i + 1] = row.to(present[i]!);
    }
    return memo.get(row);
  };
}

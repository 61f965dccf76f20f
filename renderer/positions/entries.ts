import type { FieldPath } from '../../core/errors.ts';

// A draft may come from any file, so nothing here assumes that a value has the right shape.

/** One object of the draft: a position, an assessment window, an exception. */
export type Entry = Readonly<Record<string, unknown>>;

const EMPTY: Entry = {};
const NONE: readonly unknown[] = [];

export const isEntry = (value: unknown): value is Entry =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const asEntry = (value: unknown): Entry => (isEntry(value) ? value : EMPTY);
export const asList = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : NONE);
export const entriesIn = (value: unknown): Entry[] => asList(value).map(asEntry);

export function asText(value: unknown): string {
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
}

export const startsWith = (path: FieldPath, start: FieldPath): boolean =>
  start.every((key, i) => path[i] === key);

/** A copy of `root` with `value` at `path`. `undefined` removes the key, or the list's item. */
export function withValue(root: unknown, [key, ...rest]: FieldPath, value: unknown): unknown {
  if (key === undefined) return value;
  if (typeof key === 'number') {
    const item = withValue(asList(root)[key], rest, value);
    return asList(root).toSpliced(key, 1, ...(item === undefined ? [] : [item]));
  }
  const inner = withValue(asEntry(root)[key], rest, value);
  const { [key]: _, ...others } = asEntry(root);
  return inner === undefined ? others : { ...asEntry(root), [key]: inner };
}

/** Puts `rows` in the places `slots` of `all`. Extra rows follow the last; spare places close up. */
export function mergeRows<T>(all: readonly T[], slots: readonly number[], rows: readonly T[]): T[] {
  const extra = rows.slice(slots.length);
  const rowOf = new Map(slots.map((slot, i) => [slot, i]));
  const merged = all.flatMap((item, slot) => {
    const i = rowOf.get(slot);
    return i === undefined ? [item] : rows.slice(i, i + 1);
  });
  const after = (slots.at(-1) ?? all.length - 1) + 1;
  return [...merged.slice(0, after), ...extra, ...merged.slice(after)];
}

/** `Hedge 3`: the stem with the first number from `first` on that no entry has as its name. */
export function freeName(stem: string, first: number, ...lists: (readonly Entry[])[]): string {
  for (let number = first; ; number++) {
    const name = `${stem} ${number}`;
    if (!lists.some((list) => list.some(({ id }) => id === name))) return name;
  }
}

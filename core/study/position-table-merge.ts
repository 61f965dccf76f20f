import { listOf, plural, tidyText } from '../text.ts';

interface Merged<P> {
  positions: P[];
  added: number;
  replaced: number;
  /** Those that the file does not have. */
  kept: P[];
}

/** A file's reader tidies names, which must not make a returning position a new one. */
const nameOf = ({ id }: { id?: unknown }) => (typeof id === 'string' ? tidyText(id) : id);

/** A position with a name that the book already has takes that one's place; the others follow. */
export function mergePositions<P extends { id?: unknown }>(
  book: readonly P[],
  imported: readonly P[],
): Merged<P> {
  const left = new Map(imported.map((position) => [nameOf(position), position]));
  const updated = book.map((position) => {
    const name = nameOf(position);
    const replacement = left.get(name);
    left.delete(name);
    return replacement ?? position;
  });
  const replaced = imported.length - left.size;
  return {
    positions: [...updated, ...left.values()],
    added: left.size,
    replaced,
    kept: book.filter((position, i) => updated[i] === position),
  };
}

export const tallyOf = ({ added, replaced, kept }: Merged<unknown>) => ({
  added,
  replaced,
  kept: kept.length,
});

/** "2 positions added, 1 replaced and 4 kept". */
export function mergeWords(tally: ReturnType<typeof tallyOf>): string {
  const counts = Object.entries(tally).filter(([, count]) => count > 0);
  return listOf(
    counts.map(([verb, count], i) => `${i === 0 ? plural(count, 'position') : count} ${verb}`),
  );
}

import { distance } from 'fastest-levenshtein';

const LONGEST_NAME_COMPARED = 200;

/** ` Did you mean "X"?` for the closest valid name, or nothing if none is close. */
export function didYouMean(typed: string, names: Iterable<string>): string {
  const wanted = typed.slice(0, LONGEST_NAME_COMPARED).toLowerCase();
  let best: string | undefined;
  let bestEdits = Math.max(2, Math.ceil(wanted.length / 3)) + 1;
  for (const name of names) {
    const known = name.toLowerCase();
    const isPart = wanted.length > 2 && known.includes(wanted);
    const edits = Math.min(isPart ? 2 : Infinity, distance(wanted, known));
    if (edits < bestEdits && edits < known.length) [best, bestEdits] = [name, edits];
  }
  return best === undefined ? '' : ` Did you mean "${best}"?`;
}

export function groupThousands(digits: string | number): string {
  return String(digits).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** `plural(1200, 'hour')` is "1,200 hours". */
export function plural(count: number | string, noun: string, nouns = `${noun}s`): string {
  return `${groupThousands(count)} ${String(count) === '1' ? noun : nouns}`;
}

/** "a, b and c". */
export function listOf(items: readonly string[], word = 'and'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`;
}

/** Text without control codes, invisible marks and stray spaces. */
export function tidyText(text: string): string {
  if (!/[^ -~]/.test(text)) return text.trim();
  return text
    .replace(/[\uFEFF\u200B]/g, '')
    .replace(/[\p{Cc}\p{Zs}]/gu, ' ')
    .normalize()
    .trim();
}

/** Users' text must not reach the terminal as control codes. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '�');
}

const NUMERIC = /^-?\$?[\d,.]+%?$/;

/** Aligned columns under a heading. A column of numbers is right-aligned. */
export function table(
  headings: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): string {
  const body = rows.map((row) => row.map(String));
  const columns = headings.map((heading, i) => {
    const cells = body.map((row) => row[i] ?? '');
    return {
      width: cells.reduce((widest, cell) => Math.max(widest, cell.length), heading.length),
      right: i > 0 && cells.every((cell) => cell === '' || NUMERIC.test(cell)),
    };
  });
  const line = (row: readonly string[]) =>
    columns
      .map(({ width, right }, i) => (row[i] ?? '')[right ? 'padStart' : 'padEnd'](width))
      .join('  ')
      .trimEnd();
  return [headings, columns.map(({ width }) => '-'.repeat(width)), ...body].map(line).join('\n');
}

/** Blocks of text with a blank line between them. */
export function paragraphs(...blocks: (string | false | undefined)[]): string {
  return blocks.filter(Boolean).join('\n\n');
}

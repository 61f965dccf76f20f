/** Rows of cells, as text. */
export type Block = readonly (readonly string[])[];

const CLIPBOARD_CELL = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n|\r|\n|$)/gy;
const NUMBER = /^-\$?\d[\d,]*\.?\d*$/;
const FORMULA = /^['\s]*[=+\-@]./s;

/** A leading apostrophe keeps a spreadsheet from running text such as `=1+1` as a formula. */
const guard = (text: string) => (FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text);
const unguard = (text: string) => (guard(text.slice(1)) === text ? text.slice(1) : text);

function write(block: Block, separator: string, needsQuotes: RegExp): string {
  const cell = (text: string) =>
    needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  return block.map((row) => `${row.map(guard).map(cell).join(separator)}\r\n`).join('');
}

export const toClipboard = (block: Block): string => write(block, '\t', /^"|[\t\r\n]/);

/** The byte-order mark tells Excel that the file is UTF-8. */
export const toCsv = (block: Block): string => `\uFEFF${write(block, ',', /[",;\t\r\n]/)}`;

/**
 * Reads cells copied from a spreadsheet. It is not CSV: Excel quotes only a cell that holds a tab
 * or a line break, so a stray quote is part of the text, where a CSV parser would swallow rows.
 */
export function fromClipboard(text: string): Block {
  const rows: string[][] = [[]];
  for (const [, quoted, bare, end] of text
    .replace(/(?:\r\n|\r|\n)$/, '')
    .matchAll(CLIPBOARD_CELL)) {
    rows.at(-1)!.push(unguard(quoted?.replaceAll('""', '"') ?? bare!));
    if (end === '') break;
    if (end !== '\t') rows.push([]);
  }
  return rows;
}

import { InputError } from '../errors.ts';

export const JSON_FILE_LIMIT_BYTES = 64 * 2 ** 20;
const JSON_DEPTH_LIMIT = 32;
/** Western text has its accents one or two at a time. Other code pages, and broken UTF-8, do not. */
const NOT_WESTERN = /\P{ASCII}{3}|[ÂÃ][\u0080-\u00bf]/u;

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || first === 0) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder('windows-1252').decode(bytes);
    const garbled = text.search(NOT_WESTERN);
    if (garbled < 0) return text;
    throw new InputError(
      `The text at ${placeOf(text, garbled)} is in an unknown encoding. Save the file as UTF-8.`,
    );
  }
}

function placeOf(text: string, offset: number): string {
  const before = text.slice(0, offset);
  return `line ${before.split('\n').length}, column ${offset - before.lastIndexOf('\n')}`;
}

/** JSON.parse keeps the last of two equal keys without a word, and has no bound on nesting. */
function checkStructure(text: string): void {
  const open: Set<string>[] = [];
  for (const match of text.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}[\]]/g)) {
    const [token, key, colon] = match;
    if (token === '}' || token === ']') open.pop();
    else if (key === undefined && open.push(new Set()) > JSON_DEPTH_LIMIT) {
      throw new InputError(
        `Nested deeper than the limit of ${JSON_DEPTH_LIMIT} at ${placeOf(text, match.index)}.`,
      );
    } else if (key !== undefined && colon) {
      if (open.at(-1)?.has(key)) {
        throw new InputError(`The key ${key} is given twice, at ${placeOf(text, match.index)}.`);
      }
      open.at(-1)?.add(key);
    }
  }
}

function isUnfinished(prefix: string): boolean {
  try {
    JSON.parse(prefix);
    return true;
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    return position === undefined
      ? message.includes('end of JSON')
      : Number(position) >= prefix.length;
  }
}

/** Some of the parser's messages give no position, so find the longest start that could be JSON. */
function faultOffset(text: string): number {
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (isUnfinished(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

/** Reads a JSON file as an editor may have saved it. An error names the line and column. */
export function decodeJsonFile(bytes: Uint8Array): unknown {
  const text = decode(bytes);
  if (text.trim() === '') throw new InputError('The file is empty.');
  checkStructure(text);
  try {
    return JSON.parse(text);
  } catch {
    const offset = faultOffset(text);
    const found =
      offset < text.length ? `unexpected ${JSON.stringify(text[offset])}` : 'it ends too soon';
    throw new InputError(`Not valid JSON at ${placeOf(text, offset)}: ${found}.`);
  }
}

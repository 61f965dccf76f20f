import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../../core/errors.ts';
import { groupThousands, tidyText } from '../../../core/text.ts';
import { describeBytes, IMPORT_LIMITS } from '../limits.ts';

const [LF, CR, SPACE, QUOTE] = [10, 13, 32, 34];
const { lineBytes, columns: MOST_COLUMNS } = IMPORT_LIMITS;
const WINDOWS_1252 = new TextDecoder('windows-1252');

/** The rows of a delimited file that begin from byte `start` and before byte `end`. */
export interface RowRange {
  path: string;
  delimiter: string;
  start: number;
  end: number;
  /** The number of the row at `start`, as a spreadsheet would show it. */
  firstRow: number;
}

export const NOT_UTF8 =
  'It is not UTF-8, so it was read as Windows-1252. If a name looks wrong, save it as CSV UTF-8.';

/** Windows-1252, but for any letters in UTF-8: an edited file can hold both. */
function decodeMixed(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\xFF][\x80-\xBF]*/g, (run) => {
    const letter = Buffer.from(run, 'latin1');
    return isUtf8(letter) ? letter.toString() : WINDOWS_1252.decode(letter);
  });
}

/** Full-width letters and digits as plain ones. */
export const narrowed = (text: string): string =>
  text.replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize('NFKC'));

function cleanCell(raw: string): string {
  const text = raw.trim();
  const quoted = /^=?"(.*)"$/s.exec(text);
  return tidyText(quoted ? quoted[1]!.replaceAll('""', '"') : text);
}

/**
 * A cursor over delimited rows that leaves the cells as bytes. CSV libraries make a string of every
 * cell, and the quickest (udsv) takes longer to split a file than a whole import may take.
 */
export class Rows {
  readonly bytes: Buffer;
  /** Cell `i` runs from `bounds[i]` up to the separator at `bounds[i + 1] - 1`. */
  readonly bounds = new Int32Array(MOST_COLUMNS + 2);
  width = 0;
  number: number;
  /** Whether the code page of any text read so far had to be assumed. */
  assumedCodePage = false;
  readonly #file: number;
  readonly #fileBytes: number;
  readonly #delimiter: number;
  readonly #end: number;
  /** Where in the file `bytes` begins. */
  #offset: number;
  #filled = 0;
  #next = 0;

  constructor({ path, delimiter, start, end, firstRow }: RowRange) {
    this.#file = openSync(path, 'r');
    this.#fileBytes = fstatSync(this.#file).size;
    this.#delimiter = delimiter.charCodeAt(0);
    this.#offset = start;
    this.#end = Math.min(end, this.#fileBytes);
    this.number = firstRow - 1;
    this.bytes = Buffer.allocUnsafe(Math.min(4 * lineBytes, this.#fileBytes) + 1);
  }

  /** Where in the file the next row begins. */
  get position(): number {
    return this.#offset + this.#next;
  }

  next(): boolean {
    if (this.#offset + this.#next >= this.#end) return false;
    this.number++;
    if (this.#filled - this.#next <= lineBytes && this.#offset + this.#filled < this.#fileBytes) {
      this.#refill();
    }
    const stop = this.#split(this.#next);
    if (stop - this.#next >= lineBytes) {
      throw this.#refusal(`is longer than the limit of ${describeBytes(lineBytes)}`);
    }
    this.#moveAfter(stop);
    return true;
  }

  /** Moves past the next line end, without regard to quotes. */
  skipLine(): void {
    this.#refill();
    const { bytes } = this;
    let at = 0;
    while (bytes[at] !== LF && bytes[at] !== CR) at++;
    this.#moveAfter(at);
  }

  #moveAfter(lineEnd: number): void {
    const isCrLf = this.bytes[lineEnd] === CR && this.bytes[lineEnd + 1] === LF;
    this.#next = Math.min(this.#filled, lineEnd + (isCrLf ? 2 : 1));
  }

  /** Keeps a longest row ahead of the cursor, and a line end after it to stop the scan. */
  #refill(): void {
    const { bytes } = this;
    const kept = bytes.copy(bytes, 0, this.#next, this.#filled);
    this.#offset += this.#next;
    this.#next = 0;
    const room = bytes.length - 1 - kept;
    const read = readSync(this.#file, bytes, kept, room, this.#offset + kept);
    if (read === 0) throw new InputError('The file changed while it was being read.');
    this.#filled = kept + read;
    bytes[this.#filled] = LF;
  }

  /** Marks the cells of the row at `from`, and gives the place of its line end. */
  #split(from: number): number {
    const { bytes, bounds } = this;
    const delimiter = this.#delimiter;
    let width = 0;
    bounds[0] = from;
    for (let at = from; ; at++) {
      const byte = bytes[at]!;
      if (byte === delimiter) {
        if (++width === MOST_COLUMNS) {
          throw this.#refusal(`is over the limit of ${groupThousands(MOST_COLUMNS)} columns`);
        }
        bounds[width] = at + 1;
      } else if (byte <= QUOTE) {
        if (byte === LF || byte === CR) {
          bounds[++width] = at + 1;
          this.width = width;
          return at;
        }
        if (byte === QUOTE) at = this.#pastQuotes(bounds[width]!, at);
      }
    }
  }

  /** A quote opens a quoted cell only at the cell's start. Gives the place of the closing one. */
  #pastQuotes(cellStart: number, opening: number): number {
    const { bytes } = this;
    for (let at = cellStart; at < opening; at++) if (bytes[at] !== SPACE) return opening;
    for (let at = opening + 1; at < this.#filled; at++) {
      if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at - 1;
    }
    throw this.#refusal('opens a quote (") that is not closed');
  }

  #refusal(fault: string): InputError {
    return new InputError(`Row ${this.number} ${fault}.`);
  }

  /** A column past the row's end is an empty cell. */
  from(column: number): number {
    return column < this.width ? this.bounds[column]! : 0;
  }

  to(column: number): number {
    return column < this.width ? this.bounds[column + 1]! - 1 : 0;
  }

  #spelling(from: number, to: number): string {
    if (from === to) return '';
    const bytes = this.bytes.subarray(from, to);
    if (isUtf8(bytes)) return cleanCell(bytes.toString());
    this.assumedCodePage = true;
    return cleanCell(decodeMixed(bytes));
  }

  textBetween(from: number, to: number): string {
    return narrowed(this.#spelling(from, to));
  }

  text(column: number): string {
    return this.textBetween(this.from(column), this.to(column));
  }

  cells(): string[] {
    return Array.from({ length: this.width }, (_, column) => this.text(column));
  }

  /** With any full-width letters left as they are, for names that must return unchanged. */
  cellsAsSpelt(): string[] {
    return Array.from({ length: this.width }, (_, at) =>
      this.#spelling(this.from(at), this.to(at)),
    );
  }

  close(): void {
    closeSync(this.#file);
  }
}

/** Runs `work` on a cursor over `range`, and closes the file after it. */
export function withRows<T>(range: RowRange, work: (rows: Rows) => T): T {
  const rows = new Rows(range);
  try {
    return work(rows);
  } finally {
    rows.close();
  }
}

/** The part of `range` whose rows begin at or after byte `from`. Their numbers are not known. */
export function rowsFrom(range: RowRange, from: number): RowRange {
  if (from <= range.start) return range;
  return withRows({ ...range, start: from - 1 }, (rows) => {
    rows.skipLine();
    return { ...range, start: rows.position };
  });
}

import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const WRITE_EVERY_CHARACTERS = 2 ** 18;

/** Gives the path of a new scratch file each time. */
export type NewPath = () => string;

/** Runs `work` with scratch files, which keep memory flat, and removes them after it. */
export async function withScratch<T>(work: (newPath: NewPath) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'breakerbench-import-'));
  let count = 0;
  try {
    return await work(() => join(folder, String(++count)));
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

const quoted = (cell = '') => (/[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

/** Writes a sheet's or a JSON list's rows as CSV, so that one reader serves every format. */
export class CsvWriter {
  readonly path: string;
  rowCount = 0;
  #waiting = '';

  constructor(path: string) {
    this.path = path;
    writeFileSync(path, '');
  }

  write(cells: readonly (string | undefined)[]): void {
    this.rowCount++;
    this.#waiting += `${Array.from(cells, quoted).join(',')}\n`;
    if (this.#waiting.length > WRITE_EVERY_CHARACTERS) this.flush();
  }

  flush(): void {
    appendFileSync(this.path, this.#waiting);
    this.#waiting = '';
  }
}

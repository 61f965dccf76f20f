import { appendFileSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DAY_MS } from '../../../core/time/instant.ts';

const PREFIX = 'breakerbench-import-';
const WRITE_EVERY_CHARACTERS = 2 ** 18;

/** Gives the path of a new scratch file each time. */
export type NewPath = () => string;

/** An import that was killed leaves its scratch files, which can be large. */
function removeAbandoned(): void {
  try {
    for (const name of readdirSync(tmpdir()).filter((each) => each.startsWith(PREFIX))) {
      const folder = join(tmpdir(), name);
      if (Date.now() - statSync(folder).mtimeMs > DAY_MS) rmSync(folder, { recursive: true });
    }
  } catch {
    // They may be another user's, or another import may be removing them.
  }
}

/** Runs `work` with scratch files, which keep memory flat, and removes them after it. */
export async function withScratch<T>(work: (newPath: NewPath) => Promise<T>): Promise<T> {
  removeAbandoned();
  const folder = mkdtempSync(join(tmpdir(), PREFIX));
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

import { accessSync, constants, existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { InputError } from '../../core/errors.ts';
import { withFile, writeWholeFile } from '../files.ts';

/**
 * Only Windows refuses to replace an open file. Elsewhere the sign of one is the lock file beside
 * it, and replacing it would let the open copy be saved over the new one.
 */
function lockFileOf(file: string): string | undefined {
  if (!existsSync(file)) return undefined;
  const name = basename(file);
  return [`~$${name}`, `.~lock.${name}#`].find((lock) => existsSync(join(dirname(file), lock)));
}

/** Refuses a path that a workbook cannot be saved to, before the work of making it. */
export function checkTarget(file: string): void {
  if (extname(file).toLowerCase() !== '.xlsx') {
    throw new InputError(`Cannot write ${file}: a workbook's name ends in .xlsx.`);
  }
  withFile('write', file, () => accessSync(dirname(file), constants.W_OK));
  const lock = lockFileOf(file);
  if (lock !== undefined) {
    throw new InputError(
      `Cannot write ${file}: it is open in Excel or LibreOffice. Close it there, or choose another name. If it is not open, delete ${lock} beside it.`,
    );
  }
}

/** Saves the whole workbook, or leaves what was there. */
export function saveWorkbook(file: string, workbook: Uint8Array): void {
  checkTarget(file);
  writeWholeFile(file, workbook);
}

import { randomUUID } from 'node:crypto';
import { readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../core/errors.ts';
import { decodeJsonFile, JSON_FILE_LIMIT_BYTES } from '../core/study/json.ts';
import { errorCode } from './failure.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EEXIST: 'a file has the name of its folder',
  SQLITE_CANTOPEN: 'its folder is missing, or permission is denied',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'its name is too long',
  EBUSY: 'another program, such as Excel, has it open. Close it there, or choose another name',
  EPERM:
    'it is read-only, or open in another program such as Excel. Close it there, or choose another name',
};

/** Runs `work`, and puts the file faults that a user can mend in words that name the file. */
export function withFile<T>(verb: 'open' | 'read' | 'write', file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const reason = REASONS[errorCode(error)];
    throw reason ? new InputError(`Cannot ${verb} ${file}: ${reason}.`) : error;
  }
}

/** Runs `work`, and starts any input error's message with the file's name. */
export async function naming<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const separator = error.message.includes('\n') ? ':\n' : ': ';
    throw new InputError(`${file}${separator}${error.message}`, error.problems);
  }
}

export function readJsonFile(file: string): Promise<unknown> {
  const bytes = withFile('read', file, () => {
    if (statSync(file).size <= JSON_FILE_LIMIT_BYTES) return readFileSync(file);
    throw new InputError(`${file} is over the limit of ${JSON_FILE_LIMIT_BYTES / 2 ** 20} MB.`);
  });
  return naming(file, () => decodeJsonFile(bytes));
}

/** An unused path in the same folder, from which a rename is atomic. */
export const scratchBeside = (file: string): string => join(dirname(file), `.${randomUUID()}.tmp`);

/** Replaces `file` with what `write` puts at a scratch path: whole, or not at all. */
export function replaceFile(file: string, write: (scratch: string) => void): void {
  const scratch = scratchBeside(file);
  withFile('write', file, () => {
    try {
      write(scratch);
      renameSync(scratch, file);
    } finally {
      rmSync(scratch, { force: true });
    }
  });
}

export function writeWholeFile(file: string, content: Uint8Array | string): void {
  replaceFile(file, (scratch) => writeFileSync(scratch, content, { flush: true }));
}

export function writeJsonFile(file: string, value: object): void {
  writeWholeFile(file, `${JSON.stringify(value, null, 2)}\n`);
}

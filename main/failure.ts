import { InputError, type Problem } from '../core/errors.ts';

/** Thrown from a job's progress report once the user has cancelled it. */
export class Cancelled extends Error {
  override name = 'Cancelled';
  override message = 'Cancelled.';
}

/** A fault of the machine, such as a full disk, that has been put in words for the user. */
class MachineError extends Error {
  override name = 'MachineError';
}

/** An error as plain data, to cross a thread or the API. */
export interface Failure {
  kind: 'input' | 'cancelled' | 'machine' | 'internal';
  message: string;
  problems: readonly Problem[];
  stack?: string;
}

export const errorCode = (error: unknown): string =>
  String((error as { code?: string | number } | null)?.code ?? '');

export const isDamage = (error: unknown): boolean =>
  /^SQLITE_(CORRUPT|NOTADB)/.test(errorCode(error));

const MACHINE_FAULTS: [RegExp, string][] = [
  [
    /^(SQLITE_FULL|ENOSPC|EDQUOT|EFBIG)/,
    'The disk is full. Nothing was changed: free some space and try again.',
  ],
  [
    /^SQLITE_IOERR/,
    'The workspace could not be read or written; the disk may be full. Nothing was changed.',
  ],
  [
    /^SQLITE_BUSY/,
    'Another program has held the workspace for too long. Try again when it has finished.',
  ],
  [/^SQLITE_READONLY/, 'The workspace is read-only. Copy it to a folder that you can write to.'],
];

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) {
    return { kind: 'input', message: error.message, problems: error.problems };
  }
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  if (error instanceof Cancelled) return { kind: 'cancelled', message, problems: [] };
  if (error instanceof MachineError) return { kind: 'machine', message, problems: [] };
  if (isDamage(error)) {
    const damaged = 'The workspace is damaged. Restore a backup, or start a new workspace.';
    return { kind: 'input', message: damaged, problems: [] };
  }
  const known = MACHINE_FAULTS.find(([pattern]) => pattern.test(errorCode(error)));
  return known
    ? { kind: 'machine', message: known[1], problems: [] }
    : { kind: 'internal', message, problems: [], stack };
}

export function fromFailure({ kind, message, problems, stack }: Failure): Error {
  if (kind === 'input') return new InputError(message, problems);
  if (kind === 'cancelled') return new Cancelled();
  return kind === 'machine'
    ? new MachineError(message)
    : Object.assign(new Error(message), { stack });
}

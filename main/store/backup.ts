import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../core/errors.ts';
import { replaceFile, withFile } from '../files.ts';
import { inspect, openToLook } from './inspect.ts';

export const backupFolderOf = (workspaceFile: string): string =>
  `${resolve(workspaceFile)}.backups`;

/** A new path in the workspace's folder of backups, named for the time and the `occasion`. */
export function newBackupPath(workspaceFile: string, occasion: string): string {
  const folder = backupFolderOf(workspaceFile);
  withFile('write', folder, () => mkdirSync(folder, { recursive: true }));
  return join(folder, `${new Date().toISOString().replace(/[:.]/g, '-')}-${occasion}.db`);
}

/**
 * Copies all that is committed in `source`, as of one instant, into one self-contained file. It
 * has a connection of its own, so the caller may hold the write lock meanwhile.
 */
export function copyWorkspace(source: string, target: string): void {
  using db = openToLook(source);
  db.pragma('synchronous = FULL');
  replaceFile(target, (scratch) => db.prepare('VACUUM INTO ?').run(scratch));
}

/** Copies the workspace into its folder of backups, and gives the copy's path. */
export function keepBackup(workspaceFile: string, occasion: string): string {
  const target = newBackupPath(workspaceFile, occasion);
  copyWorkspace(workspaceFile, target);
  return target;
}

/** Unlike a workspace, even a closed one, a backup is not set to keep a log. */
function isReplaceable(file: string): boolean {
  const condition = inspect(file);
  if (condition !== 'sound') return condition === 'blank';
  using db = openToLook(file);
  return db.pragma('journal_mode', { simple: true }) !== 'wal';
}

/** Backs up to a path that the user chose. It writes over an earlier backup, and nothing else. */
export function backUpTo(workspaceFile: string, target: string): string {
  if (!withFile('write', target, () => isReplaceable(target))) {
    throw new InputError(`${target} exists, and is not a backup. Choose another name.`);
  }
  copyWorkspace(workspaceFile, target);
  return resolve(target);
}

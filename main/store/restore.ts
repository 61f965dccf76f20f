import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '../../core/errors.ts';
import { errorCode, isDamage } from '../failure.ts';
import { scratchBeside, withFile } from '../files.ts';
import { copyWorkspace, keepBackup, newBackupPath } from './backup.ts';
import { startGeneration } from './generation.ts';
import {
  disposable,
  hasLog,
  inspect,
  isBeyondRepair,
  openToLook,
  refuseUnusable,
  tablesOf,
} from './inspect.ts';
import { MIGRATIONS } from './migrations.ts';
import { migrate, openWorkspace, type Workspace } from './workspace.ts';

export interface Contents {
  studies: number;
  imports: number;
}

export interface Restored extends Contents {
  /** Where what was replaced now is; null if there was nothing. */
  kept: string | null;
}

function contentsOf(db: Workspace): Contents {
  return db
    .prepare<[], Contents>(
      `SELECT (SELECT count(*) FROM studies WHERE NOT deleted) AS studies,
         (SELECT count(*) FROM imports) AS imports`,
    )
    .get()!;
}

/** What a backup holds. Throws unless it is a whole workspace that this version can read. */
export function checkBackup(file: string, name = file): Contents {
  const condition = withFile('read', name, () => inspect(file));
  refuseUnusable(name, condition);
  if (condition === 'blank') {
    throw new InputError(
      `Cannot read ${name}: ${existsSync(file) ? 'it is empty' : 'there is no such file'}.`,
    );
  }
  using db = openToLook(file);
  return contentsOf(db);
}

/** Every connection to a workspace holds a shared lock on it, which bars an exclusive one. */
function isOpenElsewhere(file: string): boolean {
  if (!hasLog(file)) return false;
  using db = disposable(new Database(file, { timeout: 0 }));
  try {
    db.exec('PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; ROLLBACK');
    return false;
  } catch (error) {
    if (errorCode(error).startsWith('SQLITE_BUSY')) return true;
    if (isDamage(error)) return false;
    throw error;
  }
}

/** Moves a damaged workspace into its folder of backups, and gives its new path. */
export function setAside(file: string): string {
  if (isOpenElsewhere(file)) {
    throw new InputError(`${file} is damaged, and still open. Close Breakerbench, then restore.`);
  }
  const kept = newBackupPath(file, 'damaged');
  for (const part of ['-wal', '-shm', '-journal', '']) {
    if (existsSync(file + part))
      withFile('write', file, () => renameSync(file + part, kept + part));
  }
  return kept;
}

/** Replaces every row with those of the attached `backup`. */
function replaceRows(db: Workspace): void {
  const tables = tablesOf(db);
  const lastRevision = db
    .prepare('SELECT coalesce(max(revision), 0) FROM main.studies')
    .pluck()
    .get();
  db.pragma('defer_foreign_keys = ON');
  for (const table of tables) db.exec(`DELETE FROM main."${table}"`);
  for (const table of tables)
    db.exec(`INSERT INTO main."${table}" SELECT * FROM backup."${table}"`);
  // No open window now holds a current revision, so its next save cannot overwrite these studies.
  db.prepare('UPDATE main.studies SET revision = revision + ?').run(lastRevision);
  startGeneration(db);
}

/**
 * The rows are replaced in one transaction, rather than the file by a rename, so that programs
 * which have the workspace open carry on with it. The write lock is held from before the copy
 * that is kept, so none of their saves falls between the two.
 */
function restoreFrom(staged: string, file: string): Restored {
  const condition = inspect(file);
  const damaged = isBeyondRepair(condition) ? setAside(file) : null;
  using db = disposable(openWorkspace(file));
  db.prepare('ATTACH ? AS backup').run(staged);
  return db
    .transaction(() => {
      // Another program may have filled a new workspace since it was inspected.
      const holdsData = condition === 'sound' || Object.values(contentsOf(db)).some(Boolean);
      const kept = holdsData ? keepBackup(file, 'before-restore') : damaged;
      replaceRows(db);
      return { ...contentsOf(db), kept };
    })
    .immediate();
}

/** Makes the workspace hold what `backup` holds, and keeps what it held. `name` is for messages. */
export function restoreBackup(workspaceFile: string, backup: string, name = backup): Restored {
  checkBackup(backup, name);
  // An older backup is brought up to date as a copy, so that it stays as it is.
  const staged = scratchBeside(workspaceFile);
  return withFile('open', workspaceFile, () => {
    mkdirSync(dirname(workspaceFile), { recursive: true });
    try {
      copyWorkspace(backup, staged);
      {
        using db = disposable(new Database(staged));
        migrate(db, MIGRATIONS);
      }
      return restoreFrom(staged, workspaceFile);
    } finally {
      rmSync(staged, { force: true });
    }
  });
}

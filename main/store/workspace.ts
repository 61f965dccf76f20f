import { mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import Database from 'better-sqlite3';
import { InputError } from '../../core/errors.ts';
import { errorCode } from '../failure.ts';
import { withFile } from '../files.ts';
import { keepBackup } from './backup.ts';
import {
  APPLICATION_ID,
  BUSY_TIMEOUT_MS,
  formatOf,
  inspect,
  isBeyondRepair,
  refusalOf,
  refuseUnusable,
} from './inspect.ts';
import { MIGRATIONS } from './migrations.ts';

export type Workspace = Database.Database;

/** A refusal that restoring a backup would mend. */
export class DamagedWorkspace extends InputError {}

/** Price blocks are large: these pages store them a quarter faster than the default 4 KB. */
const PAGE_BYTES = 16_384;
const LOG_KEPT_BYTES = 16 * 2 ** 20;
const RETRY_MS = 10;

/** Two programs that create one workspace race for this switch, and SQLite does not wait for it. */
function switchToLog(db: Workspace): void {
  const deadline = Date.now() + BUSY_TIMEOUT_MS;
  for (;;) {
    try {
      return void db.pragma('journal_mode = WAL');
    } catch (error) {
      if (!errorCode(error).startsWith('SQLITE_BUSY') || Date.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random() * RETRY_MS);
    }
  }
}

/** Brings a workspace up to date in one transaction. `beforeChange` runs if it holds anything. */
export function migrate(
  db: Workspace,
  migrations: readonly string[],
  beforeChange?: () => void,
): void {
  if (formatOf(db) === migrations.length) return;
  db.transaction(() => {
    // Read again under the write lock: another program may have just migrated it.
    const format = formatOf(db);
    if (format === migrations.length) return;
    if (format > migrations.length) refuseUnusable(db.name, 'newer');
    if (format > 0) beforeChange?.();
    for (const sql of migrations.slice(format)) db.exec(sql);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}

function connect(file: string, migrations: readonly string[]): Workspace {
  // Every host opens the workspace before its workers do, so one thorough look is enough.
  const condition = inspect(file, migrations, isMainThread);
  if (isBeyondRepair(condition)) {
    const advice = 'Run "breakerbench restore BACKUP", or name another workspace with --db.';
    throw new DamagedWorkspace(`${refusalOf(file, condition)} ${advice}`);
  }
  refuseUnusable(file, condition);

  mkdirSync(dirname(file), { recursive: true });
  const db = new Database(file, { timeout: BUSY_TIMEOUT_MS });
  try {
    if (condition === 'blank') db.pragma(`page_size = ${PAGE_BYTES}`);
    switchToLog(db);
    db.pragma('synchronous = FULL');
    db.pragma('foreign_keys = ON');
    db.pragma(`journal_size_limit = ${LOG_KEPT_BYTES}`);
    migrate(db, migrations, () => keepBackup(file, `before-format-${migrations.length}`));
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** Opens, creates or migrates a workspace. Any other file is refused, and left as it is. */
export function openWorkspace(file: string, migrations = MIGRATIONS): Workspace {
  // As a full path, no name can mean one of SQLite's temporary databases.
  return withFile('open', file, () => connect(resolve(file), migrations));
}

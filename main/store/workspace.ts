import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { InputError } from '../../core/errors.ts';
import { errorCode } from '../failure.ts';
import { withFile } from '../files.ts';
import { MIGRATIONS } from './migrations.ts';

export type Workspace = Database.Database;

/** "BRKB": marks a SQLite file as a workspace. */
const APPLICATION_ID = 0x42524b42;
const BUSY_TIMEOUT_MS = 120_000;

const formatOf = (db: Workspace) => db.pragma('user_version', { simple: true }) as number;

function migrate(db: Workspace, migrations: readonly string[]): void {
  db.transaction(() => {
    // Read again under the write lock: another process may have just migrated it.
    for (const sql of migrations.slice(formatOf(db))) db.exec(sql);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}

export function openWorkspace(file: string, migrations = MIGRATIONS): Workspace {
  withFile('write', file, () => mkdirSync(dirname(file), { recursive: true }));
  try {
    const db = new Database(file, { timeout: BUSY_TIMEOUT_MS });
    if (formatOf(db) > migrations.length) throw new InputError(`${file} is from a newer version.`);
    db.pragma('journal_mode = WAL');
    db.pragma('synchronous = FULL');
    db.pragma('foreign_keys = ON');
    if (formatOf(db) < migrations.length) migrate(db, migrations);
    return db;
  } catch (error) {
    if (errorCode(error) !== 'SQLITE_NOTADB') throw error;
    throw new InputError(`${file} is not a Breakerbench workspace.`);
  }
}

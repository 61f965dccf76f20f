import { existsSync, realpathSync, statSync } from 'node:fs';
import Database from 'better-sqlite3';
import { InputError } from '../../core/errors.ts';
import { errorCode, isDamage } from '../failure.ts';
import { MIGRATIONS } from './migrations.ts';

/** "BRKB": marks a SQLite file as a workspace. */
export const APPLICATION_ID = 0x42524b42;

/** How long a write waits for another program's, which may be a large import. */
export const BUSY_TIMEOUT_MS = 120_000;

/** `blank` is a file that is absent, or that holds nothing yet. */
type Condition = 'blank' | 'sound' | 'damaged' | 'unreadable' | 'foreign' | 'newer';

const REFUSALS: Partial<Record<Condition, string>> = {
  damaged: 'is damaged',
  unreadable: 'is not a Breakerbench workspace, or is damaged',
  foreign: "is another program's database, not a Breakerbench workspace",
  newer: 'is from a newer version of Breakerbench. Upgrade to open it',
};

export const isBeyondRepair = (condition: Condition): boolean =>
  condition === 'damaged' || condition === 'unreadable';

export const refusalOf = (name: string, condition: Condition): string =>
  `${name} ${REFUSALS[condition]}. It has not been changed.`;

/** Throws unless a file in this condition can be used. */
export function refuseUnusable(name: string, condition: Condition): void {
  if (condition in REFUSALS) throw new InputError(refusalOf(name, condition));
}

/** For `using`, which closes the connection at the end of its block. */
export function disposable(db: Database.Database): Database.Database & Disposable {
  return Object.assign(db, { [Symbol.dispose]: () => void db.close() });
}

/** Whether it is open, or was left by a crash. The log lies beside the file, not a link to it. */
export const hasLog = (file: string): boolean => existsSync(`${realpathSync(file)}-wal`);

/**
 * A connection that leaves the file as it finds it. On closing, a writer would fold an existing
 * log into the file, and a reader would leave a new log behind.
 */
export function openToLook(file: string): Database.Database & Disposable {
  const readonly = hasLog(file);
  return disposable(
    new Database(file, { readonly, fileMustExist: true, timeout: BUSY_TIMEOUT_MS }),
  );
}

export const formatOf = (db: Database.Database): number =>
  db.pragma('user_version', { simple: true }) as number;

export const tablesOf = (db: Database.Database): string[] =>
  db
    .prepare<[], string>(
      `SELECT name FROM main.sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*'`,
    )
    .pluck()
    .all();

/** Reads every page, and looks for every table that `migrations` make. */
function isWhole(db: Database.Database, migrations: readonly string[]): boolean {
  if (db.pragma('quick_check(1)', { simple: true }) !== 'ok') return false;
  using model = disposable(new Database(':memory:'));
  for (const sql of migrations) model.exec(sql);
  return new Set(tablesOf(model)).isSubsetOf(new Set(tablesOf(db)));
}

function conditionOf(
  db: Database.Database,
  migrations: readonly string[],
  thorough: boolean,
): Condition {
  const [owner, format] = [db.pragma('application_id', { simple: true }), formatOf(db)];
  if (owner !== APPLICATION_ID) {
    const isEmpty = !db.prepare('SELECT 1 FROM sqlite_schema').get();
    return owner === 0 && format === 0 && isEmpty ? 'blank' : 'foreign';
  }
  if (format > migrations.length) return 'newer';
  const isSound = format > 0 && (!thorough || isWhole(db, migrations.slice(0, format)));
  return isSound ? 'sound' : 'damaged';
}

/**
 * Finds what `file` is, and changes nothing. Only SQLite may open it: closing any other handle on
 * a file drops the locks that this process's other threads hold on it.
 */
export function inspect(file: string, migrations = MIGRATIONS, thorough = true): Condition {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) return 'blank';
  if (!stats.isFile()) throw new InputError(`${file} is not a file.`);
  // SQLite takes a file of one byte for an empty one, and would write over it.
  if (stats.size === 1) return 'unreadable';
  using db = openToLook(file);
  try {
    return db.transaction(conditionOf)(db, migrations, thorough);
  } catch (error) {
    if (!isDamage(error)) throw error;
    return errorCode(error) === 'SQLITE_NOTADB' ? 'unreadable' : 'damaged';
  }
}

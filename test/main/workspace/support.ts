import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import Database from 'better-sqlite3';
import { onTestFinished } from 'vitest';
import { CLI, newDesk, ROOT } from '../../support/cli.ts';
import { dataMinerCsv, lmp } from '../../support/market.ts';

/** Synthetic hourly RT prices from 1 January 2023: `price` for three days, then ever different. */
export function pricesCsv({ price = 50, hours = 72, nodes = [1] } = {}) {
  const prices = Array.from({ length: hours }, (_, i) => (i < 72 ? price : 50 + 40 * Math.sin(i)));
  // Formatting dates is slow, so one node's rows are the pattern for the others.
  const csv = dataMinerCsv(lmp('rt', '2023-01-01', prices, { node: '#' }));
  const rowsStart = csv.indexOf('\n') + 1;
  const rows = nodes.map((node) => csv.slice(rowsStart).replaceAll('#', node));
  return csv.slice(0, rowsStart) + rows.join('');
}

/** One day of 1 MW bought in real time, so its net is 24 times the price. */
export const STUDY = {
  version: 1,
  name: 'One megawatt',
  period: { from: '2023-01-02', to: '2023-01-02' },
  proposals: ['joint-2022'],
  positions: [{ id: 'load', kind: 'load', node: '1', daMw: 0, rtMw: 1 }],
};

export function deskWithPrices(options?) {
  const desk = newDesk();
  desk.json('import', desk.write('prices.csv', pricesCsv(options)));
  return desk;
}

/** A desk on a copy of a format's committed workspace, with its study and their results. */
export function fixtureOf(format) {
  const path = (name) => join(ROOT, 'test', 'fixtures', `format-${format}`, name);
  const read = (name) => JSON.parse(readFileSync(path(name), 'utf8'));
  const desk = newDesk();
  copyFileSync(path('workspace.db'), desk.db);
  return { desk, study: read('study.json'), expected: read('expected.json') };
}

export const netOf = (desk) => desk.json('run', desk.write('study.json', STUDY)).proposals[0].net;

/** Every file in the desk's folder, with its checksum. SQLite's index of its log holds no data. */
export function filesOf({ folder }) {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.endsWith('-shm'))
    .map(({ name }) => [
      name,
      createHash('sha256')
        .update(readFileSync(join(folder, name)))
        .digest('hex'),
    ]);
}

export function withSqlite(file, work) {
  const db = new Database(file);
  try {
    return work(db);
  } finally {
    db.close();
  }
}

export const pragmaOf = (file, name) => withSqlite(file, (db) => db.pragma(name, { simple: true }));

/** Starts a process that ends with the test. `done` gives its status, signal and output. */
export function start(command, args, options?) {
  const child = spawn(command, args, options);
  const done = Promise.all([once(child, 'exit'), text(child.stdout), text(child.stderr)]).then(
    ([[status, signal], stdout, stderr]) => ({ status, signal, stdout, stderr }),
  );
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, done };
}

export const startCli = (desk, ...args) =>
  start(process.execPath, [CLI, ...args, '--db', desk.db], {
    // A killed command leaves its scratch files.
    env: { ...process.env, TMPDIR: desk.folder },
  });

/** Arguments for a Node process that opens the workspace as a later version would, with `sql`. */
export function laterVersion(desk, sql) {
  const source = (name) => JSON.stringify(pathToFileURL(join(ROOT, 'main', 'store', name)));
  const script = `
    import { MIGRATIONS } from ${source('migrations.ts')};
    import { openWorkspace } from ${source('workspace.ts')};
    openWorkspace(process.argv[1], [...MIGRATIONS, process.argv[2]]).close();`;
  return ['--input-type=module', '--eval', script, desk.db, sql];
}

/** A migration that changes more than SQLite's cache holds, so that it reaches the disk early. */
export const LARGE_MIGRATION = `
  DELETE FROM imports; DROP TABLE settings; CREATE TABLE filler (bytes BLOB);
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 300)
  INSERT INTO filler SELECT randomblob(100000) FROM n;`;

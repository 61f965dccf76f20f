import { copyFileSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { newDesk } from '../../support/cli.ts';
import { deskWithPrices, filesOf, pricesCsv, withSqlite } from './support.ts';

function zero(file, fromShare, toShare) {
  const bytes = readFileSync(file);
  writeFileSync(
    file,
    bytes.fill(0, ...[fromShare, toShare].map((share) => Math.floor(bytes.length * share))),
  );
}

function replaceWithForeign(file, journalMode) {
  rmSync(file);
  withSqlite(file, (db) =>
    db.exec(`PRAGMA journal_mode = ${journalMode}; CREATE TABLE trades (a)`),
  );
}

/** As a newer version leaves it when killed: the change of format is still in the log. */
function newerInLog(file) {
  withSqlite(file, (db) => {
    db.pragma('user_version = 99');
    for (const part of ['', '-wal']) copyFileSync(file + part, `${file}.copy${part}`);
  });
  for (const part of ['', '-wal']) copyFileSync(`${file}.copy${part}`, file + part);
}

test.for([
  ['text', (file) => writeFileSync(file, pricesCsv()), 'is not a Breakerbench workspace'],
  ['one byte', (file) => writeFileSync(file, 'x'), 'is not a Breakerbench workspace'],
  ['a wiped header', (file) => zero(file, 0, 0.01), 'or is damaged'],
  ['a wiped middle', (file) => zero(file, 0.6, 0.8), 'is damaged'],
  ['a lost table', (file) => withSqlite(file, (db) => db.exec('DROP TABLE studies')), 'damaged'],
  ['half a file', (file) => truncateSync(file, statSync(file).size / 2), 'is damaged'],
  ['a foreign database', (file) => replaceWithForeign(file, 'delete'), "another program's"],
  ['a foreign database with a log', (file) => replaceWithForeign(file, 'wal'), "another program's"],
  ['a newer format', (file) => withSqlite(file, (db) => db.pragma('user_version = 99')), 'newer'],
  ['a newer format in the log', newerInLog, 'newer'],
])('%s is refused and left byte for byte as it was', ([, spoil, reason]) => {
  const desk = deskWithPrices({ hours: 500, nodes: [1, 2, 3, 4] });
  const more = desk.write('more.csv', pricesCsv({ nodes: [2] }));
  spoil(desk.db);
  const before = filesOf(desk);

  for (const command of [['series'], ['import', more], ['serve']]) {
    const { status, stdout, stderr } = desk.cli(...command);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain(desk.db);
    expect(stderr).toContain(reason);
    expect(stderr.trim().split('\n')).toHaveLength(1);
  }
  expect(filesOf(desk)).toEqual(before);
});

test('an empty file becomes a new workspace', () => {
  const desk = newDesk();
  writeFileSync(desk.db, '');
  expect(desk.json('series')).toEqual({ series: [] });
});

import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MIGRATIONS } from '../../../main/store/migrations.ts';
import { marketData } from '../../../main/store/prices.ts';
import { openWorkspace } from '../../../main/store/workspace.ts';
import { callService } from '../../support/browser.ts';
import { newDesk } from '../../support/cli.ts';
import { deskWithPrices, filesOf, netOf, pragmaOf, STUDY, withSqlite } from './support.ts';

test('a restore brings a backup back, and keeps what it replaces', () => {
  const [cheap, dear] = [deskWithPrices({ price: 10 }), deskWithPrices({ price: 20 })];
  const backup = cheap.path('monday.db');
  expect(cheap.json('backup', backup)).toEqual({ file: backup, studies: 0, imports: 1 });
  const untouched = filesOf(cheap);

  const { kept } = dear.json('restore', backup);
  expect(filesOf(cheap)).toEqual(untouched);
  expect(netOf(dear)).toBe('240.00');
  dear.json('restore', kept);
  expect(netOf(dear)).toBe('480.00');

  const empty = newDesk();
  expect(empty.json('restore', cheap.json('backup').file).kept).toBeNull();
  expect(empty.json('series')).toEqual(cheap.json('series'));
});

test('a backup writes over an earlier backup and nothing else', () => {
  const [desk, other, absent] = [deskWithPrices(), deskWithPrices(), newDesk()];
  const backup = desk.path('nightly.db');
  desk.json('backup', backup);
  desk.json('backup', backup);
  const before = [filesOf(desk), filesOf(other)];
  for (const target of [
    desk.db,
    other.db,
    desk.path('prices.csv'),
    desk.folder,
    desk.path('no/x.db'),
  ]) {
    expect(desk.cli('backup', target)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(target),
    });
  }
  expect(absent.cli('backup', backup).stderr).toContain('There is no workspace');
  expect([filesOf(desk), filesOf(other)]).toEqual(before);
});

test('a bad backup is refused, and the workspace is left alone', () => {
  const desk = deskWithPrices();
  const whole = readFileSync(desk.json('backup').file);
  const [newer, gutted] = [desk.write('newer.db', whole), desk.write('gutted.db', whole)];
  withSqlite(newer, (db) => db.pragma('user_version = 99'));
  withSqlite(gutted, (db) => db.exec('DROP TABLE studies'));
  const bad = [
    newer,
    gutted,
    desk.write('cut.db', whole.subarray(0, 50_000)),
    desk.write('empty.db', ''),
  ];
  const before = filesOf(desk);
  for (const file of [...bad, desk.path('prices.csv'), desk.path('absent.db')]) {
    expect(desk.cli('restore', file)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(file),
    });
  }
  expect(filesOf(desk)).toEqual(before);
});

test('a restore sets a damaged workspace aside, but leaves a newer one alone', () => {
  const desk = deskWithPrices();
  const { file } = desk.json('backup');
  writeFileSync(desk.db, 'not a database any more');
  expect(readFileSync(desk.json('restore', file).kept, 'utf8')).toBe('not a database any more');
  expect(netOf(desk)).toBe('1200.00');

  withSqlite(desk.db, (db) => db.pragma('user_version = 99'));
  expect(desk.cli('restore', file).status).toBe(2);
  expect(pragmaOf(desk.db, 'user_version')).toBe(99);
});

test('a damaged workspace is not moved from under an open window', async () => {
  const desk = deskWithPrices({ hours: 500, nodes: [1, 2, 3, 4] });
  const { file } = desk.json('backup');
  const { address } = await desk.serve();
  await callService(address, 'studies.list');
  const bytes = readFileSync(desk.db);
  writeFileSync(desk.db, bytes.fill(0, bytes.length / 2), { flag: 'r+' });
  expect(desk.cli('restore', file)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('still open'),
  });
  expect(existsSync(desk.db)).toBe(true);
});

test('an open window sees a restore, and cannot save over the restored study', async () => {
  // Both hold one import and one study, so only the restore itself tells them apart.
  const [source, desk] = [
    deskWithPrices({ price: 10, nodes: [2, 1] }),
    deskWithPrices({ price: 20 }),
  ];
  await callService((await source.serve()).address, 'studies.create', {
    draft: { name: 'Backed up' },
  });
  const { address } = await desk.serve();
  const call = (name, input?) => callService(address, name, input);
  const net = async () => (await call('study.report', { study: STUDY })).proposals[0].net;
  const open = await call('studies.create', { draft: STUDY });
  expect(await net()).toBe('480.00');

  desk.json('restore', source.json('backup').file);
  expect(await net()).toBe('240.00');
  await call('studies.save', { ...open, draft: { name: 'Typed since' } });
  expect((await call('studies.list')).map(({ name }) => name).sort()).toEqual([
    'Backed up',
    'Typed since',
  ]);
});

test('a run that a restore overtakes is stopped, not given a mixture', () => {
  const desk = deskWithPrices();
  const db = openWorkspace(desk.db);
  const data = marketData(db);
  const [series] = data.catalog;
  desk.json('restore', deskWithPrices({ price: 10 }).json('backup').file);
  expect(() => data.read(series, { start: series.first, end: series.last })).toThrow('restored');
  db.close();
});

test('a migration is preceded by a backup, and a failed one changes nothing', () => {
  const desk = deskWithPrices();
  const folder = `${desk.db}.backups`;
  expect(existsSync(folder)).toBe(false);
  expect(() => openWorkspace(desk.db, [...MIGRATIONS, 'DROP TABLE settings; NONSENSE'])).toThrow(
    'syntax',
  );
  expect(netOf(desk)).toBe('1200.00');

  openWorkspace(desk.db, [...MIGRATIONS, 'DROP TABLE settings']).close();
  expect(pragmaOf(desk.db, 'user_version')).toBe(MIGRATIONS.length + 1);
  const latest = readdirSync(folder).sort().at(-1);
  expect(latest).toContain(`before-format-${MIGRATIONS.length + 1}`);
  const older = newDesk();
  older.json('restore', join(folder, latest));
  expect(netOf(older)).toBe('1200.00');
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { undoImports } from '../../../main/store/imports.ts';
import { newDesk } from '../../support/cli.ts';
import { dataMinerFile, dataMinerRows, lines, newImporter, workbook } from './files.ts';

const day = (row, from = 0) =>
  Array.from({ length: 24 }, (_, i) => row(`2023-01-20 ${i + from}:00`, i));

test('a table that says enough is read as proposed, with notes on what was inferred', async () => {
  const importer = newImporter();
  const file = lines(
    ',ept,east_lmp,west_lmp,diff',
    day((time, i) => `${i + 1},${time},${i},${2 * i},${i}`),
  );
  expect((await importer.add(file, { market: 'rt' })).notes).toEqual([
    'Times are in "ept" (America/New_York, interval beginning); prices in "east_lmp" and "west_lmp".',
    'Times were taken as interval beginning, as only then are its days whole.',
    'Left out: "diff".',
  ]);
  await importer.add(
    lines(
      'Time (UTC),Plant (MW)',
      day((time, i) => `${time},${i}`, 1),
    ),
  );
  expect(importer.series()).toMatchObject([
    { node: 'east_lmp', first: '2023-01-20T05:00:00Z', max: '23.00' },
    { node: 'west_lmp', max: '46.00' },
    { kind: 'mw', node: 'Plant', first: '2023-01-20T00:00:00Z', max: '23.000' },
  ]);
});

test('everything that is open is asked at once, with the flags to add', async () => {
  const { message } = await newImporter()
    .add(lines('When,Price', '2023-01-20 07:00,1', '2023-01-20 08:00,2'))
    .catch((error) => error);
  expect(message.split('\n')).toEqual([
    'file.csv:',
    'It does not say what time zone "When" is in. Add --time-zone America/New_York or --time-zone UTC.',
    `It does not say whether "When" is each interval's beginning or its end. Add --stamps beginning or --stamps ending.`,
    'It does not say whether its prices are day-ahead (DA) or real-time (RT). Add --market da or --market rt.',
  ]);
});

test('a mapping is remembered until its import is undone, but never its market', async () => {
  const importer = newImporter();
  const file = (hour) => lines('When,A,B', `2023-01-20 0${hour}:00,1,2`);
  const { id } = await importer.add(file(7), {
    timeZone: 'utc',
    stamps: 'ending',
    priceColumns: ['b'],
    market: 'da',
  });
  await expect(importer.add(file(8))).rejects.toThrow(
    /^file.csv: It does not say whether its prices are day-ahead/,
  );
  const next = await importer.add(file(8), { market: 'da' });
  expect(next.notes[0]).toContain('remembered');
  expect(importer.series()).toMatchObject([{ node: 'B', first: '2023-01-20T06:00:00Z', count: 2 }]);
  undoImports(importer.context.db, [id, next.id]);
  await expect(importer.add(file(8), { market: 'da' })).rejects.toThrow('--time-zone');
});

test('a market column, a name and a table with no header', async () => {
  const importer = newImporter();
  await importer.add(
    lines('Start,Hub,Market,Price', '2023-01-20T05:00Z,A,Day-Ahead,1', '2023-01-20T05:00Z,A,RT,2'),
  );
  await importer.add(lines('2023-01-20 05:00,7', '2023-01-20 05:05,8'), {
    timeZone: 'UTC',
    stamps: 'beginning',
    mwColumns: ['Column 2'],
    name: 'Mill',
  });
  expect(importer.series()).toMatchObject([
    { node: 'A', market: 'da', max: '1.00' },
    { node: 'A', market: 'rt', max: '2.00' },
    { kind: 'mw', node: 'Mill', minutes: 5, count: 2 },
  ]);
});

test('a filled template and a metered load area are MW in a study', () => {
  const desk = newDesk();
  const template = desk.path('shapes.csv');
  const write = () =>
    desk.cli('shape-template', template, '--from', '2023-11-05', '--to', '2023-11-05');
  expect(write().status).toBe(0);
  desk.write('shapes.csv', readFileSync(template, 'utf8').replaceAll(',,\r', ',2,\r'));
  expect(write()).toMatchObject({ status: 2, stderr: expect.stringContaining('exists already') });

  const from = '2023-11-05T04:00Z';
  const stamps = Array.from({ length: 25 }, (_, i) =>
    new Date(Date.parse(from) + i * 3_600_000).toISOString(),
  );
  const prices = (market, price) =>
    desk.write(
      `${market}.csv`,
      dataMinerFile(market, dataMinerRows(Array(25).fill(price), { from })),
    );
  const metered = desk.write(
    'load.csv',
    lines(
      'datetime_beginning_utc,load_area,mw',
      stamps.map((stamp) => `${stamp},TOWN,50`),
    ),
  );
  desk.json('import', template, metered, prices('da', 10), prices('rt', 20));
  const study = desk.write('study.json', {
    version: 1,
    name: 'Shapes',
    period: { from: '2023-11-05', to: '2023-11-05' },
    proposals: [],
    positions: [
      {
        id: 'a',
        kind: 'load',
        node: '1',
        daMw: { series: 'my load' },
        rtMw: { series: 'TOWN', scale: 0.1 },
      },
    ],
  });
  // 25 hours of 2 MW at $10, and of 3 MW more at $20.
  expect(desk.json('run', study).proposals[0].positions[0].lines).toMatchObject({
    'da-energy': '500.00',
    'balancing-energy': '1500.00',
  });
});

test("text with decimal commas in a sheet does not change Excel's own numbers", async () => {
  const importer = newImporter();
  const rows = [1.234, '2,5', '3,456'].map((price, i) => [`2023-01-20 0${i}:00`, price]);
  const book = workbook({ A: [['Start (UTC)', 'RT price'], ...rows] });
  await expect(importer.add(book)).rejects.toThrow('Row 4, RT price: "3,456" could have');
  await importer.add(book, { decimal: 'comma' });
  expect(importer.values()).toEqual([1.234, 2.5, 3.456]);
});

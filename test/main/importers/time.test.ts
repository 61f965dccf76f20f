import { expect, test } from 'vitest';
import { dataMinerFile, dataMinerRows, lines, newImporter, workbook } from './files.ts';

const EASTERN = { timeZone: 'America/New_York', market: 'rt' };
const [FALL, SPRING] = ['2022-11-06', '2022-03-13'];
const count = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

/** Each row's price is its place in time, so a right reading gives 1, 2, 3… with no gap. */
const stamped = (side, day, clocks) => [
  `Interval ${side},Price`,
  ...clocks.map((clock, i) => `${day} ${clock},${i + 1}`),
];
const numbered = (day, hours, heading = 'Hour ending') => [
  `Date,${heading},Price`,
  ...hours.map((hour, i) => `${day},${hour},${i + 1}`),
];
const across = (day, hours) => [
  `Date,${hours.map((hour) => `HE${hour}`).join()}`,
  `${day},${count(1, hours.length).join()}`,
];
const quarters = (hour) => ['00', '15', '30', '45'].map((minute) => `${hour}:${minute}`);
const reversed = ([header, ...rows]) => [header, ...rows.toReversed()];

test.for([
  ['beginnings that repeat 01:00', stamped('beginning', FALL, ['0:00', '1:00', '1:00', '2:00'])],
  [
    'the same, newest first',
    reversed(stamped('beginning', FALL, ['0:00', '1:00', '1:00', '2:00'])),
  ],
  ['quarter hours', stamped('beginning', FALL, [0, 1, 1, 2].flatMap(quarters))],
  ['ends by the old clock', stamped('ending', FALL, ['1:00', '2:00', '2:00', '3:00'])],
  ['ends by the new clock', stamped('ending', FALL, ['1:00', '1:00', '2:00', '3:00'])],
  ['zone letters', stamped('beginning', FALL, ['12:00 AM EDT', '1:00 AM EDT', '1:00 AM EST'])],
  ['hour ending 2 twice', numbered(FALL, [1, 2, ...count(2, 24)])],
  ['hour ending 02X', numbered(FALL, [1, 2, '02X', ...count(3, 24)])],
  ['hours ending 1 to 25', numbered(FALL, count(1, 25))],
  ['hour 25 after hour 2', numbered(FALL, [1, 2, 25, ...count(3, 24)])],
  ['hours beginning', numbered(FALL, [0, 1, ...count(1, 23)], 'Hour')],
  ['25 columns', across(FALL, count(1, 25))],
])('the repeated hour: %s', async ([, rows]) => {
  const importer = newImporter();
  await importer.add(lines(rows), EASTERN);
  expect(importer.series()[0].first).toBe('2022-11-06T04:00:00Z');
  expect(importer.values()).toEqual(count(1, rows.length === 2 ? 25 : rows.length - 1));
});

test.for([
  ['beginnings', stamped('beginning', SPRING, ['0:00', '1:00', '3:00'])],
  ['ends by the old clock', stamped('ending', SPRING, ['1:00', '2:00', '4:00'])],
  ['ends by the new clock', stamped('ending', SPRING, ['1:00', '3:00', '4:00'])],
  ['no hour ending 3', numbered(SPRING, [1, 2, ...count(4, 24)])],
  ['no hour ending 2', numbered(SPRING, [1, ...count(3, 24)])],
  ['hours ending 1 to 23', numbered(SPRING, count(1, 23))],
])('the skipped hour: %s', async ([, rows]) => {
  const importer = newImporter();
  await importer.add(lines(rows), EASTERN);
  expect(importer.series()[0].first).toBe('2022-03-13T05:00:00Z');
  expect(importer.values()).toEqual(count(1, rows.length - 1));
});

test.for([
  [
    'rows in no order',
    ['2:00', '1:00', '3:00', '0:00', '1:00'],
    [4, 2, 5, 1, 3],
    [4, null, null, 1, 3],
  ],
  ['only one of the two', ['0:00', '1:00', '2:00'], [1, 2, null, 3], [1, null, null, 3]],
])('a repeated hour with %s is asked about', async ([, clocks, inOrder, skipping]) => {
  const file = lines(stamped('beginning', FALL, clocks));
  const [importer, other] = [newImporter(), newImporter()];
  await expect(importer.add(file, EASTERN)).rejects.toThrow(
    /Row \d: 6 Nov 2022 01:00 is ambiguous in America\/New_York.* Add --repeated-hour in-order or --repeated-hour skip/,
  );
  await importer.add(file, { ...EASTERN, repeatedHour: 'in-order' });
  await other.add(file, { ...EASTERN, repeatedHour: 'skip' });
  expect([importer.values(), other.values()]).toEqual([inOrder, skipping]);
});

test("ERCOT's DA hours follow their flag, and Excel's own times reach 24:00", async () => {
  const importer = newImporter();
  const header = [
    'Delivery Date',
    'Hour Ending',
    'Repeated Hour Flag',
    'Settlement Point',
    'Settlement Point Price',
  ];
  const row = (hour, flag, price) => [{ date: 44_507 }, { clock: hour / 24 }, flag, 'HB', price];
  await importer.add(workbook({ Nov: [header, row(2, 'Y', 3), row(2, 'N', 2), row(24, 'N', 25)] }));
  expect(importer.series()).toMatchObject([
    { market: 'da', first: '2021-11-07T06:00:00Z', last: '2021-11-08T05:00:00Z' },
  ]);
  expect(importer.values().slice(0, 2)).toEqual([2, 3]);
});

test.for([
  [
    'a later date proves the day first',
    ['01/02/2024 5:00', '13/02/2024 5:00'],
    '2024-02-01',
    false,
  ],
  [
    'the days run on with the day first',
    ['01/02/2024 5:00', '02/02/2024 5:00'],
    '2024-02-01',
    true,
  ],
  [
    'the days run on with the month first',
    ['01/02/2024 5:00', '01/03/2024 5:00'],
    '2024-01-02',
    true,
  ],
  ["it is in PJM's own form", ['1/2/2024 5:00:00 AM', '1/2/2024 6:00:00 AM'], '2024-01-02', false],
])('01/02/2024 is read without asking where %s', async ([, stamps, first, isNoted]) => {
  const importer = newImporter();
  const { notes } = await importer.add(
    lines(
      'datetime_beginning_utc,pnode_id,total_lmp_da',
      stamps.map((stamp) => `${stamp},1,5`),
    ),
  );
  expect(importer.series()[0].first).toBe(`${String(first)}T05:00:00Z`);
  expect(notes.some((note) => note.startsWith('Dates such as'))).toBe(isNoted);
});

test('the interval comes from the stamps, series by series, and a mixture is pointed out', async () => {
  const importer = newImporter();
  const six = count(1, 6);
  await importer.add(
    dataMinerFile(
      'rt',
      dataMinerRows(six, { minutes: 5 }),
      dataMinerRows(six, { id: 2 }),
      dataMinerRows([1], { id: 3 }),
    ),
  );
  expect(importer.series().map(({ minutes }) => minutes)).toEqual([5, 60, 5]);

  expect(
    (await importer.add(dataMinerFile('rt', dataMinerRows([1], { id: 4 })))).notes.join(),
  ).toContain('--minutes');
  await importer.add(dataMinerFile('rt', dataMinerRows([1], { id: 5 })), { minutes: 5 });
  expect(
    importer
      .series()
      .slice(3)
      .map(({ minutes }) => minutes),
  ).toEqual([60, 5]);

  const later = { id: 6, minutes: 5, from: '2023-01-22T05:00Z' };
  const mixed = dataMinerFile(
    'rt',
    dataMinerRows(count(1, 48), { id: 6 }),
    dataMinerRows(six, later),
  );
  expect((await importer.add(mixed)).warnings.join()).toContain(
    'Hourly rows seem to be mixed with finer ones',
  );
});

import { expect, test } from 'vitest';
import { readPositions } from '../../../main/excel/positions/read.ts';
import { readUnitFiles } from '../../../main/fleet/unit-files.ts';
import { eastern } from '../../support/market.ts';
import { lines, newImporter } from './files.ts';

const twoHours = (header, row) =>
  lines(
    header,
    [5, 6].map((hour) => row(`2023-01-20 0${hour}:00`)),
  );

test.for([
  ['gridstatus', 'Interval Start,Market,Location,LMP', (at) => `${at}Z,DAY_AHEAD_HOURLY,A,1`],
  ['a heading', 'Start UTC,DA price', (at) => `${at},1`],
  ['a column', 'Start UTC,Market,Price', (at) => `${at},Day-ahead,1`],
])('--market does not overrule %s, and the user is told', async ([, header, row]) => {
  const importer = newImporter();
  expect((await importer.add(twoHours(header, row), { market: 'rt' })).warnings).toEqual([
    'It says that it holds DA prices, so --market rt was not used.',
  ]);
  expect(importer.series()).toMatchObject([{ market: 'da' }]);
  expect((await newImporter().add(twoHours(header, row), { market: 'da' })).warnings).toEqual([]);
});

test('--market overrules what a reserve file only suggests, with a warning', async () => {
  const importer = newImporter();
  const file = twoHours(
    'datetime_beginning_utc,locale,service,mcp,reg_ccp',
    (at) => `${at},MAD,SR,9,`,
  );
  expect((await importer.add(file, { market: 'da' })).warnings).toEqual([
    expect.stringContaining('it looks real-time'),
  ]);
  expect(importer.series()).toMatchObject([{ market: 'da' }]);
});

test("ERCOT's RT headings without their quarters do not say the market", async () => {
  const importer = newImporter();
  const file = lines(
    'Delivery Date,Delivery Hour,Settlement Point Name,Settlement Point Price',
    '01/20/2023,1,HB_WEST,5',
  );
  await expect(importer.add(file)).rejects.toThrow('Add --market da or --market rt.');
  await importer.add(file, { market: 'rt' });
  expect(importer.series()).toMatchObject([{ market: 'rt', minutes: 60 }]);
});

test('unverified prices with no pnode id say when verified ones take over', async () => {
  const file = twoHours('datetime_beginning_utc,pnode_name,total_lmp_rt', (at) => `${at},A HUB,1`);
  expect((await newImporter().add(file)).notes).toEqual([
    expect.stringContaining('once they cover its period'),
  ]);
});

const readUnits = ({ path }) =>
  readUnitFiles([{ path: path('file.csv'), name: 'file.csv' }], {
    zone: eastern,
    intradayOpens: '18:30',
    period: { start: -Infinity, end: Infinity },
    known: [],
    pulse() {},
  });

test.for([
  [
    'prices',
    'datetime_beginning_utc,pnode_name,total_lmp_rt',
    '2023-01-20 05:00,NAME,1',
    async ({ run, path }) => (await run([path('file.csv')])).imports[0],
  ],
  [
    'positions',
    'Position,Kind,Node,DA MW,RT MW',
    'NAME,load,1,1,1',
    ({ path }) => readPositions({ path: path('file.csv'), name: 'file.csv' }),
  ],
  ['units', 'Unit,Eco max', 'NAME,100', readUnits],
  [
    'offers',
    'bid_datetime_beginning_utc,unit_code,mw1,bid1',
    '2023-01-20 05:00,NAME,10,5',
    readUnits,
  ],
])(
  'a name in another code page, far down a file of %s, brings a warning',
  async ([, header, row, read]) => {
    const importer = newImporter();
    const cyrillic = '\xCC\xEE\xF1\xEA\xE2\xE0';
    const names = [...Array.from({ length: 500 }, (_, i) => `Name ${i}`), cyrillic];
    const text = lines(
      header,
      names.map((name) => row.replace('NAME', name)),
    );
    importer.write('file.csv', Buffer.from(text, 'latin1'));
    expect((await read(importer)).warnings).toContainEqual(
      expect.stringContaining('It is not UTF-8'),
    );
  },
);

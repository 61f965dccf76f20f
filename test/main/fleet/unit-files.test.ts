import { expect, test } from 'vitest';
import { parseDay } from '../../../core/time/day.ts';
import { readUnitFiles } from '../../../main/fleet/unit-files.ts';
import { eastern } from '../../support/market.ts';
import { scratchFolder } from '../../support/scratch.ts';

function read(lines, { known = [], day = '2023-01-10' } = {}) {
  const path = scratchFolder().write('units.csv', lines.join('\r\n'));
  const period = eastern.days(parseDay(day));
  const options = { zone: eastern, intradayOpens: '18:30', period, known, pulse() {} };
  return readUnitFiles([{ path, name: 'units.csv' }], options);
}

const OFFER = [
  { upToMw: '100', price: '25.5' },
  { upToMw: '300', price: '1200' },
];
const RIDGE = { id: 'Ridge', ecoMax: '300', offer: OFFER, ramp: [{ upToMw: '300', rate: '2.5' }] };

test.for([
  [
    'curves in cells',
    ['Unit,Eco max (MW),Offer (MW @ $/MWh),Ramp', 'Ridge,300,"100 @ $25.50; 300 @ 1,200",2.5'],
  ],
  [
    'numbered columns',
    [
      'Name,MW1,Price1,MW2,Price2,MW3,Price3,Ramp MW1,Ramp rate1',
      'Ridge,100,25.5,300,1200,,,300,2.5',
    ],
  ],
  [
    'a row for each segment',
    ['Unit,Economic Maximum,Offer MW,Price,Ramp', 'Ridge,300,100,25.5,2.5', 'Ridge,300,300,1200,'],
  ],
  [
    'decimal commas',
    [
      'Our fleet',
      '',
      'UNIT;ECO MAX;MW 1;BID 1;MW 2;BID 2;RAMP RATE',
      'Ridge;300;100;25,5;300;1.200,00;2,5',
    ],
  ],
])('reads %s', async ([, lines]) => {
  expect(await read(lines)).toEqual({ units: [RIDGE], warnings: [] });
});

test('rows with times are updates and exceptions, and a known unit keeps the rest', async () => {
  const { units, warnings } = await read(
    [
      'Unit,From,To,Market,Status,Ramp,Signals no reserves,Exception,Owner',
      'Ridge,2023-01-10 14:00,2023-01-10 16:00,RT,Directed off,1,,,us',
      'Ridge,2023-01-11,2023-01-12,,,,Yes,Boiler test,us',
    ],
    { known: [RIDGE] },
  );
  const day = { from: '2023-01-11T00:00', to: '2023-01-12T00:00' };
  const afternoon = { from: '2023-01-10T14:00', to: '2023-01-10T16:00', market: 'rt' };
  expect(units).toEqual([
    {
      ...RIDGE,
      updates: [
        { ...afternoon, status: 'directed-off', ramp: [{ upToMw: '300', rate: '1' }] },
        { ...day, incapable: true },
      ],
      exceptions: [{ ...day, reason: 'Boiler test' }],
    },
  ]);
  expect(warnings).toEqual(['units.csv: left out "Owner".']);
});

const TWENTY_ONE = Array.from({ length: 21 }, (_, i) => `${i + 1} @ 5`).join(', ');

test.for([
  ['B,9,5 @ 30; 9 @ 25,,,', 'units.csv: Row 3 (B), offer.price: An offer curve cannot fall'],
  [`B,30,"${TWENTY_ONE}",,,`, 'Row 3 (B), offer: An offer has at most 20 segments, not 21.'],
  ['B,lots,20,,,', 'Row 3, Eco max: "lots" is not a number.'],
  ['Z,,40,2023-01-10 14:00,,', 'Row 3 (Z): There is no unit of this name yet.'],
  [',9,20,,,', 'Row 3: the unit has no name.'],
  ['A,50,,,,', 'Row 3: an earlier row gives "A" another ecoMax.'],
  ['A,,40,2023-01-10 14:00,2023-01-10 15:00,2023-01-10 13:30', 'Row 3 (A), submitted: Too late'],
  ['A,,40,1/10/2023 14:00,1/11/2023 15:00,', 'could have its day or its month first'],
])('refuses the row %s', async ([row, message]) => {
  await expect(read(['Unit,Eco max,Offer,From,To,Submitted', 'A,100,20,,,', row])).rejects.toThrow(
    message,
  );
});

test('a total is not a unit', async () => {
  const { units, warnings } = await read(['Unit,Eco max', 'A,100', 'B,50', 'Total,150']);
  expect(units.map(({ id }) => id)).toEqual(['A', 'B']);
  expect(warnings).toEqual(['units.csv: left out row 4, which is a total.']);
});

test('a file of something else says what is needed', async () => {
  await expect(read(['Date,Price', '2023-01-10,25'])).rejects.toThrow('It has no units.');
});

const PJM_HEADER =
  'bid_datetime_beginning_utc,bid_datetime_beginning_ept,unit_code,bid_slope_flag,mw1,mw2,mw3,bid1,bid2,bid3,no_load_cost,max_ecomax,avg_ecomax,avg_ecomin';
const pjmRow = (hour, rest, day = 10) =>
  `1/${day}/2023 ${hour + 5}:00:00 AM,1/${day}/2023 ${hour}:00:00 AM,${rest}`;

test("PJM's hourly offers become one unit each, with updates where they change", async () => {
  const usual = 'AAA=,False,0,100,300,10,25.5,1200,500,310,300,40';
  const { units, warnings } = await read([
    PJM_HEADER,
    ...[1, 2, 5].map((hour) => pjmRow(hour, usual)),
    ...[3, 4].map((hour) => pjmRow(hour, 'AAA=,False,250,,,80,,,500,310,300,40')),
    ...[1, 2, 3].map((hour) => pjmRow(hour, 'BBB=,True,50,,,-5,,,0,,,')),
    pjmRow(1, 'CCC=,False,,,,,,,0,0,0,0'),
    pjmRow(1, 'DDD=,False,50,,,5,,,0,50,50,0', 11),
  ]);
  const hours = (from, to) => ({
    from: `2023-01-10T${from}:00:00Z`,
    to: `2023-01-10T${to}:00:00Z`,
  });
  const limits = { ecoMin: '40', ecoMax: '300' };
  expect(units).toEqual([
    {
      id: 'AAA=',
      ...limits,
      offer: OFFER,
      updates: [{ ...hours('08', '10'), ...limits, offer: [{ upToMw: '250', price: '80' }] }],
    },
    {
      id: 'BBB=',
      ecoMin: '0',
      ecoMax: '50',
      offer: [{ upToMw: '50', price: '-5' }],
      updates: [{ ...hours('09', '11'), status: 'unavailable' }],
    },
  ]);
  expect(warnings.join(' ')).toMatch(
    /no ramp rates.*cover 5 hours.*Sloped offers \(1 unit\).*1 unit that offered no MW/,
  );
});

test.for([
  [
    [pjmRow(1, 'A,False,5,9,,30,25,,0,9,9,0')],
    'Row 2 (A), offer.price: An offer curve cannot fall',
  ],
  [[pjmRow(1, 'A,False,5,9,,30,,,0,9,9,0')], 'Row 2: segment 2 of the offer has no price.'],
  [
    [1, 2].map((price) => pjmRow(1, `A,False,5,,,${price},,,0,9,9,0`)),
    'Row 3: unit A already has another offer',
  ],
  [[pjmRow(1, 'A,False,5,,,30,,,0,9,9,0', 20)], "It has no offers in the study's period."],
])("refuses PJM's rows %j", async ([rows, message]) => {
  await expect(read([PJM_HEADER, rows].flat())).rejects.toThrow(message);
});

test.for([
  [
    ['Unit,Eco max,Offer', 'A,300,200 @ 25, 300 @ 900', 'B,100,20'],
    'Row 2: It has more cells than there are headings.',
  ],
  [['Unit,Eco max,Reserve max', 'A,300,#N/A'], 'Row 2, Reserve max: "#N/A" is not a number.'],
  [['Unit,MW1,Price1,MW2,Price2', 'A,5,1,#N/A,#N/A'], 'Row 2, MW2: "#N/A" is not a number.'],
  [
    [PJM_HEADER, pjmRow(1, 'A,False,5,9,,30,35,,0,9,9,0'), pjmRow(2, 'A,False,5,,,3')],
    'The file may be cut short.',
  ],
])('a row that would lose part of a unit is refused (%#)', async ([lines, message]) => {
  await expect(read(lines)).rejects.toThrow(message);
});

import * as fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { parseStudy } from '../../../core/study/parse.ts';
import { mergePositions } from '../../../core/study/position-table-merge.ts';
import { BLOCKS } from '../../../core/time/blocks.ts';
import { readPositions } from '../../../main/excel/positions/read.ts';
import { positionsWorkbook } from '../../../main/excel/positions/template.ts';
import { run } from '../../support/market.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { converted, workbookOf } from './spreadsheet.ts';
import { STORM_PRICES, stormStudy } from './storm.ts';

const parsed = (positions) =>
  parseStudy({ period: { from: '2024-01-01', to: '2024-01-01' }, positions }).positions;
const read = (content, name = 'book.csv') =>
  readPositions({ path: scratchFolder().write(name, content), name });

const decimal = (places, max, min = 0) =>
  fc
    .bigInt(BigInt(min) * 10n ** BigInt(places), BigInt(max) * 10n ** BigInt(places))
    .map((units) => `${units}e-${places}`);
const name = fc.oneof(
  fc.constantFrom(
    '=1+1',
    '007',
    '1e5',
    'Total',
    'N/A',
    '-',
    'TRUE',
    '2024-01-01',
    'a,"b";c',
    'two  spaces',
    '_x0041_',
    'series x',
    '@SUM(A1)',
  ),
  fc
    .string({ unit: 'grapheme', minLength: 1, maxLength: 12 })
    .filter((text) => text.trim())
    .map((text) => text.normalize()),
);
const stamp = fc
  .integer({ min: 0, max: 50_000_000 })
  .map((minutes) => new Date(minutes * 60_000).toISOString());
const day = stamp.map((text) => text.slice(0, 10));
const instant = fc
  .tuple(stamp, fc.constantFrom('', '', 'Z', '-05:00', ':30'))
  .map(([text, suffix]) => text.slice(0, 16) + suffix);
const some = (entry, maxLength = 3) => fc.array(entry, { minLength: 1, maxLength });
const record = (required, optional = {}) =>
  fc.record(
    { ...required, ...optional },
    { requiredKeys: Object.keys(required), noNullPrototype: true },
  );
const [mw, price, rate, amount] = [
  decimal(3, 1e6),
  decimal(6, 1e6, -1e6),
  decimal(6, 1e6),
  decimal(2, 1e13),
];

function mwValue(each = mw) {
  const except = some(record({ from: instant, to: instant, mw: each }));
  return fc.oneof(
    each,
    record({ mw: each, except }),
    record({ series: name }, { scale: decimal(12, 1e6), except }),
    record(
      { hourly: fc.array(each, { minLength: 1, maxLength: 60, size: 'max' }) },
      { from: day, except },
    ),
  );
}

const one = (...choices) => fc.constantFrom(...choices);
const kind = (which, required, optional = {}) =>
  record({ kind: one(which), id: name, ...required }, { book: name, ...optional });
const energy = {
  node: name,
  daMw: mwValue(decimal(3, 1e6, -1e6)),
  rtMw: mwValue(decimal(3, 1e6, -1e6)),
};
const hedge = { node: name, side: one('buy', 'sell'), mw: mwValue(), index: one('da', 'rt') };
const term = { block: one(...BLOCKS), from: day, to: one('2199-12-31') };
const cp = record(
  { ucapMw: mw, netCone: rate },
  { chargeRate: rate, stopLoss: amount, chargesToDate: amount, excusedMw: mwValue() },
);
const event = record({
  from: instant,
  to: instant,
  responseMw: fc.oneof(mw, some(record({ minute: decimal(2, 1440), mw }))),
});
const reserve = { daMw: mwValue(), rtMw: mwValue() };
const position = fc.oneof(
  kind('load', energy),
  kind('generator', energy, { cost: price, dispatchedMw: mwValue(), cp }),
  kind('swap', { ...hedge, price }, { ...term, followsBreaker: fc.boolean() }),
  kind('bilateral', { ...hedge, price }, term),
  kind(
    'option',
    { ...hedge, type: one('call', 'put'), strike: price, premium: rate },
    { ...term, followsBreaker: fc.boolean() },
  ),
  kind(
    'reserve',
    { ...reserve, product: one('non-synchronized', 'secondary') },
    { area: one('rto', 'subzone'), role: one('supply', 'obligation'), unit: name },
  ),
  kind('reserve', { ...reserve, product: one('synchronized'), events: some(event) }),
);

test('any book goes out to Excel and returns unchanged', async () => {
  const book = fc.uniqueArray(position, {
    minLength: 1,
    maxLength: 25,
    size: 'max',
    selector: ({ id }) => id.trim(),
  });
  await fc.assert(
    fc.asyncProperty(book, async (typed) => {
      const positions = parsed(typed);
      expect(await read(await positionsWorkbook(positions), 'book.xlsx')).toEqual({
        positions,
        warnings: [],
      });
    }),
    { seed: 8, numRuns: 25, endOnFailure: true },
  );
});

test("an exported workbook's positions import back, also after LibreOffice has saved it", async (context) => {
  const study = { ...stormStudy(), proposals: [] };
  const bytes = await workbookOf(run(study, STORM_PRICES));
  const expected = { positions: parsed(study.positions), warnings: [] };
  expect(await read(bytes, 'out.xlsx')).toEqual(expected);
  expect(await read(converted(context, [bytes])[0], 'saved.xlsx')).toEqual(expected);
});

test('very many hourly values share cells, and still return unchanged', async () => {
  const hourly = Array.from({ length: 99_985 }, (_, i) => 1 + (i % 977) / 8);
  const positions = parsed(
    ['a', 'b', 'c'].map((id) => ({
      id,
      kind: 'load',
      node: 'X',
      daMw: 1,
      rtMw: { hourly, from: '2020-01-01' },
    })),
  );
  expect(
    JSON.stringify((await read(await positionsWorkbook(positions), 'big.xlsx')).positions),
  ).toBe(JSON.stringify(positions));
});

test('a CSV file is read as a desk writes it', async () => {
  const { positions, warnings } = await read(
    [
      'Hedge book, March',
      '',
      'Name;Type;Hub;Buy/Sell;Volume;Fixed price;Strike;Premium;Index;Block;Start;End;Trader',
      'Q1 peak;Swap;WESTERN HUB;BUY;1.200,5;72,25 $;;;Day-ahead;On-peak;01.02.2024;31.03.2024;AB',
      "'=Cover;Call;51288;Sell;0,5 x series DOM;-;500;4,5;RT;;;;CD",
      'Total;;;;1.200,5',
    ].join('\r\n'),
  );
  expect(positions).toEqual(
    parsed([
      {
        id: 'Q1 peak',
        kind: 'swap',
        node: 'WESTERN HUB',
        side: 'buy',
        mw: 1200.5,
        price: 72.25,
        index: 'da',
        block: '5x16',
        from: '2024-02-01',
        to: '2024-03-31',
      },
      {
        id: '=Cover',
        kind: 'option',
        type: 'call',
        node: '51288',
        side: 'sell',
        mw: { series: 'DOM', scale: 0.5 },
        strike: 500,
        premium: 4.5,
        index: 'rt',
      },
    ]),
  );
  expect(warnings).toEqual([
    'These columns were not read: "Trader".',
    'A row of totals was not read: row 6.',
  ]);
});

test("a CSV cell can hold any MW value in the study file's form", async () => {
  const rtMw = { mw: 5, except: [{ from: '2024-01-01T04:00', to: '2024-01-01T06:00', mw: 0 }] };
  const { positions } = await read(
    `id,kind,node,daMw,rtMw\nu,generator,X,5,"${JSON.stringify(rtMw).replaceAll('"', '""')}"\n`,
  );
  expect(positions).toEqual(parsed([{ id: 'u', kind: 'generator', node: 'X', daMw: 5, rtMw }]));
});

const SWAP = 'Position,Kind,Node,Side,MW,Price,Index';
test.for([
  ['Date,Price\n2024-01-01,5', 'It has no table of positions'],
  [SWAP, 'It has the headings, but no positions'],
  [`${SWAP}\na,swap,X,buy,ten,50,rt`, 'row 2, MW: "ten" is not a number.'],
  [`${SWAP}\na,swap,X,buy,#N/A,50,rt`, 'row 2, MW: "#N/A" is not a number.'],
  [`${SWAP}\na,swap,X,buy,-10,50,rt`, 'row 2, MW: Cannot be negative'],
  [`${SWAP}\na,swap,X,buy,10,,rt`, 'row 2, Price ($/MWh): Required.'],
  [`${SWAP}\na,swop,X,buy,10,50,rt`, /row 2, Kind: Must be .* Did you mean "swap"\?/],
  [
    `${SWAP}\na,swap,X,buy,10,50,rt\na,swap,X,buy,10,50,rt`,
    'row 3, Position: Another position is also named "a".',
  ],
  [`${SWAP}\na,swap,X,buy,1,000,50,rt`, 'row 2: It has more cells than there are headings'],
  [`${SWAP}\na,swap,X,buy,hourly,50,rt`, 'row 2, MW: It needs rows on the Hourly MW sheet.'],
  [`${SWAP}\na,swap,X,buy,{mw,50,rt`, 'row 2, MW: It starts with { but is not valid JSON.'],
  [
    `${SWAP},Strike\na,swap,X,buy,10,50,rt,9`,
    'row 2, Strike ($/MWh): This kind of position has no Strike',
  ],
  [`${SWAP},Blocks\na,swap,X,buy,10,50,rt,5x16`, 'Unknown column "Blocks". Did you mean "Block"?'],
  [`${SWAP},mw\na,swap,X,buy,10,50,rt,20`, 'Two columns are both "MW".'],
  [
    `${SWAP},From\na,swap,X,buy,10,50,rt,01/02/2024`,
    'row 2, From: "01/02/2024" could be day first or month first',
  ],
  [`${SWAP},From,To\na,swap,X,buy,10,50,rt,2024-02-01,2024-01-01`, 'row 2, To: Must not be before'],
  [
    `${SWAP},Follows breaker\na,swap,X,buy,10,50,rt,maybe`,
    'row 2, Follows breaker: Must be yes or no',
  ],
  [
    `${SWAP}\na,swap,X,buy,1.200,50,rt`.replaceAll(',', ';'),
    'row 2, MW: "1.200" could be thousands or a decimal',
  ],
  [
    'Position,Kind,Node,DA MW,RT MW,UCAP MW\nu,generator,X,1,1,5',
    'row 2, Net CONE ($/MW-day): Required.',
  ],
])('a bad file is refused by row and column (%#)', async ([csv, message]) => {
  const failure = read(`${csv}\n`);
  await expect(failure).rejects.toThrow(message);
  await expect(failure).rejects.toThrow(/^book\.csv:/);
});

test.for([
  [
    'Position,Field,From,To,MW\nlaod,RT MW,2024-01-01,2024-01-02,0',
    'row 2, Position: No position is named "laod". Did you mean "load"?',
  ],
  [
    'Position,Field,From,To,MW\nload,MW,2024-01-01,2024-01-02,0',
    'row 2, Field: Must name a MW column',
  ],
  ['Position,Field,From,To,MW\nload,RT MW,2024-01-01,,0', 'row 2, To: Required.'],
  [
    'Position,Field,Hour 1,Hour 2\nload,DA MW,1,2',
    'row 2, Field: That cell of the position must say "hourly".',
  ],
  [
    'Position,Field,Hour 1,Hour 2,Hour 3\nload,RT MW,1,,3',
    'row 2, Hour 2: Blank, but a later hour is not.',
  ],
])('a bad side table is refused by row and column (%#)', async ([side, message]) => {
  const book = `Position,Kind,Node,DA MW,RT MW\nload,load,X,1,${side.includes('Hour') ? 'hourly' : 1}\n`;
  await expect(
    read(zipSync({ 'book.csv': strToU8(book), 'side.csv': strToU8(side) }), 'book.zip'),
  ).rejects.toThrow(message);
});

test('an imported position takes the place of its namesake, and the others follow', () => {
  const merged = mergePositions(
    [{ id: 'a' }, { id: 'b\u00a01 ' }],
    [{ id: 'c' }, { id: 'b 1', mw: 1 }],
  );
  expect(merged).toEqual({
    positions: [{ id: 'a' }, { id: 'b 1', mw: 1 }, { id: 'c' }],
    added: 1,
    replaced: 1,
    kept: [{ id: 'a' }],
  });
});

test("a shape's scale may have a decimal comma, but 1,000 is not taken for 1", async () => {
  const book = (scale) => `Position,Kind,Node,DA MW,RT MW\nload,load,X,1,"${scale} x series DOM"\n`;
  expect((await read(book('0,125'))).positions[0].rtMw).toEqual({ series: 'DOM', scale: '0.125' });
  await expect(read(book('1,000'))).rejects.toThrow(
    'row 2, RT MW: "1,000" could be thousands or a decimal',
  );
});

test('a returning position keeps its full-width letters, and is not added a second time', async () => {
  const book = [{ id: 'ＬＳＥ１' }, { id: 'a\u200Bb' }, { id: '東京Ａ' }];
  const rows = book.map(({ id }) => `${id},load,X,1,1\n`);
  const { positions } = await read(`Position,Kind,Node,DA MW,RT MW\n${rows.join('')}`);
  expect(positions.map(({ id }) => id)).toEqual(['ＬＳＥ１', 'ab', '東京Ａ']);
  expect(mergePositions(book, positions)).toMatchObject({ added: 0, replaced: 3 });
});

test('full-width digits and words are read in any cell that is not a name', async () => {
  const header = 'Position,Kind,Node,Side,MW,Price,Index,From,Follows breaker';
  const { positions } = await read(
    `${header}\na,ｓｗａｐ,X,buy,５,７２．５,da,２０２４－０１－０２,ｎｏ\n`,
  );
  expect(positions).toMatchObject([
    { kind: 'swap', mw: '5', price: '72.5', from: '2024-01-02', followsBreaker: false },
  ]);
});

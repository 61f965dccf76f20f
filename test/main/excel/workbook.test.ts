import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { parseStudy } from '../../../core/study/parse.ts';
import { letters } from '../../../main/excel/cells.ts';
import { BUDGET } from '../../../main/excel/model/detail.ts';
import { studyLines } from '../../../main/excel/sheets/sources.ts';
import { writeWorkbook } from '../../../main/excel/writer.ts';
import { lmp, report, run, runs } from '../../support/market.ts';
import { comparisonOf, converted, openSpreadsheet, workbookOf } from './spreadsheet.ts';
import { STORM_PRICES, stormStudy } from './storm.ts';

const FROM = '2024-11-02';
const SPIKE = [
  lmp(
    'rt',
    FROM,
    runs([
      [30, 3000],
      [43, 40],
    ]),
  ),
];
const load = (id, more = {}) => ({ id, kind: 'load', node: '1', daMw: 0, rtMw: 10, ...more });
const small = (more = {}) => ({
  period: { from: FROM, to: '2024-11-04' },
  proposals: ['joint-2022'],
  positions: [load('load')],
  ...more,
});
const exported = async (study, prices = SPIKE, options = {}) =>
  openSpreadsheet(await workbookOf(run(study, prices), options));

function numberFormat(book, { style }) {
  const styles = book.xml('xl/styles.xml');
  const id = [...styles.split('<cellXfs')[1].matchAll(/<xf numFmtId="(\d+)"/g)][style][1];
  return new RegExp(`numFmtId="${id}" formatCode="([^"]*)"`).exec(styles)?.[1];
}

test('the cached figures are those of the report, sheet by sheet', async () => {
  const result = report(stormStudy(), STORM_PRICES);
  const book = await exported(stormStudy(), STORM_PRICES);
  const joint = result.proposals[1];
  expect(book.comparison()).toEqual(comparisonOf(result));
  const savings = book
    .table('By position')
    .map((row) => [row.Position.value, row['Saving: joint ($)'].value.toFixed(2)]);
  expect(Object.fromEntries(savings)).toEqual(
    Object.fromEntries(joint.positions.map(({ id, saving }) => [id, saving])),
  );
  expect(book.table('Days').map((row) => row['Net: joint ($)'].value.toFixed(2))).toEqual(
    joint.daily,
  );
  expect(book.table('Events').map((row) => row.Cause.value)).toEqual(
    result.proposals.flatMap(({ activations }) => activations.map(({ cause }) => cause)),
  );
  expect(book.table('Assumptions').map((row) => row.Text.value)).toEqual([
    ...result.warnings,
    ...result.assumptions,
  ]);
  expect(book.table('Capacity')[0]['Charged in the period ($)'].value.toFixed(2)).toBe(
    result.positions[1].capacity.stopLosses[0].charged,
  );
  expect(book.table('Lines by day').every((row) => row['Net: joint ($)'].formula)).toBe(true);
  for (const name of book.sheets.keys()) expect(book.text('Guide')).toContain(name);
});

test('the summary prints on one page, with its answer and three native charts', async (context) => {
  const bytes = await workbookOf(run(stormStudy(), STORM_PRICES));
  const book = openSpreadsheet(bytes);
  expect(book.xml('xl/drawings/drawing1.xml').match(/<c:chart /g).length).toBe(3);
  expect(book.xml('xl/charts/chart1.xml')).toMatch(
    /<c:overlap .*<c:tickLblPos val="low"\/>.*<c:majorGridlines><c:spPr>/s,
  );

  const [pdf] = converted(context, [await workbookOf(run(small(), SPIKE))], 'pdf');
  const { stdout, error } = spawnSync('pdftotext', ['-l', '2', '-', '-'], {
    input: pdf,
    encoding: 'utf8',
  });
  context.skip(Boolean(error) && !process.env.CI, 'pdftotext was not found: install poppler');
  const [first, second] = stdout.split('\f');
  for (const words of [report(small(), SPIKE).headline, 'Saving (above zero', 'Read with care'])
    expect(first).toContain(words);
  expect(second).toMatch(/^Guide/);
});

test('dates are serial numbers, and the repeated hour is told apart', async () => {
  const book = await exported(small());
  const rows = book.table('Intervals 60 min');
  const [first, second] = rows.slice(25, 27).map((row) => row['Start (local)']);
  // 45,599 is 3 November 2024.
  expect(first.value).toBeCloseTo(45_599 + 1 / 24, 9);
  expect(second.value).toBe(first.value);
  expect([first, second].map((cell) => numberFormat(book, cell))).toEqual([
    expect.stringContaining('1st'),
    expect.stringContaining('2nd'),
  ]);
  expect(rows[26]['Start (UTC)'].value).toBeCloseTo(45_599 + 6 / 24, 9);
  const intervals = book.xml(
    `xl/worksheets/sheet${[...book.sheets.keys()].indexOf('Intervals 60 min') + 1}.xml`,
  );
  expect(intervals).toMatch(/ySplit="4".*state="frozen".*<cols>.*<autoFilter ref="A4:/s);
});

test("users' names stay text, and give legal and unique defined names", async () => {
  const names = [
    '=1+1',
    'Cap [A]/B',
    'cap [a]/b',
    'x'.repeat(40),
    `${'x'.repeat(40)}y`,
    '"&{row}<A1>\'!',
    '日本',
  ];
  const book = await exported(
    small({
      name: '=HYPERLINK("x")',
      proposals: names.map((id, i) => ({ id, base: 'joint-2022', set: { cap: 500 + i } })),
      positions: names.map((id) => load(id, { book: id })),
    }),
  );
  expect(
    book
      .comparison()
      .slice(1)
      .map(({ name }) => name),
  ).toEqual(names);
  expect(book.table('Positions').map((row) => [row.Position.value, row.Position.formula])).toEqual(
    names.map((name) => [name, undefined]),
  );
  const formulas = [...book.sheets.values()].flatMap((cells) =>
    [...cells.values()].map(({ formula }) => formula),
  );
  expect(
    formulas.filter((formula) => /1\+1|HYPERLINK|\[|\{|NaN|undefined/.test(formula ?? '')),
  ).toEqual([]);
  const defined = [
    ...book.xml('xl/workbook.xml').matchAll(/<definedName name="(?!_xlnm)([^"]*)"/g),
  ].map(([, name]) => name);
  expect(new Set(defined.map((name) => name.toLowerCase())).size).toBe(3 * names.length + 2);
  for (const name of defined) expect(name).toMatch(/^[A-Za-z]+_\w*$/);
  for (const name of book.sheets.keys()) expect(name).toMatch(/^[\w -]{1,31}$/);
});

test('substituted prices are marked on the intervals and the days, and listed', async () => {
  const prices = [
    lmp(
      'rt',
      FROM,
      runs([
        [5, 20],
        [2, null],
        [66, 40],
      ]),
    ),
  ];
  const book = await exported(small({ gaps: 'suspension-2022' }), prices);
  const rows = book.table('Intervals 60 min');
  const rule = 'the mean of the RT hours around the suspension';
  expect(rows.slice(4, 8).map((row) => row['NODE 1 RT LMP: substituted by'].value)).toEqual([
    undefined,
    rule,
    rule,
    undefined,
  ]);
  const [stored, substituted] = rows.slice(4).map((row) => row['NODE 1 RT LMP, uncapped ($/MWh)']);
  expect(substituted.value).toBe(30);
  expect(substituted.style).not.toBe(stored.style);
  expect(book.table('Substitutions').map((row) => row['Substituted by'].value)).toContain(rule);
  expect(
    book.table('Lines by day').find((row) => row.Line.value === 'Balancing energy').Basis.value,
  ).toBe('Formula; substituted prices');
});

test("when the breaker's days do not all fit, those that it moves most keep their intervals", async () => {
  const study = small({
    proposals: [{ id: 'on', base: 'joint-2022', set: { invoke: [`${FROM}T00:00`] } }],
  });
  const prices = [
    lmp(
      'rt',
      FROM,
      runs([
        [24, 900],
        [25, 3000],
        [24, 40],
      ]),
    ),
  ];
  const book = await exported(study, prices, { budget: { ...BUDGET, total: 150_000 } });
  expect(book.table('Days').map((row) => row.Basis.value)).toEqual(['Fixed', 'Formula', 'Fixed']);
  expect(book.text('Summary')).toContain(
    'a breaker is on for 3 days. It has interval detail for the 1 of them',
  );
  expect(book.comparison()).toEqual(comparisonOf(report(study, prices)));
});

test('a study with no positions, or no proposals, still exports', async () => {
  expect((await exported(small({ positions: [] }))).comparison()[1]).toMatchObject({
    net: '0.00',
    saving: '0.00',
  });
  expect((await exported(small({ proposals: [] }))).text('Summary')).toContain(
    'With no breaker, this book pays',
  );
});

test('the sources sheet holds the whole study, however long', async () => {
  const hourly = Array.from({ length: 9000 }, (_, i) => i + 0.125);
  const study = small({
    name: 'Two  spaces, "quotes"',
    positions: [load('load', { rtMw: { hourly, from: FROM } })],
  });
  const book = await exported(study);
  const lines = book.text('Sources').split('\n');
  const json = lines.slice(lines.findIndex((line) => line.startsWith('{"version"'))).join('\n');
  expect(json.length).toBeGreaterThan(32_767);
  expect(JSON.parse(json)).toEqual(parseStudy(study));
  const longest = studyLines(Array(300_000).fill('x'.repeat(200))).reduce(
    (n, line) => Math.max(n, line.length),
    0,
  );
  expect(longest).toBeLessThanOrEqual(32_767);
});

test("a cell past Excel's limits, or a NaN, is refused", async () => {
  const writing = (row, column, value) =>
    writeWorkbook({
      title: '',
      sheets: [{ name: 'Test', about: '', fill: (page) => page.put(row, column, value) }],
    });
  await expect(writing(1_048_576, 0, 1)).rejects.toThrow('too large for one workbook');
  await expect(writing(0, 16_384, 1)).rejects.toThrow('too large for one workbook');
  await expect(writing(0, 0, NaN)).rejects.toThrow('NaN cannot go in a cell');
  expect([0, 25, 26, 701, 702, 16_383].map(letters)).toEqual(['A', 'Z', 'AA', 'ZZ', 'AAA', 'XFD']);
});

test('an export stops when it is cancelled', async () => {
  const onProgress = (share) => {
    if (share > 0) throw new Error('Cancelled.');
  };
  await expect(workbookOf(run(stormStudy(), STORM_PRICES), { onProgress })).rejects.toThrow(
    'Cancelled.',
  );
});

import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseStudy } from '../../../core/study/parse.ts';
import { PRODUCT_VERSION } from '../../../main/version.ts';
import { CLI, newDesk } from '../../support/cli.ts';
import { dataMinerCsv, lmp, runs } from '../../support/market.ts';
import { comparisonOf, openSpreadsheet } from './spreadsheet.ts';

const CSV = dataMinerCsv(
  lmp(
    'rt',
    '2024-11-02',
    runs([
      [30, 3000],
      [43, 40],
    ]),
  ),
);
const STUDY = {
  period: { from: '2024-11-02', to: '2024-11-04' },
  proposals: ['joint-2022'],
  positions: [{ id: 'load', kind: 'load', node: '1', daMw: 0, rtMw: 10 }],
};

function deskWithPrices() {
  const desk = newDesk();
  desk.json('import', desk.write('prices.csv', CSV));
  return desk;
}

test('run --xlsx saves the report with its sources, the same in any machine time zone', () => {
  const desk = deskWithPrices();
  const study = desk.write('study.json', STUDY);
  const [east, west] = ['Pacific/Auckland', 'America/Los_Angeles'].map((TZ, i) => {
    const args = [CLI, 'run', study, '--json', '--db', desk.db, '--xlsx', desk.path(`${i}.xlsx`)];
    const { stdout } = spawnSync(process.execPath, args, { env: { ...process.env, TZ } });
    return {
      report: JSON.parse(stdout.toString()),
      book: openSpreadsheet(readFileSync(args.at(-1))),
    };
  });
  expect(east.book.comparison()).toEqual(comparisonOf(east.report));
  expect(west.book.sheets).toEqual(east.book.sheets);
  const [source] = east.book.table('Sources');
  expect(source['Imported file'].value).toContain('prices.csv');
  expect(source['SHA-256'].value).toBe(createHash('sha256').update(CSV).digest('hex'));
  expect(east.book.text('Sources')).toContain(`Breakerbench ${PRODUCT_VERSION}`);
});

test("a study's scenario and analyses are in its workbook, and its positions are as entered", () => {
  const desk = deskWithPrices();
  const study = {
    ...STUDY,
    scenarios: [{ name: 'cold', steps: [{ type: 'load', percent: 50 }] }],
    matrix: {},
    sensitivity: {},
    risk: { paths: 100 },
    sweep: {
      x: { proposal: 'joint-2022', setting: 'cap', values: [500, 2000, 4000] },
      breakEven: 100_000,
    },
  };
  const file = desk.write('study.json', study);
  const report = desk.json('run', file, '--scenario', 'cold', '--xlsx', desk.path('out.xlsx'));
  const book = openSpreadsheet(readFileSync(desk.path('out.xlsx')));
  const column = (sheet, heading) => book.table(sheet).map((row) => row[heading].value.toFixed(2));
  expect(column('Scenario matrix', 'Saving: Joint package')).toEqual(
    desk.json('matrix', file).rows.map(({ cells }) => cells[1].saving),
  );
  expect(column('Sweep', 'Saving (+ better off) ($)')).toEqual(
    desk.json('sweep', file, '--scenario', 'cold').cells[0].map(({ saving }) => saving),
  );
  expect(column('Tail risk', 'Estimate')).toContain(
    desk.json('risk', file, '--scenario', 'cold').proposals[1].cvar95.value,
  );
  for (const sheet of ['Break-even', 'Sensitivity', 'Best swap', 'Costliest paths'])
    expect(book.table(sheet).length).toBeGreaterThan(0);
  expect(book.text('Summary')).toContain(report.labels[0]);
  expect(book.table('Intervals 60 min')[0]['load: RT MW']).toMatchObject({
    value: 15,
    formula: undefined,
  });
  expect(desk.json('import-positions', desk.path('out.xlsx')).positions).toEqual(
    parseStudy(study).positions,
  );
});

test('a failed export says why, and leaves the folder as it was', () => {
  const desk = deskWithPrices();
  const good = desk.write('study.json', STUDY);
  const bad = desk.write('bad.json', {
    ...STUDY,
    period: { from: '2024-11-02', to: '2024-11-09' },
  });
  const [old, open] = [desk.write('old.xlsx', 'before'), desk.write('open.xlsx', 'before')];
  desk.write('~$open.xlsx', '');
  mkdirSync(desk.path('folder.xlsx'));
  const files = readdirSync(desk.folder);
  for (const [study, target, message] of [
    [bad, old, 'is missing for'],
    [good, open, 'it is open in Excel or LibreOffice'],
    [good, good, 'ends in .xlsx'],
    [good, desk.path('folder.xlsx'), 'it is a folder'],
    [good, desk.path('absent/out.xlsx'), 'no such file or folder'],
  ]) {
    expect(desk.cli('run', study, '--xlsx', target)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  }
  expect(readdirSync(desk.folder)).toEqual(files);
  expect([old, open].map((file) => readFileSync(file, 'utf8'))).toEqual(['before', 'before']);
});

test('positions go from a file into a study, and from a study into a template', () => {
  const desk = newDesk();
  const study = desk.write('study.json', STUDY);
  const csv = desk.write('book.csv', 'Position,Kind,Node,DA MW,RT MW\nunit,generator,1,5,6\n');
  const ids = () => JSON.parse(readFileSync(study, 'utf8')).positions.map(({ id }) => id);
  expect(desk.cli('import-positions', csv, '--into', study).stdout).toContain(
    '1 position added and 1 kept',
  );
  expect(ids()).toEqual(['load', 'unit']);

  desk.json('positions-template', desk.path('book.xlsx'), '--from', study);
  expect(
    openSpreadsheet(readFileSync(desk.path('book.xlsx'))).xml('xl/worksheets/sheet1.xml'),
  ).toContain('"buy,sell"');
  desk.json('import-positions', csv, '--into', study, '--replace');
  expect(ids()).toEqual(['unit']);
  expect(desk.json('import-positions', desk.path('book.xlsx'), '--into', study)).toMatchObject({
    added: 1,
    replaced: 1,
    kept: 0,
  });

  const bad = desk.write(
    'bad.csv',
    'Position,Kind,Node,DA MW,RT MW\nok,load,1,5,6\nunit,generator,1,5,six\n',
  );
  expect(desk.cli('import-positions', bad, '--into', study)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('row 3, RT MW'),
  });
  expect(ids()).toEqual(['unit', 'load']);
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FLEET_STUDY } from '../../../core/fleet/ready-study.ts';
import { BUDGET } from '../../../main/excel/model/detail.ts';
import { newDesk } from '../../support/cli.ts';
import { lmp, report, run, runs } from '../../support/market.ts';
import { loadCase } from '../../support/reference.ts';
import {
  comparisonOf,
  disagreements,
  openSpreadsheet,
  recalculated,
  stripped,
  workbookOf,
} from './spreadsheet.ts';
import { STORM_PRICES, stormStudy } from './storm.ts';

const positionOf = (study, id) => study.positions.find((position) => position.id === id);

/** A release that no cap moves, as the workbook lets trip times stand. */
function expectSameTripTimes(before, after) {
  const spans = ({ proposals }) =>
    proposals.map(({ activations }) => activations.map(({ start, end }) => [start, end]));
  expect(spans(after)).toEqual(spans(before));
}

test.for([
  { name: 'elliott', hedge: 'rt-swap', cap: 'cap-1500' },
  { name: 'storms-full', hedge: 'swap', cap: 'independent' },
])(
  '$name recalculates to the same cents, and follows a changed MW, price and cap',
  ({ name, hedge, cap }, context) => {
    const desk = newDesk();
    const { study, studyFile, expected } = loadCase(context, desk, name);
    const before = desk.json('run', studyFile, '--xlsx', desk.path('out.xlsx'));
    const bytes = readFileSync(desk.path('out.xlsx'));
    const exported = openSpreadsheet(bytes);

    Object.assign(positionOf(study, hedge), { mw: 137.125, price: 88.375 });
    study.proposals.find(({ id }) => id === cap).set.cap = 1350.5;
    const after = desk.json('run', desk.write('changed.json', study));
    expectSameTripTimes(before, after);
    const edits = [
      ['Positions', exported.find('Positions', hedge, 'MW'), 137.125],
      ['Positions', exported.find('Positions', hedge, 'Price ($/MWh)'), 88.375],
      ['Proposals', exported.find('Proposals', cap, 'Cap ($/MWh)'), 1350.5],
    ];

    const [same, changed] = recalculated(context, [stripped(bytes), stripped(bytes, edits)]);
    expect(disagreements(exported, same)).toEqual([]);
    expect(same.comparison().map(({ net, saving }) => [net, saving])).toEqual(
      expected.proposals.map(({ net, saving }) => [net, saving]),
    );
    expect(changed.comparison()).toEqual(comparisonOf(after));
    expect(comparisonOf(after)).not.toEqual(comparisonOf(before));
  },
);

test('every line and effect recalculates to the same cents, and follows each kind of input', async (context) => {
  const study = stormStudy();
  const before = report(study, STORM_PRICES);
  const bytes = await workbookOf(run(study, STORM_PRICES));
  const exported = openSpreadsheet(bytes);
  expect(before.proposals.map(({ status }) => status).join()).toBe(
    'baseline,tripped,tripped,tripped,tripped,not-tripped',
  );
  expect(new Set(before.proposals.flatMap(({ lines }) => Object.keys(lines))).size).toBe(14);
  expect(before.positions[1].capacity.stopLosses[0].reachedAt).not.toBeNull();

  const edits = [];
  const change = (sheet, first, heading, target, key, value) => {
    edits.push([sheet, exported.find(sheet, first, heading), value]);
    target[key] = value;
  };
  const type = (id, heading, key, value, target = positionOf(study, id)) =>
    change('Positions', id, heading, target, key, value);
  type('swap', 'MW', 'mw', 201.333);
  type('swap', 'Price ($/MWh)', 'price', 55.125);
  type('uncapped', 'MW', 'mw', 44, positionOf(study, 'uncapped').mw);
  type('call', 'Strike ($/MWh)', 'strike', 700);
  type('peaker', 'Cost ($/MWh)', 'cost', 2100);
  type('peaker', 'UCAP MW', 'ucapMw', 41, positionOf(study, 'peaker').cp);
  type('failed', 'Net CONE ($/MW-day)', 'netCone', 261.1, positionOf(study, 'failed').cp);
  change('Hourly MW', 'load', 'Hour 2', positionOf(study, 'load').rtMw.hourly, 1, 999);
  positionOf(study, 'failed').rtMw.except = [{ ...positionOf(study, 'failed').rtMw.except[0] }];
  change('MW exceptions', 'failed', 'MW', positionOf(study, 'failed').rtMw.except[0], 'mw', 12.5);
  change('Proposals', 'joint', 'Cap ($/MWh)', study.proposals[0].set, 'cap', 1000);
  change('Uplift', 2, 'Cost ($/MWh)', study.uplift.blocks[1], 'cost', 4200);
  edits.push(['Assessments', 'E5', (study.assessments[0].balancingRatio = 0.8)]);
  const after = report(study, STORM_PRICES);
  expectSameTripTimes(before, after);

  const [same, changed] = recalculated(context, [stripped(bytes), stripped(bytes, edits)]);
  expect(disagreements(exported, same)).toEqual([]);
  expect(same.comparison()).toEqual(comparisonOf(before));
  expect(same.text('Summary')).toContain(before.headline);
  expect(same.table('Checks')[0].Result.value).toBe(0);

  expect(changed.comparison()).toEqual(comparisonOf(after));
  expect(changed.text('Summary')).toMatch(
    /With the changed inputs, \w+ leaves this book \$[\d,.]+ (better|worse) off/,
  );
  expect(changed.text('Summary')).toContain('INPUTS CHANGED');
  const [joint] = after.proposals.slice(1);
  expect(
    changed
      .table('Cash by week')
      .filter((row) => row.Proposal.value === 'joint')
      .map((row) => row["On PJM's bill ($)"].value.toFixed(2)),
  ).toEqual(joint.cash.weeks.map(({ billed }) => billed));
  expect(changed.table('Cash')[1]['Worst day ($)'].value.toFixed(2)).toBe(joint.cash.worstDay.net);
  expect(
    changed
      .table('Books')
      .slice(0, -1)
      .map((row) => row['Saving: joint ($)'].value.toFixed(2)),
  ).toEqual(joint.books.map(({ saving }) => saving));
  const flow = changed.table('Money flow').find((row) => row.Line.value === 'Uplift (estimate)');
  expect(flow.joint.value.toFixed(2)).toBe(joint.books[0].lineSavings['uplift-charge']);
});

test('half cents round away from zero, and amounts a hair short of one do not', async (context) => {
  const FROM = '2024-01-01';
  // Each day's twelve prices sum to an exact half cent of amount; on the last day it is just short.
  const days = Array.from({ length: 40 }, (_, day) => [
    ...Array(11).fill(1000.1 + day * 7.08),
    0.08 + day * 0.12,
    ...Array(276).fill(0),
  ]);
  days.push([0.059999, ...Array(287).fill(0)]);
  const study = {
    period: { from: FROM, to: '2024-02-10' },
    positions: [1, 3, 5, 1001].flatMap((mw) =>
      ['load', 'generator'].map((kind) => ({
        id: `${kind} ${mw}`,
        kind,
        node: '1',
        daMw: 0,
        rtMw: mw,
      })),
    ),
  };
  const settled = run(study, [lmp('rt', FROM, days.flat(), { minutes: 5 })]);
  const ties = days.filter(
    (prices) => Math.round(prices.reduce((a, b) => a + b) * 1e6) % 120_000 === 60_000,
  );
  expect(ties.length).toBe(40);
  const bytes = await workbookOf(settled);
  const [same] = recalculated(context, [stripped(bytes)]);
  expect(disagreements(openSpreadsheet(bytes), same)).toEqual([]);
  const lastDay = same.table('Lines by day').findLast((row) => row.Position.value === 'load 1');
  expect(lastDay['Net: Status quo ($)'].value).toBe(0);
});

test('a long study recalculates its savings in full, and says that its nets are partly fixed', async (context) => {
  const FROM = '2024-01-01';
  const prices = [
    lmp(
      'rt',
      FROM,
      runs([
        [24 * 20, 31.17],
        [30, 3000.5],
        [24 * 40 - 30, 28.03],
      ]),
    ),
  ];
  const study = {
    period: { from: FROM, to: '2024-02-29' },
    proposals: ['joint-2022'],
    positions: [
      { id: 'swap', kind: 'swap', node: '1', side: 'buy', index: 'rt', mw: 10, price: 50 },
    ],
  };
  const before = report(study, prices);
  const budgets = [{ allDays: 0 }, { allDays: 0, dailyRows: 0 }].map((limits) => ({
    ...BUDGET,
    ...limits,
  }));
  const files = await Promise.all(
    budgets.map((budget) => workbookOf(run(study, prices), { budget })),
  );
  const [daily, rolledUp] = files.map(openSpreadsheet);
  expect(daily.table('Intervals 60 min').length).toBe(9 * 24);
  expect(
    daily
      .table('Lines by day')
      .map((row) => row.Basis.value)
      .filter((basis) => basis === 'Fixed').length,
  ).toBe(51);
  expect(daily.text('Summary')).toContain(
    'interval detail only for the 9 days on which a breaker is on',
  );
  expect(
    rolledUp
      .table('Lines by day')
      .map((row) => row.Day.value)
      .slice(9),
  ).toEqual(['Other days']);

  study.positions[0].mw = 25;
  const edits = [['Positions', daily.find('Positions', 'swap', 'MW'), 25]];
  const [same, summed, changed] = recalculated(context, [
    ...files.map((file) => stripped(file)),
    stripped(files[0], edits),
  ]);
  expect(disagreements(daily, same)).toEqual([]);
  expect(disagreements(rolledUp, summed)).toEqual([]);
  expect(summed.comparison()).toEqual(comparisonOf(before));
  expect(changed.comparison()[1].saving).toBe(report(study, prices).proposals[1].saving);
  expect(changed.text('Summary')).toContain('Fixed days have not been recalculated');
});

test('missing and substituted prices recalculate, and a missing one never becomes zero', async (context) => {
  const holed = STORM_PRICES.map((series) => {
    const values = series.total.values.slice();
    const perHour = 60 / series.total.minutes;
    if (series.node === '2') values.fill(NaN, 70 * perHour + (perHour > 1 ? 4 : 0), 73 * perHour);
    return { ...series, total: { ...series.total, values } };
  });
  const files = await Promise.all(
    ['skip', 'suspension-2021'].map((gaps) =>
      workbookOf(run({ ...stormStudy(), proposals: ['joint-2022'], gaps }, holed)),
    ),
  );
  const [skipped, suspended] = files.map(openSpreadsheet);
  const edits = [['Positions', skipped.find('Positions', 'share', 'DA MW'), 5]];
  const fresh = recalculated(context, [
    ...files.map((file) => stripped(file)),
    stripped(files[0], edits),
  ]);
  expect(disagreements(skipped, fresh[0])).toEqual([]);
  expect(disagreements(suspended, fresh[1])).toEqual([]);
  expect(fresh[2].table('Summary', 6)[0]['Net cost'].value).toBe('#VALUE!');
});

test("a fleet's cleared prices, and options in a half-hour zone, recalculate", async (context) => {
  const desk = newDesk();
  const study = { ...FLEET_STUDY.study, proposals: ['pjm-2021-8000-12h'] };
  const cleared = desk.json(
    'run',
    desk.write('fleet.json', study),
    '--xlsx',
    desk.path('fleet.xlsx'),
  );
  const options = {
    period: { from: '2024-11-02', to: '2024-11-04' },
    timeZone: 'Asia/Kolkata',
    positions: stormStudy().positions.filter(({ kind }) => kind === 'option'),
  };
  const files = [
    readFileSync(desk.path('fleet.xlsx')),
    await workbookOf(run(options, STORM_PRICES)),
  ];
  const fresh = recalculated(
    context,
    files.map((file) => stripped(file)),
  );
  expect(files.flatMap((file, i) => disagreements(openSpreadsheet(file), fresh[i]))).toEqual([]);
  expect(cleared.proposals[1].status).toBe('tripped');
  expect(fresh[0].comparison()).toEqual(comparisonOf(cleared));
});

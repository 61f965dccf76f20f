import { describe, expect, test } from 'vitest';
import { RunMemo } from '../../../core/memo.ts';
import { memoryData } from '../../../core/prices/memory-data.ts';
import { indexRange } from '../../../core/prices/series.ts';
import { buildReport } from '../../../core/report/report.ts';
import { READY_STUDIES } from '../../../core/scenarios/ready-studies.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import { runStudy } from '../../../core/study/run.ts';
import { lmp, report, reserve, run, runs, series } from '../../support/market.ts';

const DAY = '2024-01-08';
const at = (hour, day = DAY) => `${day}T${String(hour).padStart(2, '0')}:00`;
const load = { id: 'load', kind: 'load', node: '1', daMw: 0, rtMw: 1 };
/** Each hour's price is its number. */
const HOURS = Array.from({ length: 48 }, (_, hour) => hour);
const history = [lmp('rt', DAY, HOURS), lmp('da', DAY, runs([[48, 20]]))];

const studyOf = (steps, { base, ...more } = {}) => ({
  period: { from: DAY, to: '2024-01-09' },
  positions: [load],
  scenarios: [{ name: 'Test', base, steps }],
  scenario: 'Test',
  ...more,
});

function pricesOf(steps, all = history, more = {}) {
  const { book, calendar } = run(studyOf(steps, more), all);
  const dollars = (of) =>
    [...of.values.subarray(...indexRange(of, calendar.period))].map((micros) => micros / 1e6);
  return {
    lmp: (market = 'rt', node = '1') => dollars(book.lmp(book.node(node), market).series),
    energy: () => dollars(book.lmp(book.node('1'), 'rt').energy()),
    reserve: (area, product = 'synchronized') => dollars(book.reserve(area, product, 'rt').series),
  };
}

describe('hold', () => {
  test.each([
    [3700, 3700, [1700, 850, 0], [1700, 850, 0]],
    [5700, 3700, [1700, 850, 0], [1700, 850, 0]],
    [12_000, 12_000, [6000, 4000, 2000], [10_000, 6000, 2000]],
    [900, 900, [0, 0, 0], [0, 0, 0]],
  ])('$%i comes with its energy and reserve prices', (price, energy, rto, subzone) => {
    const prices = pricesOf([{ type: 'hold', from: at(2), hours: 2, price }]);
    const reserves = (area) =>
      ['synchronized', 'non-synchronized', 'secondary'].map(
        (product) => prices.reserve(area, product)[2],
      );
    expect(prices.lmp().slice(1, 5)).toEqual([1, price, price, 4]);
    expect(prices.lmp('da')[2]).toBe(20);
    expect([prices.energy()[2], reserves('rto'), reserves('subzone')]).toEqual([
      energy,
      rto,
      subzone,
    ]);
  });

  test('can be kept to some nodes, and given its own SRMCP', () => {
    const step = {
      type: 'hold',
      from: at(0),
      hours: 1,
      price: 5000,
      nodes: ['node 2'],
      design: '2020',
      srmcp: 11_000,
    };
    const prices = pricesOf([step], [...history, lmp('rt', DAY, HOURS, { node: '2' })]);
    expect([prices.lmp()[0], prices.lmp('rt', '2')[0], prices.reserve('subzone')[0]]).toEqual([
      0, 5000, 11_000,
    ]);
  });

  test("keeps stored reserve prices around it, and lends the RTO's to the subzone", () => {
    const all = [...history, reserve('rt', DAY, runs([[48, 7]]))];
    const prices = pricesOf([{ type: 'hold', from: at(1), hours: 1, price: 12_000 }], all);
    expect(prices.reserve('subzone').slice(0, 3)).toEqual([7, 10_000, 7]);
  });

  test('says so when it takes reserve prices to be $0', () => {
    const { warnings } = report(
      studyOf([{ type: 'hold', from: at(1), hours: 1, price: 1 }]),
      history,
    );
    expect(warnings).toContainEqual(expect.stringContaining('any others to be $0'));
  });

  test('counts elapsed hours across a change of clocks', () => {
    const steps = [{ type: 'hold', from: '2024-11-03T00:00', hours: 25, price: 100 }];
    const period = { from: '2024-11-03', to: '2024-11-04' };
    const { proposals } = report(studyOf(steps, { base: { flat: 10 }, period }), []);
    expect(proposals[0].daily).toEqual(['2500.00', '240.00']);
  });
});

describe('reshaping an event', () => {
  test('scale multiplies what is above a level, up to a ceiling', () => {
    const step = { type: 'scale', from: at(8), hours: 6, factor: 2.5, above: 10, ceiling: 16 };
    expect(pricesOf([step]).lmp().slice(8, 15)).toEqual([8, 9, 10, 12.5, 15, 16, 14]);
  });

  test.each([
    [2, [1, 2, 2, 3, 3, 4, 4, 8]],
    [1.5, [1, 2, 2, 3, 4, 4, 7, 8]],
    [0.5, [1, 2, 4, 5, 5, 6, 7, 8]],
    [0, [1, 5, 5, 5, 5, 6, 7, 8]],
  ])('stretch by %d', (factor, expected) => {
    const prices = pricesOf([{ type: 'stretch', from: at(2), hours: 3, factor }]);
    expect(prices.lmp().slice(1, 9)).toEqual(expected);
  });

  test('repeat copies what the steps before it made', () => {
    const prices = pricesOf([
      { type: 'hold', from: at(1), hours: 1, price: 99 },
      { type: 'repeat', from: at(0), hours: 2, everyHours: 3, times: 2 },
    ]);
    expect(prices.lmp().slice(0, 9)).toEqual([0, 99, 2, 0, 99, 5, 0, 99, 8]);
  });

  test('a missing price stays missing', () => {
    const gapped = [lmp('rt', DAY, HOURS.with(3, null))];
    const steps = [{ type: 'scale', from: at(0), hours: 24, factor: 2 }, { type: 'restate' }];
    expect(() => run(studyOf(steps), gapped)).toThrow('first at 8 Jan 2024 03:00');
  });
});

describe('restate', () => {
  const totals = [1500, 2900, 3750, 1200, ...runs([[44, 30]])];
  const all = [
    lmp('rt', DAY, totals, { energy: totals.with(2, 3700) }),
    reserve('rt', DAY, [300, 900, 1700, 850, ...runs([[44, 1]])]),
  ];

  test('turns each $850 shortage into $2,000, and keeps congestion', () => {
    const prices = pricesOf([{ type: 'restate' }], all);
    expect(prices.lmp().slice(0, 5)).toEqual([1500, 4050, 12_050, 2350, 30]);
    expect(prices.reserve('rto').slice(0, 5)).toEqual([300, 2000, 6000, 2000, 1]);
    expect(prices.reserve('subzone')[2]).toBe(10_000);
  });

  test('takes as many to be short at the cap as the study says', () => {
    expect(pricesOf([{ type: 'restate', shortAtCap: 2 }], all).lmp()[2]).toBe(6050);
  });

  test('reads shortages from the energy price where there is no SRMCP', () => {
    const prices = pricesOf([{ type: 'restate', offer: 500 }], [all[0]]);
    expect(prices.lmp().slice(0, 4)).toEqual([2650, 5200, 12_050, 1200]);
  });
});

describe('transplant', () => {
  const texas = lmp('rt', '2021-02-15', [100, 200, 300, 400, 9000, null, 9000, 9000], {
    node: 'Texas',
    minutes: 15,
  });
  const step = {
    type: 'transplant',
    from: at(1),
    hours: 2,
    source: 'texas',
    sourceFrom: '2021-02-14T23:00-06:00',
  };

  test("averages a finer source onto the node's intervals", () => {
    const prices = pricesOf([{ ...step, factor: 0.5 }], [...history, texas]);
    expect(prices.lmp().slice(0, 4)).toEqual([0, 125, 4500, 3]);
    expect(prices.reserve('subzone').slice(1, 3)).toEqual([0, 2500]);
  });

  test("leaves the source's gaps to the study, unless asked to fill them", () => {
    const flat = { base: { flat: 30 } };
    expect(() => run(studyOf([step], flat), [texas])).toThrow(
      'missing for 3 five-minute intervals',
    );
    const filled = report(studyOf([{ ...step, fillGaps: true }], flat), [texas]);
    expect(filled.proposals[0].net).toBe(`${250 + 9000 + 46 * 30}.00`);
    expect(filled.warnings[0]).toContain('missing for 15 minutes');
  });

  test('refuses a source with no prices then', () => {
    expect(() => run(studyOf([{ ...step, sourceFrom: at(0) }]), [...history, texas])).toThrow(
      'steps[0].sourceFrom: NODE Texas RT LMP has no price',
    );
  });
});

describe('da-follows', () => {
  test("takes the day before's RT price, and stays where there is none", () => {
    expect(
      pricesOf([{ type: 'da-follows' }])
        .lmp('da')
        .slice(22, 27),
    ).toEqual([20, 20, 0, 1, 2]);
  });

  test('can go part of the way', () => {
    const step = { type: 'da-follows', from: at(10), hours: 1, lagHours: 2, percent: 25 };
    expect(pricesOf([step]).lmp('da').slice(9, 12)).toEqual([20, 17, 20]);
  });

  test('makes DA prices for a node that has none', () => {
    expect(pricesOf([{ type: 'da-follows', lagHours: 0 }], [history[0]]).lmp('da')).toEqual(HOURS);
  });
});

describe('outages and load', () => {
  const netsOf = (steps, positions, all = []) =>
    report(studyOf(steps, { base: { flat: 10 }, positions }), all).proposals[0].positions.map(
      ({ net }) => net,
    );
  const unit = { id: 'unit', kind: 'generator', node: 'Plant', daMw: 100, rtMw: 100 };

  test('an outage cuts the RT MW of the units named, and their schedule stands', () => {
    const steps = [{ type: 'outage', from: at(3), hours: 1.5, percent: 40, positions: ['unit'] }];
    expect(netsOf(steps, [unit, { ...unit, id: 'other' }, load])).toEqual([
      '-47400.00',
      '-48000.00',
      '480.00',
    ]);
  });

  test('changes of load compound, on shapes and exceptions too', () => {
    const shape = {
      kind: 'mw',
      node: 'Zone',
      name: 'Zone',
      market: 'rt',
      total: series(DAY, HOURS, 60, 1000),
    };
    const rtMw = { series: 'Zone', except: [{ from: at(3), to: at(4), mw: 100 }] };
    const steps = [
      { type: 'load', from: at(2), hours: 3, percent: 10 },
      { type: 'load', from: at(4), hours: 2, percent: 100 },
    ];
    const mwh = 1128 - (2 + 3 + 4 + 5) + (2.2 + 110 + 8.8 + 10);
    expect(netsOf(steps, [{ ...load, rtMw }], [shape])).toEqual([(10 * mwh).toFixed(2)]);
  });
});

test("an assessment charges a unit that is out, around the study's own windows", () => {
  const cp = { ucapMw: 100, netCone: 300, chargeRate: 10 };
  const positions = [{ id: 'unit', kind: 'generator', node: '1', daMw: 0, rtMw: 100, cp }];
  const steps = [
    { type: 'outage' },
    { type: 'assess', from: at(1), hours: 3, balancingRatio: 0.5 },
  ];
  const assessments = [{ from: at(2), to: at(3), balancingRatio: 1 }];
  const { lines } = report(studyOf(steps, { positions, assessments }), history).proposals[0];
  expect(lines['cp-charge']).toBe(`${12 * 10 * (50 + 100 + 50)}.00`);
});

describe('a study on a scenario', () => {
  const storm = [{ type: 'hold', from: at(0), hours: 30, price: 12_000 }];

  test("is labelled, trips PJM's proposal, and leaves history as it was", () => {
    const stored = memoryData(history);
    const study = parseStudy(studyOf(storm, { proposals: ['pjm-2021-8000-12h'] }));
    const { labels, proposals, assumptions } = buildReport(runStudy(study, stored));
    expect(labels).toEqual(['Scenario: Test']);
    expect(assumptions[1]).toContain('held at $12,000/MWh');
    expect(proposals[1].saving).toBe(`${18 * 8000}.00`);
    const after = buildReport(runStudy({ ...study, scenario: undefined }, stored));
    expect([after.labels, after.proposals[0].net]).toEqual([[], '1128.00']);
  });

  test('reuses its prices after an edit to the book, but not after one to the scenario', () => {
    const [stored, memo] = [memoryData(history), new RunMemo()];
    const bookOf = (study) => runStudy(parseStudy(study), stored, { memo }).book;
    const first = bookOf(studyOf(storm));
    expect(bookOf(studyOf(storm, { positions: [{ ...load, rtMw: 5 }] }))).toBe(first);
    expect(bookOf(studyOf([{ ...storm[0], hours: 31 }]))).not.toBe(first);
  });

  test('warns of a step that cannot matter', () => {
    const { warnings } = report(
      studyOf([{ ...storm[0], from: at(0, '2025-01-08') }, { type: 'outage' }]),
      history,
    );
    expect(warnings.slice(0, 2)).toEqual([
      expect.stringContaining("step 1: It falls outside the study's period"),
      expect.stringContaining('step 2: The book has no generator'),
    ]);
  });

  test.each([
    [studyOf([], { scenario: 'Tets' }), 'scenario: Unknown scenario "Tets". Did you mean "Test"?'],
    [
      studyOf([], { scenarios: [{ name: 'Test' }, { name: 'Test' }] }),
      'scenarios[1].name: Another',
    ],
    [studyOf([{ type: 'hodl' }]), 'Did you mean "hold"?'],
    [
      studyOf([{ ...storm[0], from: '2024-11-03T01:30' }]),
      'steps[0].from: 2024-11-03T01:30 is ambiguous',
    ],
    [studyOf([{ ...storm[0], nodes: ['Mars'] }]), 'steps[0].nodes[0]: Unknown node "Mars"'],
    [studyOf([{ type: 'outage', positions: ['load'] }]), 'positions[0]: Unknown generator "load"'],
    [
      studyOf([...storm, { type: 'scale', from: at(0), hours: 1, factor: 100 }]),
      'steps[1].factor: Gives a price over',
    ],
    [studyOf(storm, { base: 'fleet' }), 'steps[0].type: On the fleet'],
    [studyOf(Array(101).fill(storm[0])), 'Over the limit of 100 price steps'],
  ])('names the field that is wrong (%#)', (study, message) => {
    expect(() => run(study, history)).toThrow(message);
  });
});

describe('the published examples', () => {
  const statusQuo = (example, scenario) =>
    report({ ...READY_STUDIES.find(({ id }) => id === example).study, scenario }, []).proposals[0];

  test.each([
    ['Four days at $5,700', '2.25', 68.4e6],
    ['Four days at $3,700', '3.46', 44.4e6],
  ])('%s', (scenario, days, replacement) => {
    expect(statusQuo('unhedged-load', scenario).cash).toMatchObject({
      normalYearCost: '61495200.00',
      daysToSpendNormalYear: days,
    });
    const { daily, lines } = statusQuo('forward-sale', scenario);
    expect(Number(lines['bilateral-contract'])).toBe(-7 * 1.8e6);
    expect(Number(daily[1])).toBe(replacement - 1.8e6);
  });
});

test.each([
  [{ type: 'hold', price: 900, nodes: ['Hub'] }, 900],
  [{ type: 'scale', factor: 3, nodes: ['Hub'] }, 6],
  [{ type: 'transplant', source: 'Hub', sourceFrom: at(7) }, 7],
])('a name means the same node in a step as in a position (%#)', (step, price) => {
  const namesakes = [
    lmp('rt', DAY, HOURS, { node: '2', name: 'HUB' }),
    lmp('rt', '2020-01-01', HOURS, { node: 'Hub', name: 'Hub' }),
  ];
  const prices = pricesOf([{ ...step, from: at(2), hours: 1 }], [...history, ...namesakes]);
  expect(prices.lmp('rt', 'Hub')[2]).toBe(price);
});

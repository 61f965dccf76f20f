import { describe, expect, test } from 'vitest';
import { explain } from '../../../core/report/explain.ts';
import { lmp, report, run, runs } from '../../support/market.ts';

const FROM = '2024-06-03';
const period = { from: FROM, to: '2024-06-04' };
const load = (daMw = 0, rtMw = 1) => ({ id: 'load', kind: 'load', node: '1', daMw, rtMw });
const swap = (more) => ({
  id: 'swap',
  kind: 'swap',
  node: '1',
  side: 'sell',
  mw: 1,
  price: 0,
  index: 'rt',
  ...more,
});
const rt = (pairs) => lmp('rt', FROM, runs(pairs, 5), { minutes: 5 });
const da = (pairs) => lmp('da', FROM, runs(pairs));
const settle = (gaps, series, positions = [load()], more = {}) =>
  report({ period, gaps, positions, ...more }, series);
const netOf = (...args) => settle(...args).proposals[0].net;

describe('refuse', () => {
  test('names the series, the first gap, the total and the other choices', () => {
    expect(() =>
      settle('refuse', [
        rt([
          [2, 10],
          [0.5, null],
          [40, 10],
          [1, null],
          [4.5, 10],
        ]),
      ]),
    ).toThrow(
      /positions\[0\].node: NODE 1 RT LMP is missing for 18 five-minute intervals, first at 3 Jun 2024 02:00 \(2024-06-03T06:00:00Z\).*"skip", "suspension-2022" or "suspension-2021"/,
    );
  });

  test('DA prices are needed only by a DA schedule', () => {
    const series = [rt([[48, 10]])];
    expect(
      netOf('refuse', series, [
        load({ mw: 5, except: [{ from: '2024-06-01T00:00', to: '2024-06-05T00:00', mw: 0 }] }),
      ]),
    ).toBe('480.00');
    expect(() => settle('refuse', series, [load(1)])).toThrow(
      'NODE 1 DA LMP is missing for 48 hourly intervals',
    );
  });

  test("a gap outside a hedge's block does not matter", () => {
    expect(
      netOf(
        'refuse',
        [
          rt([
            [3, null],
            [45, 10],
          ]),
        ],
        [swap({ block: '5x16' })],
      ),
    ).toBe('320.00');
  });
});

test('skip leaves the interval out of all the lines, and gives the coverage', () => {
  const { proposals, positions, warnings, labels } = settle(
    'skip',
    [
      rt([
        [12, null],
        [36, 10],
      ]),
      da([
        [47, 20],
        [1, null],
      ]),
    ],
    [load(1, 2)],
  );
  expect(proposals[0].lines).toEqual({ 'da-energy': '700.00', 'balancing-energy': '350.00' });
  expect(positions[0].coveragePercent).toBe('72.91');
  expect(warnings[0]).toMatch('13 hours left out');
  expect(labels).toEqual(['Partial: gaps in 1 of 1 position']);
});

describe('several interval lengths', () => {
  const hourly = lmp('rt', FROM, runs([[48, 20]]));

  test('the finest that covers the period is used, and named', () => {
    const whole = settle('refuse', [hourly, rt([[48, 10]])]);
    expect([whole.proposals[0].net, whole.series[0].minutes]).toEqual(['480.00', 5]);
    const part = settle('refuse', [hourly, rt([[30, 10]])]);
    expect([part.proposals[0].net, part.series[0].minutes]).toEqual(['960.00', 60]);
    expect(part.warnings.join()).toMatch('the hourly prices are used');
  });

  test('a five-minute series that starts late does not cover the period', () => {
    expect(
      netOf('suspension-2021', [
        hourly,
        rt([
          [12, null],
          [36, 10],
        ]),
      ]),
    ).toBe('960.00');
  });

  test('a suspended hour takes the stored hourly price, if it has no DA price', () => {
    expect(
      netOf('suspension-2022', [
        hourly,
        rt([
          [5, 10],
          [2, null],
          [41, 10],
        ]),
      ]),
    ).toBe('500.00');
  });
});

test("prices with no pnode id stand in for the pnode's only until those cover the period", () => {
  const byName = lmp('rt', FROM, runs([[48, 30]]), { node: 'NODE 1', name: 'NODE 1' });
  const settleOn = (own) =>
    settle('refuse', [byName, da([[48, 20]]), own], [{ ...load(1, 2), node: 'NODE 1' }]);
  const [early, late] = [settleOn(rt([[24, 10]])), settleOn(rt([[48, 10]]))];
  expect([early, late].map(({ proposals }) => proposals[0].net)).toEqual(['2400.00', '1440.00']);
  expect(
    [early, late].map(({ warnings }) => warnings.join().includes('may be unverified')),
  ).toEqual([true, false]);
});

describe('market suspension', () => {
  const withGap = (hours) =>
    rt([
      [2, 10],
      [hours, null],
      [46 - hours, 30],
    ]);

  test('six missing intervals take the last price; seven suspend the whole hour', () => {
    const missing = (count) => [
      rt([
        [1, 10],
        [1 / 12, 22],
        [count / 12, null],
        [(11 - count) / 12, 34],
        [46, 0],
      ]),
      da([[48, 100]]),
    ];
    expect([netOf('suspension-2022', missing(6)), netOf('suspension-2022', missing(7))]).toEqual([
      '37.00',
      '110.00',
    ]);
  });

  test('with no DA or hourly price, a short one takes the mean of its neighbours', () => {
    const { proposals, series, warnings } = settle('suspension-2022', [withGap(24)]);
    expect(proposals[0].net).toBe('1160.00');
    expect(series[0].substitutions).toEqual([
      { start: '2024-06-03T06:00:00Z', end: '2024-06-04T06:00:00Z', rule: 'neighbour-mean' },
    ]);
    expect(warnings.join()).toMatch('missing for 24 hours');
  });

  test('with one neighbour the other is used; with neither the run is refused', () => {
    expect(
      netOf('suspension-2022', [
        rt([
          [3, null],
          [45, 30],
        ]),
      ]),
    ).toBe('1440.00');
    const elsewhere = lmp('rt', '2023-01-01', [5]);
    expect(() =>
      settle('suspension-2022', [elsewhere], [load()], { period: { from: FROM, to: FROM } }),
    ).toThrow('no RT hour before or after');
  });

  test('a long one under the 2022 rules says that it needs offers; the threshold is a setting', () => {
    expect(() => settle('suspension-2022', [withGap(25)])).toThrow(
      /over 24 hours.*supply curve.*offers/,
    );
    expect(netOf('suspension-2022', [withGap(25)], [load()], { shortSuspensionHours: 168 })).toBe(
      '1150.00',
    );
  });

  test('the 2021 rules price over six hours at $0', () => {
    expect([6, 7].map((hours) => netOf('suspension-2021', [withGap(hours)]))).toEqual([
      '1340.00',
      '1190.00',
    ]);
  });

  test("a neighbouring hour's own gaps are filled before its mean is taken", () => {
    const series = [
      rt([
        [0.25, 0],
        [0.25, 40],
        [1.5, null],
        [46, 10],
      ]),
    ];
    expect(netOf('suspension-2022', series)).toBe('510.00');
  });

  test('a series that is absent altogether is not evaluable, and is never priced at $0', () => {
    const other = [lmp('rt', FROM, runs([[48, 10]]), { node: '2' }), da([[48, 10]])];
    const watching = { proposals: ['aemo-cpt'] };
    expect(settle('suspension-2021', other, [], watching).proposals[1].status).toBe(
      'not-evaluable',
    );
    expect(() => settle('suspension-2021', other)).toThrow('not a market suspension');
  });

  test('its length counts the hours beyond the period', () => {
    const series = [
      rt([
        [22, 10],
        [7, null],
        [19, 10],
      ]),
    ];
    expect(netOf('suspension-2021', series, [load()], { period: { from: FROM, to: FROM } })).toBe(
      '220.00',
    );
  });

  test('in an hour with no DA price, DA MW count as zero and a DA hedge takes the RT price', () => {
    const { proposals } = settle(
      'suspension-2022',
      [
        rt([[48, 50]]),
        da([
          [46, 20],
          [2, null],
        ]),
      ],
      [load(10, 10), swap({ index: 'da' })],
    );
    expect(proposals[0].lines).toEqual({
      'da-energy': '9200.00',
      'balancing-energy': '1000.00',
      swap: '1020.00',
    });
  });

  test('substituted prices feed the triggers, are marked in the explanation, and are not stored', () => {
    const stored = rt([
      [1, 2000],
      [20, null],
      [27, 2000],
    ]);
    const study = {
      period,
      gaps: 'suspension-2022',
      proposals: ['joint-2022'],
      positions: [load()],
    };
    expect(report(study, [stored]).proposals[1].activations[0].start).toBe('2024-06-03T16:00:00Z');
    const { day } = explain(run(study, [stored]), {
      proposal: 'joint-2022',
      position: 'load',
      line: 'balancing-energy',
      interval: `${FROM}T15:00`,
    });
    expect(day.intervals[0].inputs.at(-1)).toMatchObject({
      value: '850.00',
      uncapped: '2000.00',
      substituted: expect.stringMatching('mean'),
    });
    expect(stored.total.values[12]).toBeNaN();
  });
});

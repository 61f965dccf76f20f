import { expect, test } from 'vitest';
import { netConeHours, PRESETS } from '../../../core/breakers/presets.ts';
import { eastern, lmp, report, reserve, runs } from '../../support/market.ts';

const FROM = '2024-06-03';
const local = (utc) => utc && eastern.format(Date.parse(utc)).slice(5);
const srmcp = (pairs, area = 'rto', market = 'rt') => reserve(market, FROM, runs(pairs), { area });

function replay(series, set = {}, study = {}) {
  const proposals = [{ id: 'p', base: 'pjm-2021-8000-12h', set }];
  const whole = report({ period: { from: FROM, to: '2024-06-12' }, proposals, ...study }, series);
  const result = whole.proposals[1];
  const spans = result.activations.map((a) => `${a.market} ${local(a.start)} ${local(a.end)}`);
  return { ...result, spans, warnings: whole.warnings.join('\n') };
}

test('the four presets have the published durations', () => {
  expect(PRESETS.filter(({ family }) => family === 'pjm').map(({ id }) => id)).toEqual([
    'pjm-2021-8000-12h',
    'pjm-2021-10000-10h',
    'pjm-2021-8000-18h',
    'pjm-2021-10000-14h',
  ]);
  expect(netConeHours('100000', '1', '8000')).toBe('13');
});

test('Net CONE derives the hours, and the level alone does not', () => {
  const series = [srmcp([[240, 9000]])];
  const startWith = (set) => replay(series, set).spans[0];
  expect(
    [{ netCone: 48_000 }, { level: 4000 }, { level: 4000, multiple: 1 }].map(startWith),
  ).toEqual(['rt 06-03T06:00 null', 'rt 06-03T12:00 null', 'rt 06-04T00:00 null']);
  expect(() => startWith({ netCone: 48_000, hours: 3 })).toThrow('proposals[0].set.hours');
});

test('hours need not be consecutive, but must fall in two operating days', () => {
  const withPause = (pause) =>
    replay([
      srmcp([
        [6, 8000],
        [pause, 0],
        [6, 8000],
        [200, 0],
      ]),
    ]);
  expect(withPause(36).spans).toEqual(['rt 06-05T00:00 06-06T00:00']);
  expect(withPause(37)).toMatchObject({
    status: 'not-tripped',
    closest: { value: '11.00', unit: 'hours' },
  });
});

test("it watches the subzone's SRMCP, and is released by the RTO's", () => {
  const { spans, warnings } = replay([
    srmcp([[240, 8000]], 'subzone'),
    srmcp([
      [20, 2000],
      [220, 1999],
    ]),
  ]);
  // After each release the count starts afresh.
  expect(spans.slice(0, 2)).toEqual(['rt 06-03T12:00 06-04T20:00', 'rt 06-05T08:00 06-06T08:00']);
  expect(warnings).not.toMatch('no subzone SRMCP');
});

test('an absent price breaks the calm run', () => {
  const { spans, warnings } = replay([
    srmcp([
      [12, 8000],
      [23, 0],
      [1, null],
      [200, 0],
    ]),
  ]);
  expect(spans).toEqual(['rt 06-03T12:00 06-05T12:00']);
  expect(warnings).toMatch('no subzone SRMCP');
});

test('DA and RT are independent', () => {
  expect(
    replay([
      srmcp([[240, 0]]),
      srmcp(
        [
          [14, 8000],
          [226, 0],
        ],
        'rto',
        'da',
      ),
    ]).spans,
  ).toEqual(['da 06-03T12:00 06-04T14:00']);
});

test('without SRMCP it is not evaluable; with low SRMCP it says why it cannot trip', () => {
  expect(replay([lmp('rt', FROM, [5000])])).toMatchObject({
    status: 'not-evaluable',
    reason: expect.stringMatching('SRMCP'),
  });
  const { summary, warnings } = replay([srmcp([[240, 1700]])]);
  expect(summary).toMatch('is $1,700.00');
  expect(warnings).toMatch('trips only in scenarios');
});

test.each([
  { repricing: 'ceiling', energy: 12_000, total: 12_500, rto: 10_000, published: 4500 },
  { repricing: 'ceiling', energy: 3900, total: 5900, rto: 10_000, published: 5900 },
  { repricing: 'ceiling', energy: null, total: 5900, rto: 10_000, published: 4000 },
  { repricing: 'strip', energy: 11_000, total: 10_900, rto: 10_000, published: 2900 },
  { repricing: 'strip', energy: 9000, total: 9000, rto: 10_000, published: 2000 },
  { repricing: 'strip', energy: 1500, total: 1500, rto: 10_000, published: 1500 },
  { repricing: 'strip', energy: 9000, total: 9000, rto: 3000, published: 4000 },
])(
  '$repricing turns a total of $total with energy $energy into $published',
  ({ repricing, energy, total, rto, published }) => {
    const lastHour = (value) =>
      runs([
        [23, 0],
        [1, value],
      ]);
    const series = [
      lmp('rt', FROM, lastHour(total), { energy: lastHour(energy) }),
      srmcp([
        [23, 8000],
        [1, rto],
      ]),
    ];
    const positions = [{ id: 'load', kind: 'load', node: '1', daMw: 0, rtMw: 1 }];
    const { net, warnings } = replay(
      series,
      { repricing },
      { period: { from: FROM, to: FROM }, positions },
    );
    expect(net).toBe(published.toFixed(2));
    expect(warnings.includes('counts as all energy')).toBe(energy === null);
  },
);

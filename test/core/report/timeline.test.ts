import { expect, test } from 'vitest';
import { timelineOf, timelineRequestSchema } from '../../../core/report/timeline.ts';
import { eastern, lmp, reserve, run, runs } from '../../support/market.ts';

const FROM = '2024-01-08';
const at = (text) => eastern.parse(`2024-01-${text}`);
const STUDY = { period: { from: FROM, to: '2024-01-11' }, proposals: ['joint-2022'] };
const STORM = runs([
  [24, 40],
  [12, 2000],
  [60, 40],
]);
const CALM = runs([[96, 30]]);

const timeline = (study, all, asked = {}) =>
  timelineOf(run(study, all), timelineRequestSchema.parse({ proposal: 'joint-2022', ...asked }));
const valueAt = (points, instant) => points.values[points.at.findLastIndex((t) => t <= instant)];

test('the rolling average meets its level at the instant that the breaker comes on', () => {
  const { active, gauges, label } = timeline(STUDY, [lmp('rt', FROM, STORM)]);
  expect(label).toBe('NODE 1 RT LMP');
  expect(active[0].start).toBe(at('09T12:00'));
  const { points, level } = gauges.find(({ trigger }) => trigger === '24-hour average');
  expect(points.at[points.values.findIndex((value) => value >= level)]).toBe(at('09T12:00'));
  expect(valueAt(points, at('09T12:00'))).toBe(1020);
});

test('the capped price differs only while the breaker is on', () => {
  const prices = [lmp('rt', FROM, STORM.with(40, 3000))];
  const { uncapped, capped } = timeline(STUDY, prices);
  expect([uncapped, capped].map((line) => valueAt(line, at('09T11:00')))).toEqual([2000, 2000]);
  expect([uncapped, capped].map((line) => valueAt(line, at('09T16:00')))).toEqual([3000, 850]);
  expect(timeline(STUDY, prices, { proposal: 'status-quo' })).toMatchObject({
    capped: undefined,
    active: [],
    gauges: [],
  });
});

test('a trigger in the other market is drawn where it tripped this one', () => {
  const { market, gauges } = timeline(STUDY, [lmp('rt', FROM, CALM), lmp('da', FROM, STORM)]);
  expect(market).toBe('rt');
  expect(gauges.map(({ series, trigger }) => `${series}: ${trigger}`)).toEqual([
    'NODE 1 DA LMP: 24-hour average',
    'NODE 1 RT LMP: 24-hour average',
    'NODE 1 RT LMP: 168-hour average',
  ]);
});

test.for([
  ['within the period', FROM],
  ['before the period', '2024-01-09'],
])('a count of hours starts afresh at a release %s', ([, from]) => {
  const proposals = [{ id: 'pjm', base: 'pjm-2021-8000-12h', set: { releaseHours: 2 } }];
  const srmcp = reserve(
    'rt',
    FROM,
    runs([
      [12, 9000],
      [14, 0],
      [3, 9000],
      [67, 0],
    ]),
  );
  const study = { period: { from, to: '2024-01-11' }, proposals };
  const [{ points, unit, level }] = timeline(study, [srmcp], { proposal: 'pjm' }).gauges;
  expect([unit, level]).toEqual(['hours', 12]);
  expect(valueAt(points, at('09T05:00'))).toBe(3);
});

test('substituted prices are marked with their rule, and skipped ones as missing', () => {
  const rt = lmp('rt', FROM, CALM.with(5, null).with(6, null));
  const all = [rt, lmp('da', FROM, runs([[96, 55]]).with(30, null))];
  const suspended = { ...STUDY, gaps: 'suspension-2022' };
  expect(timeline(suspended, all, { market: 'rt' }).substituted).toEqual([
    { rule: 'da-price', points: { at: [at('08T05:00'), at('08T06:00')], values: [55, 55] } },
  ]);
  expect(timeline(suspended, all, { market: 'da' }).substituted).toEqual([
    { rule: 'rt-price', points: { at: [at('09T06:00')], values: [30] } },
  ]);
  expect(timeline({ ...STUDY, gaps: 'skip' }, all, { market: 'rt' })).toMatchObject({
    substituted: [],
    missing: [{ start: at('08T05:00'), end: at('08T07:00') }],
  });
});

test('one five-minute spike in ten years shows, and zooming in finds its neighbours', () => {
  const prices = Array(3653 * 288)
    .fill(30)
    .with(500_000, 9000);
  const rt = lmp('rt', '2015-01-01', prices, { minutes: 5 });
  const decade = run({ ...STUDY, period: { from: '2015-01-01', to: '2024-12-31' } }, [rt]);
  const draw = (range) => timelineOf(decade, { proposal: 'joint-2022', buckets: 1000, range });
  const spike = rt.total.start + 500_000 * 300_000;
  const whole = draw().uncapped;
  expect(whole.at.length).toBeLessThanOrEqual(2001);
  expect(whole.at[whole.values.indexOf(9000)]).toBe(spike);
  const near = draw({ start: spike - 300_000, end: spike + 600_000 });
  expect(near.uncapped.values).toEqual([30, 9000, 30, 30]);
});

test('a node or market that the study lacks gives way to one that it has', () => {
  const asked = { node: 'gone', market: 'da' };
  expect(timeline(STUDY, [lmp('rt', FROM, CALM)], asked)).toMatchObject({
    node: '1',
    market: 'rt',
    nodes: [{ node: '1', name: 'NODE 1', markets: ['rt'] }],
  });
  expect(timeline(STUDY, [])).toBeNull();
});

test('an unknown proposal and a range outside the period are refused', () => {
  const all = [lmp('rt', FROM, CALM)];
  expect(() => timeline(STUDY, all, { proposal: 'other' })).toThrow('no proposal "other"');
  expect(() => timeline(STUDY, all, { range: { start: 0, end: 1 } })).toThrow('outside the period');
});

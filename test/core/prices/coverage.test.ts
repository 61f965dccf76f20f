import { expect, test } from 'vitest';
import { dayCoverage, durationCurve, gapsWithCauses } from '../../../core/prices/coverage.ts';
import { HOUR_MS } from '../../../core/time/instant.ts';
import { eastern } from '../../support/market.ts';

const start = eastern.parse('2022-11-05T22:00');
const hourly = (values) => ({ start, minutes: 60, values: Float64Array.from(values) });
const prices = hourly([4, NaN, NaN, NaN, 1, NaN, 3, 2]);
const span = { start, end: start + 8 * HOUR_MS };

test('a day is measured against its own length', () => {
  expect(dayCoverage(prices, span, eastern)).toEqual([
    { date: '2022-11-05', intervals: 24, present: 1 },
    { date: '2022-11-06', intervals: 25, present: 3 },
  ]);
});

test('a gap is split where its cause changes', () => {
  const gaps = gapsWithCauses(prices, hourly([0, 0, 1, 1, 0, 1, 0, 0]), span);
  expect(gaps.map((gap) => [(gap.start - start) / HOUR_MS, gap.intervals, gap.cause])).toEqual([
    [1, 1, 'absent'],
    [2, 2, 'withdrawn'],
    [5, 1, 'withdrawn'],
  ]);
});

test('a duration curve runs from the highest value to the lowest, and leaves out gaps', () => {
  expect(durationCurve(prices, span, 50, 1)).toEqual({
    percents: [25, 50, 75, 100],
    values: [4, 3, 2, 1],
  });
  expect(durationCurve(hourly([NaN]), span, 50, 1)).toEqual({ percents: [], values: [] });
});

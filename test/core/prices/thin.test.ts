import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { startOf } from '../../../core/prices/series.ts';
import { thin, thinSpans } from '../../../core/prices/thin.ts';
import { series } from '../../support/market.ts';

function thinned(prices, buckets) {
  const all = series('2024-01-01', prices, 5);
  return thin(all, { start: all.start, end: startOf(all, prices.length) }, buckets);
}

test('with room to spare every price is kept, and each run is closed', () => {
  expect(thinned([10, 20, null, 30], 100).values).toEqual([10, 20, 20, null, 30, 30]);
});

test('a lone spike between two long gaps keeps a width', () => {
  const prices = Array(1000).fill(null).with(503, 9000);
  const { at, values } = thinned(prices, 10);
  const drawn = at.filter((_, i) => values[i] === 9000);
  expect(drawn[1] - drawn[0]).toBe(300_000);
});

test('the extremes survive, in time order, within a bound set by the buckets', async () => {
  const prices = fc.array(fc.option(fc.integer({ min: -5000, max: 12_000 })), {
    minLength: 1,
    maxLength: 600,
    size: 'max',
  });
  await fc.assert(
    fc.property(prices, fc.integer({ min: 1, max: 50 }), (all, buckets) => {
      const { at, values } = thinned(all, buckets);
      const [given, kept] = [all, values].map((each) => each.filter((value) => value !== null));
      expect([Math.min(...kept), Math.max(...kept)]).toEqual([
        Math.min(...given),
        Math.max(...given),
      ]);
      expect(at).toEqual(at.toSorted((a, b) => a - b));
      expect(at.length).toBeLessThanOrEqual(2 * buckets + 1);
    }),
    { seed: 1 },
  );
});

test('spans are cut to the view, and joined only where the gap would not show', () => {
  const spans = [
    [-50, 20],
    [25, 30],
    [500, 501],
    [1200, 1300],
  ].map(([start, end]) => ({ start, end }));
  expect(thinSpans(spans, { start: 0, end: 1000 }, 100)).toEqual([
    { start: 0, end: 30 },
    { start: 500, end: 501 },
  ]);
});

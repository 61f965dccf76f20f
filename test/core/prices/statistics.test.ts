import { expect, test } from 'vitest';
import { memoryData } from '../../../core/prices/memory-data.ts';
import { priceStatistics } from '../../../core/prices/statistics.ts';
import { lmp, runs } from '../../support/market.ts';

const yearsOf = (series, market = 'rt') =>
  priceStatistics(memoryData(series), { node: 'node 1', market }).years;

test("weeks run Sunday to Saturday and are cut at the year's end", () => {
  // Saturday 28 December 2024 to Thursday 2 January 2025.
  const prices = runs([
    [24, 10],
    [24, 20],
    [24, 30],
    [23, 40],
    [1, 280],
    [24, 60],
    [24, 80],
  ]);
  expect(yearsOf([lmp('rt', '2024-12-28', prices)])).toMatchObject([
    {
      year: 2024,
      highestHour: '280.00',
      highestDay: '50.00',
      highestDayOn: '2024-12-31',
      highestWeek: '33.33',
      highestWeekFrom: '2024-12-29',
      meanDay: '27.50',
      meanWeek: '21.67',
    },
    { year: 2025, highestWeek: '70.00', highestWeekFrom: '2025-01-01', meanDay: '70.00' },
  ]);
});

test('five-minute prices are averaged to the hour, and a missing one is not a zero', () => {
  const prices = [1200, ...Array(10).fill(100), null];
  expect(yearsOf([lmp('rt', '2024-06-03', prices, { minutes: 5 })])[0]).toMatchObject({
    highestHour: '200.00',
    meanDay: '200.00',
  });
});

test('a market that is not stored is refused', () => {
  expect(() => yearsOf([lmp('rt', '2024-06-03', [1])], 'da')).toThrow('no DA prices for NODE 1');
});

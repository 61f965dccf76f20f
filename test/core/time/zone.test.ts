import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { inBlock } from '../../../core/time/blocks.ts';
import { formatDay, parseDay, tryParseDay } from '../../../core/time/day.ts';
import { addBusinessDays, isPeakDay } from '../../../core/time/holidays.ts';
import { formatUtc, HOUR_MS, intervalStarts } from '../../../core/time/instant.ts';
import { Zone } from '../../../core/time/zone.ts';
import { eastern } from '../../support/market.ts';
import { forAll } from '../../support/seeded.ts';

test.each([
  ['2024-03-10', 23],
  ['2024-07-01', 24],
  ['2024-11-03', 25],
])('%s has %i hours', (date, hours) => {
  const { start, end } = eastern.days(parseDay(date));
  expect((end - start) / HOUR_MS).toBe(hours);
});

test.each([
  ['2022-12-24T04:00', '2022-12-24T09:00:00Z'],
  ['2022-12-24 04:00:00', '2022-12-24T09:00:00Z'],
  ['2022-12-24T04:00:00.000Z', '2022-12-24T04:00:00Z'],
  ['2024-11-03T01:30-05:00', '2024-11-03T06:30:00Z'],
  ['2024-11-03T01:30+0530', '2024-11-02T20:00:00Z'],
])('%s is %s', (text, utc) => {
  expect(formatUtc(eastern.parse(text))).toBe(utc);
});

test.each([
  ['2024-11-03T01:30', /ambiguous.*01:30-04:00 or .*01:30-05:00/],
  ['2024-03-10T02:30', /does not exist/],
  ['2023-02-29T00:00', /not a date and time/],
  ['2023-02-01', /not a date and time/],
  ['2023-02-01T10:00 EST', /not a date and time/],
])('%s is refused', (text, message) => {
  expect(() => eastern.parse(text)).toThrow(message);
});

test('the repeated hour is told apart in words', () => {
  const first = Date.parse('2024-11-03T05:00Z');
  expect([first, first + HOUR_MS, first + 2 * HOUR_MS].map((at) => eastern.describe(at))).toEqual([
    '3 Nov 2024 01:00 (UTC-04:00)',
    '3 Nov 2024 01:00 (UTC-05:00)',
    '3 Nov 2024 02:00',
  ]);
});

test("local time agrees with Intl's, and reads back", async () => {
  const zones = fc.constantFrom('America/New_York', 'Australia/Adelaide', 'Europe/London', 'UTC');
  await forAll(
    fc.tuple(zones, fc.integer({ min: 3_500_000, max: 7_000_000 })),
    ([timeZone, fiveMinutes]) => {
      const [zone, at] = [Zone.named(timeZone), fiveMinutes * 300_000];
      expect(zone.format(at).slice(0, 16)).toBe(
        new Date(at).toLocaleString('sv', { timeZone }).slice(0, 16).replace(' ', 'T'),
      );
      expect(zone.parse(zone.format(at))).toBe(at);
    },
    300,
  );
});

test('a date that does not exist is not read', () => {
  expect(['2023-02-29', '2023-13-01', '23-01-01'].map(tryParseDay)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('a NERC holiday moves from Sunday to Monday, but stays on Saturday', () => {
  const off = ['2022-12-26', '2023-01-02', '2021-07-05', '2022-05-30', '2022-09-05', '2022-11-24'];
  const on = ['2021-12-24', '2021-12-27', '2021-12-31', '2022-11-25', '2022-06-20'];
  expect(off.filter((date) => isPeakDay(parseDay(date)))).toEqual([]);
  expect(on.filter((date) => isPeakDay(parseDay(date)))).toEqual(on);
});

test("business days skip weekends, NERC holidays and the study's own", () => {
  const after = (holidays) =>
    formatDay(addBusinessDays(parseDay('2022-12-24'), 5, new Set(holidays.map(parseDay))));
  expect([after([]), after(['2022-12-28'])]).toEqual(['2023-01-03', '2023-01-04']);
});

test("the blocks share out November 2024's 721 hours", () => {
  const hours = [
    ...intervalStarts(eastern.days(parseDay('2024-11-01'), parseDay('2024-11-30')), 60),
  ];
  const count = (block) => hours.filter((at) => inBlock(block, at, eastern)).length;
  expect(['5x16', '2x16', '7x8', 'offpeak', '7x24'].map(count)).toEqual([320, 160, 241, 401, 721]);
});

import { expect, test } from 'vitest';
import { prepareFigure } from '../../../renderer/chart/figure.ts';
import { moveView, timeTicks } from '../../../renderer/chart/time-axis.ts';
import { eastern } from '../../support/market.ts';

const HOUR = 3_600_000;
const ticks = (from, to) =>
  timeTicks({ start: eastern.parse(from), end: eastern.parse(to) }, eastern).map(
    ({ text }) => text,
  );

test('names are escaped and colours resolved, in a copy', () => {
  const trace = {
    name: '<b>A&B',
    x: ['a\nb', 'var(--x)'],
    marker: { color: 'var(--x)' },
    hovertemplate: '<b>',
  };
  const { data } = prepareFigure([trace], {}, () => '#123');
  expect(data[0]).toEqual({
    name: '&#60;b&#62;A&#38;B',
    x: ['a<br>b', 'var(--x)'],
    marker: { color: '#123' },
    hovertemplate: '<b>',
  });
  expect(trace.name).toBe('<b>A&B');
});

test('the repeated hour has two ticks, and the skipped hour none', () => {
  expect(ticks('2024-11-03T00:00', '2024-11-03T04:00')).toEqual([
    '00:00\n3 Nov 2024',
    '01:00\n(UTC-04:00)',
    '01:00\n(UTC-05:00)',
    '02:00',
    '03:00',
  ]);
  expect(ticks('2024-03-10T00:00', '2024-03-10T07:00').slice(1, 3)).toEqual(['01:00', '03:00']);
});

test('longer views are ticked by day and by year', () => {
  expect(ticks('2022-12-28T00:00', '2023-01-02T12:00').slice(3)).toEqual([
    '31 Dec',
    '1 Jan\n2023',
    '2 Jan',
  ]);
  expect(ticks('2015-01-01T00:00', '2025-01-01T00:00').slice(0, 2)).toEqual([
    'Jan 2016',
    'Jan 2018',
  ]);
});

test('a view stays within its bounds, and no shorter than an hour', () => {
  const hours = (start, end) => ({ start: start * HOUR, end: end * HOUR });
  const bounds = hours(0, 100);
  expect(moveView(hours(80, 98), { slide: 0.5 }, bounds)).toEqual(hours(82, 100));
  expect(moveView(hours(10, 90), { stretch: 2 }, bounds)).toEqual(bounds);
  expect(moveView(hours(10, 11), { stretch: 0.5 }, bounds)).toEqual(hours(10, 11));
});

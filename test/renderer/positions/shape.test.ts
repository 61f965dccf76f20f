import { expect, test } from 'vitest';
import { parseDay } from '../../../core/time/day.ts';
import { HOUR_MS } from '../../../core/time/instant.ts';
import { readShape } from '../../../renderer/positions/shape.ts';
import { eastern } from '../../support/market.ts';

const read = (block) => readShape(block, { zone: eastern, first: parseDay('2022-12-19') });
const counting = (count, first = 100) => Array.from({ length: count }, (_, i) => String(first + i));
const column = (values) => values.map((value) => [value]);
const day = counting(24);

/** A row for each hour from the midnight that opens `from`, stamped by `wallMs`. */
function stamped(from, hours, wallMs) {
  const start = eastern.at(parseDay(from));
  return counting(hours).map((mw, hour) => [
    new Date(wallMs(start, hour)).toLocaleString('en-US', { timeZone: 'UTC' }),
    mw,
  ]);
}
const byClock = (start, hour) => eastern.wallMs(start + hour * HOUR_MS);

test.each([
  ['a column', column(day)],
  ['a row', [day]],
  ['a column beside a blank one', day.map((mw) => [mw, ''])],
  ['a row with a label', [['Load', ...day]]],
  ['a row under its hours', [counting(24, 1), day]],
  ['a row under HE headings', [counting(24, 1).map((hour) => `HE${hour}`), day]],
  ['a column with a heading and blank lines after it', column(['MW', ...day, '', ''])],
  ['a column beside its hours', [['HE', 'MW'], ...day.map((mw, i) => [String(i + 1), mw])]],
])('24 hours as %s repeat every day', (_, block) => {
  expect(read(block)).toEqual({ hourly: day, note: 'Read 24 hours, which repeat every day.' });
});

test('a blank or a bad cell keeps its hour', () => {
  const { hourly } = read(column(day.with(0, '1,800').with(3, '').with(4, '#N/A')));
  expect(hourly.slice(0, 6)).toEqual(['1800', '101', '102', '', '#N/A', '105']);
  expect(read(column(['MW', ...day.with(23, '')])).hourly).toHaveLength(24);
  expect(read(column(day.with(0, 'n/a'))).hourly).toHaveLength(24);
  expect(read(column(counting(8760).with(0, '#N/A'))).hourly).toHaveLength(8760);
});

test('with no dates, a year starts on 1 January and anything else with the period', () => {
  expect(read(column(counting(8760)))).toMatchObject({
    from: '2022-01-01',
    note: expect.stringContaining('assumed'),
  });
  expect(read(column(counting(48))).from).toBe('2022-12-19');
});

test('a row for each day follows the clock through both changes', () => {
  const november = read([
    ['11/5/2022', ...day],
    ['11/6/2022', ...day],
  ]);
  expect(november.from).toBe('2022-11-05');
  expect(november.hourly.slice(24, 28)).toEqual(['100', '101', '101', '102']);
  const year = read(Array(365).fill(day));
  expect(year.hourly).toHaveLength(8760);
  const noonInJuly =
    (eastern.parse('2022-07-01T12:00') - eastern.parse('2022-01-01T00:00')) / HOUR_MS;
  expect(year.hourly[noonInJuly]).toBe('112');
});

test.each([
  ['start', byClock],
  ['end', (start, hour) => byClock(start, hour) + HOUR_MS],
  ['start', (start, hour) => eastern.wallMs(start) + hour * HOUR_MS],
])('hours stamped with their %s give the first day', (named, wallMs) => {
  expect(read(stamped('2022-03-12', 71, wallMs))).toEqual({
    hourly: counting(71),
    from: '2022-03-12',
    note: `Read 71 hours from 2022-03-12, each named by its ${named}.`,
  });
});

test('what would put MW in the wrong hours is refused', () => {
  const rows = stamped('2022-11-05', 49, byClock);
  expect(() => read(rows.toSpliced(30, 1))).toThrow(
    'Row 31 (2022-11-06 06:00) is not one hour after',
  );
  expect(() => read(rows.slice(5))).toThrow('first hour of a day');
  expect(() =>
    read([
      ['11/5/2022', ...day],
      ['11/7/2022', ...day],
    ]),
  ).toThrow('Row 2');
  expect(() => read(column(counting(23)))).toThrow('at least 24');
  expect(() => read(day.map((mw) => ['1', mw, mw]))).toThrow('at least 24');
  expect(() => read(day.map((mw) => [mw, '5']))).toThrow('two columns');
  expect(() =>
    read([
      [...day, '1'],
      [...day, '1'],
    ]),
  ).toThrow('25 columns');
  expect(() => read([['']])).toThrow('at least 24');
});

import { expect, test } from 'vitest';
import { orderOfDates, plainDay, plainInstant } from '../../../core/time/typed.ts';

test.each([
  '2022-12-24',
  '2022/12/24',
  '12/24/2022',
  '12/24/22',
  '24.12.2022',
  '24-Dec-22',
  '24 December 2022',
  'Dec 24, 2022',
  'Saturday, December 24, 2022',
  '12/24/2022 0:00',
  '44919',
])('%s is 24 December 2022', (typed) => {
  expect(plainDay(typed)).toBe('2022-12-24');
  expect(plainInstant(typed)).toBe('2022-12-24T00:00');
});

test.each([
  ['12/23/2022 16:00', '2022-12-23T16:00'],
  ['12/23/2022 4:05:00 PM', '2022-12-23T16:05'],
  ['12/23/22 12:30 AM', '2022-12-23T00:30'],
  ['12/23/22 12:30\u202fPM', '2022-12-23T12:30'],
  ['23 Dec 2022 4pm', '2022-12-23T16:00'],
  ['2022-12-31 24:00', '2023-01-01T00:00'],
  ['44918.6666667', '2022-12-23T16:00'],
  ['2022-12-24T08:00:00Z', '2022-12-24T08:00Z'],
  ['2022-11-06 01:00-05:00', '2022-11-06T01:00-05:00'],
  ['6 Nov 2022 01:00 (UTC-04:00)', '2022-11-06T01:00-04:00'],
])('%s is %s', (typed, plain) => {
  expect(plainInstant(typed)).toBe(plain);
});

test.each([
  '',
  '2/30/2022',
  '24/12/2022',
  '12/24',
  '24 Dec 16:00',
  '24 Foo 2022',
  '12/24/2022 25:00',
  '12/24/2022 13:00 PM',
  '12/24/2022 4',
  '12/24/2022 04:00:30',
  '2022',
])('"%s" is kept as typed', (typed) => {
  expect(plainInstant(typed)).toBe(typed);
});

test('a time of day is not dropped to make a date', () => {
  expect(plainDay('12/24/2022 4:00')).toBe('12/24/2022 4:00');
});

test.each([
  [['1/2/2023', '13/2/2023'], 'day-first', false],
  [['1/2/2023', '1/13/2023'], 'month-first', false],
  [['1/2/2023', '2023-01-13', ''], 'month-first', true],
  [['2023-01-02', '3/3/2023', '1.2.2023'], 'month-first', false],
])('%j are read %s', (texts, order, isAssumed) => {
  expect(orderOfDates(texts)).toEqual({ order, isAssumed });
});

import { Decimal } from 'decimal.js';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { fraction, toFixed, toShortest } from '../../../core/money/fraction.ts';
import { parseScaled } from '../../../core/money/parse.ts';
import { betterOrWorse, dollars, roundDollars } from '../../../core/money/words.ts';
import { forAll } from '../../support/seeded.ts';

test('halves round away from zero, and zero has no sign', () => {
  expect([5, -5, 4, -4, 1005].map((mills) => toFixed(fraction(mills, 1000), 2))).toEqual([
    '0.01',
    '-0.01',
    '0.00',
    '0.00',
    '1.01',
  ]);
});

test('spare zeros are dropped from the decimals only', () => {
  expect([toShortest(fraction(1200), 3), toShortest(fraction(5, 2), 6, 2)]).toEqual([
    '1200',
    '2.50',
  ]);
});

test('prices are read as decimal.js reads them', async () => {
  await forAll(
    fc.stringMatching(/^[-+]?\d{1,6}(\.\d{0,9})?(E-\d)?$/),
    (text) => {
      const expected = new Decimal(text).toDecimalPlaces(6, Decimal.ROUND_HALF_UP).times(1e6);
      expect(parseScaled(text, 6)).toBe(expected.toNumber() + 0);
    },
    500,
  );
});

test.each(['', '-', '.', '1.2.3', '12a', '1,2', 'NaN', 'Infinity', '0x10'])(
  '"%s" is no number',
  (text) => {
    expect(parseScaled(text, 6)).toBeNaN();
  },
);

test('amounts are put in words', () => {
  expect(dollars('-1234567.50')).toBe('-$1,234,567.50');
  expect(['5643313.66', '999999.99', '999999999.00'].map(roundDollars)).toEqual([
    '$5.64M',
    '$999,999.99',
    '$1.00B',
  ]);
  expect(['12.00', '-12.00', '0.00'].map((saving) => betterOrWorse(saving))).toEqual([
    '$12.00 better off',
    '$12.00 worse off',
    'no change',
  ]);
});

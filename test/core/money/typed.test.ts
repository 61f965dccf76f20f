import { expect, test } from 'vitest';
import { plainNumber } from '../../../core/money/typed.ts';

test.each([
  ['$1,234.50', '1234.50'],
  ['(25)', '-25'],
  [' $ (1,000.00) ', '-1000.00'],
  ['-$5', '-5'],
  ['−3', '-3'],
  ['7-', '-7'],
  ['+.5', '.5'],
  [' $ -   ', '0'],
])('%s is %s', (typed, plain) => {
  expect(plainNumber(typed)).toBe(plain);
});

test.each(['', '-', '1,5', '0,125', '1.234,5', '12,34,567', '1 000', '(-5)', '5 MW', '#N/A'])(
  '"%s" is not guessed at',
  (typed) => {
    expect(plainNumber(typed)).toBe(typed);
  },
);

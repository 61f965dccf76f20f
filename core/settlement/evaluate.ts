import {
  add,
  type Fraction,
  fraction,
  greater,
  lesser,
  multiply,
  negate,
  subtract,
  sum,
  ZERO,
} from '../money/fraction.ts';
import { HOUR_MS, type Instant, MINUTE_MS } from '../time/instant.ts';
import { type Expression, INPUT_DECIMALS, minutesOf } from './expression.ts';
import { trackAt } from './track.ts';

const OPERATIONS = { plus: add, minus: subtract, times: multiply, min: lesser, max: greater };

/** The values of `of` in the intervals of the hour that holds `instant`, less those absent. */
export function hourValues(of: Expression, origin: Instant, instant: Instant): Fraction[] {
  const start = origin + Math.floor((instant - origin) / HOUR_MS) * HOUR_MS;
  const minutes = minutesOf(of);
  return Array.from({ length: 60 / minutes }, (_, i) =>
    evaluate(of, start + i * minutes * MINUTE_MS),
  ).filter((value) => value !== undefined);
}

/** The exact value at one instant; undefined if it rests on an absent price. */
export function evaluate(
  expression: Expression,
  instant: Instant,
  dailySums: readonly Fraction[] = [],
): Fraction | undefined {
  switch (expression.op) {
    case 'zero':
      return ZERO;
    case 'input': {
      const value = trackAt(expression.track, instant);
      return Number.isNaN(value)
        ? undefined
        : fraction(value, 10 ** INPUT_DECIMALS[expression.unit]);
    }
    case 'computed':
      return expression.at(instant);
    case 'sum':
      return dailySums[expression.index];
    case 'negate': {
      const value = evaluate(expression.of, instant, dailySums);
      return value && negate(value);
    }
    case 'if': {
      const holds = evaluate(expression.flag, instant)?.num !== 0n;
      return evaluate(holds ? expression.yes : expression.no, instant, dailySums);
    }
    case 'exercised': {
      const value = evaluate(expression.of, instant);
      const inTheMoney = sum(hourValues(expression.of, expression.origin, instant)).num > 0n;
      return value && (inTheMoney ? value : ZERO);
    }
    default: {
      const left = evaluate(expression.left, instant, dailySums);
      // No MW, no need of a price.
      if (expression.op === 'times' && left?.num === 0n) return ZERO;
      const right = evaluate(expression.right, instant, dailySums);
      return left && right && OPERATIONS[expression.op](left, right);
    }
  }
}

/** For where the gap rules have made sure of every price. */
export function evaluateKnown(
  expression: Expression,
  instant: Instant,
  dailySums?: readonly Fraction[],
): Fraction {
  const value = evaluate(expression, instant, dailySums);
  if (!value) throw new Error('A settlement reached a missing price.');
  return value;
}

import { add, type Fraction, fraction, multiply, ZERO } from '../money/fraction.ts';
import {
  type IntervalMinutes,
  intersect,
  intervalStarts,
  MINUTE_MS,
  type Span,
} from '../time/instant.ts';
import { evaluateKnown } from './evaluate.ts';
import { type Expression, INPUT_DECIMALS, leavesOf, times, type Unit } from './expression.ts';
import type { Frame } from './track.ts';
import { spread, vectorOf } from './vector.ts';

/** A sum over intervals: of `expression` × hours or, for Capacity Performance, of `expression`. */
export interface Accrual {
  label?: string;
  per: 'hour' | 'interval';
  expression: Expression;
  /** Outside these spans the expression is zero. In order, without overlaps. */
  during?: readonly Span[];
}

/** The exact sum over the intervals of `day` that start in `part` (by default, all of them). */
export type Accruer = (day: Span, part?: Span) => Fraction;

/** sign × quantity × rate, where the quantity is MW and flags and the rate is a price. */
interface Term {
  sign: 1 | -1;
  quantity: Expression;
  rate?: Expression;
}

/** Below this, adding two whole numbers in floating point is exact. */
const SAFE = 2 ** 52;
const { MW: MW_DECIMALS, '$/MWh': PRICE_DECIMALS } = INPUT_DECIMALS;

/** Whether a quantity of this unit is a factor of the value. A condition is not. */
function involves(expression: Expression, unit: Unit): boolean {
  if ('label' in expression) return expression.op === 'input' && expression.unit === unit;
  if (expression.op === 'zero') return false;
  if ('of' in expression) return involves(expression.of, unit);
  return expression.op === 'if'
    ? involves(expression.yes, unit) || involves(expression.no, unit)
    : involves(expression.left, unit) || involves(expression.right, unit);
}

const isPrice = (expression: Expression) => involves(expression, '$/MWh');

/** Multiplies out an expression in which each product has its price last. */
function termsOf(expression: Expression, sign: 1 | -1 = 1): Term[] {
  const opposite = sign === 1 ? -1 : 1;
  if (!isPrice(expression)) return [{ sign, quantity: expression }];
  switch (expression.op) {
    case 'negate':
      return termsOf(expression.of, opposite);
    case 'plus':
    case 'minus':
      return [
        ...termsOf(expression.left, sign),
        ...termsOf(expression.right, expression.op === 'plus' ? sign : opposite),
      ];
    case 'times': {
      const { left, right } = expression;
      if (isPrice(left)) break;
      if (!involves(right, 'MW')) return [{ sign, quantity: left, rate: right }];
      return termsOf(right, sign).map((term) => ({
        ...term,
        quantity: times(left, term.quantity),
      }));
    }
    default:
  }
  throw new Error('A rule on whole numbers is a sum of MW × price.');
}

/**
 * Σ quantity × rate, exactly. Rates are added up while the quantity stays the same, and products
 * stay in floating point only while they are small enough to be exact there.
 */
function dotProduct(term: Term, frame: Frame, from: number, to: number): bigint {
  const quantity = vectorOf(term.quantity, frame, 0);
  if (quantity === 0) return 0n;
  const rates = spread(term.rate ? vectorOf(term.rate, frame, 1) : 1, 1, frame.count);
  const isFlat = typeof quantity === 'number';
  let [large, small] = [0n, 0];
  for (let i = from; i < to;) {
    const kw = isFlat ? quantity : quantity[i]!;
    let rateSum = rates[i++]!;
    if (isFlat) while (i < to) rateSum += rates[i++]!;
    else while (i < to && quantity[i] === kw) rateSum += rates[i++]!;
    if (kw === 0) continue;
    const product = kw * rateSum;
    if (Math.abs(product) < SAFE) small += product;
    // An absent price is NaN, which ends up here and throws.
    else large += BigInt(kw) * BigInt(rateSum);
    if (Math.abs(small) >= SAFE) [large, small] = [large + BigInt(small), 0];
  }
  return large + BigInt(small);
}

function wholeNumberAccruer({ expression }: Accrual, minutes: IntervalMinutes): Accruer {
  const terms = termsOf(expression);
  const stepMs = minutes * MINUTE_MS;
  const decimals = MW_DECIMALS + (isPrice(expression) ? PRICE_DECIMALS : 0);
  const den = 10n ** BigInt(decimals) * BigInt(60 / minutes);
  return (day, part = day) => {
    const frame = { start: day.start, minutes, count: (day.end - day.start) / stepMs };
    const from = Math.max(0, Math.ceil((part.start - day.start) / stepMs));
    const to = Math.min(frame.count, Math.ceil((part.end - day.start) / stepMs));
    let num = 0n;
    for (const term of terms) {
      const product = dotProduct(term, frame, from, to);
      num = term.sign === 1 ? num + product : num - product;
    }
    return { num, den };
  };
}

/** What one interval adds to the accrual. */
export function intervalAmount(accrual: Accrual, start: number, minutes: number): Fraction {
  const value = evaluateKnown(accrual.expression, start);
  return accrual.per === 'hour' ? multiply(value, fraction(minutes, 60)) : value;
}

function fractionAccruer(accrual: Accrual, minutes: IntervalMinutes): Accruer {
  return (day, part = day) => {
    let total = ZERO;
    for (const span of accrual.during ?? [day]) {
      for (const start of intervalStarts(intersect(span, intersect(day, part)), minutes)) {
        total = add(total, intervalAmount(accrual, start, minutes));
      }
    }
    return total;
  };
}

/** `minutes` must be no longer than `minutesOf(accrual.expression)`. */
export function accruer(accrual: Accrual, minutes: IntervalMinutes): Accruer {
  const whole =
    accrual.per === 'hour' && leavesOf(accrual.expression).every((leaf) => leaf.op === 'input');
  return whole ? wholeNumberAccruer(accrual, minutes) : fractionAccruer(accrual, minutes);
}

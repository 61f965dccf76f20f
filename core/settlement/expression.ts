import type { Fraction } from '../money/fraction.ts';
import { MW_DECIMALS, PRICE_DECIMALS } from '../money/units.ts';
import type { Feed } from '../prices/price-book.ts';
import { finest, type Instant, type IntervalMinutes } from '../time/instant.ts';
import { type Track, trackMinutes } from './track.ts';

/**
 * A settlement rule is an expression over named quantities. The one expression gives the amount
 * (`accrue`), the explanation (`formula`) and the workbook's formula, so they cannot disagree.
 */
export type Expression = Leaf | Operation;
export type Leaf = Input | Computed | DailySum;

export type Operation =
  | { op: 'zero' }
  | { op: 'plus' | 'minus' | 'times' | 'min' | 'max'; left: Expression; right: Expression }
  | { op: 'negate'; of: Expression }
  | { op: 'if'; flag: Expression; yes: Expression; no: Expression }
  /** `of` in the hours over which its mean is above zero, else 0. Hours count from `origin`. */
  | { op: 'exercised'; of: Expression; origin: Instant };

export const INPUT_DECIMALS = { MW: MW_DECIMALS, '$/MWh': PRICE_DECIMALS, flag: 0 } as const;
export type Unit = keyof typeof INPUT_DECIMALS | '$' | '$/MW' | 'ratio';

/** A quantity that is held as whole numbers. */
export interface Input {
  op: 'input';
  label: string;
  unit: keyof typeof INPUT_DECIMALS;
  track: Track;
  /** For a market price: its uncapped source. `track` is what the proposal publishes. */
  feed?: Feed;
  /** For a value that the user typed: the position's key. */
  field?: string;
}

/** A quantity that whole numbers cannot hold, such as a pooled rate. */
export interface Computed {
  op: 'computed';
  label: string;
  unit: Unit;
  minutes: IntervalMinutes;
  at: (instant: Instant) => Fraction;
  /** How it is worked out, in words. */
  note?: string;
  /** The price whose capping gives rise to it. */
  feed?: Feed;
}

/** In a line's daily formula: the day's total of the line's accrual at `index`. */
export interface DailySum {
  op: 'sum';
  label: string;
  index: number;
}

export function input(
  label: string,
  unit: Input['unit'],
  track: Track,
  source: Pick<Input, 'feed' | 'field'> = {},
): Input {
  return { op: 'input', label, unit, track, ...source };
}

const binary =
  (op: 'plus' | 'minus' | 'times' | 'min' | 'max') =>
  (left: Expression, right: Expression): Expression => ({ op, left, right });

export const NOTHING: Expression = { op: 'zero' };
export const plus = binary('plus');
export const minus = binary('minus');
export const times = binary('times');
export const min = binary('min');
export const max = binary('max');
export const positivePart = (of: Expression): Expression => max(NOTHING, of);

export function negative(of: Expression): Expression {
  return of.op === 'negate' ? of.of : { op: 'negate', of };
}

export function choose(flag: Expression, yes: Expression, no: Expression): Expression {
  return { op: 'if', flag, yes, no };
}

export function exercisedHourly(of: Expression, origin: Instant): Expression {
  return { op: 'exercised', of, origin };
}

function operands(expression: Operation): Expression[] {
  if (expression.op === 'zero') return [];
  if (expression.op === 'if') return [expression.flag, expression.yes, expression.no];
  return 'of' in expression ? [expression.of] : [expression.left, expression.right];
}

/** The named quantities of some expressions, each once, in reading order. */
export function leavesOf(...expressions: readonly Expression[]): Leaf[] {
  const leaves = new Set<Leaf>();
  const visit = (expression: Expression): void => {
    if ('label' in expression) leaves.add(expression);
    else operands(expression).forEach(visit);
  };
  expressions.forEach(visit);
  return [...leaves];
}

/** The longest interval within which none of the expressions changes. */
export function minutesOf(...expressions: readonly Expression[]): IntervalMinutes {
  return finest(
    leavesOf(...expressions).map((leaf) =>
      leaf.op === 'input' ? trackMinutes(leaf.track) : leaf.op === 'computed' ? leaf.minutes : 60,
    ),
  );
}

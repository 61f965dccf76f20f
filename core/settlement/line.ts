import type { Fraction } from '../money/fraction.ts';
import type { Calendar } from '../time/calendar.ts';
import { finest, type IntervalMinutes, type Span } from '../time/instant.ts';
import { type Accrual, accruer } from './accrue.ts';
import { evaluateKnown } from './evaluate.ts';
import { type Expression, minutesOf } from './expression.ts';

/** Every line, in the order of a bill. `billed` lines are on PJM's; the rest settle outside it. */
export const LINES = {
  'da-energy': { label: 'DA energy', billed: true },
  'balancing-energy': { label: 'Balancing energy', billed: true },
  swap: { label: 'Swap', billed: false },
  'bilateral-energy': { label: 'Bilateral energy', billed: true },
  'bilateral-contract': { label: 'Bilateral contract', billed: false },
  'option-payoff': { label: 'Option payoff', billed: false },
  'option-premium': { label: 'Option premium', billed: false },
  'da-reserve': { label: 'DA reserve', billed: true },
  'balancing-reserve': { label: 'Balancing reserve', billed: true },
  'reserve-shortfall': { label: 'Reserve shortfall', billed: true },
  'cp-charge': { label: 'Capacity Performance charge', billed: true },
  'cp-bonus': { label: 'Capacity Performance bonus', billed: true },
  'make-whole': { label: 'Make-whole credit', billed: true },
  'uplift-charge': { label: 'Uplift (estimate)', billed: true },
} as const;

export type LineName = keyof typeof LINES;
export const LINE_NAMES = Object.keys(LINES) as LineName[];

/** One line of one position. Its amount for an operating day is rounded once, to the cent. */
export interface Line {
  name: LineName;
  accruals: readonly Accrual[];
  /** The day's amount from its accruals' totals. Without it, the amount is the one accrual's. */
  daily?: Expression;
}

/** A line that is `expression` × hours, summed over the day. */
export function line(name: LineName, expression: Expression, during?: readonly Span[]): Line {
  return { name, accruals: [{ per: 'hour', expression, during }] };
}

export const expressionsOf = (of: Line): Expression[] => of.accruals.map((a) => a.expression);

/** The length of the intervals on which the line settles. */
export function lineMinutes(of: Line, calendar: Calendar): IntervalMinutes {
  return finest([calendar.minutes, minutesOf(...expressionsOf(of))]);
}

/** Gives the line's exact amount for a day, or for the part of it that has passed. */
export function dayAmount(
  of: Line,
  minutes: IntervalMinutes,
): (day: Span, part?: Span) => Fraction {
  const { daily } = of;
  const accruers = of.accruals.map((accrual) => accruer(accrual, minutes));
  if (!daily) return accruers[0]!;
  return (day, part) => {
    const totals = accruers.map((accrue) => accrue(day, part));
    return evaluateKnown(daily, day.start, totals);
  };
}

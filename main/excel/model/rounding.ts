import { type Fraction, fraction, round } from '../../../core/money/fraction.ts';
import { type Cents, toCents } from '../../../core/money/units.ts';

/** A day's sum in floating point can be trusted to about this many significant digits. */
const TRUSTED_DIGITS = 13;
const [FEWEST_DECIMALS, MOST_DECIMALS] = [3, 7];

/** The decimals at which to clear the noise from amounts of up to `largest`. */
export function guardDecimals(largest: Cents): number {
  const wholeDigits = String(largest / 100n).length;
  return Math.max(FEWEST_DECIMALS, Math.min(MOST_DECIMALS, TRUSTED_DIGITS - wholeDigits));
}

/**
 * Rounds a day's formula to the cent. Floating point can leave an exact half cent a hair short, so
 * an inner ROUND first clears the noise. That is left out where `exact` really is a hair short.
 */
export function roundedToCents(formula: string, exact: Fraction, decimals: number): string {
  const cleared = fraction(round(exact, decimals), 10 ** decimals);
  return toCents(cleared) === toCents(exact)
    ? `ROUND(ROUND(${formula},${decimals}),2)`
    : `ROUND(${formula},2)`;
}

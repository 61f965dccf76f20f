import { fraction, round, toFixed } from '../money/fraction.ts';
import { type Cents, formatCents, sumCents } from '../money/units.ts';
import type { Estimate } from './results.ts';

// Each estimate is exact. Only the width of its interval, which is no amount of money, is a float.

/** Standard errors on each side of a 95% interval. */
const Z = 1.959964;

export const ascending = (a: Cents, b: Cents): number => (a < b ? -1 : a > b ? 1 : 0);

/** The standard error of the mean of `values`. */
function standardError(values: readonly number[]): number {
  const mean = values.reduce((total, value) => total + value, 0) / values.length;
  const squares = values.reduce((total, value) => total + (value - mean) * (value - mean), 0);
  return Math.sqrt(squares / (values.length - 1) / values.length);
}

function around(value: Cents, error: number): Estimate {
  const half = BigInt(Math.round(Z * error));
  return {
    value: formatCents(value),
    low: formatCents(value - half),
    high: formatCents(value + half),
  };
}

export function meanEstimate(amounts: readonly Cents[]): Estimate {
  const mean = round(fraction(sumCents(amounts), amounts.length), 0);
  return around(mean, standardError(amounts.map(Number)));
}

/** The rank, from 1, of the lowest amount that `level` percent of `count` do not exceed. */
export const rankAt = (level: number, count: number): number => Math.ceil((level * count) / 100);

/** Value at risk. Its interval is the pair of ranked amounts that brackets it. */
export function varEstimate(sorted: readonly Cents[], level: number): Estimate {
  const count = sorted.length;
  const half = Math.ceil((Z * Math.sqrt(count * level * (100 - level))) / 100);
  const at = (offset: number) =>
    formatCents(sorted[Math.min(count, Math.max(1, rankAt(level, count) + offset)) - 1]!);
  return { value: at(0), low: at(-half), high: at(half) };
}

/** The mean of the worst `100 - level` percent: VaR plus the mean excess over it, scaled to the tail. */
export function cvarEstimate(sorted: readonly Cents[], level: number): Estimate {
  const atRisk = sorted[rankAt(level, sorted.length) - 1]!;
  const excesses = sorted.map((amount) => (amount > atRisk ? amount - atRisk : 0n));
  const tail = BigInt(sorted.length * (100 - level));
  const value = round(fraction(atRisk * tail + sumCents(excesses) * 100n, tail), 0);
  return around(value, (standardError(excesses.map(Number)) * 100) / (100 - level));
}

/** A share in percent, with Wilson's interval, which holds near 0 and 100 too. */
export function percentEstimate(hits: number, count: number): Estimate {
  const centre = (hits + (Z * Z) / 2) / (count + Z * Z);
  const half = (Z * Math.sqrt((hits * (count - hits)) / count + (Z * Z) / 4)) / (count + Z * Z);
  const percent = (share: number) => (100 * Math.min(1, Math.max(0, share))).toFixed(2);
  return {
    value: toFixed(fraction(100 * hits, count), 2),
    low: percent(centre - half),
    high: percent(centre + half),
  };
}

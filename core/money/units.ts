import { type Fraction, fraction, fromDecimal, round, toFixed, toShortest } from './fraction.ts';

/** A price in millionths of a dollar per MWh: always a whole number, or NaN where absent. */
export type Micros = number;
/** Power in thousandths of a MW: always a whole number. */
export type Kw = number;
/** An amount of money. Positive is a charge, negative a credit. */
export type Cents = bigint;

export const PRICE_DECIMALS = 6;
export const MW_DECIMALS = 3;
export const MICROS_PER_DOLLAR = 1e6;
export const KW_PER_MW = 1e3;

export const toCents = (dollars: Fraction): Cents => round(dollars, 2);
export const toMicros = (text: string): Micros => Number(round(fromDecimal(text), PRICE_DECIMALS));
export const toKw = (text: string): Kw => Number(round(fromDecimal(text), MW_DECIMALS));

/** `-1234.50`: how results hold money. */
export const formatCents = (cents: Cents): string => toFixed(fraction(cents, 100), 2);
export const parseCents = (text: string): Cents => toCents(fromDecimal(text));

/** `850.00` or `3794.431329`. */
export function formatPrice(price: Micros): string {
  return toShortest(fraction(price, MICROS_PER_DOLLAR), PRICE_DECIMALS, 2);
}

export const formatMw = (kw: Kw): string => toFixed(fraction(kw, KW_PER_MW), MW_DECIMALS);

export function sumCents(amounts: Iterable<Cents>): Cents {
  let total = 0n;
  for (const cents of amounts) total += cents;
  return total;
}

/** The mean of whole units, to the nearest unit. */
export function meanOf(total: number, count: number): number {
  return Number(round(fraction(total, count), 0));
}

/** An exact ratio with a positive denominator. It need not be in lowest terms. */
export interface Fraction {
  readonly num: bigint;
  readonly den: bigint;
}

export const ZERO: Fraction = { num: 0n, den: 1n };

export function fraction(num: bigint | number, den: bigint | number = 1n): Fraction {
  return den < 0
    ? { num: -BigInt(num), den: -BigInt(den) }
    : { num: BigInt(num), den: BigInt(den) };
}

/** For plain decimal text such as `-12.5`, which is how a parsed study holds its numbers. */
export function fromDecimal(text: string): Fraction {
  const [whole = '', decimals = ''] = text.split('.');
  return { num: BigInt(whole + decimals), den: 10n ** BigInt(decimals.length) };
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

export function add(a: Fraction, b: Fraction): Fraction {
  if (a.den === b.den) return { num: a.num + b.num, den: a.den };
  if (a.num === 0n) return b;
  if (b.num === 0n) return a;
  const shared = gcd(a.den, b.den);
  const [scaleA, scaleB] = [b.den / shared, a.den / shared];
  return { num: a.num * scaleA + b.num * scaleB, den: a.den * scaleA };
}

export const negate = (a: Fraction): Fraction => ({ num: -a.num, den: a.den });
export const subtract = (a: Fraction, b: Fraction): Fraction => add(a, negate(b));
export const sum = (terms: readonly Fraction[]): Fraction => terms.reduce(add, ZERO);
export const isBelow = (a: Fraction, b: Fraction): boolean => a.num * b.den < b.num * a.den;
export const lesser = (a: Fraction, b: Fraction): Fraction => (isBelow(b, a) ? b : a);
export const greater = (a: Fraction, b: Fraction): Fraction => (isBelow(a, b) ? b : a);

export function multiply(a: Fraction, b: Fraction): Fraction {
  return { num: a.num * b.num, den: a.den * b.den };
}

export function divide(a: Fraction, b: Fraction): Fraction {
  return fraction(a.num * b.den, a.den * b.num);
}

const TWICE_POWERS: bigint[] = [];

/** `value` in units of 10^-decimals, rounded half away from zero. */
export function round({ num, den }: Fraction, decimals: number): bigint {
  const twice = num * (TWICE_POWERS[decimals] ??= 2n * 10n ** BigInt(decimals));
  return (twice + (num < 0n ? -den : den)) / (2n * den);
}

/** Decimal text with exactly `decimals` places. */
export function toFixed(value: Fraction, decimals: number): string {
  const units = round(value, decimals);
  const digits = String(units < 0n ? -units : units).padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${decimals ? '.' : ''}${digits.slice(point)}`;
}

/** Decimal text with `most` places, less any trailing zeros beyond `least`. */
export function toShortest(value: Fraction, most: number, least = 0): string {
  const spareZeros = new RegExp(`0{0,${most - least}}$`);
  return toFixed(value, most).replace(spareZeros, '').replace(/\.$/, '');
}

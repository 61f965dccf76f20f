import { Decimal } from 'decimal.js';

const [ZERO, NINE, POINT, MINUS] = [48, 57, 46, 45];
const POWERS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];
const PLAIN_OR_EXPONENT = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?$/i;

function parseSlowly(text: string, decimals: number): number {
  if (text.length > 100 || !PLAIN_OR_EXPONENT.test(text)) return NaN;
  const rounded = new Decimal(text).toDecimalPlaces(decimals, Decimal.ROUND_HALF_UP);
  return rounded.times(POWERS[decimals]!).toNumber() + 0;
}

/**
 * Decimal text in whole units of 10^-decimals, rounded half away from zero; NaN if it is not a
 * number. The usual forms are read digit by digit, as decimal.js is too slow for millions of rows.
 */
export function parseScaled(text: string, decimals: number): number {
  const negative = text.charCodeAt(0) === MINUS;
  let [units, digits, places] = [0, 0, -1];
  for (let i = negative ? 1 : 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= ZERO && code <= NINE && places < decimals) {
      units = units * 10 + code - ZERO;
      digits++;
      if (places >= 0) places++;
    } else if (code === POINT && places < 0) places = 0;
    else return parseSlowly(text, decimals);
  }
  if (digits === 0) return NaN;
  const scaled = units * POWERS[decimals - Math.max(0, places)]!;
  return negative ? 0 - scaled : scaled;
}

import { groupThousands } from '../text.ts';
import { divide, fraction, fromDecimal, toFixed } from './fraction.ts';
import { formatPrice, type Micros } from './units.ts';

/** Decimal text as people read it: `-1234.50` is `-$1,234.50`. */
export function dollars(amount: string): string {
  return groupThousands(amount).replace(/^-?/, '$&$$');
}

const MAGNITUDES = [
  { suffix: 'B', from: 999_995_000, unit: 1e9 },
  { suffix: 'M', from: 1e6, unit: 1e6 },
];

/** `$5.64M` for a headline; under a million, the whole amount. */
export function roundDollars(amount: string): string {
  const magnitude = MAGNITUDES.find(({ from }) => Math.abs(Number(amount)) >= from);
  if (!magnitude) return dollars(amount);
  const scaled = divide(fromDecimal(amount), fraction(magnitude.unit));
  return dollars(toFixed(scaled, 2)) + magnitude.suffix;
}

/** A saving in words, so that nobody has to remember its sign. */
export function betterOrWorse(saving: string, format = dollars): string {
  if (Number(saving) === 0) return 'no change';
  return saving.startsWith('-')
    ? `${format(saving.slice(1))} worse off`
    : `${format(saving)} better off`;
}

/** `$2,000` or `$12.50`. */
export const describePrice = (price: Micros): string =>
  dollars(formatPrice(price).replace(/\.00$/, ''));

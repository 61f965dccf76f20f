import { Decimal } from 'decimal.js';
import * as z from 'zod';
import { STUDY_LIMITS } from '../limits.ts';
import { MW_DECIMALS, PRICE_DECIMALS } from '../money/units.ts';
import { groupThousands } from '../text.ts';
import { tryParseDay } from '../time/day.ts';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?$/i;

interface Bounds {
  decimals: number;
  min: number;
  max: number;
}

/** A JSON number or a decimal string, kept as plain decimal text and rounded half away from zero. */
export function decimalField({ decimals, min, max }: Bounds) {
  return z.union([z.number(), z.string()]).transform((typed, context) => {
    const fail = (message: string) => {
      context.addIssue({ code: 'custom', message, continue: true });
      return z.NEVER;
    };
    const text = String(typed).trim();
    if (text.length > 100 || !DECIMAL.test(text)) {
      return fail(text === '' ? 'Enter a number.' : `"${text.slice(0, 40)}" is not a number.`);
    }
    const value = new Decimal(text).toDecimalPlaces(decimals, Decimal.ROUND_HALF_UP);
    if (value.lt(min)) {
      return fail(
        min === 0
          ? `Cannot be negative (${text}).`
          : `Must be at least ${groupThousands(min)}, not ${text}.`,
      );
    }
    if (value.gt(max)) return fail(`Must be at most ${groupThousands(max)}, not ${text}.`);
    return value.isZero() ? '0' : value.toFixed();
  });
}

export function integerField(min: number, max: number) {
  return decimalField({ decimals: 9, min, max })
    .transform(Number)
    .refine(Number.isInteger, 'Must be a whole number.');
}

const { priceDollars, mw, amountDollars, nameLength, listEntries } = STUDY_LIMITS;

export const priceField = decimalField({
  decimals: PRICE_DECIMALS,
  min: -priceDollars,
  max: priceDollars,
});
export const rateField = decimalField({ decimals: PRICE_DECIMALS, min: 0, max: priceDollars });
export const signedMwField = decimalField({ decimals: MW_DECIMALS, min: -mw, max: mw });
export const mwField = decimalField({ decimals: MW_DECIMALS, min: 0, max: mw });
export const amountField = decimalField({ decimals: 2, min: 0, max: amountDollars });
export const factorField = decimalField({ decimals: 12, min: 0, max: 1_000_000 });

export const nameField = z.string().trim().min(1, 'Enter a name.').max(nameLength);
export const nodeField = z.union([nameField, z.number().transform(String)]);

export const dayField = z
  .string()
  .trim()
  .refine((text) => tryParseDay(text) !== undefined, {
    error: ({ input }) =>
      input === '' ? 'Enter a date.' : `"${String(input)}" is not a date like 2022-12-24.`,
  });

/** Local, or with an offset. Its meaning needs the study's zone, so `checkStudy` reads it. */
export const instantField = z.string().trim().max(40);

export const listField = <T extends z.ZodType>(entry: T) => z.array(entry).max(listEntries);

import { Decimal } from 'decimal.js';
import { divide, fraction, fromDecimal, sum, toShortest } from '../../core/money/fraction.ts';
import { plainNumber } from '../../core/money/typed.ts';
import { dollars } from '../../core/money/words.ts';
import { groupThousands } from '../../core/text.ts';
import type { DateOrder } from '../../core/time/stamps.ts';
import { plainDay, plainInstant } from '../../core/time/typed.ts';
import type { Column } from './types.ts';

/** What a column says about its cells' text, whatever its rows are. */
export type Format = Pick<Column<never>, 'header' | 'type' | 'unit' | 'choices'>;

const LOCAL_INSTANT = /^(\d{4}-\d\d-\d\d)T(?=\d\d:\d\d(?:[+-]\d\d:\d\d)?$)/;
const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

export const isDecimal = (text: string): boolean => /^-?\d+(?:\.\d+)?$/.test(text);
export const isNumeric = ({ type }: Format): boolean => type === 'number' || type === 'money';
export const isDated = ({ type }: Format): boolean => type === 'date' || type === 'instant';
export const headingOf = ({ header, unit }: Format): string =>
  unit ? `${header} (${unit})` : header;

function storedNumber({ unit }: Format, typed: string): string {
  const plain = plainNumber(typed.replace(/%$/, ''));
  if (!/^-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d\d?)?$/i.test(plain)) return typed;
  const isShare = typed.endsWith('%') && unit !== '%';
  if (!isShare && isDecimal(plain)) return plain;
  return new Decimal(plain).div(isShare ? 100 : 1).toFixed();
}

/** What was typed or pasted, as the column holds it. Text that is not understood is kept. */
export function storedText(column: Format, typed: string, order?: DateOrder): string {
  const text = typed.trim();
  if (isNumeric(column)) return storedNumber(column, text);
  if (column.type === 'date') return plainDay(text, order);
  if (column.type === 'instant') return plainInstant(text, order);
  if (!column.choices || column.choices.includes(text)) return text;
  const lower = text.toLowerCase();
  return column.choices.find((choice) => choice.toLowerCase() === lower) ?? text;
}

/** For the editor, the clipboard and CSV. Excel reads a local time only without its `T`. */
export function plainText({ type }: Format, text: string): string {
  return type === 'instant' ? text.replace(LOCAL_INSTANT, '$1 ') : text;
}

export function shownText(column: Format, text: string): string {
  if (!isNumeric(column) || !isDecimal(text)) return plainText(column, text);
  // Four digits with no unit may be a year.
  if (column.type === 'number') return column.unit || text.length > 4 ? groupThousands(text) : text;
  const withCents = text.replace(/^-?\d+$/, '$&.0').replace(/\.\d$/, '$&0');
  return column.unit?.includes('$') ? groupThousands(withCents) : dollars(withCents);
}

/** The indexes of `texts` in sorted order. Numbers come before text, and blanks always last. */
export function sortedIndexes(column: Format, texts: readonly string[], direction: 1 | -1) {
  const keys = texts.map((text) => {
    if (isNumeric(column) && isDecimal(text)) return { rank: 0, value: Number(text), text };
    return { rank: text ? 1 : 2, value: 0, text: isDated(column) ? plainInstant(text) : text };
  });
  return [...keys.keys()].sort((i, j) => {
    const [a, b] = [keys[i]!, keys[j]!];
    return a.rank - b.rank || direction * (a.value - b.value || collator.compare(a.text, b.text));
  });
}

/** Excel's status bar: the exact sum, the average and the count of the selected cells. */
export function summarise(cells: readonly { column: Format; text: string }[]): string {
  const filled = cells.filter(({ text }) => text !== '');
  if (filled.length < 2) return '';
  const count = `Count ${groupThousands(filled.length)}`;
  const numbers = filled.filter(({ column, text }) => isNumeric(column) && isDecimal(text));
  if (numbers.length === 0) return count;
  const { type, unit } = numbers[0]!.column;
  const isAlike = numbers.every(({ column }) => column.type === type && column.unit === unit);
  const isMoney = isAlike && type === 'money';
  const show = (text: string) =>
    isMoney && (!unit || unit === '$')
      ? dollars(text)
      : groupThousands(text) + (isAlike && unit ? ` ${unit}` : '');
  const total = sum(numbers.map(({ text }) => fromDecimal(text)));
  const mean = divide(total, fraction(numbers.length));
  const cents = isMoney ? 2 : 0;
  return `Sum ${show(toShortest(total, 12, cents))} · Average ${show(toShortest(mean, cents || 3, cents))} · ${count}`;
}

/** The choices that hold `typed`, those that start with it first. */
export function matchingChoices({ choices = [] }: Format, typed: string): string[] {
  const wanted = typed.trim().toLowerCase();
  const found = choices.filter((choice) => choice.toLowerCase().includes(wanted));
  const starts = (choice: string) => Number(choice.toLowerCase().startsWith(wanted));
  return found.sort((a, b) => starts(b) - starts(a));
}

/** The choice to complete `typed` with. Free text waits for a single match, and ids are left be. */
export function completionOf({ type, choices = [] }: Format, typed: string): string | undefined {
  const wanted = typed.toLowerCase();
  const found = choices.filter((choice) => choice.toLowerCase().startsWith(wanted));
  if (wanted === '' || found.some((choice) => choice.length === typed.length)) return undefined;
  return type === 'choice' || (found.length === 1 && !isDecimal(typed)) ? found[0] : undefined;
}

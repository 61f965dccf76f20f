import { plainNumber } from '../../../core/money/typed.ts';

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

const LONGEST_NUMBER = 100;
const PLAIN = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?$/i;
const NO_VALUE = /^(|-+|–|—|#?n\/?a|nan|null|none)$/i;
const UNITS = /(?:US|AU?)(?=\$)|USD|AUD|\/\s?MWh?|MWh?$/gi;
/** `1,234` or `1.234`: a thousand and more, or one and a bit. */
const EITHER_WAY = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** An empty cell, or a word that programs write for one. */
export const isNoValue = (text: string): boolean => NO_VALUE.test(text);

/** Where an empty cell takes a default, a lookup that failed (`#N/A`) must not pass for one. */
export const isLeftBlank = (text: string): boolean => isNoValue(text) && !text.startsWith('#');

/** Without units, and without spaces or apostrophes between thousands. */
function undressed(text: string): string {
  return text
    .normalize('NFKC')
    .replace(UNITS, '')
    .replace(/(?<=\d)[ '’](?=\d{3}(?!\d))/g, '');
}

function readWith(text: string, mark: DecimalMark): string | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  const bare = undressed(text);
  const pointed = mark === 'point' ? bare : bare.replace(/[.,]/g, (m) => (m === '.' ? ',' : '.'));
  const plain = plainNumber(pointed);
  return PLAIN.test(plain) ? plain : undefined;
}

/** The only decimal mark under which `text` is a number, if there is just one. */
export function markOf(text: string): DecimalMark | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const marks = DECIMAL_MARKS.filter((mark) => readWith(text, mark) !== undefined);
  return marks.length === 1 ? marks[0] : undefined;
}

/** The decimal mark that most of the cells show; undefined if none of them tells. */
export function decimalMarkOf(cells: readonly string[]): DecimalMark | undefined {
  const marks = cells.map(markOf).filter((mark) => mark !== undefined);
  if (marks.length === 0) return undefined;
  return marks.filter((mark) => mark === 'comma').length * 2 > marks.length ? 'comma' : 'point';
}

/** Whether `text` is one number with a decimal point and another with a decimal comma. */
export function readsEitherWay(text: string): boolean {
  return EITHER_WAY.test(undressed(text).replace(/[\s$()+−–-]/g, ''));
}

/**
 * A cell such as `$1,234.50`, `(25)` or `12,5 MW` as plain decimal text. Undefined if it is not a
 * number, or if there is no `mark` to go by and it reads either way.
 */
export function cellNumber(text: string, mark: DecimalMark | undefined): string | undefined {
  if (mark) return readWith(text, mark);
  return readsEitherWay(text) ? undefined : (readWith(text, 'point') ?? readWith(text, 'comma'));
}

export const isNumber = (text: string): boolean =>
  /\d/.test(text) && DECIMAL_MARKS.some((mark) => readWith(text, mark) !== undefined);

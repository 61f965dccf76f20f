import { InputError } from '../../../core/errors.ts';
import { STUDY_LIMITS } from '../../../core/limits.ts';
import { parseScaled } from '../../../core/money/parse.ts';
import { MW_DECIMALS, PRICE_DECIMALS } from '../../../core/money/units.ts';
import { groupThousands } from '../../../core/text.ts';
import { Ambiguity } from '../options.ts';
import type { ValueOf } from '../source.ts';
import { cellPlace, quoteCell } from '../table/cells.ts';
import {
  cellNumber,
  DECIMAL_MARKS,
  isNoValue,
  isNumber,
  readsEitherWay,
} from '../table/numbers.ts';
import type { Rows } from '../table/rows.ts';
import { headingKey, type Table } from '../table/table.ts';

interface Unit {
  decimals: number;
  limit: number;
  limitText: string;
}

const { priceDollars, mw } = STUDY_LIMITS;
const PRICE: Unit = {
  decimals: PRICE_DECIMALS,
  limit: priceDollars * 10 ** PRICE_DECIMALS,
  limitText: `±$${groupThousands(priceDollars)}/MWh`,
};
const MW: Unit = {
  decimals: MW_DECIMALS,
  limit: mw * 10 ** MW_DECIMALS,
  limitText: `±${groupThousands(mw)} MW`,
};

const [SPACE, QUOTE, MINUS, ZERO] = [32, 34, 45, 48];
const MARK_BYTES = { point: 46, comma: 44 };
const SCALES = Float64Array.of(1, 10, 100, 1e3, 1e4, 1e5, 1e6);

/** A plain decimal straight from its bytes, rounded half away from zero. NaN for any other form. */
function plainScaled(bytes: Buffer, from: number, to: number, mark: number, decimals: number) {
  while (from < to && bytes[from] === SPACE) from++;
  if (bytes[from] === QUOTE && bytes[to - 1] === QUOTE) [from, to] = [from + 1, to - 1];
  const negative = bytes[from] === MINUS;
  const start = negative ? from + 1 : from;
  let units = 0;
  let at = start;
  for (; at < to && bytes[at] !== mark; at++) {
    const digit = bytes[at]! - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    units = units * 10 + digit;
  }
  if (at === start || start > to) return NaN;
  let places = 0;
  for (at++; at < to; at++, places++) {
    const digit = bytes[at]! - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    if (places < decimals) units = units * 10 + digit;
    else if (places === decimals && digit >= 5) units++;
  }
  if (places < decimals) units *= SCALES[decimals - places]!;
  return negative ? 0 - units : units;
}

/** Any other form of number. NaN for an empty cell; anything else is refused. */
function typedScaled(table: Table, row: Rows, column: number, unit: Unit): number {
  const text = row.text(column);
  if (isNoValue(text)) return NaN;
  const isExcels = table.hasFractions && String(Number(text)) === text;
  const plain = cellNumber(text, isExcels ? 'point' : table.decimalMark);
  const value = plain === undefined ? NaN : parseScaled(plain, unit.decimals);
  if (Math.abs(value) <= unit.limit) return value;

  const cell = `${cellPlace(table, row.number, column)}: ${quoteCell(text)}`;
  if (plain !== undefined)
    throw new InputError(`${cell} is beyond the limit of ${unit.limitText}.`);
  if (readsEitherWay(text)) {
    const cause = `${cell} could have a decimal point or a decimal comma.`;
    throw new Ambiguity({ option: 'decimal', cause, choices: DECIMAL_MARKS });
  }
  const hint = isNumber(text) ? ` with a decimal ${table.decimalMark}, as the others have` : '';
  throw new InputError(`${cell} is not a number${hint}.`);
}

function valueIn(table: Table, column: number, unit: Unit): ValueOf {
  const mark = table.decimalMark ? MARK_BYTES[table.decimalMark] : -1;
  const { decimals, limit } = unit;
  return (row) => {
    const from = row.from(column);
    const to = row.to(column);
    if (from === to) return NaN;
    const value = plainScaled(row.bytes, from, to, mark, decimals);
    return Math.abs(value) <= limit ? value : typedScaled(table, row, column, unit);
  };
}

/** Readers of a table's prices and MW. A heading that two columns share is refused. */
export function valuesOf(table: Table) {
  const sharing = Map.groupBy(table.header, headingKey);
  const reader = (unit: Unit) => (column: number) => {
    const heading = table.header[column]!;
    if (sharing.get(headingKey(heading))!.length === 1) return valueIn(table, column, unit);
    throw new InputError(`Two columns are headed ${quoteCell(heading)}. Rename or remove one.`);
  };
  return { price: reader(PRICE), mw: reader(MW) };
}

/** An LMP's energy component: its own column, or the total less congestion and losses. */
export function energyOf(
  price: (column: number) => ValueOf,
  columns: { total?: number; energy?: number; congestion?: number; loss?: number },
): ValueOf | undefined {
  if (columns.energy !== undefined) return price(columns.energy);
  const [total, congestion, loss] = [columns.total, columns.congestion, columns.loss].map(
    (column) => (column === undefined ? undefined : price(column)),
  );
  return total && congestion && loss && ((row) => total(row) - congestion(row) - loss(row));
}

import { InputError } from '../../../core/errors.ts';
import type { TableColumn } from '../../../core/study/position-table.ts';
import { type DateOrder, orderShownBy } from '../../../core/time/stamps.ts';
import { asInstant, cellDate, quoteCell, yesOrNo } from '../../importers/table/cells.ts';
import { cellNumber, type DecimalMark, readsEitherWay } from '../../importers/table/numbers.ts';
import { headingKey } from '../../importers/table/table.ts';

/** How a table writes its numbers and dates, where its cells show it. */
export interface Conventions {
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
  isCsv?: boolean;
}

const SYNONYMS = new Map(
  Object.entries({
    gen: 'generator',
    generation: 'generator',
    reserves: 'reserve',
    dayahead: 'da',
    realtime: 'rt',
    peak: '5x16',
    onpeak: '5x16',
    atc: '7x24',
    '24x7': '7x24',
    nonsynchronized: 'non-synchronized',
  }),
);

const SERIES = /^(?:(\S+) ?[x×*] ?)?series[: ]\s*(.+)$/is;
const HOURLY = /^hourly(?: from (.+))?$/i;
/** The apostrophe with which a CSV file keeps a name like `=1+1` from being run. */
const FORMULA_GUARD = /^'(?=[=+\-@])/;
const STUDY_INSTANT = /^\d{4}-\d\d-\d\dT/;

export function readNumber(text: string, { decimalMark }: Conventions): string {
  const number = cellNumber(text, decimalMark);
  if (number !== undefined) return number;
  throw new InputError(
    readsEitherWay(text)
      ? `"${text}" could be thousands or a decimal, and no other cell says which. Write it without the separator, or with another decimal place.`
      : `${quoteCell(text)} is not a number.`,
  );
}

function readDate(text: string, { dateOrder }: Conventions): string {
  const date = cellDate(text, dateOrder);
  if (date !== undefined) return date;
  throw new InputError(
    orderShownBy(text) === 'either'
      ? `"${text}" could be day first or month first, and no other date says which. Write it like 2022-12-24.`
      : `${quoteCell(text)} is not a date like 2022-12-24.`,
  );
}

function readInstant(text: string, conventions: Conventions): string {
  if (STUDY_INSTANT.test(text)) return text;
  return asInstant(readDate(text, conventions));
}

/** A scale is exported with a point whatever the file's mark, so only a comma is in doubt. */
function readScale(text: string, { decimalMark }: Conventions): string {
  if (!text.includes(',')) return text;
  return readNumber(text, { decimalMark: decimalMark === 'comma' ? decimalMark : undefined });
}

/** A number, a shape in words or, for a CSV file, any MW value as the study file has it. */
function readMw(text: string, conventions: Conventions): unknown {
  if (text.startsWith('{')) {
    try {
      return JSON.parse(text);
    } catch {
      throw new InputError('It starts with { but is not valid JSON.');
    }
  }
  const [, scale, series] = SERIES.exec(text) ?? [];
  if (series !== undefined)
    return scale === undefined ? { series } : { series, scale: readScale(scale, conventions) };
  const hourly = HOURLY.exec(text);
  if (!hourly) return readNumber(text, conventions);
  return hourly[1] === undefined
    ? { hourly: [] }
    : { hourly: [], from: readDate(hourly[1], conventions) };
}

/** A cell that is not blank, as the study file would have it. */
export function readValue(text: string, { type }: TableColumn, conventions: Conventions): unknown {
  switch (type) {
    case 'text':
      return conventions.isCsv ? text.replace(FORMULA_GUARD, '') : text;
    case 'choice': {
      const word = headingKey(text.replace('×', 'x'));
      return SYNONYMS.get(word) ?? word;
    }
    case 'yes-no': {
      const answer = yesOrNo(text);
      if (answer === undefined) throw new InputError(`Must be yes or no, not ${quoteCell(text)}.`);
      return answer;
    }
    case 'mw':
      return readMw(text, conventions);
    case 'day':
      return readDate(text, conventions);
    case 'instant':
      return readInstant(text, conventions);
    default:
      return readNumber(text, conventions);
  }
}

import { InputError } from '../../core/errors.ts';
import { quoteCell } from '../importers/table/cells.ts';
import { cellNumber, type DecimalMark, readsEitherWay } from '../importers/table/numbers.ts';

export type Fields = Record<string, unknown>;

/** A unit as a file gives it, not yet checked. */
export interface FoundUnit {
  fields: Fields & { id: string; updates?: Fields[]; exceptions?: Fields[] };
  /** Where the unit, and each of its updates and exceptions, is in the file: `Row 7`. */
  places: { unit: string; updates: string[]; exceptions: string[] };
}

export interface Found {
  units: FoundUnit[];
  warnings: string[];
}

export const rowName = (table: { sheet?: string }, number: number): string =>
  table.sheet === undefined ? `Row ${number}` : `Sheet ${table.sheet}, row ${number}`;

/** A cell as plain decimal text. `place` names it in the error. */
export function numberIn(text: string, mark: DecimalMark | undefined, place: string): string {
  const number = cellNumber(text, mark);
  if (number !== undefined) return number;
  const why = readsEitherWay(text)
    ? 'could have a decimal mark or a thousands separator. Save the file without thousands separators'
    : 'is not a number';
  throw new InputError(`${place}: ${quoteCell(text)} ${why}.`);
}

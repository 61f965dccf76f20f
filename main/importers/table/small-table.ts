import { InputError } from '../../../core/errors.ts';
import { groupThousands } from '../../../core/text.ts';
import { formatDay } from '../../../core/time/day.ts';
import { DAY_MS } from '../../../core/time/instant.ts';
import { describeBytes, IMPORT_LIMITS } from '../limits.ts';
import { type NamedFile, type OpenOptions, openTables } from './open.ts';
import { NOT_UTF8, withRows } from './rows.ts';
import { withScratch } from './scratch.ts';
import { type DateOrder, orderShownBy, parseStamp } from '../../../core/time/stamps.ts';
import type { Table } from './table.ts';

export interface SmallTable extends Pick<
  Table,
  'name' | 'sheet' | 'title' | 'header' | 'decimalMark' | 'warnings'
> {
  /** The rows below the header that are not blank, trimmed, and at least as wide as it. */
  rows: { number: number; cells: string[] }[];
}

export const TOO_MANY_CELLS =
  'It has more cells than there are headings. Put quotes around any cell with a comma in it.';

/** Every table in a file, whole: for positions, offers and the like. Errors do not name the file. */
export function readSmallTables(
  file: NamedFile,
  chooseSheets?: OpenOptions['chooseSheets'],
): Promise<SmallTable[]> {
  const { smallTableBytes, smallTableCells } = IMPORT_LIMITS;
  let [byteCount, cellCount] = [0, 0];
  const readWhole = (table: Table): SmallTable => {
    const { name, sheet, title, header, decimalMark, body } = table;
    if ((byteCount += body.end) > smallTableBytes) {
      throw new InputError(`It is over the limit of ${describeBytes(smallTableBytes)} of text.`);
    }
    const rows: SmallTable['rows'] = [];
    const warnings = new Set(table.warnings);
    withRows(body, (cursor) => {
      while (cursor.next()) {
        const cells = cursor.cells();
        if (!cells.some(Boolean)) continue;
        while (cells.length < header.length) cells.push('');
        if ((cellCount += cells.length) > smallTableCells) {
          throw new InputError(`It is over the limit of ${groupThousands(smallTableCells)} cells.`);
        }
        rows.push({ number: cursor.number, cells });
      }
      if (cursor.assumedCodePage) warnings.add(NOT_UTF8);
    });
    return { name, sheet, title, header, decimalMark, rows, warnings: [...warnings] };
  };
  return withScratch(async (newPath) => {
    const { tables } = await openTables(file, { newPath, pulse() {}, chooseSheets });
    return tables.map(readWhole);
  });
}

/** The order that any of `dates` proves, such as 13/02/2024; undefined if none does. */
export function dateOrderOf(dates: readonly string[]): DateOrder | undefined {
  return dates.map(orderShownBy).find((order) => order !== undefined && order !== 'either');
}

/**
 * A date cell as a study has it: `2022-12-24`, or `2022-12-24T04:00` if it has a time (in UTC, with
 * `Z`, if it has an offset). Undefined if it is no date, or reads either way and there is no `order`.
 */
export function cellDate(text: string, order: DateOrder | undefined): string | undefined {
  const shown = order ?? orderShownBy(text) ?? 'month-first';
  const stamp = shown === 'either' ? undefined : parseStamp(text, shown);
  if (!stamp) return undefined;
  const { wallMs, offsetMs } = stamp;
  if (wallMs % DAY_MS === 0 && offsetMs === undefined) return formatDay(wallMs / DAY_MS);
  const time = new Date(wallMs - (offsetMs ?? 0)).toISOString().slice(0, 16);
  return offsetMs === undefined ? time : `${time}Z`;
}

import { InputError } from '../../../core/errors.ts';
import { groupThousands } from '../../../core/text.ts';
import { describeBytes, IMPORT_LIMITS } from '../limits.ts';
import { type NamedFile, type OpenOptions, openTables } from './open.ts';
import { NOT_UTF8, withRows } from './rows.ts';
import { withScratch } from './scratch.ts';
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
        const cells = cursor.cellsAsSpelt();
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

import { InputError } from '../../../core/errors.ts';
import { TABLE_NAMES, type TableName } from '../../../core/study/position-table.ts';
import type { Position } from '../../../core/study/positions.ts';
import { naming } from '../../files.ts';
import type { NamedFile } from '../../importers/table/open.ts';
import { readSmallTables } from '../../importers/table/small-table.ts';
import { headingKey } from '../../importers/table/table.ts';
import { assemblePositions } from './assemble.ts';
import { recognise } from './columns.ts';
import { readRecords } from './records.ts';

const OWN_SHEETS = TABLE_NAMES.map(headingKey);

/** An exported workbook has many large sheets, and its positions are on these few. */
function chooseSheets(names: readonly string[]): readonly string[] {
  const hasPositions = names.some((name) => headingKey(name) === headingKey('Positions'));
  return hasPositions ? names.filter((name) => OWN_SHEETS.includes(headingKey(name))) : names;
}

/** The positions in a CSV file or a workbook: all of them, or an error that names each bad cell. */
export function readPositions(
  file: NamedFile,
): Promise<{ positions: Position[]; warnings: string[] }> {
  return naming(file.name, async () => {
    const tables = Map.groupBy(await readSmallTables(file, chooseSheets), recognise);
    if (!tables.has('Positions')) {
      throw new InputError(
        'It has no table of positions: one with the headings "Position" and "Kind". The positions template has them all.',
      );
    }
    const warnings = (tables.get(undefined) ?? []).map(
      ({ name, sheet }) =>
        `${sheet === undefined ? name : `Sheet ${sheet}`} is not a table of positions, and was not read.`,
    );
    const records = (table: TableName) =>
      (tables.get(table) ?? []).flatMap((each) => readRecords(each, table, warnings));
    const positions = assemblePositions(records);
    if (positions.length === 0)
      throw new InputError('It has the headings, but no positions under them.');
    return { positions, warnings };
  });
}

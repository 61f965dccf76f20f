import { createReadStream, statSync } from 'node:fs';
import { JSONParser, TokenType } from '@streamparser/json';
import { InputError } from '../../../core/errors.ts';
import { remember } from '../../../core/memo.ts';
import { groupThousands } from '../../../core/text.ts';
import { errorCode } from '../../failure.ts';
import { describeBytes, IMPORT_LIMITS } from '../limits.ts';
import { CsvWriter } from './scratch.ts';
import { sampleRows, type Table } from './table.ts';

const { nesting, lineBytes, columns: MOST_COLUMNS } = IMPORT_LIMITS;
const OPENING = new Set([TokenType.LEFT_BRACE, TokenType.LEFT_BRACKET]);
const CLOSING = new Set([TokenType.RIGHT_BRACE, TokenType.RIGHT_BRACKET]);

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const cellText = (value: unknown) =>
  typeof value === 'string' ? value : value === null ? '' : JSON.stringify(value);

/** Streams the values at `paths` to `onValue`, within the limits on nesting and length. */
async function readValues(
  path: string,
  paths: string[],
  onValue: (value: unknown, parentKey: unknown) => void,
  onChunk: () => void,
): Promise<void> {
  // An empty separator lets saved pages of the API follow one another.
  const parser = new JSONParser({ paths, keepStack: false, separator: '' });
  let [depth, bytesSinceValue] = [0, 0];
  parser.onToken = ({ token }) => {
    if (CLOSING.has(token)) depth--;
    if (OPENING.has(token) && ++depth > nesting) {
      throw new InputError(`The JSON is nested deeper than the limit of ${nesting} levels.`);
    }
  };
  parser.onValue = ({ value, stack }) => {
    bytesSinceValue = 0;
    onValue(value, stack.at(-1)?.key);
  };
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    onChunk();
    if (bytesSinceValue > lineBytes) {
      throw new InputError(`A JSON item is longer than the limit of ${describeBytes(lineBytes)}.`);
    }
    bytesSinceValue += chunk.length;
    try {
      parser.write(chunk);
    } catch (error) {
      if (error instanceof InputError || /^E(?!RR_)/.test(errorCode(error))) throw error;
      throw new InputError(`It is not valid JSON: ${(error as Error).message.slice(0, 120)}`);
    }
  }
  if (depth > 0) throw new InputError('The JSON is cut short. Download it again.');
}

/** A list of records, bare or under `items` as PJM's API gives it. Its links are the title. */
export async function jsonTable(
  file: { path: string; name: string; isList: boolean },
  csvPath: string,
  onChunk: () => void,
): Promise<Table | undefined> {
  const csv = new CsvWriter(csvPath);
  const columns = new Map<string, number>();
  let [title, totalRows] = ['', 0];
  const onValue = (value: unknown, parentKey: unknown) => {
    if (!file.isList && !parentKey) totalRows = Number(value);
    else if (parentKey === 'links') title ||= isRecord(value) ? cellText(value.href ?? '') : '';
    else if (!isRecord(value)) throw new InputError(`Item ${csv.rowCount + 1} is not an object.`);
    else {
      const cells: string[] = [];
      for (const key in value)
        cells[remember(columns, key, () => columns.size)] = cellText(value[key]);
      if (columns.size > MOST_COLUMNS) {
        throw new InputError(`It is over the limit of ${groupThousands(MOST_COLUMNS)} fields.`);
      }
      csv.write(cells);
    }
  };
  const paths = file.isList ? ['$.*'] : ['$.items.*', '$.data.*', '$.links.*', '$.totalRows'];
  await readValues(file.path, paths, onValue, onChunk);
  csv.flush();
  if (csv.rowCount === 0) return undefined;

  const body = {
    path: csvPath,
    delimiter: ',',
    start: 0,
    end: statSync(csvPath).size,
    firstRow: 1,
  };
  return {
    name: file.name,
    format: 'json',
    title,
    header: [...columns.keys()],
    sample: sampleRows(body).map(({ cells }) => cells),
    body,
    decimalMark: 'point',
    warnings:
      totalRows > csv.rowCount
        ? [
            `It is one page of a longer answer, with ${groupThousands(csv.rowCount)} of ${groupThousands(totalRows)} rows.`,
          ]
        : [],
  };
}

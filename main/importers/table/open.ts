import {
  closeSync,
  createReadStream,
  createWriteStream,
  openSync,
  readSync,
  statSync,
} from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../../../core/errors.ts';
import { isDataFile } from '../../../core/prices/data-files.ts';
import { withFile } from '../../files.ts';
import { describeBytes, IMPORT_LIMITS } from '../limits.ts';
import { gunzip, UnzipBudget, withZip, type ZipEntry } from './archive.ts';
import { findTable, type Table } from './table.ts';
import type { SheetOptions } from './workbook.ts';

/** A file, and what to call it in messages. */
export interface NamedFile {
  path: string;
  name: string;
}

/** The file holds nothing to import. Among the files of a folder or a zip, it is passed over. */
export class NoData extends InputError {}

export interface OpenOptions extends SheetOptions {
  /** Called often, so that a cancellation can throw. */
  pulse: () => void;
}

interface Opening extends OpenOptions {
  budget: UnzipBudget;
  passedOver: string[];
}

const OTHER_FORMATS: [RegExp, string][] = [
  [/^\xD0\xCF.\xE0/, 'an .xls workbook, or one with a password. Save it as a plain .xlsx'],
  [/^%PDF/, 'a PDF, not a table'],
  [/^SQLite format/, 'a database, not a table. Name a workspace with --db'],
  [/^(\xEF\xBB\xBF)?\s*<[!?a-z]/i, 'a web page or XML, not a table. Download it again as CSV'],
];

/** The file's first bytes, a character for each. */
function headOf(path: string): string {
  const [file, head] = [openSync(path, 'r'), Buffer.alloc(4096)];
  try {
    return head.toString('latin1', 0, readSync(file, head));
  } finally {
    closeSync(file);
  }
}

/** Known by its byte-order mark, or else by the zero byte beside each ASCII letter. */
function utf16Of(head: string): string | undefined {
  const start = head.slice(0, 8).replaceAll('\0', '\xA0');
  if (/^(\xFF\xFE|([ -~]\xA0){4})/.test(start)) return 'utf-16le';
  return /^(\xFE\xFF|(\xA0[ -~]){4})/.test(start) ? 'utf-16be' : undefined;
}

async function toUtf8(from: string, encoding: string, { newPath, pulse }: Opening) {
  const [to, decoder] = [newPath(), new TextDecoder(encoding)];
  async function* decode(chunks: AsyncIterable<Buffer>) {
    for await (const chunk of chunks) {
      pulse();
      yield decoder.decode(chunk, { stream: true });
    }
  }
  await pipeline(createReadStream(from), decode, createWriteStream(to));
  return to;
}

async function textTables(file: NamedFile, head: string, opening: Opening): Promise<Table[]> {
  const other = OTHER_FORMATS.find(([signature]) => signature.test(head));
  if (other) throw new NoData(`It is ${other[1]}.`);
  const controlCodes = head.replace(/[\t\n\r -\xFF]/g, '').length;
  if (controlCodes > 8 && controlCodes * 16 > head.length) {
    throw new NoData('It is not text, a workbook, JSON, a .gz or a .zip.');
  }
  const json = /^(?:\xEF\xBB\xBF)?\s*(?:(\[)\s*[[{\]]|\{)/.exec(head);
  const table = json
    ? await (
        await import('./json.ts')
      ).jsonTable({ ...file, isList: json[1] === '[' }, opening.newPath(), opening.pulse)
    : findTable({ ...file, format: 'text' });
  if (table) return [table];
  throw new NoData(json ? 'The JSON has no list of rows ("items") to import.' : 'It is empty.');
}

async function zipTables(entries: ZipEntry[], name: string, depth: number, opening: Opening) {
  if (entries.some((entry) => /^xl\/workbook\.xml$/i.test(entry.name))) {
    return (await import('./workbook.ts')).workbookTables(entries, name, opening);
  }
  checkDepth(depth);
  const tables: Table[] = [];
  const wanted = entries.filter((entry) => isDataFile(entry.name));
  for (const entry of wanted.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const inner = { path: opening.newPath(), name: `${name}, ${entry.name}` };
    await pipeline(entry.chunks(), createWriteStream(inner.path));
    try {
      tables.push(...(await tablesIn(inner, depth + 1, opening)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!(error instanceof NoData)) throw new InputError(`${entry.name}: ${error.message}`);
      opening.passedOver.push(`${inner.name}: ${error.message}`);
    }
  }
  return tables;
}

function checkDepth(depth: number): void {
  const { archiveDepth } = IMPORT_LIMITS;
  if (depth < archiveDepth) return;
  throw new InputError(`Archives are nested deeper than the limit of ${archiveDepth} levels.`);
}

async function tablesIn(file: NamedFile, depth: number, opening: Opening): Promise<Table[]> {
  const head = headOf(file.path);
  if (head.startsWith('\x1F\x8B')) {
    checkDepth(depth);
    const path = opening.newPath();
    await gunzip(file.path, path, opening.budget);
    return tablesIn({ ...file, path }, depth + 1, opening);
  }
  if (head.startsWith('PK\x03\x04') || head.startsWith('PK\x05\x06')) {
    return withZip(file.path, opening.budget, (entries) =>
      zipTables(entries, file.name, depth, opening),
    );
  }
  const utf16 = utf16Of(head);
  if (!utf16) return textTables(file, head, opening);
  const path = await toUtf8(file.path, utf16, opening);
  return textTables({ ...file, path }, headOf(path), opening);
}

/** Every table in a file, whose format is known by its content. Errors do not name the file. */
export async function openTables(file: NamedFile, options: OpenOptions) {
  const stats = withFile('read', 'it', () => statSync(file.path));
  if (!stats.isFile()) throw new InputError('It is not an ordinary file.');
  if (stats.size > IMPORT_LIMITS.fileBytes) {
    throw new InputError(`It is over the limit of ${describeBytes(IMPORT_LIMITS.fileBytes)}.`);
  }
  withFile('read', 'it', () => headOf(file.path));
  const passedOver: string[] = [];
  const budget = new UnzipBudget(stats.size, options.pulse);
  const tables = await tablesIn(file, 0, { ...options, budget, passedOver });
  if (tables.length === 0) throw new NoData('It holds no table.');
  return { tables, passedOver };
}

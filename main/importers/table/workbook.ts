import { posix } from 'node:path';
import { InputError } from '../../../core/errors.ts';
import { DAY_MS } from '../../../core/time/instant.ts';
import { EXCEL_EPOCH } from '../../../core/time/stamps.ts';
import { describeBytes, IMPORT_LIMITS } from '../limits.ts';
import type { ZipEntry } from './archive.ts';
import { markOf } from './numbers.ts';
import { CsvWriter, type NewPath } from './scratch.ts';
import { findTable, type Table } from './table.ts';
import { readXml } from './xml.ts';

// Sheets are streamed: read-excel-file holds them whole, and took 230 MB for ERCOT's 3 MB year.

type NumberStyle = 'number' | 'date' | 'clock';

export interface SheetOptions {
  newPath: NewPath;
  /** Given a workbook's sheet names, picks those to read. */
  chooseSheets?: (names: string[]) => readonly string[];
}

interface Workbook {
  texts: string[];
  styles: NumberStyle[];
  epochDay: number;
}

const EXCEL = { rows: 1_048_576, columns: 16_384, digits: 15, lastSerial: 2_958_465 };
const DAYS_TO_1904 = 1462;

function styleOf(id: number, code: string | undefined): NumberStyle {
  if (code === undefined) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return 'clock';
    const isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    return isDate ? 'date' : 'number';
  }
  const letters = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?!h+\])[^\]]*\]/gi, '');
  return /[dy]/i.test(letters) ? 'date' : /h/i.test(letters) ? 'clock' : 'number';
}

async function readStyles(part: ZipEntry): Promise<NumberStyle[]> {
  const codes = new Map<string | undefined, string | undefined>();
  const styles: NumberStyle[] = [];
  let inCellStyles = false;
  await readXml(part, {
    open(name, { numFmtId = '0', formatCode }) {
      if (name === 'numFmt') codes.set(numFmtId, formatCode);
      if (name === 'cellXfs') inCellStyles = true;
      if (name === 'xf' && inCellStyles) styles.push(styleOf(+numFmtId, codes.get(numFmtId)));
    },
    close: (name) => (inCellStyles &&= name !== 'cellXfs'),
  });
  return styles;
}

/** Excel writes control codes, and an underscore that would look like one, as `_x000D_`. */
function unescaped(text: string): string {
  return text
    .replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replaceAll('\r', '');
}

async function readTexts(part: ZipEntry): Promise<string[]> {
  const texts: string[] = [];
  let [text, inPronunciation] = ['', false];
  await readXml(part, {
    open: (name) => (inPronunciation ||= name === 'rPh'),
    close(name, inside) {
      if (name === 't' && !inPronunciation) text += inside;
      if (name === 'rPh') inPronunciation = false;
      if (name !== 'si') return;
      texts.push(unescaped(text));
      text = '';
    },
  });
  return texts;
}

/** A number as Excel shows it in full, and a date as `2022-12-24 08:00:00`. */
function numberText(value: string, style: NumberStyle | undefined, epochDay: number): string {
  const number = Number(value);
  if (value === '' || Number.isNaN(number)) return value;
  if (!style || style === 'number' || number < 0 || number > EXCEL.lastSerial) {
    return String(Number(number.toPrecision(EXCEL.digits)));
  }
  const ms = Math.round((number * DAY_MS) / 1000) * 1000;
  const [date, clock] = new Date(epochDay * DAY_MS + ms).toISOString().split(/[T.]/);
  if (number < 2) return `${Math.floor(ms / (DAY_MS / 24))}${clock!.slice(2)}`;
  return ms % DAY_MS === 0 ? date! : `${date} ${clock}`;
}

/** `C7` is column 2. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) {
    column = column * 26 + (reference.charCodeAt(i) & 31);
  }
  return column - 1;
}

/** Writes a sheet's rows at their own row numbers. Tells whether any number has a fraction. */
async function copySheet(part: ZipEntry, book: Workbook, csv: CsvWriter): Promise<boolean> {
  let cells: string[] = [];
  let cell: Record<string, string> = {};
  let [column, value, formula, rowLength, hasFractions] = [-1, '', '', 0, false];
  const cellText = () => {
    if (cell.t === 's') return book.texts[Number(value)] ?? '';
    if (cell.t === 'b') return value === '1' ? 'TRUE' : 'FALSE';
    if (cell.t !== undefined && cell.t !== 'n') return unescaped(value);
    hasFractions ||= value.includes('.') && book.styles[Number(cell.s ?? 0)] !== 'date';
    // A formula that was never calculated must not pass for an empty cell.
    return numberText(value, book.styles[Number(cell.s ?? 0)], book.epochDay) || formula;
  };
  await readXml(part, {
    open(name, attributes) {
      if (name === 'c') {
        [cell, value, formula] = [attributes, '', ''];
        column = cell.r ? columnOf(cell.r) : column + 1;
      } else if (name === 'row') {
        const number = Number(attributes.r ?? 0);
        if (number > EXCEL.rows) throw new InputError(`Row ${number} is beyond Excel's last row.`);
        while (csv.rowCount + 1 < number) csv.write([]);
        [cells, column, rowLength] = [[], -1, 0];
      }
    },
    close(name, text) {
      if (name === 'v' || name === 't') value += text;
      else if (name === 'f') formula = `=${text}`;
      else if (name === 'row') csv.write(cells);
      else if (name === 'c' && (value || formula)) {
        rowLength += (cells[column] = cellText()).length;
        if (column >= EXCEL.columns || rowLength > IMPORT_LIMITS.lineBytes) {
          throw new InputError(`Row ${csv.rowCount + 1} is wider than a row can be.`);
        }
      }
    },
  });
  csv.flush();
  return hasFractions;
}

/** The table on each sheet that is not blank. */
export async function workbookTables(
  entries: ZipEntry[],
  fileName: string,
  { newPath, chooseSheets }: SheetOptions,
) {
  const parts = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  const find = (name: string) => parts.get(posix.resolve('/xl', name).slice(1).toLowerCase());
  const need = (name: string, isHeld = true) => {
    const part = find(name);
    if (!part) throw new InputError(`The workbook is damaged: it has no ${name}.`);
    if (!isHeld || part.bytes <= IMPORT_LIMITS.workbookTextBytes) return part;
    const limit = describeBytes(IMPORT_LIMITS.workbookTextBytes);
    throw new InputError(`The workbook's text is over the limit of ${limit}. Save it as CSV.`);
  };

  const targets = new Map<string | undefined, string | undefined>();
  await readXml(need('_rels/workbook.xml.rels'), {
    open: (_, { Id, Target }) => targets.set(Id, Target),
  });
  const book: Workbook = {
    texts: find('sharedStrings.xml') ? await readTexts(need('sharedStrings.xml')) : [],
    styles: find('styles.xml') ? await readStyles(need('styles.xml')) : [],
    epochDay: EXCEL_EPOCH,
  };
  const sheets = new Map<string, string>();
  await readXml(need('workbook.xml'), {
    open(name, attributes) {
      if (/^(1|true)$/.test(attributes.date1904 ?? '')) book.epochDay = EXCEL_EPOCH + DAYS_TO_1904;
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      sheets.set(targets.get(id) ?? 'sheet', attributes.name ?? '');
    },
  });

  const tables: Table[] = [];
  const chosen = chooseSheets?.([...sheets.values()]);
  for (const [target, sheet] of sheets) {
    if (chosen && !chosen.includes(sheet)) continue;
    const csv = new CsvWriter(newPath());
    const hasFractions = await copySheet(need(target, false), book, csv);
    const table = findTable({
      name: `${fileName}, sheet ${sheet}`,
      format: 'sheet',
      path: csv.path,
      delimiter: ',',
    });
    if (!table) continue;
    // Excel's own numbers have points, so beside text with commas each cell is judged alone.
    const isMixed = hasFractions && table.sample.flat().some((cell) => markOf(cell) === 'comma');
    tables.push({
      ...table,
      sheet,
      hasFractions,
      decimalMark: isMixed ? undefined : table.decimalMark,
    });
  }
  return tables;
}

import { statSync } from 'node:fs';
import { isStamp } from '../../../core/time/stamps.ts';
import { cellNumber, type DecimalMark, decimalMarkOf, isNumber } from './numbers.ts';
import { NOT_UTF8, type RowRange, withRows } from './rows.ts';

/** A table found in a file. Whatever its format was, its rows now lie in a delimited file. */
export interface Table {
  /** For messages: `prices.zip, 2021.xlsx, sheet Jan`. */
  name: string;
  format: 'text' | 'sheet' | 'json';
  sheet?: string;
  /** What stands above the header. */
  title: string;
  header: string[];
  /** The first rows that are not blank. */
  sample: string[][];
  body: RowRange;
  /** Undefined where the first rows do not tell. */
  decimalMark?: DecimalMark;
  /** A sheet with Excel's own fractions, which have points whatever its text has. */
  hasFractions?: boolean;
  warnings: string[];
}

interface SampledRow {
  cells: string[];
  number: number;
  start: number;
  end: number;
  assumedCodePage: boolean;
}

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE = { rows: 300, cells: 50_000 };
const DELIMITER_SAMPLE = { ...SAMPLE, rows: 60 };
const SAMPLE_BYTES = 8 * 2 ** 20;
/** However wide they are. */
const FEWEST_SAMPLED_ROWS = 9;
const HEADER_WITHIN_ROWS = 50;

/** A heading without its letter case, spaces and punctuation: `Total LMP (RT)` is `totallmprt`. */
export function headingKey(heading: string): string {
  return heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The column under the first of `headings` that the table has. */
export function findColumn({ header }: Pick<Table, 'header'>, ...headings: string[]) {
  const keys = header.map(headingKey);
  return headings.map((heading) => keys.indexOf(headingKey(heading))).find((at) => at >= 0);
}

/** The cells that are not empty in a column of the table's first rows. */
export function sampleOf(table: Table, column: number): string[] {
  return table.sample.map((cells) => cells[column] ?? '').filter(Boolean);
}

export function sampleRows(range: RowRange, most = SAMPLE): SampledRow[] {
  const end = Math.min(range.end, range.start + SAMPLE_BYTES);
  return withRows({ ...range, end }, (rows) => {
    const sampled: SampledRow[] = [];
    let [start, cellCount] = [rows.position, 0];
    while (sampled.length < (cellCount < most.cells ? most.rows : FEWEST_SAMPLED_ROWS)) {
      if (!rows.next()) break;
      const cells = rows.cells();
      if (cells.some(Boolean)) {
        const { number, position: end, assumedCodePage } = rows;
        sampled.push({ cells, number, start, end, assumedCodePage });
        cellCount += cells.length;
      }
      start = rows.position;
    }
    return sampled;
  });
}

const filledCount = ({ cells }: SampledRow) => cells.filter(Boolean).length;

function median(counts: number[]): number {
  return counts.toSorted((a, b) => a - b)[counts.length >> 1] ?? 0;
}

/** Different words count for a header, and values against it. Hours 1, 2, 3… are headings too. */
function headerScore({ cells }: SampledRow): number {
  const filled = cells.filter(Boolean);
  const firstHour = filled.indexOf('1');
  const hasHours = firstHour >= 0 && filled[firstHour + 1] === '2' && filled.includes('23');
  const values = hasHours ? [] : filled.filter((cell) => isNumber(cell) || isStamp(cell));
  return new Set(filled).size - new Set(values).size - values.length;
}

/** The row most like a header: past titles and group names, and before a row of units. */
function findHeader(rows: SampledRow[]): { at: number; score: number } {
  const fewestCells = Math.max(2, median(rows.map(filledCount)) / 2);
  let best = { at: 0, score: -Infinity };
  for (const [at, row] of rows.slice(0, HEADER_WITHIN_ROWS).entries()) {
    if (filledCount(row) < fewestCells) continue;
    const leadsRows = rows[at + 1]?.number === row.number + 1;
    const score = headerScore(row) + (leadsRows ? 0.5 : 0);
    if (score > best.score) best = { at, score };
  }
  return best;
}

/** The delimiter that gives the most rows of its header's width, and then the best header. */
function findDelimiter(whole: Omit<RowRange, 'delimiter'>): string {
  const scores = DELIMITERS.map((delimiter) => {
    try {
      const rows = sampleRows({ ...whole, delimiter }, DELIMITER_SAMPLE);
      const { at, score } = findHeader(rows);
      const width = median(rows.slice(at).map(({ cells }) => cells.length));
      if (score === -Infinity || width < 2) return -Infinity;
      const fitting = rows.slice(at).filter(({ cells }) => cells.length === rows[at]!.cells.length);
      return fitting.length + score / (1 + Math.abs(score));
    } catch {
      // Quotes that are unbalanced under one delimiter may be sound under another.
      return -Infinity;
    }
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))]!;
}

/** Text with commas between its cells has decimal points, unless its numbers show otherwise. */
function findDecimalMark(sample: string[][], delimiter: string): DecimalMark | undefined {
  const cells = sample.flat();
  const shown = decimalMarkOf(cells.filter((cell) => /[.,]/.test(cell)).slice(0, 400));
  if (shown || delimiter === ';') return shown;
  const hasCommas = cells.some((cell) => cell.includes(',') && cellNumber(cell, 'comma'));
  return delimiter === ',' || !hasCommas ? 'point' : undefined;
}

/** Finds the table in a delimited file. Undefined if the file is blank. */
export function findTable(
  file: Pick<Table, 'name' | 'format'> & { path: string; delimiter?: string },
): Table | undefined {
  const { name, format, path } = file;
  const whole = { path, start: 0, end: statSync(path).size, firstRow: 1 };
  const delimiter = file.delimiter ?? findDelimiter(whole);
  const rows = sampleRows({ ...whole, delimiter });
  const { at } = findHeader(rows);
  const found = rows[at];
  if (!found) return undefined;

  const isData = found.cells.some((cell) => isStamp(cell) && !isNumber(cell));
  const sample = rows.slice(isData ? at : at + 1).map(({ cells }) => cells);
  const above = rows.slice(0, at).flatMap(({ cells }) => cells.filter(Boolean));
  return {
    name,
    format,
    title: above.join(' '),
    header: isData ? found.cells.map((_, i) => `Column ${i + 1}`) : found.cells,
    sample,
    body: isData
      ? { ...whole, delimiter, start: found.start, firstRow: found.number }
      : { ...whole, delimiter, start: found.end, firstRow: found.number + 1 },
    decimalMark: findDecimalMark(sample, delimiter),
    warnings: rows.some((row) => row.assumedCodePage) ? [NOT_UTF8] : [],
  };
}

import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { SOURCES } from '../../../main/importers/sources/index.ts';
import { listImports, undoImports } from '../../../main/store/imports.ts';
import { newImporter, workbook, zip } from './files.ts';
import { delimited, records, SAMPLES } from './samples.ts';

const isDecimal = (cell) => /^-?\d+\.\d+$/.test(cell);
const eachCell = ([header, ...rows], change) => [header, ...rows.map((cells) => cells.map(change))];
const eachDecimal = (rows, change) =>
  eachCell(rows, (cell) => (isDecimal(cell) ? change(cell) : cell));
const grouped = (cell, mark) => cell.replace(/(\d)(?=\d{3}[.,])/, `$1${mark}`);

/** The cell's date and time as if they were UTC, or undefined if it has none or has an offset. */
function wallMs(cell) {
  const isDate = /^\d+[-/]\d+[-/]\d+( [\d:]+( [AP]M)?)?$/.test(cell);
  return isDate ? Date.parse(`${cell.replaceAll('-', '/')} UTC`) : undefined;
}
const eachDate = (rows, change) =>
  eachCell(rows, (cell) => (wallMs(cell) ? change(new Date(wallMs(cell))) : cell));
const serial = (date) => date.getTime() / 86_400_000 + 25_569;
const clock = (date) => `${date.getUTCHours()}:${String(date.getUTCMinutes()).padStart(2, '0')}`;

const SAVED_AS = {
  'a byte-order mark and CRLF': (rows) => `\uFEFF${delimited(rows, ',', '\r\n')}`,
  'old Mac line ends, and none at the end': (rows) => delimited(rows, ',', '\r').trimEnd(),
  'UTF-16 with tabs': (rows) => Buffer.from(`\uFEFF${delimited(rows, '\t')}`, 'utf16le'),
  'big-endian UTF-16 with no mark': (rows) => Buffer.from(delimited(rows), 'utf16le').swap16(),
  'Windows-1252': (rows) => Buffer.from(delimited(rows), 'latin1'),
  'semicolons and decimal commas': (rows) =>
    delimited(
      eachDecimal(rows, (cell) => grouped(cell.replace('.', ','), '.')),
      ';',
    ),
  'quoted decimal commas': (rows) => delimited(eachDecimal(rows, (cell) => cell.replace('.', ','))),
  'accounting numbers': (rows) =>
    delimited(eachDecimal(rows, (cell) => ` $${grouped(cell, ',').replace(/^-(.*)/, '($1)')} `)),
  exponents: (rows) => delimited(eachDecimal(rows, (cell) => Number(cell).toExponential())),
  'every cell quoted, with stray spaces': (rows) =>
    rows.map((cells) => `${cells.map((cell) => ` " ${cell}" `).join()}\n`).join(''),
  'titles, blank rows and a total': ([header, ...rows]) =>
    delimited([
      ['Prices; as saved'],
      ['By', 'the desk'],
      [],
      header,
      [],
      ...rows,
      header.map(() => ''),
      ['Total', '12.5'],
    ]),
  'its header again in the middle': ([header, first, ...rows]) =>
    delimited([header, first, header, ...rows]),
  'columns in reverse order, and one more': (rows) =>
    delimited(rows.map((cells, i) => [i === 0 ? 'Remark' : 'ok', ...cells.toReversed()])),
  'headings in capitals, as words': ([header, ...rows], { namesInHeadings }) =>
    delimited([
      header.map((h) => (namesInHeadings ? h : h.toUpperCase().replaceAll('_', ' '))),
      ...rows,
    ]),
  "Excel's short dates": (rows) =>
    delimited(
      eachDate(
        rows,
        (d) => `${d.getUTCMonth() + 1}/${d.getUTCDate()}/${d.getUTCFullYear() % 100} ${clock(d)}`,
      ),
    ),
  'dates with the day first': (rows) =>
    delimited(
      eachDate(
        rows,
        (d) => `${d.getUTCDate()}.${d.getUTCMonth() + 1}.${d.getUTCFullYear()} ${clock(d)}`,
      ),
    ),
  'serial numbers': (rows) => delimited(eachDate(rows, (date) => serial(date).toFixed(5))),
  'a workbook with a sheet of notes': (rows) =>
    workbook({
      Notes: [['Saved by the desk']],
      Data: eachCell(rows, (cell) =>
        wallMs(cell)
          ? { date: serial(new Date(wallMs(cell))) }
          : cell && !Number.isNaN(+cell)
            ? +cell
            : cell,
      ),
    }),
  JSON: (rows) => JSON.stringify({ items: records(rows) }, null, 2),
  gzip: (rows) => gzipSync(delimited(rows)),
  'a zip with a read-me': (rows) =>
    zip({
      'a/data.csv.gz': gzipSync(delimited(rows)),
      'README.txt': 'Hello',
      '__MACOSX/._data.csv': 'x',
    }),
};

test('every source has a sample', () => {
  expect(SAMPLES.map(({ source }) => source)).toEqual([
    ...SOURCES.map(({ name }) => name),
    'Your own table',
  ]);
});

describe.for(SAMPLES)('$source', (sample) => {
  const { source, rows, options, gives, value } = sample;
  const stored = (importer) =>
    importer.series().map((series) => {
      const key = { node: series.node, market: series.market };
      return { ...series, values: importer.values(key), energy: importer.values(key, 'energy') };
    });

  test('is recognised by its content, and gives its series', async () => {
    const importer = newImporter();
    const summary = await importer.add(delimited(rows), options, 'no-clue');
    expect(summary).toMatchObject({
      sources: [source],
      added: gives.flatMap((each) => each.values).length,
    });
    expect(stored(importer)).toMatchObject(gives);
  });

  test('changes nothing the second time, and leaves nothing once undone', async () => {
    const importer = newImporter();
    const { db } = importer.context;
    const { id } = await importer.add(delimited(rows), options);
    const before = [stored(importer), listImports(db)];
    expect(await importer.add(delimited(rows), options, 'copy.csv')).toMatchObject({
      id,
      alreadyImported: true,
      added: 0,
      replaced: 0,
    });
    expect([stored(importer), listImports(db)]).toEqual(before);
    undoImports(db, [id]);
    for (const table of [
      'imports',
      'series',
      'import_series',
      'layers',
      'block_summaries',
      'mappings',
    ]) {
      expect(db.prepare(`SELECT * FROM ${table}`).all()).toEqual([]);
    }
  });

  test('gives the same series however it was saved', async () => {
    const importer = newImporter();
    let { id } = await importer.add(delimited(rows), options);
    const clean = stored(importer);
    for (const [way, save] of Object.entries(SAVED_AS)) {
      undoImports(importer.context.db, [id]);
      ({ id } = await importer.add(save(rows, sample), options, way));
      expect.soft(stored(importer), way).toEqual(clean);
    }
  });

  test('refuses a bad value by its row and column, and stores nothing', async () => {
    const importer = newImporter();
    const [row, column] = value;
    const spoilt = rows.with(row, rows[row].with(column, '#VALUE!'));
    await expect(importer.add(delimited(spoilt), options)).rejects.toThrow(
      `file.csv: Row ${row + 1}, ${rows[0][column]}: "#VALUE!" is not a number.`,
    );
    expect(importer.series()).toEqual([]);
  });
});

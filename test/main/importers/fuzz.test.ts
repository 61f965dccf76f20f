import { gzipSync } from 'node:zlib';
import { Decimal } from 'decimal.js';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import { readSmallTables } from '../../../main/importers/table/small-table.ts';
import { listImports, undoImports } from '../../../main/store/imports.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { dataMinerFile, dataMinerRows, newImporter, workbook, zip } from './files.ts';
import { delimited, records, SAMPLES } from './samples.ts';

const SCRAPS = [
  '',
  ',',
  ';',
  '"',
  '\n',
  '\r',
  '\t',
  ' ',
  '\0',
  '-',
  '.',
  ':',
  '/',
  '0',
  '25',
  '9999999999',
  '1e999',
  '1970-01-01',
  'é',
  '{',
  '[',
  '<',
  '&',
  'PK',
];
const edits = fc.array(
  fc.record({ at: fc.nat(), cut: fc.nat(6), put: fc.constantFrom(...SCRAPS) }),
  { minLength: 1, maxLength: 4 },
);

function mangle(content, changes) {
  return changes.reduce((bytes, { at, cut, put }) => {
    const from = at % bytes.length;
    return Buffer.concat([bytes.subarray(0, from), Buffer.from(put), bytes.subarray(from + cut)]);
  }, Buffer.from(content));
}

const sheetXml = (rows) =>
  `<worksheet>${rows.map((cells, r) => `<row r="${r + 1}">${cells.map((cell, c) => `<c r="${String.fromCharCode(65 + (c % 26))}${r + 1}" t="str" s="1"><v>${cell}</v></c>`).join('')}</row>`).join('')}</worksheet>`;

const SPOILERS = {
  text: [300, (rows, changes) => mangle(delimited(rows), changes)],
  JSON: [80, (rows, changes) => mangle(JSON.stringify({ items: records(rows) }), changes)],
  sheet: [
    60,
    (rows, changes) =>
      workbook({ A: [] }, { 'xl/worksheets/sheet0.xml': mangle(sheetXml(rows), changes) }),
  ],
  zip: [
    80,
    (rows, changes) => mangle(zip({ 'a.csv': delimited(rows) }, { mtime: '2020-01-01' }), changes),
  ],
  gzip: [50, (rows, changes) => mangle(gzipSync(delimited(rows)), changes)],
};

test.for(Object.keys(SPOILERS))('mangled %s is imported or refused cleanly', async (format) => {
  const [numRuns, spoil] = SPOILERS[format];
  const importer = newImporter();
  const { db } = importer.context;
  db.pragma('synchronous = OFF');
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...SAMPLES), edits, async ({ rows, options }, changes) => {
      const result = await importer.add(spoil(rows, changes), options).catch((error) => {
        if (!(error instanceof InputError && error.message.startsWith('file.csv'))) throw error;
      });
      expect(importer.series().reduce((total, { count }) => total + count, 0)).toBe(
        result?.added ?? 0,
      );
      if (result) undoImports(db, [result.id]);
      expect(listImports(db)).toEqual([]);
    }),
    { seed: 2022, numRuns },
  );
});

test('prices read from bytes are those that decimal.js reads', async () => {
  const digits = (minLength, maxLength) =>
    fc.string({ unit: fc.constantFrom(...'01459'.split('')), minLength, maxLength });
  const decimal = fc
    .tuple(fc.constantFrom('', '-'), digits(1, 6), digits(0, 12))
    .map(([sign, whole, part]) => `${sign}${whole}${part && '.'}${part}`);
  const texts = await fc.sample(decimal, { seed: 7, numRuns: 5000 });
  const importer = newImporter();
  await importer.add(dataMinerFile('rt', dataMinerRows(texts)));
  expect(importer.values()).toEqual(
    texts.map((text) => new Decimal(text).toDecimalPlaces(6, Decimal.ROUND_HALF_UP).toNumber() + 0),
  );
});

test('quoted cells come back as they were written', async () => {
  const scratch = scratchFolder();
  const cell = fc
    .string({ unit: fc.constantFrom('a', '"', ',', ';', '\n', 'é'), maxLength: 6 })
    .map((text) => `x${text}x`);
  const table = fc.array(fc.tuple(cell, cell, fc.nat().map(String)), {
    minLength: 1,
    maxLength: 6,
  });
  await fc.assert(
    fc.asyncProperty(table, fc.constantFrom(',', ';', '\t'), async (rows, delimiter) => {
      const text = [['One', 'Two', 'Three'], ...rows].map((cells) =>
        cells.map((each) => `"${each.replaceAll('"', '""')}"`).join(delimiter),
      );
      const [read] = await readSmallTables({
        path: scratch.write('t', text.join('\r\n')),
        name: 't',
      });
      expect(read.rows).toEqual(
        rows.map((cells, i) => ({
          number: i + 2,
          cells: cells.map((each) => each.replaceAll('\n', ' ')),
        })),
      );
    }),
    { seed: 11, numRuns: 150 },
  );
});

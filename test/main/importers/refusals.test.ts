import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import { dataMinerFile, dataMinerRows, lines, newImporter, workbook, zip } from './files.ts';

const HEADER = 'datetime_beginning_utc,pnode_id,total_lmp_rt';
const AT = '2023-01-20 05:00';
const short = (...rows) => lines(HEADER, `${AT},1,5.5`, ...rows);
const full = (how) => dataMinerFile('rt', dataMinerRows([1, 2], how));
const local = (...rows) => lines('Date,Hour ending (EPT),RT price', ...rows);
const sheet = (...cells) => workbook({ Jan: [HEADER.split(','), cells] });
const flipped = (bytes, text) =>
  Buffer.from(Buffer.from(bytes).toString('latin1').replace(text, '9.9'), 'latin1');

test.for(
  [
    ['', 'It is empty.'],
    [lines(HEADER), 'It has a header but no rows.'],
    ['%PDF-1.7', 'It is a PDF'],
    ['<!DOCTYPE html><html>Sign in</html>', 'It is a web page or XML'],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'It is an .xls workbook, or one with a password.'],
    ['SQLite format 3\0', 'It is a database'],
    [new Uint8Array(100), 'It is not text, a workbook, JSON, a .gz or a .zip.'],
    [
      lines('a,b', '1,2'),
      'It is not a known kind of file, and no column of it holds dates and times.',
    ],
    [
      lines('Date,Price', '2023-01-20,2'),
      'Its column "Date" has dates, but no column has their hours.',
    ],
    [lines('Start,Remark', `${AT},calm`), 'It has no column of prices or MW.'],
    [
      lines('Start (UTC),A', `${AT},1`),
      'which of its columns hold prices or MW: "A". Add --price-column HEADING or --mw-column HEADING.',
    ],
    [
      lines('Start (UTC),Price', `${AT},1`),
      'It has no column "Prise". Did you mean "Price"?',
      { priceColumns: ['Prise'] },
    ],
    [lines('Start,Price', `${AT},1`), '"Mars" is not a time zone.', { timeZone: 'Mars' }],
    [
      lines('Start,RT price', `${AT}Z,1`, `${AT}Z,1`, `${AT},1`),
      'Row 4, Start: unlike the first rows, it has no UTC offset.',
    ],
    [
      lines('Start,Market,Price', `${AT}Z,DA,1`, `${AT}Z,RT,1`, `${AT}Z,FTR,1`),
      'Row 4: The market "FTR" is neither',
    ],
    [
      lines('datetime_beginning_utc,total_lmp_rt', `${AT},1`),
      'does not say which node it is for. Add --name NAME.',
    ],
    [
      lines('datetime_beginning_utc,locale,service,mcp', `${AT},MAD,SR,1`),
      'Add --market da or --market rt.',
    ],
    [lines(`${HEADER},Total LMP RT`, `${AT},1,2,3`), 'Two columns are headed "total_lmp_rt".'],
    [
      lines(HEADER, '01/02/2024 5:00,1,5'),
      'The date "01/02/2024" could have the month or the day first, and no other date tells. Add --date-order month-first or --date-order day-first.',
    ],
    [
      lines(HEADER, '1/20/2024 5:00,1,5', '21/1/2024 5:00,1,5'),
      'Row 3, datetime_beginning_utc: "21/1/2024 5:00" has day and month in another order',
    ],
    [
      lines(`${HEADER},datetime_beginning_ept`, '2024-03-02 00:00,1,5,2024-02-02 19:00'),
      'are days apart. A spreadsheet may have swapped day and month',
    ],
    [
      lines(HEADER.replaceAll(',', ';'), `${AT};1;1,234`),
      'Row 2, total_lmp_rt: "1,234" could have a decimal point or a decimal comma. Add --decimal point or --decimal comma.',
    ],
    [
      short(`${AT},2,5.5`, `${AT},3,"5,5"`),
      'Row 4, total_lmp_rt: "5,5" is not a number with a decimal point, as the others have.',
    ],
    [
      short(`${AT},2,1000000.000001`),
      'Row 3, total_lmp_rt: "1000000.000001" is beyond the limit of ±$1,000,000/MWh.',
    ],
    [lines('Start (UTC),Load (MW)', `${AT},-2e6`), 'is beyond the limit of ±1,000,000 MW.'],
    [
      short('2023-02-30 05:00,1,5'),
      'Row 3, datetime_beginning_utc: "2023-02-30 05:00" is not a date and time.',
    ],
    [short(',1,5'), 'Row 3, datetime_beginning_utc: the time is empty.'],
    [
      short('2023-01-20 05:07,1,5'),
      'Row 3, datetime_beginning_utc: the time is not on a five-minute mark',
    ],
    [short(`${AT},2`), 'Row 3 has 2 cells, but the header has 3. The file may be cut short.'],
    [
      short(`${AT},2,1,234.5`),
      'Row 3 has 4 cells, but the header has 3. A cell may hold the separator',
    ],
    [short(`${AT},"2,5`), 'Row 3 opens a quote (") that is not closed.'],
    [short(`${AT},,5`), 'Row 3: The node is empty.'],
    [short(`${AT},1.70973E+09,5`), 'Row 3: A spreadsheet has rounded the pnode id'],
    [full({ name: 'N'.repeat(201) }), 'Row 2: A name is over the limit of 200 characters.'],
    [full({ current: 'maybe' }), 'Row 2: "maybe" is neither true nor false.'],
    [full({ version: 'v2' }), 'Row 2: "v2" is not a version number.'],
    [
      dataMinerFile('da', dataMinerRows([1, 2], { minutes: 5 })),
      '1 has five-minute stamps, but DA prices are hourly.',
    ],
    [full({ minutes: 5 }), 'has five-minute stamps, but it was to be hourly.', { minutes: 60 }],
    [
      dataMinerFile('rt', dataMinerRows(['', 'N/A'])),
      'It has nothing to import, only empty values.',
    ],
    [
      lines('Start (EPT),RT price', '2022-03-13 02:00,1'),
      'Row 2: 13 Mar 2022 02:00 does not exist in America/New_York',
    ],
    [
      local('2022-03-13,2,1', '2022-03-13,3,1', '2022-03-13,24,1'),
      'Row 4: 13 Mar 2022 has only 23 hours',
    ],
    [local('2022-03-14,25,1'), 'Row 2: 14 Mar 2022 has no such extra hour'],
    [
      local('2022-03-14,1,1', '2022-03-14,2,1', '2022-03-14,26,1'),
      'Row 4: "26" is not an hour from 0 to 25.',
    ],
    [
      lines(
        'Delivery Date,Delivery Hour,Delivery Interval,Settlement Point,Settlement Point Price',
        '01/20/2021,1,5,HB,1',
      ),
      'Row 2: "5" is not an interval from 1 to 4.',
    ],
    ['{"errors":["Bad key"]}', 'The JSON has no list of rows ("items") to import.'],
    ['{"items":[{"a":1}', 'The JSON is cut short.'],
    ['{"items":[{a}]}', 'It is not valid JSON'],
    ['{"items":[7]}', 'Item 1 is not an object.'],
    [
      `[{"datetime_beginning_utc":"${AT}","pnode_id":1,"total_lmp_rt":[]}]`,
      'Item 1, total_lmp_rt: "[]" is not a number.',
    ],
    [gzipSync(full()).subarray(0, 60), 'It is damaged or cut short'],
    [zip({ 'a.csv': full() }).subarray(0, 90), 'It is damaged or cut short'],
    [flipped(zip({ 'a.csv': short() }, { level: 0 }), '5.5'), 'a.csv fails its checksum'],
    [zip({ 'a.pdf': 'x' }), 'It holds no table.'],
    [zip({ 'in/a.csv': short(`${AT},2,x`) }), 'file.csv, in/a.csv: Row 3'],
    [
      sheet(AT, 1, { xml: '<c t="e"><v>#REF!</v></c>' }),
      'file.csv, sheet Jan: Row 2, total_lmp_rt: "#REF!" is not a number.',
    ],
    [sheet(AT, 1, { xml: '<c><f>A1*2</f></c>' }), '"=A1*2" is not a number.'],
    [sheet(AT, 1, { xml: '<c>' }), 'The workbook is damaged'],
    [
      zip({ 'xl/workbook.xml': '<workbook/>' }),
      'The workbook is damaged: it has no _rels/workbook.xml.rels.',
    ],
  ].map(([content, message, options]) => ({ content, message, options })),
)('$message', async ({ content, message, options }) => {
  const importer = newImporter();
  const error = await importer.add(content, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^file\.csv/);
  expect(error.message).toContain(message);
  expect(importer.series()).toEqual([]);
});

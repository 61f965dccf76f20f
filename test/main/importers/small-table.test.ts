import { expect, test } from 'vitest';
import { cellDate, dateOrderOf } from '../../../main/importers/table/cells.ts';
import { cellNumber } from '../../../main/importers/table/numbers.ts';
import { readSmallTables } from '../../../main/importers/table/small-table.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { lines, workbook } from './files.ts';

const read = (content, chooseSheets) =>
  readSmallTables({ path: scratchFolder().write('file', content), name: 'file' }, chooseSheets);

test("a workbook's cells read as Excel shows them, at Excel's row numbers", async () => {
  const parts = {
    'xl/workbook.xml':
      '<x:workbook><x:workbookPr date1904="1"/><x:sheet name="A" r:id="r0"/><x:sheet name="B" r:id="r1"/></x:workbook>',
    'xl/sharedStrings.xml':
      '<sst><si><r><t>Two </t></r><r><t>runs_x000D_</t></r><rPh><t>no</t></rPh></si><si><t>_x005F_x0041_</t></si></sst>',
    'xl/worksheets/sheet0.xml':
      '<worksheet><row r="3"><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="str"><v>C</v></c><c t="str"><v>D</v></c></row>' +
      '<row r="7"><c r="A7"><v>0.30000000000000004</v></c><c r="C7" s="1"><v>43457.25</v></c><c t="b"><v>1</v></c></row></worksheet>',
    'xl/worksheets/sheet1.xml': 'not read',
  };
  expect(await read(workbook({ A: [], B: [] }, parts), (names) => names.slice(0, 1))).toMatchObject(
    [
      {
        sheet: 'A',
        header: ['Two runs', '_x0041_', 'C', 'D'],
        rows: [{ number: 7, cells: ['0.3', '', '2022-12-24 06:00:00', 'TRUE'] }],
      },
    ],
  );
});

test('one cell full of semicolons does not change the delimiter', async () => {
  const [{ header }] = await read(
    lines('Unit,Max,Offer', 'A,100,20', `B,30,${Array(21).fill('1 @ 5').join('; ')}`),
  );
  expect(header).toEqual(['Unit', 'Max', 'Offer']);
});

test('a stray Windows-1252 letter leaves the UTF-8 around it alone', async () => {
  const bytes = Buffer.concat([
    Buffer.from('Name,MW\nCafé '),
    Buffer.of(0x80),
    Buffer.from(',1\n'),
  ]);
  expect((await read(bytes))[0].rows[0].cells[0]).toBe('Café €');
});

test.for([
  ['$ (1,234.50)', 'point', '-1234.50'],
  ['1 234,5 MW', 'comma', '1234.5'],
  ["1'234.5", undefined, '1234.5'],
  ['25.5 $/MWh', 'point', '25.5'],
  ['1,234', 'point', '1234'],
  ['1,234', 'comma', '1.234'],
  ['1,234', undefined, undefined],
  ['12 34', 'point', undefined],
  ['5 kW', 'point', undefined],
])('the cell %s with a decimal %s is %s', ([text, mark, plain]) => {
  expect(cellNumber(text, mark)).toBe(plain);
});

test('dates are read in the order that any of them proves, and otherwise not guessed', () => {
  const dates = [
    '01/02/2024',
    '13/02/2024',
    '24-Dec-22',
    'Sat, December 24, 2022 4:05 PM',
    '44919.25',
    '2022-12-24T04:00-05:00',
  ];
  expect(dates.map((text) => cellDate(text, dateOrderOf(dates)))).toEqual([
    '2024-02-01',
    '2024-02-13',
    '2022-12-24',
    '2022-12-24T16:05',
    '2022-12-24T06:00',
    '2022-12-24T09:00Z',
  ]);
  expect(cellDate('01/02/2024', undefined)).toBeUndefined();
});

test.for([
  ['32 MB of text', () => lines('Name,MW', Array(40_000).fill(`${'x'.repeat(900)},1`))],
  [
    '2,000,000 cells',
    () => lines(Array.from({ length: 1000 }, (_, i) => `c${i}`).join(), Array(2001).fill('1,2')),
  ],
])('a table over %s is refused', async ([limit, content]) => {
  await expect(read(content())).rejects.toThrow(`It is over the limit of ${String(limit)}.`);
});

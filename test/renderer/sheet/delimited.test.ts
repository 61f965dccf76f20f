import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromClipboard, toClipboard, toCsv } from '../../../renderer/sheet/delimited.ts';

test.each([
  [
    'a trailing newline',
    'a\tb\r\n1\t2\r\n',
    [
      ['a', 'b'],
      ['1', '2'],
    ],
  ],
  ['no trailing newline', 'a\n1', [['a'], ['1']]],
  ['blank cells at either end', '\tb\t\r\n', [['', 'b', '']]],
  ['one blank cell', '\r\n', [['']]],
  ['a blank last row', '1\r\n\r\n', [['1'], ['']]],
  ['a quoted line break', '"two\nlines ""here"""\tb\n', [['two\nlines "here"', 'b']]],
  [
    'a stray quote',
    '"A" unit\t1\n"open\t2\n',
    [
      ['"A" unit', '1'],
      ['"open', '2'],
    ],
  ],
  ['commas', '$1,234.50\n', [['$1,234.50']]],
  ['an apostrophe that guards nothing', "'tis\n", [["'tis"]]],
])('reads %s from the clipboard', (_, text, block) => {
  expect(fromClipboard(text)).toEqual(block);
});

test('formulas are written as text, and negative numbers as numbers', () => {
  const row = ['=1+1', '+SUM(A1)', '-2+3', '@x', ' =1', '-25', '-1234.50', '-', 'a=b'];
  expect(toClipboard([row])).toBe("'=1+1\t'+SUM(A1)\t'-2+3\t'@x\t' =1\t-25\t-1234.50\t-\ta=b\r\n");
  expect(toCsv([row])).toBe("\uFEFF'=1+1,'+SUM(A1),'-2+3,'@x,' =1,-25,-1234.50,-,a=b\r\n");
});

test('CSV quotes what could split a cell', () => {
  expect(toCsv([['a,b', 'a;=1', 'say "x"', 'two\nlines']])).toBe(
    '\uFEFF"a,b","a;=1","say ""x""","two\nlines"\r\n',
  );
});

test('any cells survive a copy and a paste', async () => {
  const cell = fc.string({
    unit: fc.constantFrom(...'a1.=+-@\'" ,\t\r\n'.split('')),
    maxLength: 5,
  });
  const block = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { minLength: 1 });
  await fc.assert(
    fc.property(block, (cells) => {
      expect(fromClipboard(toClipboard(cells))).toEqual(cells);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

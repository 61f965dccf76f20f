import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  clearCells,
  deleteRows,
  duplicateRows,
  fillDown,
  fillRight,
  insertRows,
  repeatCells,
  unsorted,
} from '../../../renderer/sheet/edits.ts';
import { pasteBlock } from '../../../renderer/sheet/paste.ts';

const column = (col, header, extras = {}) => ({
  key: `c${col}`,
  header,
  get: (row) => row[col],
  set: (row, text) => row.with(col, text),
  ...extras,
});
const columns = [
  column(0, 'Name'),
  column(1, 'DA', { type: 'number', unit: 'MW' }),
  column(2, 'From', { type: 'date' }),
];
const rules = {
  columns,
  copyRow: (row) => [...row],
  newRow: (rows) => [`new ${rows.length + 1}`, '', ''],
};
const range = (top, left, bottom = top, right = left) => ({ top, left, bottom, right });
const block = (text) => text.split('|').map((row) => row.split(';'));
const table = (text) => unsorted(block(text));
const shown = ({ rows, order }) => order.map((index) => rows[index]);

describe('edits', () => {
  const three = table('a;1;|b;2;|c;3;');

  test('fill down copies the top row, or the row above a single one', () => {
    expect(fillDown(three, rules, range(0, 1, 3, 1)).rows).toEqual(block('a;1;|b;1;|c;1;'));
    expect(fillDown(three, rules, range(2, 1)).rows).toEqual(block('a;1;|b;2;|c;2;'));
    expect(fillDown(three, rules, range(0, 1))).toBe(three);
    expect(fillRight(three, rules, range(0, 0, 0, 1)).rows[0]).toEqual(['a', 'a', '']);
  });

  test('the fill handle repeats a pattern, upward too', () => {
    expect(repeatCells(three, rules, range(1, 1, 2, 1), range(0, 1, 2, 1)).rows[0][1]).toBe('3');
  });

  test('clearing never adds a row, and no change is no edit', () => {
    expect(clearCells(three, rules, range(2, 0, 3, 2)).rows).toEqual(block('a;1;|b;2;|;;'));
    expect(clearCells(three, rules, range(0, 2, 3, 2))).toBe(three);
    expect(deleteRows(three, range(3, 0))).toBe(three);
    expect(duplicateRows(three, rules, range(3, 0))).toBe(three);
  });

  test('each new row is told of the rows so far', () => {
    const names = insertRows(three, rules, range(1, 0, 2, 0)).rows.map(([name]) => name);
    expect(names).toEqual(['a', 'new 4', 'new 5', 'b', 'c']);
  });
});

describe('paste', () => {
  const one = table('a;1;');
  const paste = (text, at = range(0, 0), into = one, by = rules) =>
    pasteBlock(into, by, at, block(text));

  test('grows the table, reads numbers and dates, and skips blank lines', () => {
    const pasted = paste('$1,234.50;12/24/2022|;|(25);', range(0, 1));
    expect(pasted.table.rows).toEqual(block('a;1234.50;2022-12-24|new 2;-25;'));
    expect(pasted).toMatchObject({ range: range(0, 1, 1, 2), notes: [] });
  });

  test('repeats over a range that is a multiple of it', () => {
    const four = table('a;;|b;;|c;;|d;;');
    const mw = (at) => paste('1|2', at, four).table.rows.map((row) => row[1]);
    expect(mw(range(0, 1, 3, 1))).toEqual(['1', '2', '1', '2']);
    expect(mw(range(0, 1, 2, 1))).toEqual(['1', '2', '', '']);
  });

  test('places columns by their headings', () => {
    const pasted = paste('da mw;Trader;NAME;|5;Kim;x;', range(1, 2));
    expect(pasted.table.rows).toEqual(block('a;1;|x;5;'));
    expect(pasted.notes).toEqual(['No column for "Trader".']);
    expect(paste('DA (MW)|7', range(0, 1)).table.rows).toEqual(block('a;7;'));
    expect(paste('Name;5|b;6').table.rows).toEqual(block('Name;5;|b;6;'));
  });

  test('says what did not fit, and what cannot be edited', () => {
    const fixed = { columns: columns.with(2, { ...columns[2], set: undefined }) };
    const pasted = paste('5;x;y|6;x;y', range(0, 1), one, fixed);
    expect(pasted.table.rows).toEqual(block('a;5;'));
    expect(pasted.notes).toEqual([
      '1 column did not fit.',
      '1 row did not fit.',
      '"From" cannot be edited.',
    ]);
  });

  test('stops growing at the limit', () => {
    const pasted = paste('x|y|z', range(0, 0), one, { ...rules, mostRows: 2 });
    expect(pasted.table.rows).toHaveLength(2);
    expect(pasted.notes).toEqual(['1 row did not fit.']);
  });

  test('sends rows to the rows that they name', () => {
    const named = { columns: columns.with(0, { ...columns[0], set: undefined, identifies: true }) };
    const pasted = paste('b;20|z;9|a;10', range(0, 0), table('a;1;|b;2;'), named);
    expect(pasted.table.rows).toEqual(block('a;10;|b;20;'));
    expect(pasted.notes).toEqual(['No row for "z".']);
  });

  test('says how it read dates that could go either way', () => {
    const dayFirst = paste('1/2/2023|13/2/2023', range(0, 2));
    expect(dayFirst.table.rows.map((row) => row[2])).toEqual(['2023-02-01', '2023-02-13']);
    expect(dayFirst.notes).toEqual(['Dates were read day first.']);
    expect(paste('1/2/2023', range(0, 2)).notes).toEqual(['Dates were read month first.']);
  });
});

test('under any sort, an edit does to the rows as shown what it would do unsorted', async () => {
  const edits = [
    clearCells,
    fillDown,
    insertRows,
    duplicateRows,
    (of, _, at) => deleteRows(of, at),
    (of, by, at) => pasteBlock(of, by, at, block('7;8|9;10|11;12')).table,
  ];
  const step = fc.tuple(fc.constantFrom(...edits), fc.nat(6), fc.nat(2), fc.nat(2));
  const rows = Object.freeze(block('a;1;|b;2;|c;3;|d;4;|e;5;'));
  const orders = fc.shuffledSubarray([...rows.keys()], { minLength: rows.length });
  await fc.assert(
    fc.property(orders, fc.array(step, { maxLength: 6 }), (order, steps) => {
      let sorted = { rows, order };
      for (const [edit, row, col, more] of steps) {
        const top = Math.min(row, sorted.rows.length);
        const at = range(top, col, top + more, 2);
        const next = edit(sorted, rules, at);
        expect(shown(next)).toEqual(edit(unsorted(shown(sorted)), rules, at).rows);
        expect(next.order.toSorted((a, b) => a - b)).toEqual([...next.rows.keys()]);
        // The owner's order outlasts the sort.
        const untouched = next.rows.filter((each) => rows.includes(each));
        expect(untouched).toEqual(rows.filter((each) => untouched.includes(each)));
        sorted = next;
      }
    }),
    { seed: 3, numRuns: 300 },
  );
});

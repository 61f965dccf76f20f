import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  clampSelection,
  enter,
  move,
  placesIn,
  rangeOf,
  select,
  tab,
} from '../../../renderer/sheet/selection.ts';

const size = { rows: 4, cols: 3 };
const at = (row, col) => ({ row, col });

test('Enter returns to the column in which the Tabs began', () => {
  const tabbed = tab(select(at(0, 1)), 1, size);
  expect(tabbed.active).toEqual(at(0, 2));
  expect(enter(tabbed, 1, size).active).toEqual(at(1, 1));
  expect(enter(select(at(3, 2)), 1, size).active).toEqual(at(3, 2));
});

test('Tab goes on to the next row, and out of the sheet at either end', () => {
  expect(tab(select(at(0, 2)), 1, size).active).toEqual(at(1, 0));
  expect(tab(select(at(3, 2)), 1, size)).toBeUndefined();
  expect(tab(select(at(0, 0)), -1, size)).toBeUndefined();
});

test('Shift moves the far corner, across the anchor too, and stops at the edge', () => {
  const up = ({ row, col }) => at(row - 9, col);
  const extended = move(select(at(2, 1), at(3, 2)), up, size, true);
  expect(rangeOf(extended)).toEqual({ top: 0, bottom: 2, left: 1, right: 2 });
  expect(extended.active).toEqual(at(2, 1));
  expect(move(extended, up, size, false)).toEqual(select(at(0, 1)));
});

test('a selection stays inside a sheet that has shrunk', () => {
  expect(clampSelection(select(at(9, 9), at(1, 1)), size)).toEqual(select(at(3, 2), at(1, 1)));
});

test('Tab and Enter visit each cell of a range once, and come round', async () => {
  const place = fc.record({ row: fc.nat(3), col: fc.nat(2) });
  await fc.assert(
    fc.property(
      place,
      place,
      fc.constantFrom(tab, enter),
      fc.constantFrom(1, -1),
      (a, b, key, step) => {
        const places = placesIn(rangeOf(select(a, b)));
        fc.pre(places.length > 1);
        let selection = select(a, b);
        const visited = places.map(() => (selection = key(selection, step, size)).active);
        expect(visited).toEqual(expect.arrayContaining(places));
        expect(selection).toEqual(select(a, b));
      },
    ),
    { seed: 2 },
  );
});

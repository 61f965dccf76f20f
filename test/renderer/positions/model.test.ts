import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { freeName, mergeRows, withValue } from '../../../renderer/positions/entries.ts';
import { readResponse, responseText } from '../../../renderer/positions/readings.ts';
import { describePart, describeSchedule, withBasis } from '../../../renderer/positions/schedule.ts';
import { tabOfPath, tabOfPosition } from '../../../renderer/positions/tabs.ts';

test("merging a sheet's rows leaves the other sheets' as they were", async () => {
  await fc.assert(
    fc.property(fc.array(fc.boolean()), fc.array(fc.string()), (isMine, rows) => {
      const all = isMine.map((mine, i) => (mine ? 'old' : i));
      const slots = [...all.keys()].filter((i) => isMine[i]);
      const merged = mergeRows(all, slots, rows);
      const others = (list) => list.filter((item) => typeof item === 'number');
      expect(merged.filter((item) => typeof item === 'string')).toEqual(rows);
      expect(others(merged)).toEqual(others(all));
      expect(
        mergeRows(
          all,
          slots,
          slots.map(() => 'old'),
        ),
      ).toEqual(all);
    }),
    { seed: 4 },
  );
});

test('a value is set or removed through anything that is in the way', () => {
  expect(withValue({ cp: 5 }, ['cp', 'ucapMw'], '1')).toEqual({ cp: { ucapMw: '1' } });
  expect(withValue([{ a: 1, b: 2 }], [0, 'a'], undefined)).toStrictEqual([{ b: 2 }]);
  expect(withValue([null, 1], [0], undefined)).toEqual([1]);
});

test('a new name is free on every sheet', () => {
  expect(freeName('Hedge', 2, [{ id: 'Hedge 2' }], [{ id: 'Hedge 3' }])).toBe('Hedge 4');
});

test('a row whose kind is mistyped stays on its sheet', () => {
  expect(tabOfPosition({ kind: 'swop', side: '' })).toBe('hedges');
  expect(tabOfPosition({ kind: 'option', side: 'buy', price: 5 })).toBe('hedges');
  expect(tabOfPosition({ kind: 'load', daMw: 1, side: 'buy' })).toBe('energy');
  expect(tabOfPosition({ kind: 'reserve' })).toBe('reserves');
  expect(tabOfPosition({})).toBe('energy');
  expect(tabOfPath(['positions', 0, 'cp', 'ucapMw'], [{ kind: 'generator' }])).toBe('capacity');
  expect(tabOfPath(['proposals', 0], [])).toBeUndefined();
});

test('a schedule keeps its outages, and its MW where it can, on another basis', () => {
  const except = [{ from: 'a', to: 'b', mw: 0 }];
  const start = { from: '2024-11-03', clockHours: [0, 1, 1, 2], series: 'ZONE' };
  const daily = withBasis({ mw: 5, except }, 'daily', start);
  expect(daily).toEqual({ hourly: Array(24).fill(5), except });
  expect(withBasis({ hourly: [10, 11, 12] }, 'hourly', start).hourly).toEqual([10, 11, 11, 12]);
  expect(withBasis({ series: 'ZONE' }, 'flat', start)).toBe('');
  expect(describeSchedule(daily)).toBe('daily shape, 1 outage');
  expect(describeSchedule({ series: 'ZONE', scale: 0.1, except: [{ mw: '' }] })).toBe(
    'ZONE × 0.1, 1 change',
  );
  expect(describePart(['except', 1, 'from'])).toBe('Exception 2, from: ');
});

test("an event's response is one figure, or readings by minute", () => {
  const readings = [
    { minute: '5', mw: '20' },
    { minute: '10', mw: '1035' },
  ];
  expect(readResponse('5:20 ; 10: 1,035')).toEqual(readings);
  expect(responseText(readings)).toBe('5: 20; 10: 1035');
  expect(['35', '', '5: 20; x'].map(readResponse)).toEqual(['35', '', '5: 20; x']);
});

import { expect, test } from 'vitest';
import {
  completionOf,
  matchingChoices,
  shownText,
  sortedIndexes,
  storedText,
  summarise,
} from '../../../renderer/sheet/cells.ts';

const number = { header: 'DA', type: 'number', unit: 'MW' };
const money = { header: 'Net', type: 'money' };
const node = { header: 'Node', choices: ['WESTERN HUB', 'WEST INT HUB', 'MIDWEST', '1 LASALLE'] };

test('typed text is stored in its plain form, or as typed if it is not understood', () => {
  const typed = ['$1,234.50', '(25)', '85.48%', '1.5E+03', '.5', ' 12x ', 'x%'];
  expect(typed.map((text) => storedText(number, text))).toEqual([
    '1234.50',
    '-25',
    '0.8548',
    '1500',
    '0.5',
    '12x',
    'x%',
  ]);
  expect(storedText({ ...number, unit: '%' }, '85%')).toBe('85');
  expect(storedText(node, 'western hub')).toBe('WESTERN HUB');
  expect(storedText({ header: 'Name' }, '(25)')).toBe('(25)');
});

test('numbers are shown grouped, and never rounded', () => {
  expect(shownText(number, '1800.125')).toBe('1,800.125');
  expect(shownText({ header: 'Year', type: 'number' }, '2019')).toBe('2019');
  expect(shownText(money, '-1234.5')).toBe('-$1,234.50');
  expect(shownText({ ...money, unit: '$/MWh' }, '3794.431329')).toBe('3,794.431329');
  expect(shownText(money, '12x')).toBe('12x');
});

test('sorting puts numbers by value, then text, then blanks, in either direction', () => {
  const texts = ['10', '', '-2', 'x', '9'];
  expect(sortedIndexes(number, texts, 1)).toEqual([2, 4, 0, 3, 1]);
  expect(sortedIndexes(number, texts, -1)).toEqual([0, 4, 2, 3, 1]);
  expect(sortedIndexes(node, ['Unit 10', 'unit 2'], 1)).toEqual([1, 0]);
  expect(sortedIndexes({ type: 'instant' }, ['2 Jan 2023 01:00', '24 Dec 2022 03:00'], 1)).toEqual([
    1, 0,
  ]);
});

test('the sum of a selection is exact, and has a unit only if its cells share one', () => {
  const cells = (column, ...texts) => texts.map((text) => ({ column, text }));
  expect(summarise(cells(money, '90071992547409.91', '0.02', ''))).toBe(
    'Sum $90,071,992,547,409.93 · Average $45,035,996,273,704.97 · Count 2',
  );
  expect(summarise(cells(number, '0.1', '0.2', 'x'))).toBe(
    'Sum 0.3 MW · Average 0.15 MW · Count 3',
  );
  expect(summarise([...cells(number, '1'), ...cells(money, '2')])).toBe(
    'Sum 3 · Average 1.5 · Count 2',
  );
  expect(summarise(cells(node, '51288', '1'))).toBe('Count 2');
});

test('a name is completed once only one fits, and an id never is', () => {
  expect(matchingChoices(node, 'west')).toEqual(['WESTERN HUB', 'WEST INT HUB', 'MIDWEST']);
  expect(completionOf(node, 'west')).toBeUndefined();
  expect(completionOf(node, 'weste')).toBe('WESTERN HUB');
  expect(completionOf(node, '1')).toBeUndefined();
  expect(completionOf({ type: 'choice', choices: ['7x24', '7x8'] }, '7')).toBe('7x24');
  expect(completionOf({ type: 'choice', choices: ['none at all', 'no'] }, 'no')).toBeUndefined();
});

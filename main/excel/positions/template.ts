import { AREAS, MARKETS, RESERVE_PRODUCTS } from '../../../core/prices/market-data.ts';
import { STUDY_LIMITS } from '../../../core/limits.ts';
import { positionTables, TABLE_COLUMNS } from '../../../core/study/position-table.ts';
import {
  type Position,
  type PositionInput,
  positionSchema,
} from '../../../core/study/positions.ts';
import { listOf } from '../../../core/text.ts';
import { BLOCKS } from '../../../core/time/blocks.ts';
import { letters, TOP } from '../cells.ts';
import { positionSheet, positionSheets } from '../sheets/positions.ts';
import { type Column, tableSheet, writeWorkbook } from '../writer.ts';

const CHOICES: Record<string, readonly string[]> = {
  kind: ['load', 'generator', 'swap', 'bilateral', 'option', 'reserve'],
  side: ['buy', 'sell'],
  index: MARKETS,
  block: BLOCKS,
  followsBreaker: ['yes', 'no'],
  type: ['call', 'put'],
  product: RESERVE_PRODUCTS,
  area: AREAS,
  role: ['supply', 'obligation'],
};

const choices = (key: string) => listOf(CHOICES[key]!, 'or');

const HELP = [
  [
    'Every position',
    `Position is its name, which must be unique. Kind is ${choices('kind')}. Book is optional. Leave blank the columns that a kind does not use.`,
  ],
  ['load', 'Node (a name or an id), DA MW and RT MW.'],
  [
    'generator',
    'As a load. Optional: Cost and Dispatched MW. For Capacity Performance: UCAP MW and Net CONE, then optionally Charge rate, Stop-loss, Charges to date and Excused MW.',
  ],
  [
    'swap',
    `Node, Side (${choices('side')}), MW, Price and Index (${choices('index')}). Optional: Block (${choices('block')}; 7x24 if blank), From and To (days, both included), Follows breaker (yes if blank).`,
  ],
  ['bilateral', 'As a swap, without Follows breaker.'],
  [
    'option',
    `As a swap, with Option type (${choices('type')}), Strike and Premium in place of Price.`,
  ],
  [
    'reserve',
    `Product (${choices('product')}), DA MW and RT MW. Optional: Area (${choices('area')}), Role (${choices('role')}) and Fleet unit. Its events go on the Reserve events sheet.`,
  ],
  [
    'A MW cell',
    'A number; or "series NAME" or "0.1 x series NAME" for an imported shape; or "hourly" or "hourly from 2022-12-19", with its values on the Hourly MW sheet.',
  ],
  [
    'An outage',
    'Add a row on the MW exceptions sheet. Field is the heading of the MW column that it changes, such as RT MW.',
  ],
  [
    'Times',
    "Local to the study's zone, such as 2022-12-23 16:00. In the hour that the clocks repeat, add the offset: 2022-11-06T01:00-05:00.",
  ],
];

const node = 'WESTERN HUB';
const EXAMPLES: PositionInput[] = [
  {
    id: 'City load',
    book: 'Retail',
    kind: 'load',
    node,
    daMw: 400,
    rtMw: { series: 'DOM', scale: 0.03 },
  },
  {
    id: 'Gas unit',
    book: 'Generation',
    kind: 'generator',
    node,
    daMw: 200,
    rtMw: 180,
    cost: 95,
    cp: { ucapMw: 190, netCone: 247.26 },
  },
  {
    id: 'Peak swap',
    book: 'Retail',
    kind: 'swap',
    node,
    side: 'buy',
    mw: 100,
    price: 72.5,
    index: 'da',
    block: '5x16',
    from: '2022-12-01',
    to: '2023-02-28',
  },
  { id: 'Physical sale', kind: 'bilateral', node, side: 'sell', mw: 50, price: 64, index: 'rt' },
  {
    id: 'Winter call',
    kind: 'option',
    node,
    side: 'buy',
    type: 'call',
    mw: 25,
    strike: 500,
    premium: 4.5,
    index: 'rt',
  },
  { id: 'Spinning reserve', kind: 'reserve', product: 'synchronized', daMw: 20, rtMw: 20 },
];

/** Drop-down lists for the Positions sheet, which the writer has no call for. */
function withLists(sheetXml: string): string {
  const lists = TABLE_COLUMNS.Positions.flatMap(({ key }, i) => {
    const cells = `${letters(i)}${TOP + 1}:${letters(i)}${TOP + STUDY_LIMITS.positions}`;
    const list = `<formula1>"${CHOICES[key]?.join(',')}"</formula1>`;
    return key in CHOICES
      ? `<dataValidation type="list" allowBlank="1" sqref="${cells}">${list}</dataValidation>`
      : [];
  });
  return sheetXml.replace(
    '<pageMargins',
    `<dataValidations count="${lists.length}">${lists.join('')}</dataValidations>$&`,
  );
}

/** A workbook to fill in and import: blank, or starting from `positions`. */
export function positionsWorkbook(positions: readonly Position[] = []): Promise<Uint8Array> {
  const columns: Column[] = [
    { heading: 'For', width: 18 },
    { heading: 'Fill in', style: 'prose', width: 120 },
  ];
  const examples = positionTables(EXAMPLES.map((example) => positionSchema.parse(example)));
  return writeWorkbook({
    title: 'Breakerbench positions',
    sheets: [
      ...positionSheets(positionTables(positions), {
        isTemplate: true,
        note: 'See the Help and Examples sheets.',
      }),
      tableSheet('Help', 'What each kind of position needs.', {
        columns,
        rows: () => HELP,
        filter: false,
      }),
      positionSheet(examples, 'Positions', {
        name: 'Examples',
        about: 'Made-up positions to copy from. This sheet is not imported.',
      }),
    ],
    patches: [{ part: /^xl\/worksheets\/sheet1\.xml$/, change: withLists }],
  });
}

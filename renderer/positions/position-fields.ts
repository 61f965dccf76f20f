import { DEFAULT_BOOK } from '../../core/study/positions.ts';
import { BLOCKS } from '../../core/time/blocks.ts';
import type { Entry } from './entries.ts';
import {
  type Choice,
  choiceField,
  type EntryField,
  field,
  moneyField,
  mwField,
  optional,
} from './fields.ts';
import { type PositionTab, sheetOfKind, TAB_TITLES, tabOfPosition } from './tabs.ts';

/** What the text columns complete with. */
export interface Known {
  nodes: readonly string[];
  books: readonly string[];
  units: readonly string[];
}

interface PositionSheet {
  /** New rows are named after it. */
  stem: string;
  note: string;
  fields: (known: Known) => EntryField[];
  /** A new row. What decides its money is left blank, and so is refused until it is entered. */
  blank: (node: string) => Entry;
}

const nameField = field('id', 'Name', { aliases: ['Position'] });
const nodeField = ({ nodes }: Known) =>
  field('node', 'Node', { choices: nodes, width: 130, aliases: ['Pnode', 'Location'] });
const bookField = ({ books }: Known) =>
  field('book', 'Book', {
    choices: books,
    width: 90,
    ...optional(DEFAULT_BOOK, 'The participant or book that it belongs to, for subtotals.'),
  });

function wrongSheet(position: Entry): string | undefined {
  const own = sheetOfKind(position.kind)?.tab;
  if (!own || own === tabOfPosition(position)) return undefined;
  return `This kind of position belongs on the ${TAB_TITLES[own]} sheet.`;
}

/** On a sheet with no Kind column, a wrong kind (which only a file can give) marks the name. */
const nameFieldOf = (kind: string): EntryField => ({
  ...nameField,
  problem: (position) =>
    position.kind === kind ? undefined : `Its kind is not "${kind}". Enter this row again.`,
});

const kindField = (kinds: readonly (string | Choice)[]) =>
  choiceField('kind', 'Kind', kinds, { width: 84, problem: wrongSheet });

/** An optional value that only some kinds of position may have. */
function onlyUnless(kind: string, key: string, refusal: string, standIn: string, help: string) {
  return {
    ...optional((position) => (position.kind === kind ? '' : standIn), help),
    problem: (position: Entry) => (position.kind === kind && key in position ? refusal : undefined),
  };
}

const dayAheadAndRealTime = [
  mwField('daMw', 'DA', { aliases: ['Day-ahead', 'Day-ahead MW'] }),
  mwField('rtMw', 'RT', { aliases: ['Real-time', 'Real-time MW'] }),
];

const contractMw = { ...mwField('mw', 'MW'), unit: undefined, width: 84 };
const sideField = choiceField('side', 'Side', ['buy', 'sell'], { width: 50 });
const TERM_FIELDS = [
  choiceField('index', 'Index', [
    ['da', 'DA', 'day-ahead'],
    ['rt', 'RT', 'real-time'],
  ]),
  choiceField('block', 'Block', BLOCKS, { width: 62, ...optional('7x24') }),
  field('from', 'From', { type: 'date', width: 92, ...optional('', 'Its first day, if any.') }),
  field('to', 'To', { type: 'date', width: 92, ...optional('', 'Its last day, if any.') }),
  choiceField(
    'followsBreaker',
    'Follows breaker',
    [
      [true, 'yes', 'y', 'true'],
      [false, 'no', 'n', 'false'],
    ],
    onlyUnless(
      'bilateral',
      'followsBreaker',
      'A bilateral always settles at the published price. Clear this cell.',
      'yes',
      'With "no", the contract settles on uncapped prices.',
    ),
  ),
];

const GENERATOR_FIELDS = [
  moneyField(
    'cost',
    'Cost',
    '$/MWh',
    onlyUnless(
      'load',
      'cost',
      'Only a generator has a cost. Clear this cell.',
      'none',
      "A generator's verified cost, for make-whole credits.",
    ),
  ),
  mwField('dispatchedMw', 'Dispatched', {
    width: 96,
    ...onlyUnless(
      'load',
      'dispatchedMw',
      'Only a generator is dispatched. Clear this cell.',
      'as RT',
      'What PJM asked a generator for, used in a market suspension.',
    ),
  }),
];

export const POSITION_FIELDS: Record<PositionTab, PositionSheet> = {
  energy: {
    stem: 'Position',
    note: 'Type a flat MW, or open an MW cell (Alt+Down) for an hourly shape or an outage.',
    blank: (node) => ({ kind: 'load', node, daMw: '', rtMw: '' }),
    fields: (known) => [
      nameField,
      kindField(['load', ['generator', 'generator', 'generation', 'gen']]),
      nodeField(known),
      ...dayAheadAndRealTime,
      ...GENERATOR_FIELDS,
      bookField(known),
    ],
  },
  hedges: {
    stem: 'Hedge',
    note: 'A swap settles outside PJM; a bilateral is physical, and scheduled through it.',
    blank: (node) => ({ kind: 'swap', node, side: '', mw: '', price: '', index: '' }),
    fields: (known) => [
      nameField,
      kindField(['swap', 'bilateral']),
      nodeField(known),
      sideField,
      contractMw,
      moneyField('price', 'Price', '$/MWh', { width: 66, aliases: ['Fixed price'] }),
      ...TERM_FIELDS,
      bookField(known),
    ],
  },
  options: {
    stem: 'Option',
    note: "Exercised hourly, on the hour's mean index price.",
    blank: (node) => ({
      kind: 'option',
      node,
      side: '',
      type: '',
      mw: '',
      strike: '',
      premium: '',
      index: '',
    }),
    fields: (known) => [
      nameFieldOf('option'),
      choiceField('type', 'Type', ['call', 'put'], { width: 50, aliases: ['Option type'] }),
      nodeField(known),
      sideField,
      contractMw,
      moneyField('strike', 'Strike', '$/MWh'),
      moneyField('premium', 'Premium', '$/MWh', { width: 66 }),
      ...TERM_FIELDS,
      bookField(known),
    ],
  },
  reserves: {
    stem: 'Reserve',
    note: "Reserve that a unit supplies, or a load's obligation to pay for it.",
    blank: () => ({ kind: 'reserve', product: 'synchronized', daMw: '', rtMw: '' }),
    fields: (known) => [
      nameFieldOf('reserve'),
      choiceField('product', 'Product', ['synchronized', 'non-synchronized', 'secondary'], {
        width: 128,
      }),
      choiceField('area', 'Area', [['rto', 'RTO'], 'subzone'], { width: 74, ...optional('RTO') }),
      choiceField('role', 'Role', ['supply', 'obligation'], { width: 84, ...optional('supply') }),
      ...dayAheadAndRealTime,
      field('unit', 'Fleet unit', {
        choices: known.units,
        width: 100,
        ...optional('', 'The unit on the Fleet screen that provides it, if any.'),
      }),
      bookField(known),
    ],
  },
};

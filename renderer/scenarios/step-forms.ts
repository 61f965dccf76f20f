import type { StepInput } from '../../core/scenarios/steps.ts';
import type { FieldProps } from '../ui/Field.tsx';

export interface StepField extends Omit<FieldProps, 'value' | 'onChange'> {
  key: string;
  /** How the study holds it, where that is not as text. */
  holds?: 'list' | 'flag';
  /** What to offer as completions. */
  names?: 'nodes' | 'load' | 'generator';
}

const number = (key: string, label: string, unit?: string, placeholder?: string): StepField => ({
  key,
  label,
  unit,
  placeholder,
  type: 'number',
  width: 9,
});
const time = (key: string, label: string, placeholder = '2022-12-24T04:00'): StepField => ({
  key,
  label,
  placeholder,
  width: 19,
});
const list = (key: string, label: string, names: StepField['names']): StepField => ({
  key,
  label,
  names,
  holds: 'list',
  placeholder: 'all',
  width: 14,
});
const markets = (usual: string): StepField => {
  const all = [
    ['rt', 'RT'],
    ['da', 'DA'],
    ['da; rt', 'DA and RT'],
  ] as const;
  return {
    key: 'markets',
    label: 'Markets',
    holds: 'list',
    choices: all.toSorted((a, b) => Number(b[0] === usual) - Number(a[0] === usual)),
  };
};

export const DESIGN_CHOICES = [
  ['', 'As the price needs'],
  ['in-force', '$850, in force'],
  ['2020', '$2,000, 2020 design'],
] as const;

const WINDOW = [time('from', 'From'), number('hours', 'For', 'hours')];
const OPEN_WINDOW = [
  time('from', 'From', "the period's start"),
  number('hours', 'For', 'hours', 'the rest'),
];

export const STEP_FORMS: Record<StepInput['type'], { title: string; fields: StepField[] }> = {
  hold: {
    title: 'Hold a price',
    fields: [
      ...WINDOW,
      { ...number('price', 'Price', '$/MWh'), suggestions: ['3700', '5700', '12000'], width: 11 },
      markets('rt'),
      list('nodes', 'Nodes', 'nodes'),
      { key: 'design', label: 'Reserve penalties', choices: DESIGN_CHOICES },
      number('srmcp', 'SRMCP', '$/MWh', 'to match'),
    ],
  },
  scale: {
    title: 'Scale an event',
    fields: [
      ...WINDOW,
      number('factor', 'Multiply by'),
      number('above', 'Only above', '$/MWh', '0'),
      number('ceiling', 'Up to', '$/MWh', 'no limit'),
      markets('da; rt'),
      list('nodes', 'Nodes', 'nodes'),
    ],
  },
  stretch: { title: 'Stretch an event', fields: [...WINDOW, number('factor', 'Times as long')] },
  repeat: {
    title: 'Repeat an event',
    fields: [
      ...WINDOW,
      number('everyHours', 'Every', 'hours'),
      number('times', 'More times', undefined, '1'),
    ],
  },
  restate: {
    title: 'Restate under $2,000 penalties',
    fields: [
      ...OPEN_WINDOW,
      number('offer', 'Marginal offer', '$/MWh', '2000'),
      number('shortAtCap', 'Requirements short at the $3,700 cap', undefined, '5'),
    ],
  },
  transplant: {
    title: "Move another market's event here",
    fields: [
      ...WINDOW,
      { key: 'source', label: 'Source node', names: 'nodes', width: 16 },
      { ...time('sourceFrom', 'Its event starts'), width: 23 },
      number('factor', 'Exchange rate', undefined, '1'),
      markets('rt'),
      {
        key: 'design',
        label: 'Reserve penalties',
        choices: [DESIGN_CHOICES[2], DESIGN_CHOICES[1]],
      },
      {
        key: 'fillGaps',
        label: 'Its missing prices',
        holds: 'flag',
        choices: [
          ['false', 'Stay missing'],
          ['true', 'Take the last price'],
        ],
      },
    ],
  },
  'da-follows': {
    title: 'Let DA follow RT',
    fields: [
      ...OPEN_WINDOW,
      number('lagHours', 'Later by', 'hours', '24'),
      number('percent', 'Part of the way', '%', '100'),
    ],
  },
  outage: {
    title: 'Take generators out',
    fields: [
      ...OPEN_WINDOW,
      number('percent', 'Output lost', '%', '100'),
      list('positions', 'Generators', 'generator'),
    ],
  },
  assess: {
    title: 'Assess Capacity Performance',
    fields: [
      ...WINDOW,
      number('balancingRatio', 'Balancing ratio'),
      number('bonusRate', 'Bonus rate', '$/MW an interval', '0'),
    ],
  },
  load: {
    title: 'Raise load',
    fields: [
      ...OPEN_WINDOW,
      number('percent', 'RT load rises by', '%'),
      list('positions', 'Loads', 'load'),
    ],
  },
};

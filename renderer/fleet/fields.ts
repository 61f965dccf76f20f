import { type Status, STATUSES } from '../../core/fleet/unit-schema.ts';
import {
  CURVE_VALUES,
  splitCurve,
  UNIT_COLUMNS,
  type UnitColumn,
} from '../../core/fleet/unit-table.ts';
import { plainNumber } from '../../core/money/typed.ts';
import { asText, entriesIn, type Entry } from '../positions/entries.ts';
import {
  type Choice,
  choiceField,
  type EntryField,
  field,
  mwField,
  numberField,
} from '../positions/fields.ts';

type Key = UnitColumn['key'];
type Extras = Partial<EntryField>;

/** A list of segments as one cell of text. What is not of that form is kept, to be refused. */
export function curveText(mwKey: string, valueKey: string): Extras {
  return {
    toText: (value) =>
      Array.isArray(value)
        ? entriesIn(value)
            .map((each) => `${asText(each[mwKey])} @ ${asText(each[valueKey])}`)
            .join(', ') || 'none'
        : asText(value),
    fromText(text) {
      if (text.toLowerCase() === 'none') return [];
      if (Number.isFinite(Number(plainNumber(text) || NaN)))
        return [{ [valueKey]: plainNumber(text) }];
      const pairs = text === '' ? undefined : splitCurve(text);
      return (
        pairs?.map(([mw, value]) => ({
          [mwKey]: plainNumber(mw),
          [valueKey]: plainNumber(value),
        })) ?? text
      );
    },
  };
}

const CHOICES: Partial<Record<Key, readonly (string | Choice)[]>> = {
  area: [['rto', 'RTO'], 'subzone'],
  market: [
    ['da', 'DA'],
    ['rt', 'RT'],
  ],
  status: STATUSES,
  incapable: [
    [true, 'yes', 'true'],
    [false, 'no', 'false'],
  ],
};

const LOOKS: Partial<Record<Key, Extras>> = {
  id: { width: 130, optional: false },
  area: { width: 72 },
  status: {
    width: 108,
    help: 'Commitment is an input: only online and self-scheduled units make energy.',
  },
  market: { width: 64, placeholder: 'both' },
  from: { width: 124, placeholder: 'always' },
  to: { width: 124, help: 'The end, which is not included.' },
  submitted: {
    width: 124,
    help: 'Makes it an intraday update: for RT only, sent after the reliability commitment run and at least 65 minutes before its first hour.',
  },
  ecoMin: { width: 64 },
  ecoMax: { width: 64 },
  offer: {
    width: 230,
    help: 'Up to 20 segments: the MW that each runs up to, and its price. 100 @ 25, 200 @ 30.',
    ...curveText('upToMw', CURVE_VALUES.offer),
  },
  ramp: {
    width: 140,
    help: 'The MW that each segment runs up to, and its rate. 242 @ 0.1, 300 @ 3.',
    ...curveText('upToMw', CURVE_VALUES.ramp),
  },
  reserveMax: { help: 'Synchronized Reserve Maximum. Blank: Economic Maximum.' },
  mw: { width: 90, help: 'What its capability is measured from. Blank: its minimum.' },
  selfScheduledMw: {
    width: 84,
    help: 'MW that run whatever the price. Blank: all of a self-scheduled unit.',
  },
  condenseMinutes: { width: 84, help: 'For a synchronous condenser.' },
  startMinutes: { help: 'An offline unit that starts within 10 or 30 minutes provides reserves.' },
  incapable: { width: 84, help: 'It counts only while the unit holds an approved exception.' },
};

function fieldFor({ key, header, unit, type, aliases }: UnitColumn, more?: Extras): EntryField {
  const extras = { optional: true, aliases, ...LOOKS[key], ...more };
  const choices = CHOICES[key];
  if (choices) return choiceField(key, header, choices, extras);
  if (key === 'mw') return mwField(key, header, extras);
  if (type === 'number') return numberField(key, header, unit, extras);
  return field(key, header, { unit, type: type === 'instant' ? type : 'text', ...extras });
}

const columnsBut = (...keys: Key[]) => UNIT_COLUMNS.filter(({ key }) => !keys.includes(key));

const defaultStatus = (unit: Entry): Status =>
  unit.condenseMinutes === undefined ? 'online' : 'condensing';

const DEFAULTS: Partial<Record<Key, Extras>> = {
  area: { placeholder: 'RTO' },
  status: { placeholder: defaultStatus },
  ecoMin: { placeholder: '0' },
  ecoMax: { optional: false },
  reserveOffer: { placeholder: '0' },
  secondaryOffer: { placeholder: '0' },
};

export const UNIT_FIELDS = columnsBut('from', 'to', 'market', 'submitted', 'exception').map(
  (column) => fieldFor(column, DEFAULTS[column.key]),
);

export const UPDATE_FIELDS = columnsBut('id', 'area', 'mw', 'exception').map((column) =>
  fieldFor(column),
);

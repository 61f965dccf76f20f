import type { FieldPath } from '../../core/errors.ts';
import { remember } from '../../core/memo.ts';
import type { Column } from '../sheet/types.ts';
import { asText, type Entry, isEntry } from './entries.ts';

/** A column that stands for one value of each entry. */
export interface EntryField extends Omit<Column<Entry>, 'key' | 'get' | 'set'> {
  path: FieldPath;
  /** Left blank, its key is removed. Any other field keeps the blank, to be refused. */
  optional?: boolean;
  /** An MW value, which may be an hourly schedule. */
  schedule?: boolean;
  /** For a value that is not kept as its own text. */
  toText?: (value: unknown) => string;
  fromText?: (text: string) => unknown;
}

type Extras = Partial<EntryField>;

export function field(path: string, header: string, extras: Extras = {}): EntryField {
  return { path: path.split('.'), header, ...extras };
}

export const numberField = (path: string, header: string, unit?: string, extras?: Extras) =>
  field(path, header, { type: 'number', unit, width: 76, ...extras });

export const moneyField = (path: string, header: string, unit: string, extras?: Extras) =>
  numberField(path, header, unit, { type: 'money', ...extras });

export const optional = (placeholder: Extras['placeholder'], help?: string): Extras => ({
  optional: true,
  placeholder,
  help,
});

/** The two ends of a span of time. */
export const SPAN_FIELDS = [
  field('from', 'From', { type: 'instant', help: 'Local time: 2022-12-24 04:00.' }),
  field('to', 'To', { type: 'instant', help: 'The end, which is not included.' }),
];

/** A value, how it is shown, and other ways that people write it. */
export type Choice = readonly [value: unknown, label: string, ...spellings: string[]];

export function choiceField(
  path: string,
  header: string,
  given: readonly (string | Choice)[],
  extras?: Extras,
): EntryField {
  const choices = given.map((each): Choice => (typeof each === 'string' ? [each, each] : each));
  const simplified = (text: string) => text.toLowerCase().replace(/[\s-]/g, '');
  return field(path, header, {
    type: 'choice',
    width: 56,
    choices: choices.map(([, label]) => label),
    toText: (value) => choices.find(([each]) => each === value)?.[1] ?? asText(value),
    fromText(text) {
      const chosen = choices.find(([, ...names]) =>
        names.map(simplified).includes(simplified(text)),
      );
      return chosen ? chosen[0] : text;
    },
    ...extras,
  });
}

const scheduleTexts = new WeakMap<object, string>();

function readSchedule(text: string): unknown {
  try {
    return text.startsWith('{') ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

/** A schedule's text is its JSON, so that it can be copied, pasted and filled like any cell. */
export const mwField = (path: string, header: string, extras?: Extras) =>
  numberField(path, header, 'MW', {
    width: 116,
    schedule: true,
    toText: (value) =>
      isEntry(value) ? remember(scheduleTexts, value, () => asText(value)) : asText(value),
    fromText: readSchedule,
    ...extras,
  });

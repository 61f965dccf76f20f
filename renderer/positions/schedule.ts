import { type FieldPath, formatPath } from '../../core/errors.ts';
import { groupThousands, plural } from '../../core/text.ts';
import { asEntry, asList, asText, entriesIn, type Entry, isEntry } from './entries.ts';

/** What an MW value is, before its exceptions. */
export type Basis = 'flat' | 'daily' | 'hourly' | 'imported';

export const HOURS_PER_DAY = 24;

export function basisOf(value: unknown): Basis {
  const entry = asEntry(value);
  if ('series' in entry) return 'imported';
  if ('hourly' in entry) return 'from' in entry ? 'hourly' : 'daily';
  return 'flat';
}

/** Any MW value as an object: `500` is `{ mw: 500 }`. */
export const asSchedule = (value: unknown): Entry => (isEntry(value) ? value : { mw: value ?? '' });

/** The simplest form of a schedule: no empty list of exceptions, and a flat MW as itself. */
export function tidied({ except, ...basis }: Entry): unknown {
  if (asList(except).length > 0) return { ...basis, except };
  return Object.keys(basis).join() === 'mw' ? basis.mw : basis;
}

/** `value` on another basis. Its exceptions stay, and a flat MW or a day's shape carries over. */
export function withBasis(
  value: unknown,
  basis: Basis,
  start: { from: string; clockHours: readonly number[]; series: string },
): unknown {
  const { mw = '', hourly, except } = asSchedule(value);
  const at = (hour: number) => (basisOf(value) === 'daily' ? (asList(hourly)[hour] ?? '') : mw);
  const next = {
    flat: () => ({ mw }),
    daily: () => ({ hourly: Array.from({ length: HOURS_PER_DAY }, (_, hour) => at(hour)) }),
    hourly: () => ({ hourly: start.clockHours.map(at), from: start.from }),
    imported: () => ({ series: start.series }),
  }[basis]();
  return tidied({ ...next, except });
}

/** A schedule in a few words, for its cell: `500, 1 outage`. */
export function describeSchedule(value: unknown): string {
  const { mw, hourly, series, scale, except } = asSchedule(value);
  const basis = {
    flat: groupThousands(asText(mw)),
    daily: 'daily shape',
    hourly: plural(asList(hourly).length, 'hour'),
    imported: asText(series) + (scale === undefined ? '' : ` × ${asText(scale)}`),
  }[basisOf(value)];
  const exceptions = entriesIn(except);
  if (exceptions.length === 0) return basis;
  const areOutages = exceptions.every((each) => /^0\.?0*$/.test(asText(each.mw)));
  return `${basis}, ${plural(exceptions.length, areOutages ? 'outage' : 'change')}`;
}

const PART_NAMES: Record<string, string> = { series: 'Shape', scale: 'Scale', from: 'First day' };

/** Names the part of a cell's value that a problem is about: `Exception 2, from: `. */
export function describePart(inside: FieldPath): string {
  const [key, index, ...rest] = inside;
  if (key === undefined) return '';
  if (typeof key === 'number') return `Reading ${key + 1}: `;
  if (typeof index !== 'number') return `${PART_NAMES[key] ?? formatPath(inside)}: `;
  return `${[`${key === 'except' ? 'Exception' : 'Hour'} ${index + 1}`, ...rest].join(', ')}: `;
}

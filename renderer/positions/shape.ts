import { InputError } from '../../core/errors.ts';
import { STUDY_LIMITS } from '../../core/limits.ts';
import { plainNumber } from '../../core/money/typed.ts';
import { groupThousands, plural } from '../../core/text.ts';
import { type Day, dateParts, dayFrom, formatDay, tryParseDay } from '../../core/time/day.ts';
import { HOUR_MS, intervalStarts } from '../../core/time/instant.ts';
import { orderOfDates, plainInstant } from '../../core/time/typed.ts';
import type { Zone } from '../../core/time/zone.ts';
import type { Block } from '../sheet/delimited.ts';
import { HOURS_PER_DAY } from './schedule.ts';

/** A pasted shape, and a sentence on how it was read. */
export interface Shape {
  hourly: string[];
  from?: string;
  note: string;
}

export interface ShapeSetting {
  zone: Zone;
  /** The period's first day. */
  first: Day;
}

const HOURS_IN_A_YEAR = [8760, 8784];

/** The clock hour of each hour of those days: 23 of them in March, and 25 in November. */
export function clockHours(zone: Zone, first: Day, last: Day): { day: Day; hour: number }[] {
  const { start, end } = zone.days(first, last);
  return [...intervalStarts({ start: 0, end: end - start }, 60)].map((elapsed) => ({
    day: zone.dayOf(start + elapsed),
    hour: Math.floor(zone.minuteOfDay(start + elapsed) / 60),
  }));
}

/** `1`, `HE 1` or `01:00`, counting up from 0 or 1, through the day or through the year. */
const isHourLabels = (cells: readonly string[]) =>
  [0, 1].some((first) =>
    cells.every((text, i) => {
      const hour = Number(/^\D*(\d+)(?::00)*\s*$/.exec(text)?.[1]) - first;
      return hour === i || hour === i % HOURS_PER_DAY;
    }),
  );

const hasText = (cells: readonly (string | undefined)[]) => cells.some((text) => text?.trim());

/** Without a first row of words or of the hours' numbers, or blanks that cannot be an hour's MW. */
function bodyOf(block: Block): Block {
  const width =
    (block[0] ?? []).findLastIndex((_, i) => hasText(block.map((cells) => cells[i]))) + 1;
  const all = block
    .map((cells) => cells.slice(0, width))
    .filter((cells) => width < 2 || hasText(cells));
  // In a column of whole days, a word or a blank is a bad value, which must keep its hour.
  const isWholeDays = (rows: Block) => width === 1 && rows.length % HOURS_PER_DAY === 0;
  const top = all[0] ?? [];
  const isWords = !isWholeDays(all) && /^[^\d#]*\p{L}/u.test(top.at(-1) ?? '');
  const isNumbered = width >= HOURS_PER_DAY && isHourLabels(top.slice(-HOURS_PER_DAY));
  const rows = all.length > 1 && (isWords || isNumbered) ? all.slice(1) : all;
  return isWholeDays(rows) ? rows : rows.slice(0, rows.findLastIndex(hasText) + 1);
}

/** The first column's dates and times, as local clock readings, if that is what it holds. */
function stampsOf(rows: Block): string[] | undefined {
  const texts = rows.map(([text = '']) => text);
  const { order } = orderOfDates(texts);
  const stamps = texts.map((text) => plainInstant(text, order));
  return tryParseDay(stamps[0]!.slice(0, 10)) === undefined ? undefined : stamps;
}

const dayOfStamp = (stamp: string) => tryParseDay(stamp.slice(0, 10));

function startingAt(first: Day, hourly: string[], how: string): Shape {
  const from = formatDay(first);
  return { hourly, from, note: `Read ${plural(hourly.length, 'hour')} from ${from}, ${how}.` };
}

/** With no dates, a year's hours start on 1 January, and any others with the period. */
function assumedStart(hours: number, { first }: ShapeSetting): Day {
  return HOURS_IN_A_YEAR.includes(hours) ? dayFrom(dateParts(first).year, 1, 1) : first;
}

function undated(values: string[], setting: ShapeSetting): Shape {
  if (values.length === HOURS_PER_DAY) {
    return { hourly: values, note: 'Read 24 hours, which repeat every day.' };
  }
  const how = 'one after another. The first day is assumed: check it';
  return startingAt(assumedStart(values.length, setting), values, how);
}

function outOfStep(row: number, stamp: string, unit: string): InputError {
  const place = `Row ${groupThousands(row + 1)} (${stamp.replace(/(?<=\d)T/, ' ')})`;
  return new InputError(`${place} is not one ${unit} after the row before it.`);
}

/** A row for each day, with its 24 clock hours across. */
function byDays(rows: Block, setting: ShapeSetting): Shape {
  const offset = rows[0]!.length - HOURS_PER_DAY;
  const stamps = offset > 0 ? stampsOf(rows) : undefined;
  if (offset > 0 && !stamps) throw new InputError('Of 25 columns, the first must hold the dates.');
  const first = stamps
    ? dayOfStamp(stamps[0]!)!
    : assumedStart(rows.length * HOURS_PER_DAY, setting);
  const stray = stamps?.findIndex((stamp, i) => dayOfStamp(stamp) !== first + i) ?? -1;
  if (stray >= 0) throw outOfStep(stray, stamps![stray]!, 'day');
  const values = clockHours(setting.zone, first, first + rows.length - 1).map(({ day, hour }) =>
    plainNumber(rows[day - first]![offset + hour] ?? ''),
  );
  return startingAt(
    first,
    values,
    `a row to a day${stamps ? '' : '. The first day is assumed: check it'}`,
  );
}

/** A row for each hour, stamped with its start or its end, by the clock or in standard time. */
function byStamps(stamps: string[], values: string[], { zone }: ShapeSetting): Shape {
  const first = dayOfStamp(stamps[0]!)!;
  const lead = ['T00:00', 'T01:00'].indexOf(stamps[0]!.slice(10));
  if (lead < 0)
    throw new InputError('The first row must be the first hour of a day, in local time.');
  const start = zone.at(first);
  const readings = [
    (hour: number) => zone.wallMs(start + hour * HOUR_MS) + lead * HOUR_MS,
    (hour: number) => zone.wallMs(start + (hour + lead) * HOUR_MS),
    (hour: number) => zone.wallMs(start) + (hour + lead) * HOUR_MS,
  ];
  const strays = readings.map((wallMs) =>
    stamps.findIndex((stamp, hour) => Date.parse(`${stamp.slice(0, 16)}Z`) !== wallMs(hour)),
  );
  const furthest = Math.max(...strays);
  if (!strays.includes(-1)) throw outOfStep(furthest, stamps[furthest]!, 'hour');
  return startingAt(first, values, `each named by its ${lead === 0 ? 'start' : 'end'}`);
}

/** Reads an hourly shape from pasted cells, in the layouts that spreadsheets keep them in. */
export function readShape(block: Block, setting: ShapeSetting): Shape {
  const rows = bodyOf(block);
  const width = rows[0]?.length ?? 0;
  const isWide = width === HOURS_PER_DAY || width === HOURS_PER_DAY + 1;
  if (rows.length * (isWide ? HOURS_PER_DAY : 1) > STUDY_LIMITS.shapeHours) {
    throw new InputError(`A shape has at most ${plural(STUDY_LIMITS.shapeHours, 'hour')}.`);
  }
  if (rows.length === 1 && width >= HOURS_PER_DAY) {
    const hasLabel = width === HOURS_PER_DAY + 1 && !/^-?[\d.]+$/.test(plainNumber(rows[0]![0]!));
    return undated(rows[0]!.slice(hasLabel ? 1 : 0).map(plainNumber), setting);
  }
  if (isWide) return byDays(rows, setting);
  if (rows.length < HOURS_PER_DAY || width > 2) {
    throw new InputError(
      'Paste at least 24 MW values in a row or a column, with or without a column of times ' +
        'before them, or a row of 24 for each day.',
    );
  }
  const values = rows.map((cells) => plainNumber(cells[width - 1] ?? ''));
  const stamps = width === 2 ? stampsOf(rows) : undefined;
  if (stamps) return byStamps(stamps, values, setting);
  if (width === 2 && !isHourLabels(rows.map(([label = '']) => label))) {
    throw new InputError(
      'Of two columns, the first must hold the hours in order, or their dates and times.',
    );
  }
  return undated(values, setting);
}

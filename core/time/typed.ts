import { dayFrom, MONTH_NAMES, tryParseDay } from './day.ts';
import { DAY_MS, MINUTE_MS } from './instant.ts';

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?![\d:])/;
const DAY_MONTH_NAME = /^(\d\d?)[- ]([a-z]{3,9})\.?[-, ]+(\d{4}|\d\d)(?![\d:])/i;
const MONTH_NAME_DAY = /^([a-z]{3,9})\.? (\d\d?),? (\d{4})(?!\d)/i;
const CLOCK =
  /^(?:T|,? )(\d\d?)(?::([0-5]\d)(?::00(?:\.0+)?)?)? ?(?:([ap])\.?m\.?)? ?(?:\(UTC([+-]\d\d:\d\d)\)|(Z|[+-]\d\d:\d\d))?$/i;
/** A date cell in Excel's General format: days since the end of 1899. */
const SERIAL = /^[3-6]\d{4}(?:\.\d+)?$/;
const SERIAL_EPOCH = dayFrom(1899, 12, 30);

type DateParts = [matched: string, year: string, month: string | number, dayOfMonth: string];

const monthNumber = (name: string) =>
  MONTH_NAMES.findIndex((month) => name.toLowerCase().startsWith(month.toLowerCase())) + 1;

function leadingDate(text: string, dayFirst: boolean): DateParts | undefined {
  let parts;
  if ((parts = YEAR_FIRST.exec(text))) return [parts[0], parts[1]!, parts[2]!, parts[3]!];
  if ((parts = YEAR_LAST.exec(text))) {
    // Dots are never American.
    const [month, day] = dayFirst || parts[2] === '.' ? [3, 1] : [1, 3];
    return [parts[0], parts[4]!, parts[month]!, parts[day]!];
  }
  if ((parts = DAY_MONTH_NAME.exec(text))) {
    return [parts[0], parts[3]!, monthNumber(parts[2]!), parts[1]!];
  }
  parts = MONTH_NAME_DAY.exec(text);
  return parts ? [parts[0], parts[3]!, monthNumber(parts[1]!), parts[2]!] : undefined;
}

function readClock(text: string): { minutes: number; offset: string } | undefined {
  if (text === '') return { minutes: 0, offset: '' };
  const [, hours, minutes, half, named, offset = named ?? ''] = CLOCK.exec(text) ?? [];
  if (!(minutes ?? half) || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const total = hour * 60 + Number(minutes ?? 0);
  return total <= 24 * 60 ? { minutes: total, offset: offset.toUpperCase() } : undefined;
}

const clockText = (wallMs: number) => new Date(wallMs).toISOString().slice(0, 16);

function readTyped(typed: string, dayFirst: boolean): string | undefined {
  const text = typed.trim().replace(/\s+/g, ' ').replace(WEEKDAY, '');
  if (SERIAL.test(text)) {
    return clockText(SERIAL_EPOCH * DAY_MS + Math.round(Number(text) * 24 * 60) * MINUTE_MS);
  }
  const parts = leadingDate(text, dayFirst);
  if (!parts) return undefined;
  const [matched, year, ...rest] = parts;
  const padded = rest.map((part) => String(part).padStart(2, '0'));
  const day = tryParseDay([year.padStart(4, '20'), ...padded].join('-'));
  const clock = readClock(text.slice(matched.length));
  if (day === undefined || !clock) return undefined;
  return clockText(day * DAY_MS + clock.minutes * MINUTE_MS) + clock.offset;
}

/**
 * A date and time as people type it or Excel shows it (`12/24/2022 4:00 PM`, `24-Dec-22`), as a
 * study has it. Anything else comes back as it was, to be refused with its own wording.
 */
export function plainInstant(typed: string, dayFirst = false): string {
  return readTyped(typed, dayFirst) ?? typed.trim();
}

/** The same for a date. One with a time of day is not a date, so it is not cut down to one. */
export function plainDay(typed: string, dayFirst = false): string {
  const read = readTyped(typed, dayFirst);
  return read?.endsWith('T00:00') ? read.slice(0, 10) : typed.trim();
}

/**
 * How a batch of dates such as `1/2/2023` is written. Month first, as in PJM's files, unless one
 * of them can only be day first; `assumed` when nothing in the batch settles it.
 */
export function dateOrder(texts: readonly string[]): 'day-first' | 'month-first' | 'assumed' {
  const readings = texts.map((text) => [readTyped(text, false), readTyped(text, true)]);
  if (readings.some(([monthFirst, dayFirst]) => monthFirst && !dayFirst)) return 'month-first';
  if (readings.some(([monthFirst, dayFirst]) => dayFirst && !monthFirst)) return 'day-first';
  return readings.some(([a, b]) => a !== b) ? 'assumed' : 'month-first';
}

import { dateParts, type Day, dayFrom, MONTH_NAMES } from './day.ts';
import { DAY_MS, HOUR_MS, MINUTE_MS } from './instant.ts';

export const DATE_ORDERS = ['month-first', 'day-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A clock reading as if it were UTC, and its offset from UTC where the text gives one. */
export interface Stamp {
  wallMs: number;
  offsetMs?: number;
}

/** Day 0 of Excel's serial numbers. */
export const EXCEL_EPOCH: Day = dayFrom(1899, 12, 30);
const [FIRST_YEAR, LAST_YEAR] = [1970, 2199];
const LONGEST_STAMP = 60;

const YEAR_FIRST = /^(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)[-/. ]*([a-z]{3})[a-z]*[-/., ]*(\d{4}|\d\d)$/;
const NAME_THEN_DAY = /^([a-z]{3})[a-z]*[-/. ]*(\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4}|\d\d)$/;
const WEEKDAY = /^(?:sun|mon|tue|wed|thu|fri|sat)[a-z]*\.?,? +/;
const CLOCK = /^(\d\d?)(?::(\d\d)(?::(\d\d(?:[.,]\d+)?))?)? ?(?:([ap])\.? ?m\.?)? ?(.*)$/;
const OFFSET = /^(?:utc|gmt)?([+-])(\d\d?):?([0-5]\d)?$/;
const ZONE_HOURS = new Map(
  Object.entries({ z: 0, utc: 0, gmt: 0, edt: -4, est: -5, cdt: -5, cst: -6, aest: 10 }),
);

const monthNamed = (name: string) => MONTH_NAMES.findIndex((m) => m.toLowerCase() === name) + 1;

function dayIfReal(yearText: string, month: number, dayOfMonth: number): Day | undefined {
  const short = Number(yearText);
  const year = yearText.length === 4 ? short : short + (short < 70 ? 2000 : 1900);
  const day = dayFrom(year, month, dayOfMonth);
  const isReal = year >= FIRST_YEAR && year <= LAST_YEAR && dateParts(day).month === month;
  return isReal ? day : undefined;
}

function calendarDay(text: string, order: DateOrder): Day | undefined {
  let parts = YEAR_FIRST.exec(text);
  if (parts) {
    return dayIfReal(parts[1]!, Number(parts[2] ?? parts[4]), Number(parts[3] ?? parts[5]));
  }
  if ((parts = YEAR_LAST.exec(text))) {
    const [month, day] = order === 'month-first' ? [parts[1], parts[2]] : [parts[2], parts[1]];
    return dayIfReal(parts[3]!, Number(month), Number(day));
  }
  if ((parts = DAY_THEN_NAME.exec(text))) {
    return dayIfReal(parts[3]!, monthNamed(parts[2]!), Number(parts[1]));
  }
  parts = NAME_THEN_DAY.exec(text);
  return parts ? dayIfReal(parts[3]!, monthNamed(parts[1]!), Number(parts[2])) : undefined;
}

/** An Excel serial number from 1982 on, to the minute, or Unix time in seconds or milliseconds. */
function countedStamp(text: string): Stamp | undefined {
  if (/^[1-4]\d{9}(\d{3})?$/.test(text)) {
    return { wallMs: Number(text.padEnd(13, '0')), offsetMs: 0 };
  }
  if (!/^[3-9]\d{4}([.,]\d+)?$|^[3-9]\.\d+e\+?0*4$/.test(text)) return undefined;
  const minutes = Math.round((Number(text.replace(',', '.')) * DAY_MS) / MINUTE_MS);
  return { wallMs: EXCEL_EPOCH * DAY_MS + minutes * MINUTE_MS };
}

/** The part of a stamp before its clock time. */
export function parseDate(text: string, order: DateOrder): Stamp | undefined {
  if (text.length > LONGEST_STAMP) return undefined;
  const bare = text
    .toLowerCase()
    .replace(WEEKDAY, '')
    .replace(/(?<=\d)[ ,t]+$/, '');
  const day = calendarDay(bare, order);
  return day === undefined ? countedStamp(bare) : { wallMs: day * DAY_MS };
}

/** `4:05`, `04:05:00.000Z`, `4:05:00 PM -05:00` or `24:00`, as time since midnight. */
export function parseClock(text: string): Stamp | undefined {
  const [, hours, minutes = '0', seconds = '0', half, zone] = CLOCK.exec(text.toLowerCase()) ?? [];
  if (zone === undefined) return undefined;
  const [hour, minute, second] = [hours!, minutes, seconds.replace(',', '.')].map(Number);
  const wallMs =
    (half ? (hour! % 12) + (half === 'p' ? 12 : 0) : hour!) * HOUR_MS +
    minute! * MINUTE_MS +
    second! * 1000;
  if (wallMs > DAY_MS || minute! > 59 || second! >= 60 || (half && hour! > 12)) return undefined;
  // Excel's fill-down drifts, and shows 05:00 as 04:59:59.
  const nearest = Math.round(wallMs / MINUTE_MS) * MINUTE_MS;
  const stamp = { wallMs: Math.abs(nearest - wallMs) <= 1000 ? nearest : wallMs };
  if (zone === '' || zone === 'ept') return stamp;
  const [, sign, offsetHours, offsetMinutes = '0'] = OFFSET.exec(zone) ?? [];
  const offset = sign
    ? (sign === '-' ? -1 : 1) * (Number(offsetHours) + Number(offsetMinutes) / 60)
    : ZONE_HOURS.get(zone);
  if (offset === undefined || Math.abs(offset) > 14) return undefined;
  return { ...stamp, offsetMs: Math.round(offset * HOUR_MS) };
}

/** A stamp's date, and its clock time if it has one. */
export function splitStamp(text: string): [date: string, clock?: string] {
  const at = text.search(/\d\d?:|(?<= )\d\d? ?[ap]m$/i);
  return at < 0 ? [text] : [text.slice(0, at), text.slice(at)];
}

/** A date, with or without a time, as people and programs write it. A bare date is midnight. */
export function parseStamp(text: string, order: DateOrder): Stamp | undefined {
  const [dateText, clockText] = splitStamp(text);
  const date = parseDate(dateText, order);
  if (!date || clockText === undefined) return date;
  const clock = parseClock(clockText);
  return clock && { ...clock, wallMs: date.wallMs + clock.wallMs };
}

/** For questions that do not turn on the order of day and month, such as the time of day. */
export const parseEitherWay = (text: string): Stamp | undefined =>
  parseStamp(text, 'month-first') ?? parseStamp(text, 'day-first');

export const isStamp = (text: string): boolean => parseEitherWay(text) !== undefined;

/**
 * What a date says of its column's order: `either` for 01/02/2024, the one order that fits
 * 13/02/2024, and undefined where the order makes no difference.
 */
export function orderShownBy(text: string): DateOrder | 'either' | undefined {
  const [monthFirst, dayFirst] = DATE_ORDERS.map((order) => parseStamp(text, order)?.wallMs);
  if (monthFirst === dayFirst) return undefined;
  if (dayFirst === undefined) return 'month-first';
  return monthFirst === undefined ? 'day-first' : 'either';
}

/** An hour of a day, as time since midnight. `repeated` marks the second of two with one name. */
export interface HourLabel {
  ms: number;
  repeated: boolean;
}

const HOUR_LABEL =
  /^(?:h|he|hb|hr|hour(?:[ _]?(?:ending|beginning))?)?[ _]?(\d\d?)(?:[.,]0+|:?00(?::00)?)?[ _]?(\*|x|dst)?$/i;

/** `7`, `HE 24`, `25`, `02X`, `H2DST`, `0100` or a clock time. */
export function parseHour(text: string): HourLabel | undefined {
  const [, hour, mark] = HOUR_LABEL.exec(text) ?? [];
  if (Number(hour) <= 25) return { ms: Number(hour) * HOUR_MS, repeated: mark !== undefined };
  // A time that has lost its format in Excel is a fraction of a day.
  if (/^0[.,]\d{2,}$/.test(text)) {
    const minutes = Math.round((Number(text.replace(',', '.')) * DAY_MS) / MINUTE_MS);
    return { ms: minutes * MINUTE_MS, repeated: false };
  }
  const clock = parseClock(text);
  return clock && clock.offsetMs === undefined ? { ms: clock.wallMs, repeated: false } : undefined;
}

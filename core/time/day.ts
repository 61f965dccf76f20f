import { DAY_MS } from './instant.ts';

/** A calendar date, as days since 1 January 1970. */
export type Day = number;

export const MONTH_NAMES = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

export function dayFrom(year: number, month: number, dayOfMonth: number): Day {
  return Date.UTC(year, month - 1, dayOfMonth) / DAY_MS;
}

export function dateParts(day: Day): { year: number; month: number; dayOfMonth: number } {
  const date = new Date(day * DAY_MS);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    dayOfMonth: date.getUTCDate(),
  };
}

/** 0 is Sunday. */
export function weekday(day: Day): number {
  return (((day + 4) % 7) + 7) % 7;
}

/** The Sunday that opens the week of `day`. */
export function weekStart(day: Day): Day {
  return day - weekday(day);
}

/** `2022-12-24`. */
export function formatDay(day: Day): string {
  return new Date(day * DAY_MS).toISOString().slice(0, 10);
}

/** `24 Dec 2022`. */
export function describeDay(day: Day): string {
  const { year, month, dayOfMonth } = dateParts(day);
  return `${dayOfMonth} ${MONTH_NAMES[month - 1]} ${year}`;
}

/** Reads `2022-12-24`; undefined for anything else, or for a date that does not exist. */
export function tryParseDay(text: string): Day | undefined {
  const parts = /^((?:19[7-9]|2[01]\d)\d)-(\d\d)-(\d\d)$/.exec(text);
  if (!parts) return undefined;
  const day = dayFrom(Number(parts[1]), Number(parts[2]), Number(parts[3]));
  return formatDay(day) === text ? day : undefined;
}

/** For a date that has been validated. */
export function parseDay(text: string): Day {
  return Date.parse(text) / DAY_MS;
}

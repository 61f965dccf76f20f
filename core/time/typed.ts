import { MINUTE_MS } from './instant.ts';
import { type DateOrder, orderShownBy, parseStamp } from './stamps.ts';

/** `24.12.2022`: never American. */
const DOTTED = /^\s*\d\d?\.\d\d?\./;

const isoMinute = (ms: number) => new Date(ms).toISOString().slice(0, 16);

/** Also reads the window's own `6 Nov 2022 01:00 (UTC-05:00)`. */
const tidied = (typed: string) =>
  typed
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/\((UTC.*)\)$/, '$1');

function offsetText(offsetMs: number | undefined): string {
  if (!offsetMs) return offsetMs === 0 ? 'Z' : '';
  return (offsetMs < 0 ? '-' : '+') + isoMinute(Math.abs(offsetMs)).slice(11);
}

/**
 * A date and time as people type it or Excel shows it (`12/24/2022 4:00 PM`, `24-Dec-22`), as a
 * study has it. Anything else comes back as it was, to be refused with its own wording.
 */
export function plainInstant(typed: string, order: DateOrder = 'month-first'): string {
  const stamp = parseStamp(tidied(typed), DOTTED.test(typed) ? 'day-first' : order);
  if (!stamp || stamp.wallMs % MINUTE_MS !== 0) return typed.trim();
  return isoMinute(stamp.wallMs) + offsetText(stamp.offsetMs);
}

/** The same for a date. One with a time of day is not a date, so it is not cut down to one. */
export function plainDay(typed: string, order?: DateOrder): string {
  return /^(.{10})T00:00$/.exec(plainInstant(typed, order))?.[1] ?? typed.trim();
}

/**
 * How a batch of dates such as `1/2/2023` is written. Month first, as in PJM's files, unless one
 * of them can only be day first. `isAssumed` when it matters and nothing in the batch settles it.
 */
export function orderOfDates(texts: readonly string[]): { order: DateOrder; isAssumed: boolean } {
  const shown = new Set(
    texts.filter((text) => !DOTTED.test(text)).map((text) => orderShownBy(tidied(text))),
  );
  if (shown.has('month-first')) return { order: 'month-first', isAssumed: false };
  if (shown.has('day-first')) return { order: 'day-first', isAssumed: false };
  return { order: 'month-first', isAssumed: shown.has('either') };
}

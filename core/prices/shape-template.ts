import { InputError } from '../errors.ts';
import { groupThousands } from '../text.ts';
import { parseDay } from '../time/day.ts';
import { type IntervalMinutes, intervalStarts, MINUTE_MS } from '../time/instant.ts';
import { Zone } from '../time/zone.ts';

/** What fits on one of Excel's sheets, under a header. */
const MOST_ROWS = 1_048_575;

export interface TemplateRequest {
  from: string;
  to: string;
  minutes: IntervalMinutes;
  timeZone: string;
}

const stamp = (ms: number) => new Date(ms).toISOString().slice(0, 16).replace('T', ' ');

/** A CSV file with a row for each interval and empty MW columns. UTC settles the clock changes. */
export function shapeTemplate({ from, to, minutes, timeZone }: TemplateRequest): string {
  const zone = Zone.named(timeZone);
  if (to < from) throw new InputError(`The last day, ${to}, is before the first, ${from}.`);
  const span = zone.days(parseDay(from), parseDay(to));
  if ((span.end - span.start) / (minutes * MINUTE_MS) > MOST_ROWS) {
    throw new InputError(
      `That is more than the ${groupThousands(MOST_ROWS)} rows that Excel can open.`,
    );
  }
  const header = `Interval beginning (UTC),Interval beginning (${zone.name}),My load (MW),My plant (MW)`;
  const rows = [...intervalStarts(span, minutes)].map(
    (at) => `${stamp(at)},${stamp(zone.wallMs(at))},,`,
  );
  return `${[header, ...rows].join('\r\n')}\r\n`;
}

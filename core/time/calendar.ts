import { type Day, formatDay, parseDay } from './day.ts';
import { alignmentMinutes, finest, type IntervalMinutes, type Span } from './instant.ts';
import { Zone } from './zone.ts';

export const WARM_UP_DAYS = 30;

export interface OperatingDay extends Span {
  day: Day;
  /** `2022-12-24`. */
  date: string;
}

/** A study's time: its zone, its operating days and the longer span that breakers replay. */
export interface Calendar {
  zone: Zone;
  holidays: ReadonlySet<Day>;
  period: Span;
  replay: Span;
  days: readonly OperatingDay[];
  /** The longest interval that never straddles a local hour: 60, but for half-hour zones. */
  minutes: IntervalMinutes;
}

export function makeCalendar(study: {
  period: { from: string; to: string };
  timeZone: string;
  holidays: readonly string[];
}): Calendar {
  const zone = Zone.named(study.timeZone);
  const [first, last] = [parseDay(study.period.from), parseDay(study.period.to)];
  const days = Array.from({ length: last - first + 1 }, (_, i) => ({
    day: first + i,
    date: formatDay(first + i),
    ...zone.days(first + i),
  }));
  return {
    zone,
    holidays: new Set(study.holidays.map(parseDay)),
    period: zone.days(first, last),
    replay: zone.days(first - WARM_UP_DAYS, last),
    days,
    minutes: finest(days.map((day) => alignmentMinutes(day.start))),
  };
}

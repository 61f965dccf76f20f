import { dateParts, type Day, MONTH_NAMES, weekday } from '../../core/time/day.ts';
import {
  DAY_MS,
  HOUR_MS,
  type Instant,
  intervalStarts,
  MINUTE_MS,
  type Span,
} from '../../core/time/instant.ts';
import type { Zone } from '../../core/time/zone.ts';

export interface Tick {
  at: Instant;
  text: string;
}

const MOST_TICKS = 9;
const CLOCK_STEPS_MINUTES = [5, 15, 30, 60, 120, 180, 360, 720];
const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120];
const SHORTEST_VIEW_MS = HOUR_MS;

function clockTicks(range: Span, zone: Zone, stepMinutes: number): Tick[] {
  return [...intervalStarts(range, Math.min(stepMinutes, 15))]
    .filter((at) => zone.minuteOfDay(at) % stepMinutes === 0)
    .map((at, i) => {
      const [, date, clock, offset] = /^(.+) (\d\d:\d\d) ?(.*)$/.exec(zone.describe(at))!;
      const lines = [clock, offset, (i === 0 || clock === '00:00') && date];
      return { at, text: lines.filter(Boolean).join('\n') };
    });
}

function daysBeginningIn(range: Span, zone: Zone): Day[] {
  const first = zone.dayOf(range.start - 1) + 1;
  return Array.from({ length: zone.dayOf(range.end) - first + 1 }, (_, i) => first + i);
}

/** Ticks on round local times. Each pass of the repeated hour says its offset from UTC. */
export function timeTicks(range: Span, zone: Zone): Tick[] {
  const apartMs = (range.end - range.start) / MOST_TICKS;
  const minutes = CLOCK_STEPS_MINUTES.find((step) => step * MINUTE_MS >= apartMs);
  if (minutes) return clockTicks(range, zone, minutes);

  const apartDays = apartMs / DAY_MS;
  const months = apartDays > 14 && (MONTH_STEPS.find((step) => step * 31 >= apartDays) ?? 240);
  const isTick = (day: Day) => {
    const { year, month, dayOfMonth } = dateParts(day);
    if (months) return dayOfMonth === 1 && (year * 12 + month - 1) % months === 0;
    if (apartDays > 7) return dayOfMonth === 1 || dayOfMonth === 15;
    return apartDays > 3 ? weekday(day) === 0 : day % Math.ceil(apartDays) === 0;
  };
  return daysBeginningIn(range, zone)
    .filter(isTick)
    .map((day, i, days) => {
      const { year, month, dayOfMonth } = dateParts(day);
      const name = MONTH_NAMES[month - 1]!;
      const newYear = i === 0 || dateParts(days[i - 1]!).year !== year;
      const text = months
        ? `${name} ${year}`
        : `${dayOfMonth} ${name}${newYear ? `\n${year}` : ''}`;
      return { at: zone.at(day), text };
    });
}

/** `range` stretched about its middle, then slid by a share of its length, within `bounds`. */
export function moveView(
  range: Span,
  { stretch = 1, slide = 0 }: { stretch?: number; slide?: number },
  bounds: Span = { start: 0, end: Infinity },
): Span {
  const wanted = Math.max(SHORTEST_VIEW_MS, (range.end - range.start) * stretch);
  const length = Math.round(Math.min(wanted, bounds.end - bounds.start));
  const centred = Math.round((range.start + range.end - length) / 2 + slide * length);
  const start = Math.max(bounds.start, Math.min(centred, bounds.end - length));
  return { start, end: start + length };
}

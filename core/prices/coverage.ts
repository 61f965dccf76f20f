import { formatDay } from '../time/day.ts';
import { MINUTE_MS, type Span } from '../time/instant.ts';
import type { Zone } from '../time/zone.ts';
import { gapsIn, indexRange, type Series, startOf, tally } from './series.ts';

export interface DayCoverage {
  date: string;
  /** The intervals that the operating day has, and how many of them have a value. */
  intervals: number;
  present: number;
}

export interface Gap extends Span {
  intervals: number;
  /** `withdrawn` where PJM marked the rows not current and gave no replacement. */
  cause: 'absent' | 'withdrawn';
}

/** Each operating day that `span` touches. */
export function dayCoverage(series: Series, span: Span, zone: Zone): DayCoverage[] {
  const first = zone.dayOf(span.start);
  return Array.from({ length: zone.dayOf(span.end - 1) - first + 1 }, (_, i) => {
    const day = zone.days(first + i);
    const intervals = (day.end - day.start) / (series.minutes * MINUTE_MS);
    return { date: formatDay(first + i), intervals, present: tally(series, day).count };
  });
}

/** The gaps in `span`, split where their cause changes. `withdrawn` is 1 for such intervals. */
export function gapsWithCauses(series: Series, withdrawn: Series, span: Span): Gap[] {
  const gaps: Gap[] = [];
  for (const gap of gapsIn(series, span)) {
    const [from, to] = indexRange(withdrawn, gap);
    for (let i = from; i < to; i++) {
      const cause = withdrawn.values[i] === 1 ? 'withdrawn' : 'absent';
      const [last, end] = [gaps.at(-1), startOf(withdrawn, i + 1)];
      if (i > from && last?.cause === cause)
        Object.assign(last, { end, intervals: last.intervals + 1 });
      else gaps.push({ start: startOf(withdrawn, i), end, intervals: 1, cause });
    }
  }
  return gaps;
}

/**
 * The values from highest to lowest, against the percentage of intervals at or above each. Points
 * crowd towards the top, where the prices that trip a breaker are. They are floats, for drawing.
 */
export function durationCurve(series: Series, span: Span, points: number, unit: number) {
  const sorted = series.values
    .subarray(...indexRange(series, span))
    .filter((value) => !Number.isNaN(value))
    .sort()
    .reverse();
  const places = Array.from({ length: points }, (_, i) => (i / (points - 1)) ** 2);
  const ranks = [...new Set(places.map((place) => Math.round(place * (sorted.length - 1))))];
  const drawn = sorted.length === 0 ? [] : ranks;
  return {
    percents: drawn.map((rank) => (100 * (rank + 1)) / sorted.length),
    values: drawn.map((rank) => sorted[rank]! / unit),
  };
}

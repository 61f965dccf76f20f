import { remember } from '../memo.ts';
import { meanOf } from '../money/units.ts';
import {
  ceilTo,
  floorTo,
  type Instant,
  type IntervalMinutes,
  MINUTE_MS,
  type Span,
} from '../time/instant.ts';

/** Evenly spaced whole numbers (micro-dollars, kW or flags). NaN marks an absent value. */
export interface Series {
  readonly start: Instant;
  readonly minutes: IntervalMinutes;
  readonly values: Float64Array;
}

export const isPresent = (value: number): boolean => !Number.isNaN(value);

/** A series over every interval that touches `span`. */
export function filledSeries(span: Span, minutes: IntervalMinutes, value = NaN): Series {
  const start = floorTo(span.start, minutes);
  const count = Math.max(0, (ceilTo(span.end, minutes) - start) / (minutes * MINUTE_MS));
  return { start, minutes, values: new Float64Array(count).fill(value) };
}

export function buildSeries(
  span: Span,
  minutes: IntervalMinutes,
  valueOf: (start: Instant) => number,
): Series {
  const series = filledSeries(span, minutes);
  for (let i = 0; i < series.values.length; i++) series.values[i] = valueOf(startOf(series, i));
  return series;
}

export function copySeries(series: Series): Series {
  return { ...series, values: series.values.slice() };
}

/** Like `copySeries`, but each copy of a series overwrites the one before: new memory is slow. */
export function reusingCopier(): (series: Series) => Series {
  const buffers = new Map<Series, Float64Array>();
  return (series) => {
    const values = remember(buffers, series, () => new Float64Array(series.values.length));
    values.set(series.values);
    return { ...series, values };
  };
}

export function startOf(series: Series, index: number): Instant {
  return series.start + index * series.minutes * MINUTE_MS;
}

/** The index of the interval that holds `instant`. */
export function indexAt(series: Series, instant: Instant): number {
  return Math.floor((instant - series.start) / (series.minutes * MINUTE_MS));
}

export function valueAt(series: Series, instant: Instant): number {
  return series.values[indexAt(series, instant)] ?? NaN;
}

/** The indexes `[from, to)` of the intervals that start in `span`. */
export function indexRange(series: Series, span: Span): [number, number] {
  const index = (instant: Instant) => {
    const next = Math.ceil((instant - series.start) / (series.minutes * MINUTE_MS));
    return Math.min(series.values.length, Math.max(0, next));
  };
  return [index(span.start), index(Math.max(span.start, span.end))];
}

/** The sum and the count of the values that are present and start in `span`. */
export function tally(series: Series, span: Span): { total: number; count: number } {
  const [from, to] = indexRange(series, span);
  let [total, count] = [0, 0];
  for (let i = from; i < to; i++) {
    const value = series.values[i]!;
    if (Number.isNaN(value)) continue;
    total += value;
    count++;
  }
  return { total, count };
}

/** The highest value that starts in `span`; -Infinity if there is none. */
export function highest(series: Series, span: Span): number {
  return series.values
    .subarray(...indexRange(series, span))
    .reduce((peak, value) => (value > peak ? value : peak), -Infinity);
}

/** The value over `span`: a mean, to the nearest unit, where the series is finer than the span. */
export function meanOver(series: Series, span: Span): number {
  if (span.end - span.start <= series.minutes * MINUTE_MS) return valueAt(series, span.start);
  const { total, count } = tally(series, span);
  return count === 0 ? NaN : meanOf(total, count);
}

/** The runs of intervals that start in `span` and have no value. */
export function gapsIn(series: Series, span: Span): Span[] {
  const [from, to] = indexRange(series, span);
  const { values } = series;
  const gaps: Span[] = [];
  for (let i = from; i < to; i++) {
    if (!Number.isNaN(values[i])) continue;
    const start = startOf(series, i);
    while (i < to && Number.isNaN(values[i])) i++;
    gaps.push({ start, end: startOf(series, i) });
  }
  return gaps;
}

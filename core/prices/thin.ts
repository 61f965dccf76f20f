import { floorTo, type Instant, intersect, overlaps, type Span, union } from '../time/instant.ts';
import { indexRange, type Series, startOf } from './series.ts';

/** Points to draw. They are floats, and are never used for an amount. */
export interface Points {
  at: Instant[];
  values: (number | null)[];
}

/**
 * The part of a series in `span`, cut down to each bucket's lowest and highest value, so that no
 * spike is lost. Values are divided by `unit`. A further point closes each run of intervals.
 */
export function thin(series: Series, span: Span, buckets: number, unit = 1e6): Points {
  const [from, to] = indexRange(series, { ...span, start: floorTo(span.start, series.minutes) });
  const { values } = series;
  const size = Math.max(1, Math.ceil((to - from) / buckets));
  const points: Points = { at: [], values: [] };
  const add = (index: number, value = values[index]!) => {
    points.at.push(startOf(series, index));
    points.values.push(Number.isNaN(value) ? null : value / unit);
  };
  let unclosed = -1;
  // Without this point, a price with a gap after it would have no width, and not be drawn.
  const closeRun = () => {
    if (unclosed >= 0) add(unclosed + 1, values[unclosed]);
    unclosed = -1;
  };
  for (let first = from; first < to; first += size) {
    let [low, high] = [-1, -1];
    for (let i = first; i < Math.min(to, first + size); i++) {
      if (Number.isNaN(values[i])) continue;
      if (low < 0 || values[i]! < values[low]!) low = i;
      if (high < 0 || values[i]! > values[high]!) high = i;
      unclosed = i;
    }
    if (low < 0) closeRun();
    add(low < 0 ? first : Math.min(low, high));
    if (low !== high) add(Math.max(low, high));
  }
  closeRun();
  return points;
}

/** The parts of `spans` in `view`, joined where less than a bucket lies between them. */
export function thinSpans(spans: readonly Span[], view: Span, buckets: number): Span[] {
  const bucketMs = Math.floor((view.end - view.start) / buckets);
  const widened = spans
    .filter((span) => overlaps(span, view))
    .map((span) => intersect(span, view))
    .map(({ start, end }) => ({ start, end: end + bucketMs }));
  return union(widened).map(({ start, end }) => ({ start, end: end - bucketMs }));
}

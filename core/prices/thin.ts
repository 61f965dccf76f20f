import { floorTo, type Instant, type Span } from '../time/instant.ts';
import { indexRange, type Series, startOf } from './series.ts';

/** Points to draw. They are floats, and are never used for an amount. */
export interface Points {
  at: Instant[];
  values: (number | null)[];
}

/**
 * The part of a series in `span`, cut down to each bucket's lowest and highest value, so that no
 * spike is lost. Values are divided by `unit`. A last point closes the last interval.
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
  for (let first = from; first < to; first += size) {
    let [low, high] = [-1, -1];
    for (let i = first; i < Math.min(to, first + size); i++) {
      if (Number.isNaN(values[i])) continue;
      if (low < 0 || values[i]! < values[low]!) low = i;
      if (high < 0 || values[i]! > values[high]!) high = i;
    }
    // The interval before a gap is closed too, or it would not be drawn.
    if (
      low < 0 &&
      points.values.at(-1) !== null &&
      first > from &&
      !Number.isNaN(values[first - 1])
    ) {
      add(first, values[first - 1]);
    }
    add(low < 0 ? first : Math.min(low, high));
    if (low !== high) add(Math.max(low, high));
  }
  if (to > from) add(to, values[to - 1]);
  return points;
}

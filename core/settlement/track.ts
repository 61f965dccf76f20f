import { type Series, valueAt } from '../prices/series.ts';
import {
  alignmentMinutes,
  contains,
  finest,
  type Instant,
  type IntervalMinutes,
  MINUTE_MS,
  type Span,
} from '../time/instant.ts';

export interface Override extends Span {
  value: number;
}

/** A whole number that may change over time: flat, a series, or either with overrides. */
export type Track = number | Series | { base: number | Series; overrides: readonly Override[] };

/** Evenly spaced instants within one operating day. */
export interface Frame {
  start: Instant;
  minutes: IntervalMinutes;
  count: number;
}

/** The longest interval within which the track never changes. */
export function trackMinutes(track: Track): IntervalMinutes {
  if (typeof track === 'number') return 60;
  if ('values' in track) return finest([track.minutes, alignmentMinutes(track.start)]);
  const edges = track.overrides.flatMap(({ start, end }) => [start, end]);
  return finest([trackMinutes(track.base), ...edges.map(alignmentMinutes)]);
}

/** The last matching override wins. */
export function trackAt(track: Track, instant: Instant): number {
  if (typeof track === 'number') return track;
  if ('values' in track) return valueAt(track, instant);
  const override = track.overrides.findLast((span) => contains(span, instant));
  return override ? override.value : trackAt(track.base, instant);
}

/** One number if the track is flat over the frame; otherwise `out`, filled. */
export function readTrack(track: Track, frame: Frame, out: Float64Array): number | Float64Array {
  if (typeof track === 'number') return track;
  const { start, count } = frame;
  const stepMs = frame.minutes * MINUTE_MS;

  if ('values' in track) {
    const { values } = track;
    const repeats = track.minutes / frame.minutes;
    const first = (start - track.start) / stepMs;
    if (repeats === 1 && first >= 0 && first + count <= values.length) {
      out.set(values.subarray(first, first + count));
      return out;
    }
    let source = Math.floor(first / repeats);
    for (let i = 0, until = (source + 1) * repeats - first; i < count; until += repeats) {
      const value = values[source++] ?? NaN;
      for (const end = Math.min(count, until); i < end; i++) out[i] = value;
    }
    return out;
  }

  let read = readTrack(track.base, frame, out);
  for (const override of track.overrides) {
    const from = Math.max(0, Math.ceil((override.start - start) / stepMs));
    const to = Math.min(count, Math.ceil((override.end - start) / stepMs));
    if (from >= to) continue;
    if (to - from === count) read = override.value;
    else {
      if (typeof read === 'number') read = out.fill(read, 0, count);
      read.fill(override.value, from, to);
    }
  }
  return read;
}

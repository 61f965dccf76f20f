/** Milliseconds since 1970, UTC. */
export type Instant = number;

/** Includes `start`, excludes `end`. */
export interface Span {
  start: Instant;
  end: Instant;
}

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

export const INTERVAL_MINUTES = [5, 15, 30, 60] as const;
export type IntervalMinutes = (typeof INTERVAL_MINUTES)[number];

/** `2022-12-24T08:00:00Z`. */
export function formatUtc(instant: Instant): string {
  return `${new Date(instant).toISOString().slice(0, 19)}Z`;
}

export function floorTo(instant: Instant, minutes: number): Instant {
  return Math.floor(instant / (minutes * MINUTE_MS)) * minutes * MINUTE_MS;
}

export function ceilTo(instant: Instant, minutes: number): Instant {
  return Math.ceil(instant / (minutes * MINUTE_MS)) * minutes * MINUTE_MS;
}

/** The longest interval that can begin at `instant`. */
export function alignmentMinutes(instant: Instant): IntervalMinutes {
  return INTERVAL_MINUTES.findLast((minutes) => instant % (minutes * MINUTE_MS) === 0) ?? 5;
}

export function finest(lengths: Iterable<IntervalMinutes>): IntervalMinutes {
  let shortest: IntervalMinutes = 60;
  for (const minutes of lengths) if (minutes < shortest) shortest = minutes;
  return shortest;
}

export function contains(span: Span, instant: Instant): boolean {
  return span.start <= instant && instant < span.end;
}

export function overlaps(a: Span, b: Span): boolean {
  return Math.max(a.start, b.start) < Math.min(a.end, b.end);
}

/** The shared part of two spans; empty (`end <= start`) if they do not overlap. */
export function intersect(a: Span, b: Span): Span {
  return { start: Math.max(a.start, b.start), end: Math.min(a.end, b.end) };
}

/** The same time as `spans`, in order and without overlaps. */
export function union(spans: readonly Span[]): Span[] {
  const merged: Span[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else if (start < end) merged.push({ start, end });
  }
  return merged;
}

/** The starts of the intervals that begin in `span`. */
export function* intervalStarts(span: Span, minutes: number): Generator<Instant> {
  for (let at = ceilTo(span.start, minutes); at < span.end; at += minutes * MINUTE_MS) yield at;
}

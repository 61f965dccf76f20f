import { atField, fieldError, type FieldPath, mapAll } from '../errors.ts';
import { STUDY_LIMITS } from '../limits.ts';
import { fraction, fromDecimal, multiply, round } from '../money/fraction.ts';
import { KW_PER_MW, toKw } from '../money/units.ts';
import type { PriceBook } from '../prices/price-book.ts';
import { buildSeries, gapsIn, indexRange, type Series, valueAt } from '../prices/series.ts';
import type { MwValue } from '../study/positions.ts';
import { readSpan } from '../study/spans.ts';
import { groupThousands, plural } from '../text.ts';
import type { Calendar } from '../time/calendar.ts';
import { parseDay } from '../time/day.ts';
import { ceilTo, HOUR_MS, type Instant, overlaps, type Span, union } from '../time/instant.ts';
import type { Track } from './track.ts';

export interface MwContext {
  calendar: Calendar;
  book: PriceBook;
}

type MwObject = Exclude<MwValue, string>;

function importedShape(
  value: Extract<MwObject, { series: string }>,
  { book, calendar }: MwContext,
  path: FieldPath,
): Series {
  const { series } = atField([...path, 'series'], () => book.shape(value.series));
  if (value.scale === undefined || value.scale === '1') return series;
  const scale = fromDecimal(value.scale);
  return buildSeries(calendar.period, series.minutes, (start) => {
    const kw = valueAt(series, start);
    if (Number.isNaN(kw)) return kw;
    const scaled = Number(round(multiply(fraction(kw), scale), 0));
    if (Math.abs(scaled) <= STUDY_LIMITS.mw * KW_PER_MW) return scaled;
    throw fieldError([...path, 'scale'], `Gives over ${groupThousands(STUDY_LIMITS.mw)} MW.`);
  });
}

function hourlyShape(
  { hourly, from }: Extract<MwObject, { hourly: string[] }>,
  { zone, period, minutes }: Calendar,
  path: FieldPath,
): Series {
  const kw = hourly.map(toKw);
  if (from !== undefined) {
    const first = zone.at(parseDay(from));
    return buildSeries(period, minutes, (at) => kw[Math.floor((at - first) / HOUR_MS)] ?? NaN);
  }
  if (kw.length !== 24) {
    throw fieldError(
      [...path, 'hourly'],
      `A daily shape has 24 values, not ${kw.length}. For a longer one, give its first day in "from".`,
    );
  }
  return buildSeries(period, minutes, (at) => kw[Math.floor(zone.minuteOfDay(at) / 60)]!);
}

function firstUncovered(gap: Span, covers: readonly Span[]): Instant | undefined {
  const cover = covers.find(({ start, end }) => start <= gap.start && gap.start < end);
  return !cover ? gap.start : cover.end < gap.end ? cover.end : undefined;
}

/** A five-minute interval takes the value in force at its start. */
export function onFiveMinutes({ start, end }: Span): Span {
  return { start: ceilTo(start, 5), end: ceilTo(end, 5) };
}

/** A study's MW value over `needed` (by default, the period), in kW. Missing MW are refused. */
export function mwTrack(
  value: MwValue,
  context: MwContext,
  path: FieldPath,
  needed: Span = context.calendar.period,
): Track {
  if (typeof value === 'string') return toKw(value);
  const { zone } = context.calendar;
  const base =
    'mw' in value
      ? toKw(value.mw)
      : 'series' in value
        ? importedShape(value, context, path)
        : hourlyShape(value, context.calendar, path);
  const overrides = mapAll(value.except ?? [], (entry, i) => ({
    ...onFiveMinutes(readSpan(entry, zone, [...path, 'except', i])),
    value: toKw(entry.mw),
  })).filter((span) => overlaps(span, context.calendar.period));

  if (typeof base !== 'number') {
    const covers = union(overrides);
    const gaps = gapsIn(base, needed);
    const first = gaps.map((gap) => firstUncovered(gap, covers)).find((at) => at !== undefined);
    if (first !== undefined) {
      const count = gaps.map((gap) => indexRange(base, gap)).reduce((n, [a, b]) => n + b - a, 0);
      throw fieldError(
        path,
        `The shape has no MW for ${plural(count, 'interval')} of the period, first at ` +
          `${zone.describe(first)}. Extend it, cover the gap with "except", or shorten the period.`,
      );
    }
  }
  return overrides.length === 0 ? base : { base, overrides };
}

/** Whether the track is zero in all of `span`. */
export function isZeroThroughout(track: Track, span: Span): boolean {
  if (typeof track === 'number') return track === 0;
  if ('values' in track) {
    return track.values.subarray(...indexRange(track, span)).every((kw) => kw === 0);
  }
  const edges = track.overrides.flatMap(({ start, end }) => [start, end]);
  const cuts = [...new Set([span.start, ...edges, span.end])]
    .filter((at) => span.start <= at && at <= span.end)
    .sort((a, b) => a - b);
  return cuts.slice(1).every((end, i) => {
    const piece = { start: cuts[i]!, end };
    const override = track.overrides.findLast((entry) => overlaps(entry, piece));
    return isZeroThroughout(override ? override.value : track.base, piece);
  });
}

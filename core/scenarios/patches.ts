import { remember } from '../memo.ts';
import { type Fraction, round } from '../money/fraction.ts';
import {
  type MarketData,
  seriesId,
  type SeriesKey,
  type SeriesPart,
} from '../prices/market-data.ts';
import { copySeries, filledSeries, indexAt, meanOver, type Series } from '../prices/series.ts';
import { ceilTo, type IntervalMinutes, type Span } from '../time/instant.ts';

/** The stretches of a price series that one step replaces, given the market before that step. */
export type Patcher = (key: SeriesKey, part: SeriesPart, before: MarketData) => Series[];

/** Whole units times a ratio, to the nearest unit. An absent value stays absent. */
export function scaleUnits(units: number, { num, den }: Fraction): number {
  if (num === den || Number.isNaN(units)) return units;
  return Number(round({ num: BigInt(units) * num, den }, 0));
}

/** The span of the intervals that start in `window`. */
export function startingIn(window: Span, minutes: IntervalMinutes): Span {
  return { start: ceilTo(window.start, minutes), end: ceilTo(window.end, minutes) };
}

/** Writes the part of `patch` that overlaps `target`. Both have the same interval length. */
function paste(patch: Series, target: Series): Series {
  const offset = indexAt(target, patch.start);
  const from = Math.max(0, -offset);
  const to = Math.min(patch.values.length, target.values.length - offset);
  if (from < to) target.values.set(patch.values.subarray(from, to), offset + from);
  return target;
}

/** `base` with each patcher laid over the ones before it. Stored series are never written to. */
export function patched(base: MarketData, patchers: readonly Patcher[]): MarketData {
  const made = patchers.map(() => new Map<string, Series[]>());
  const upTo = (count: number): MarketData => ({
    catalog: base.catalog,
    read(key, span, part = 'total') {
      const series = base.read(key, span, part);
      if (key.kind === 'mw') return series;
      const id = `${part} ${seriesId(key)}`;
      const patches = patchers
        .slice(0, count)
        .flatMap((patcher, i) => remember(made[i]!, id, () => patcher(key, part, upTo(i))));
      if (patches.length === 0) return series;
      return patches.reduce((result, patch) => paste(patch, result), copySeries(series));
    },
  });
  return upTo(patchers.length);
}

/** Keeps the longest read of each series, for a study that is run many times. */
export function readingOnce(stored: MarketData): MarketData {
  const known = new Map<string, Span & { series: Series }>();
  return {
    catalog: stored.catalog,
    read(key, span, part = 'total') {
      const id = `${part} ${seriesId(key)}`;
      const kept = known.get(id);
      if (kept?.start === span.start && kept.end === span.end) return kept.series;
      if (kept && kept.start <= span.start && span.end <= kept.end) {
        return paste(kept.series, filledSeries(span, key.minutes));
      }
      const series = stored.read(key, span, part);
      if (series.values.length > (kept?.series.values.length ?? 0)) {
        known.set(id, { ...span, series });
      }
      return series;
    },
  };
}

/** A price's mean over any interval within `span`, from the finest series that has a value there. */
export function sampler(
  data: MarketData,
  { kind, node, market }: Omit<SeriesKey, 'minutes'>,
  span: Span,
  part: SeriesPart = 'total',
): (interval: Span) => number {
  const all = data.catalog
    .filter((info) => info.node === node && info.kind === kind && info.market === market)
    .sort((a, b) => a.minutes - b.minutes)
    .map((info) => data.read(info, span, part));
  return (interval) => {
    for (const series of all) {
      const mean = meanOver(series, interval);
      if (!Number.isNaN(mean)) return mean;
    }
    return NaN;
  };
}

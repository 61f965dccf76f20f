import { type MarketData, type SeriesInfo, seriesId } from './market-data.ts';
import { filledSeries, indexAt, isPresent, type Series, startOf } from './series.ts';

/** A whole series with its identity, as a generator or a scenario makes it. */
export interface NamedSeries extends Pick<
  SeriesInfo,
  'kind' | 'node' | 'name' | 'market' | 'synthetic'
> {
  total: Series;
  energy?: Series;
}

/** Market data held in memory. */
export function memoryData(all: readonly NamedSeries[]): MarketData {
  const entries = all.map(({ total, energy, ...identity }) => {
    const info: SeriesInfo = {
      ...identity,
      minutes: total.minutes,
      first: startOf(total, total.values.findIndex(isPresent)),
      last: startOf(total, total.values.findLastIndex(isPresent)),
    };
    return { info, total, energy };
  });
  const byId = new Map(entries.map((entry) => [seriesId(entry.info), entry]));
  return {
    catalog: entries.map((entry) => entry.info),
    read(key, span, part = 'total') {
      const result = filledSeries(span, key.minutes);
      const source = byId.get(seriesId(key))?.[part];
      if (!source) return result;
      const offset = indexAt(source, result.start);
      const from = Math.max(0, offset);
      const to = Math.min(source.values.length, offset + result.values.length);
      if (from < to) result.values.set(source.values.subarray(from, to), from - offset);
      return result;
    },
  };
}

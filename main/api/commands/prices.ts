import * as z from 'zod';
import { InputError } from '../../../core/errors.ts';
import { KW_PER_MW, MICROS_PER_DOLLAR } from '../../../core/money/units.ts';
import { dayCoverage, durationCurve, gapsWithCauses } from '../../../core/prices/coverage.ts';
import { MARKETS, type SeriesKey, seriesId } from '../../../core/prices/market-data.ts';
import { priceStatistics } from '../../../core/prices/statistics.ts';
import { thin } from '../../../core/prices/thin.ts';
import { nameField } from '../../../core/study/fields.ts';
import { intersect, INTERVAL_MINUTES, MINUTE_MS } from '../../../core/time/instant.ts';
import { PJM_ZONE, Zone } from '../../../core/time/zone.ts';
import { listSeries } from '../../store/catalog.ts';
import { marketData } from '../../store/prices.ts';
import type { Workspace } from '../../store/workspace.ts';
import { command } from '../command.ts';
import { importCommands } from './imports.ts';

const CHART_BUCKETS = 1200;
const CURVE_POINTS = 500;
const MOST_GAPS_LISTED = 2000;

const seriesKey = z.strictObject({
  kind: z.enum(['lmp', 'reserve', 'mw']),
  node: nameField,
  market: z.enum(MARKETS),
  minutes: z.literal(INTERVAL_MINUTES),
});

function stored(db: Workspace, key: SeriesKey) {
  const data = marketData(db);
  const info = data.catalog.find((each) => seriesId(each) === seriesId(key));
  if (!info) throw new InputError('That series is no longer stored.');
  return { data, info, whole: { start: info.first, end: info.last + info.minutes * MINUTE_MS } };
}

export const storedSeries = command({
  name: 'prices.series',
  lane: 'read',
  input: z.strictObject({}),
  run: (_, { db }) => ({ series: listSeries(db) }),
});

export const statistics = command({
  name: 'prices.statistics',
  lane: 'read',
  input: z.strictObject({
    node: nameField,
    market: z.enum(MARKETS),
    timeZone: nameField.optional(),
  }),
  run: (query, { db }) => priceStatistics(marketData(db), query),
});

const coverage = command({
  name: 'prices.coverage',
  lane: 'read',
  input: seriesKey,
  run(key, { db }) {
    const { data, info, whole } = stored(db, key);
    const series = data.read(key, whole);
    const gaps = gapsWithCauses(series, data.withdrawn(key, whole), whole);
    return {
      days: dayCoverage(series, whole, Zone.named(info.timeZone ?? PJM_ZONE)),
      gaps: gaps.slice(0, MOST_GAPS_LISTED),
      gapCount: gaps.length,
    };
  },
});

const curves = command({
  name: 'prices.curves',
  lane: 'read',
  input: z.strictObject({
    key: seriesKey,
    range: z.strictObject({ start: z.number(), end: z.number() }),
  }),
  run({ key, range }, { db }) {
    const { data, whole } = stored(db, key);
    const span = intersect(whole, range);
    const series = data.read(key, span);
    const unit = key.kind === 'mw' ? KW_PER_MW : MICROS_PER_DOLLAR;
    return {
      points: thin(series, span, CHART_BUCKETS, unit),
      duration: durationCurve(series, span, CURVE_POINTS, unit),
    };
  },
});

export const priceCommands = [
  storedSeries,
  statistics,
  coverage,
  curves,
  ...importCommands,
] as const;

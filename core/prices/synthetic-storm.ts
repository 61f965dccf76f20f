import { MICROS_PER_DOLLAR } from '../money/units.ts';
import { dayFrom } from '../time/day.ts';
import { HOUR_MS, type Instant, MINUTE_MS } from '../time/instant.ts';
import { PJM_ZONE, Zone } from '../time/zone.ts';
import {
  AREAS,
  type Market,
  type MarketData,
  MARKETS,
  reserveName,
  reserveNode,
} from './market-data.ts';
import { memoryData, type NamedSeries } from './memory-data.ts';
import { buildSeries } from './series.ts';

// Saved studies run on these prices, so they must never change. Only + − × ÷ are used, as those
// give the same result on every machine.

export const SYNTHETIC_RTO = 'SYNTHETIC RTO';
export const SYNTHETIC_EAST = 'SYNTHETIC EAST';

/** Scarcity from 0 to 1, by hours from the midnight that opens 17 January 2030. */
const RT_SCARCITY = [
  [0, 0],
  [14, 0.02],
  [18, 0.3],
  [23, 0.08],
  [28, 0.25],
  [30, 0.92],
  [36, 1],
  [37, 0.55],
  [39, 0.5],
  [40, 0.95],
  [46, 1],
  [49, 0.4],
  [53, 0.9],
  [58, 0.95],
  [61, 0.3],
  [66, 0.55],
  [71, 0.12],
  [80, 0.16],
  [88, 0.02],
  [110, 0],
] as const;
/** DA sees the storm late, and only in part. */
const DA_SCARCITY = [
  [0, 0],
  [24, 0.01],
  [32, 0.05],
  [47, 0.06],
  [49, 0.2],
  [56, 0.45],
  [62, 0.2],
  [67, 0.4],
  [73, 0.15],
  [90, 0.05],
  [120, 0],
] as const;
/** A winter day's energy price in dollars, by hour. */
const DAILY_SHAPE = [
  [0, 31],
  [4, 29],
  [7, 52],
  [10, 41],
  [14, 34],
  [18, 58],
  [21, 42],
  [24, 31],
] as const;

/** The 2020 design's highest SRMCP. Energy moves with it, on top of a rising fuel cost. */
const FULL_SCARCITY_DOLLARS = 10_000;

function interpolate(points: readonly (readonly [number, number])[], x: number): number {
  const next = points.findIndex(([at]) => at > x);
  if (next <= 0) return points.at(next)![1];
  const [[x0, y0], [x1, y1]] = [points[next - 1]!, points[next]!];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

/** From -1 to 1, and always the same for one instant. */
function noise(instant: Instant, salt: number): number {
  const mixed = Math.imul((instant / MINUTE_MS) ^ (salt * 7919), 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) / 2 ** 31;
}

const toWholeCents = (dollars: number) => Math.round(dollars * 100) * (MICROS_PER_DOLLAR / 100);

function marketSeries(market: Market): NamedSeries[] {
  const zone = Zone.named(PJM_ZONE);
  const span = zone.days(dayFrom(2029, 12, 15), dayFrom(2030, 2, 15));
  const onset = zone.at(dayFrom(2030, 1, 17));
  const isRt = market === 'rt';
  const scarcity = (at: Instant) => {
    const level = interpolate(isRt ? RT_SCARCITY : DA_SCARCITY, (at - onset) / HOUR_MS);
    return Math.min(1, level * (1 + 0.05 * noise(at, 1)));
  };
  const srmcp = (at: Instant) => 2 + noise(at, 2) + (FULL_SCARCITY_DOLLARS - 3) * scarcity(at);
  const energy = (at: Instant) =>
    interpolate(DAILY_SHAPE, zone.minuteOfDay(at) / 60) *
      (1 + (isRt ? 0.15 : 0.04) * noise(at, 3)) +
    (FULL_SCARCITY_DOLLARS + 1500) * scarcity(at);
  const series = (dollars: (at: Instant) => number) =>
    buildSeries(span, isRt ? 5 : 60, (at) => toWholeCents(dollars(at)));

  const common = { market, synthetic: true };
  const lmp = (name: string, total: (at: Instant) => number): NamedSeries => ({
    ...common,
    kind: 'lmp',
    node: name,
    name,
    total: series(total),
    energy: series(energy),
  });
  return [
    lmp(SYNTHETIC_RTO, energy),
    lmp(SYNTHETIC_EAST, (at) => energy(at) + 4 + 2 * noise(at, 4) + 400 * scarcity(at)),
    ...AREAS.map((area): NamedSeries => ({
      ...common,
      kind: 'reserve',
      node: reserveNode(area, 'synchronized'),
      name: reserveName(area, 'synchronized'),
      total: series((at) => srmcp(at) * (area === 'rto' ? 0.6 : 1)),
    })),
  ];
}

let storm: MarketData | undefined;

/** A made-up winter storm in January 2030, under the $2,000 penalty design. */
export function syntheticStorm(): MarketData {
  return (storm ??= memoryData(MARKETS.flatMap(marketSeries)));
}

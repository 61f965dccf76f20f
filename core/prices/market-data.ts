import type { Instant, IntervalMinutes, Span } from '../time/instant.ts';
import type { Series } from './series.ts';

export const MARKETS = ['da', 'rt'] as const;
export type Market = (typeof MARKETS)[number];

export const AREAS = ['rto', 'subzone'] as const;
export type Area = (typeof AREAS)[number];

export const RESERVE_PRODUCTS = ['synchronized', 'non-synchronized', 'secondary'] as const;
export type ReserveProduct = (typeof RESERVE_PRODUCTS)[number];

/** The pnode that PJM publishes for the whole RTO. */
export const RTO_PNODE = '1';

/** Prices are in micro-dollars; an `mw` shape is in kW, and its market is always `rt`. */
export type SeriesKind = 'lmp' | 'reserve' | 'mw';

export interface SeriesKey {
  kind: SeriesKind;
  /** A pnode id, a name where the source has no id, or `reserveNode(...)`. */
  node: string;
  market: Market;
  minutes: IntervalMinutes;
}

export interface SeriesInfo extends SeriesKey {
  name: string;
  /** The starts of the first and the last interval that have a value. */
  first: Instant;
  last: Instant;
  synthetic?: boolean;
  /** Other names that files gave the node. */
  aliases?: readonly string[];
  /** The zone of the source's operating day. */
  timeZone?: string;
}

/** An LMP's `energy` component is absent (NaN) where the source gave only totals. */
export type SeriesPart = 'total' | 'energy';

/** Where a run gets its prices: the workspace, or a scenario laid over it. */
export interface MarketData {
  readonly catalog: readonly SeriesInfo[];
  /** Every interval that touches `span`. Callers do not change the result. */
  read(key: SeriesKey, span: Span, part?: SeriesPart): Series;
}

export function reserveNode(area: Area, product: ReserveProduct): string {
  return `${area}/${product}`;
}

export const areaLabel = (area: Area): string => (area === 'rto' ? 'RTO' : 'subzone');
export const marketLabel = (market: Market): string => market.toUpperCase();

export function reserveName(area: Area, product: ReserveProduct): string {
  return `${area === 'rto' ? 'RTO' : 'Subzone'} ${product} reserve`;
}

export function seriesId({ kind, node, market, minutes }: SeriesKey): string {
  return `${kind}|${market}|${minutes}|${node}`;
}

/** "WESTERN HUB RT LMP". */
export function seriesLabel(info: Pick<SeriesInfo, 'kind' | 'name' | 'market'>): string {
  if (info.kind === 'mw') return `${info.name} MW`;
  return `${info.name} ${marketLabel(info.market)} ${info.kind === 'lmp' ? 'LMP' : 'price'}`;
}

export function describeInterval(minutes: IntervalMinutes): string {
  return minutes === 60 ? 'hourly' : `${minutes === 5 ? 'five' : minutes}-minute`;
}

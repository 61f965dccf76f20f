import { toMicros } from '../money/units.ts';
import {
  AREAS,
  type Market,
  type MarketData,
  MARKETS,
  RESERVE_PRODUCTS,
  reserveName,
  reserveNode,
  RTO_PNODE,
  seriesId,
  type SeriesInfo,
} from '../prices/market-data.ts';
import { findNode, type PriceNode } from '../prices/nodes.ts';
import { filledSeries } from '../prices/series.ts';
import { type IntervalMinutes, MINUTE_MS, overlaps, type Span } from '../time/instant.ts';
import type { FlatBase } from './schema.ts';

type Identity = Pick<SeriesInfo, 'kind' | 'node' | 'name' | 'market'>;

const RESERVES = MARKETS.flatMap((market) =>
  AREAS.flatMap((area) =>
    RESERVE_PRODUCTS.map((product) => ({
      product,
      identity: {
        kind: 'reserve' as const,
        node: reserveNode(area, product),
        name: reserveName(area, product),
        market,
      },
    })),
  ),
);

function madeUp(identity: Identity, rtMinutes: IntervalMinutes, period: Span): SeriesInfo {
  const minutes = identity.market === 'da' ? 60 : rtMinutes;
  return { ...identity, minutes, first: period.start, last: period.end - minutes * MINUTE_MS };
}

export const storedIn = (info: SeriesInfo, span: Span): boolean =>
  overlaps({ start: info.first, end: info.last + 1 }, span);

export function knownNode(catalog: readonly SeriesInfo[], typed: string): PriceNode | undefined {
  const wanted = typed.toLowerCase();
  const isKnown = catalog.some(
    ({ kind, node, name }) =>
      kind === 'lmp' && (node.toLowerCase() === wanted || name.toLowerCase() === wanted),
  );
  return isKnown ? findNode(catalog, typed) : undefined;
}

/** One price at the RTO and at every node in `names`, stored or not. MW shapes stay as stored. */
export function flatMarket(
  base: FlatBase,
  names: readonly string[],
  stored: MarketData,
  period: Span,
): MarketData {
  const lmps: SeriesInfo[] = [];
  const add = ({ id, name }: PriceNode) => {
    if (lmps.some(({ node }) => node === id)) return;
    for (const market of MARKETS) {
      lmps.push(madeUp({ kind: 'lmp', node: id, name, market }, base.minutes, period));
    }
  };
  add({ id: RTO_PNODE, name: knownNode(stored.catalog, RTO_PNODE)?.name ?? 'PJM-RTO' });
  for (const typed of names) {
    add(knownNode(lmps, typed) ?? knownNode(stored.catalog, typed) ?? { id: typed, name: typed });
  }
  const prices = { lmp: toMicros(base.flat), reserve: toMicros(base.reservePrice) };
  return {
    catalog: [
      ...lmps,
      ...RESERVES.map(({ identity }) => madeUp(identity, base.minutes, period)),
      ...stored.catalog.filter(({ kind }) => kind === 'mw'),
    ],
    read: (key, span, part) =>
      key.kind === 'mw'
        ? stored.read(key, span, part)
        : filledSeries(span, key.minutes, prices[key.kind]),
  };
}

/** The reserve series that have no stored price in the period. */
export function absentReserves({ catalog }: MarketData, period: Span) {
  const present = catalog.filter((info) => info.kind === 'reserve' && storedIn(info, period));
  const find = (node: string, market: Market) =>
    present.find((info) => info.node === node && info.market === market);
  return RESERVES.filter(({ identity }) => !find(identity.node, identity.market)).map(
    ({ identity, product }) => ({
      identity,
      rto: find(reserveNode('rto', product), identity.market),
    }),
  );
}

/** Gives steps reserve series to write to: a subzone's copies the RTO's, and any other is $0. */
export function withReserves(stored: MarketData, period: Span): MarketData {
  const rtMinutes = stored.catalog.some(
    (info) => info.kind === 'lmp' && info.minutes < 60 && storedIn(info, period),
  )
    ? 5
    : 60;
  const added = absentReserves(stored, period).map(({ identity, rto }) => ({
    info: rto ? { ...rto, ...identity } : madeUp(identity, rtMinutes, period),
    rto,
  }));
  const byId = new Map(added.map((entry) => [seriesId(entry.info), entry]));
  const kept = stored.catalog.filter((info) => info.kind !== 'reserve' || storedIn(info, period));
  return {
    catalog: [...kept, ...added.map(({ info }) => info)],
    read(key, span, part) {
      const entry = byId.get(seriesId(key));
      if (entry && !entry.rto) return filledSeries(span, key.minutes, 0);
      return stored.read(entry?.rto ?? key, span, part);
    },
  };
}

/** Gives steps an hourly series, absent until they write to it, where a node lacks a market. */
export function withMarkets(
  data: MarketData,
  markets: readonly Market[],
  period: Span,
): MarketData {
  const lmps = data.catalog.filter(({ kind }) => kind === 'lmp');
  const added = [...Map.groupBy(lmps, ({ node }) => node)].flatMap(([node, own]) =>
    markets
      .filter((market) => !own.some((info) => info.market === market))
      .map((market) => madeUp({ kind: 'lmp', node, name: own[0]!.name, market }, 60, period)),
  );
  return { catalog: [...data.catalog, ...added], read: (...args) => data.read(...args) };
}

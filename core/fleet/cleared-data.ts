import { atField, mapAll } from '../errors.ts';
import {
  type Area,
  AREAS,
  type MarketData,
  MARKETS,
  RESERVE_PRODUCTS,
  reserveName,
  reserveNode,
  RTO_PNODE,
  type SeriesKey,
} from '../prices/market-data.ts';
import { memoryData, type NamedSeries } from '../prices/memory-data.ts';
import { findNode } from '../prices/nodes.ts';
import type { Study } from '../study/schema.ts';
import type { Clearing } from './clearing.ts';
import type { Product } from './prices.ts';

/** The nodes that every clearing has, whatever the workspace holds. */
export const AREA_NODES = {
  rto: { node: RTO_PNODE, name: 'PJM-RTO' },
  subzone: { node: 'SUBZONE', name: 'SUBZONE' },
} as const;

export interface ClearedData {
  data: MarketData;
  monitor: Study['monitor'];
  /** Which of an interval's prices a cleared series holds. */
  sourceOf(series: Pick<SeriesKey, 'kind' | 'node'>): { area: Area; product: Product };
}

function clearedSeries({ runs, fleet: { synthetic } }: Clearing): NamedSeries[] {
  return MARKETS.flatMap((market) => {
    const { start, minutes, intervals } = runs[market];
    const series = (area: Area, product: Product) => ({
      start,
      minutes,
      values: Float64Array.from(intervals, ({ prices }) => prices[area][product]),
    });
    return AREAS.flatMap((area): NamedSeries[] => [
      {
        kind: 'lmp',
        ...AREA_NODES[area],
        market,
        synthetic,
        total: series(area, 'lmp'),
        energy: series('rto', 'lmp'),
      },
      ...RESERVE_PRODUCTS.map((product) => ({
        kind: 'reserve' as const,
        node: reserveNode(area, product),
        name: reserveName(area, product),
        market,
        synthetic,
        total: series(area, product),
      })),
    ]);
  });
}

/** The cleared series, each stored node as a copy of its area's, and the stored MW shapes. */
function catalogOf(cleared: MarketData, stored: MarketData) {
  const ofRto = cleared.catalog.filter(({ node }) => node === RTO_PNODE);
  const own = new Set(cleared.catalog.flatMap(({ node, name }) => [node, name]));
  const names = new Map(
    stored.catalog
      .filter(({ kind, node }) => kind === 'lmp' && !own.has(node))
      .map(({ node, name }) => [node, name]),
  );
  return [
    ...cleared.catalog,
    ...[...names].flatMap(([node, name]) => ofRto.map((info) => ({ ...info, node, name }))),
    ...stored.catalog.filter(({ kind }) => kind === 'mw'),
  ];
}

/** The dispatch run as market data, so that a book at any stored node settles on it. */
export function clearedData(
  clearing: Clearing,
  stored: MarketData,
  monitored: Study['monitor']['subzone'],
): ClearedData {
  const cleared = memoryData(clearedSeries(clearing));
  const catalog = catalogOf(cleared, stored);
  const find = (typed: string, ...path: (string | number)[]) =>
    atField(['monitor', 'subzone', ...path], () => findNode(catalog, typed).id);
  const members = monitored
    ? [
        find(monitored.node, 'node'),
        ...mapAll(monitored.members, (id, i) => find(id, 'members', i)),
      ]
    : [];
  const inSubzone = new Set([AREA_NODES.subzone.node, ...members]);
  const areaOf = (node: string): Area => (inSubzone.has(node) ? 'subzone' : 'rto');
  const hasSubzone = monitored !== undefined || clearing.fleet.subzone?.loadMw !== undefined;

  return {
    data: {
      catalog,
      read(key, span, part) {
        if (key.kind === 'mw') return stored.read(key, span, part);
        const node = key.kind === 'lmp' ? AREA_NODES[areaOf(key.node)].node : key.node;
        return cleared.read({ ...key, node }, span, part);
      },
    },
    monitor: hasSubzone ? { subzone: { node: AREA_NODES.subzone.node, members } } : {},
    sourceOf({ kind, node }) {
      if (kind === 'lmp') return { area: areaOf(node), product: 'lmp' };
      const [area, product] = node.split('/') as [Area, Product];
      return { area, product };
    },
  };
}

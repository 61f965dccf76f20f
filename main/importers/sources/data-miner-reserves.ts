import {
  type Area,
  areaLabel,
  type Market,
  reserveName,
  reserveNode,
  type ReserveProduct,
} from '../../../core/prices/market-data.ts';
import { PJM_ZONE } from '../../../core/time/zone.ts';
import { Ambiguity, type ImportOptions } from '../options.ts';
import { valuesOf } from '../read/values.ts';
import type { SeriesIdentity, Source, ValueOf } from '../source.ts';
import { quoteCell } from '../table/cells.ts';
import { findColumn, sampleOf, type Table } from '../table/table.ts';
import { hasStampsOffTheHour, MARKET_QUESTION, wordsOf } from './common.ts';
import { dataMinerTiming, rankIn, versionColumns } from './data-miner.ts';

/** The RT feeds use codes, and the DA feeds words. PJM prices non-synchronized reserve as primary. */
const SERVICES: [RegExp, ReserveProduct | 'regulation'][] = [
  [/\b(pr|nsr|primary|non ?sync\w*)\b/, 'non-synchronized'],
  [/\b(sr|sync\w*)\b/, 'synchronized'],
  [/\b(30 ?min\w*|thirty|secondary)\b/, 'secondary'],
  [/\breg$|\bregulation( capability)?$/, 'regulation'],
];
const LOCALES: [RegExp, Area][] = [
  [/\b(mad|mid ?atlantic)\b/, 'subzone'],
  [/\brto\b/, 'rto'],
];

/** The series for a locale and a service, or why its rows are skipped. */
function reserveSeries(market: Market, locale: string, service: string): SeriesIdentity | string {
  const area = LOCALES.find(([words]) => words.test(wordsOf(locale)))?.[1];
  const product = SERVICES.find(([words]) => words.test(wordsOf(service)))?.[1];
  if (!product) return `rows of the service ${quoteCell(service)}`;
  if (!area) return `rows of the locale ${quoteCell(locale)}`;
  return product === 'regulation'
    ? { kind: 'reserve', market, node: `${area}/${product}`, name: `${areaLabel(area)} ${product}` }
    : {
        kind: 'reserve',
        market,
        node: reserveNode(area, product),
        name: reserveName(area, product),
      };
}

/** No reserve feed names its market, but the RT feeds can show other signs. `--market` overrules them. */
function marketOf({ market }: ImportOptions, signs: [isSeen: boolean, reason: string][]) {
  const reason = signs.find(([isSeen]) => isSeen)?.[1];
  if (!market) {
    if (!reason) throw new Ambiguity(MARKET_QUESTION);
    return { market: 'rt' as const, notes: [`Read as real-time, as ${reason}.`] };
  }
  const doubt = `It was read as day-ahead, as --market da says, but it looks real-time: ${reason}.`;
  return { market, warnings: reason && market === 'da' ? [doubt] : [] };
}

function firstOf(table: Table, ...headings: string[]): ValueOf | undefined {
  const [first, second] = headings
    .map((heading) => findColumn(table, heading))
    .filter((column) => column !== undefined)
    .map(valuesOf(table).price);
  if (!first || !second) return first;
  return (row) => {
    const value = first(row);
    return Number.isNaN(value) ? second(row) : value;
  };
}

/** reserve_market_results and da_reserve_market_results. */
export const reserveMarketResults: Source = {
  name: 'PJM Data Miner reserve market results',
  layout(table, options) {
    const timing = dataMinerTiming(table);
    const keys = [findColumn(table, 'locale'), findColumn(table, 'service')];
    if (!timing || keys.includes(undefined)) return undefined;
    const total = firstOf(table, 'mcp_capped', 'mcp');
    if (!total) return undefined;
    const hasRegulation = findColumn(table, 'reg_ccp', 'reg_pcp', 'regd_mw') !== undefined;
    const { market, notes, warnings } = marketOf(options, [
      [hasStampsOffTheHour(table, timing.column), 'only real-time prices are finer than hourly'],
      [hasRegulation, 'only the RT feed has regulation columns'],
    ]);
    return {
      timing,
      timeZone: PJM_ZONE,
      keys: [...keys, ...versionColumns(table)],
      readings([locale, service, ...version]) {
        const series = reserveSeries(market, locale!, service!);
        return typeof series === 'string' ? series : [{ series, rank: rankIn(version), total }];
      },
      notes,
      warnings,
    };
  },
};

/** ancillary_services and da_ancillary_services: hourly, with the locale in the service's name. */
export const ancillaryServices: Source = {
  name: 'PJM Data Miner ancillary service prices',
  layout(table, options) {
    const timing = dataMinerTiming(table);
    const serviceColumn = findColumn(table, 'ancillary_service');
    if (!timing || serviceColumn === undefined) return undefined;
    const total = firstOf(table, 'value');
    if (!total) return undefined;
    const reserves = sampleOf(table, serviceColumn).filter((name) => /reserve$/i.test(name));
    // The DA feed writes the locale in full: "PJM RTO Synchronized Reserve".
    const hasRtNames = reserves.length > 0 && reserves.every((name) => /^(rto|mad) /i.test(name));
    const reason = `${quoteCell(reserves[0] ?? '')} is the RT feed's wording`;
    const { market, notes, warnings } = marketOf(options, [[hasRtNames, reason]]);
    return {
      timing,
      timeZone: PJM_ZONE,
      keys: [serviceColumn, findColumn(table, 'unit'), ...versionColumns(table)],
      readings([service, unit, ...version]) {
        if (unit && !/price|\$/i.test(unit)) return 'rows that are not prices';
        const series = reserveSeries(market, service!, service!);
        return typeof series === 'string' ? series : [{ series, rank: rankIn(version), total }];
      },
      notes,
      warnings,
    };
  },
};

import { fraction, round } from '../../core/money/fraction.ts';
import { formatMw, formatPrice } from '../../core/money/units.ts';
import type { SeriesInfo, SeriesKey, SeriesKind } from '../../core/prices/market-data.ts';
import { formatUtc, MINUTE_MS } from '../../core/time/instant.ts';
import type { Workspace } from './workspace.ts';

interface Figures extends SeriesKey {
  id: number;
  first: number;
  last: number;
  count: number;
  lowest: number;
  highest: number;
  totals: string;
}

interface Naming extends Pick<SeriesKey, 'kind' | 'node'> {
  id: number;
  name: string;
  timeZone: string;
  synthetic: number;
}

export type StoredSeries = Figures & Required<SeriesInfo> & { aliases: string[]; timeZone: string };

export const formatValue = (kind: SeriesKind, value: number): string =>
  kind === 'mw' ? formatMw(value) : formatPrice(value);

const compareText = (a: string, b: string) => (a < b ? -1 : Number(a > b));
const nodeKey = ({ kind, node }: Pick<SeriesKey, 'kind' | 'node'>) =>
  `${kind}|${node.toLowerCase()}`;

/**
 * Every series that has a value. Files differ over a node's name (pnode 1 is PJM-RTO or PJM), so
 * the longest is shown, whichever came first, and the rest are aliases.
 */
export function storedSeries(db: Workspace): StoredSeries[] {
  const namings = db
    .prepare<[], Naming>(
      `SELECT DISTINCT s.id, kind, node, name, time_zone AS timeZone, synthetic
       FROM series s JOIN import_series ON series_id = s.id
       ORDER BY name = node AND name NOT GLOB '*[^0-9]*', length(name) DESC, name, time_zone`,
    )
    .all();
  const namingsOf = Map.groupBy(namings, nodeKey);
  return db
    .prepare<[], Figures>(
      `SELECT s.id, kind, node, market, minutes, min(first_ms) AS first, max(last_ms) AS last,
         sum(count) AS count, min(lowest) AS lowest, max(highest) AS highest,
         group_concat(total) AS totals
       FROM series s JOIN block_summaries ON series_id = s.id GROUP BY s.id`,
    )
    .all()
    .map((row) => {
      const known = namingsOf.get(nodeKey(row))!;
      const { name, timeZone } = known[0]!;
      return {
        ...row,
        node: name.toLowerCase() === row.node.toLowerCase() ? name : row.node,
        name,
        aliases: [...new Set(known.map((each) => each.name))].slice(1),
        timeZone,
        synthetic: known.some(({ id, synthetic }) => id === row.id && synthetic === 1),
      };
    })
    .sort(
      (a, b) =>
        compareText(a.kind, b.kind) ||
        compareText(a.name.toLowerCase(), b.name.toLowerCase()) ||
        compareText(a.node, b.node) ||
        compareText(a.market, b.market) ||
        a.minutes - b.minutes,
    );
}

function listing(series: StoredSeries) {
  const { kind, node, name, market, minutes, first, last, count, timeZone, synthetic } = series;
  const total = series.totals.split(',').reduce((sum, text) => sum + BigInt(text), 0n);
  return {
    kind,
    node,
    name,
    market,
    minutes,
    first: formatUtc(first),
    last: formatUtc(last),
    count,
    missing: (last - first) / (minutes * MINUTE_MS) + 1 - count,
    min: formatValue(kind, series.lowest),
    max: formatValue(kind, series.highest),
    mean: formatValue(kind, Number(round(fraction(total, count), 0))),
    timeZone,
    synthetic,
  };
}

export type SeriesListing = ReturnType<typeof listing>;

/** What `series` prints. */
export function listSeries(db: Workspace): SeriesListing[] {
  return db
    .transaction(() => storedSeries(db))()
    .map(listing);
}

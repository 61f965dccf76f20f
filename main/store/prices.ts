import { remember } from '../../core/memo.ts';
import { fraction, round } from '../../core/money/fraction.ts';
import { formatMw, formatPrice } from '../../core/money/units.ts';
import { type MarketData, type SeriesInfo, seriesId } from '../../core/prices/market-data.ts';
import { filledSeries, indexAt } from '../../core/prices/series.ts';
import { formatUtc, MINUTE_MS } from '../../core/time/instant.ts';
import { BLOCK_MS, blockOf, merge, type PackedLayer } from './blocks.ts';
import type { Workspace } from './workspace.ts';

interface SeriesRow extends Omit<SeriesInfo, 'synthetic'> {
  id: number;
  synthetic: number;
  count: number;
  lowest: number;
  highest: number;
  totals: string;
}

function seriesRows(db: Workspace): SeriesRow[] {
  return db
    .prepare<[], SeriesRow>(
      `SELECT s.id, kind, node, name, market, minutes, synthetic, min(first_ms) AS first,
         max(last_ms) AS last, sum(count) AS count, min(lowest) AS lowest, max(highest) AS highest,
         group_concat(total) AS totals
       FROM series s JOIN block_summaries ON series_id = s.id
       GROUP BY s.id ORDER BY kind, name, node, market, minutes`,
    )
    .all();
}

/** What `series` prints. */
export function listSeries(db: Workspace) {
  return seriesRows(db).map(({ kind, node, name, market, minutes, first, last, count, ...row }) => {
    const format = kind === 'mw' ? formatMw : formatPrice;
    const total = row.totals.split(',').reduce((sum, text) => sum + BigInt(text), 0n);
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
      min: format(row.lowest),
      max: format(row.highest),
      mean: format(Number(round(fraction(total, count), 0))),
      synthetic: row.synthetic === 1,
    };
  });
}

export function readLayers(db: Workspace, series: number, block: number, lastImport = Infinity) {
  return db
    .prepare<[number, number, number], PackedLayer>(
      `SELECT first_slot AS firstSlot, ranks, total, energy FROM layers
       WHERE series_id = ? AND block = ? AND import_id <= ? ORDER BY import_id, id`,
    )
    .all(series, block, lastImport);
}

function storedData(db: Workspace, lastImport: number): MarketData {
  const rows = seriesRows(db);
  const ids = new Map(rows.map((row) => [seriesId(row), row.id]));
  return {
    catalog: rows.map(({ kind, node, name, market, minutes, first, last, synthetic }) => ({
      kind,
      node,
      name,
      market,
      minutes,
      first,
      last,
      synthetic: synthetic === 1,
    })),
    read(key, span, part = 'total') {
      const series = filledSeries(span, key.minutes);
      const id = ids.get(seriesId(key));
      if (id === undefined) return series;
      for (let block = blockOf(span.start); block <= blockOf(span.end - 1); block++) {
        const layers = readLayers(db, id, block, lastImport);
        if (layers.length === 0) continue;
        const offset = indexAt(series, block * BLOCK_MS);
        const cells = merge(layers, key.minutes)[part];
        series.values.set(
          cells.subarray(Math.max(0, -offset), series.values.length - offset),
          Math.max(0, offset),
        );
      }
      return series;
    },
  };
}

const snapshots = new WeakMap<Workspace, Map<string, MarketData>>();

/** The workspace's prices as they are now. The same object until an import or an undo. */
export function marketData(db: Workspace): MarketData {
  return db.transaction(() => {
    const [last, count] = db
      .prepare<[], [number, number]>('SELECT coalesce(max(id), 0), count(*) FROM imports')
      .raw()
      .get()!;
    const known = remember(snapshots, db, () => new Map<string, MarketData>());
    if (!known.has(`${last} ${count}`)) known.clear();
    return remember(known, `${last} ${count}`, () => storedData(db, last));
  })();
}

import { InputError } from '../../core/errors.ts';
import { remember } from '../../core/memo.ts';
import { type MarketData, type SeriesKey, seriesId } from '../../core/prices/market-data.ts';
import { filledSeries, indexAt, type Series } from '../../core/prices/series.ts';
import type { Span } from '../../core/time/instant.ts';
import { BLOCK_MS, blockOf, isWithdrawn } from './blocks.ts';
import { storedSeries } from './catalog.ts';
import { generationOf, refuseIfRestoredSince } from './generation.ts';
import { layersOf, type Slots, type StoredKey } from './layers.ts';
import type { Workspace } from './workspace.ts';

interface StoredData extends MarketData {
  /** 1 where a row marked not current left a gap. */
  withdrawn(key: SeriesKey, span: Span): Series;
}

interface Snapshot {
  generation: string;
  lastImport: number;
  importCount: number;
}

function storedData(db: Workspace, { generation, lastImport, importCount }: Snapshot): StoredData {
  const rows = storedSeries(db);
  const byId = new Map(rows.map((row) => [seriesId(row), row]));
  const layers = layersOf(db);
  const countImports = db.prepare('SELECT count(*) FROM imports WHERE id <= ?').pluck();

  function read(
    key: SeriesKey,
    span: Span,
    slotsOf: (stored: StoredKey, block: number) => Slots | undefined,
  ): Series {
    const series = filledSeries(span, key.minutes);
    const stored = byId.get(seriesId(key));
    if (!stored) return series;
    for (let block = blockOf(span.start); block <= blockOf(span.end - 1); block++) {
      const slots = slotsOf(stored, block);
      if (!slots) continue;
      const offset = indexAt(series, block * BLOCK_MS) + slots.firstSlot;
      if (offset >= series.values.length) continue;
      series.values.set(
        slots.values.subarray(Math.max(0, -offset), series.values.length - offset),
        Math.max(0, offset),
      );
    }
    refuseIfRestoredSince(db, generation);
    if (countImports.get(lastImport) === importCount) return series;
    throw new InputError('An import was undone while this was running. Run it again.');
  }

  return {
    catalog: rows.map(
      ({ kind, node, name, aliases, market, minutes, first, last, timeZone, synthetic }) => ({
        kind,
        node,
        name,
        aliases,
        market,
        minutes,
        first,
        last,
        timeZone,
        synthetic,
      }),
    ),
    read: (key, span, part = 'total') =>
      read(key, span, (stored, block) => layers.readPart(stored, block, lastImport, part)),
    withdrawn: (key, span) =>
      read(key, span, (stored, block) => {
        const ranks = layers.read(stored, block, lastImport)?.ranks;
        return (
          ranks && {
            firstSlot: 0,
            values: Float64Array.from(ranks, (rank) => Number(isWithdrawn(rank))),
          }
        );
      }),
  };
}

const snapshots = new WeakMap<Workspace, Map<string, StoredData>>();

/** The workspace's prices as they are now. The same object until an import, an undo or a restore. */
export function marketData(db: Workspace): StoredData {
  return db.transaction(() => {
    const imports = db
      .prepare<[], Omit<Snapshot, 'generation'>>(
        'SELECT coalesce(max(id), 0) AS lastImport, count(*) AS importCount FROM imports',
      )
      .get()!;
    const snapshot = { ...imports, generation: generationOf(db) };
    const key = JSON.stringify(snapshot);
    const known = remember(snapshots, db, () => new Map<string, StoredData>());
    if (!known.has(key)) known.clear();
    return remember(known, key, () => storedData(db, snapshot));
  })();
}

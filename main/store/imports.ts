import type { SeriesKey } from '../../core/prices/market-data.ts';
import { formatUtc, type IntervalMinutes, MINUTE_MS } from '../../core/time/instant.ts';
import { type Block, BLOCK_MS, merge, pack } from './blocks.ts';
import { readLayers } from './prices.ts';
import type { Workspace } from './workspace.ts';

export interface StagedSeries extends SeriesKey {
  name: string;
  synthetic?: boolean;
  blocks: Map<number, Block>;
}

export interface StagedFile {
  fileName: string;
  sha256: string;
  options: string;
  series: StagedSeries[];
}

export interface ImportSummary {
  file: string;
  added: number;
  alreadyImported: boolean;
}

/** A file that a series' prices came from. */
export interface SourceFile {
  fileName: string;
  sha256: string;
  importedAt: string;
}

export function sourcesOf(db: Workspace, key: SeriesKey): SourceFile[] {
  return db
    .prepare<[string, string, string, number], SourceFile>(
      `SELECT file_name AS fileName, sha256, imported_at AS importedAt FROM imports WHERE id IN (
         SELECT import_id FROM layers JOIN series s ON s.id = series_id
         WHERE kind = ? AND node = ? AND market = ? AND minutes = ?) ORDER BY id`,
    )
    .all(key.kind, key.node, key.market, key.minutes);
}

/** Rewrites a block's summary, and gives its count of values. */
function summarise(db: Workspace, series: number, block: number, minutes: IntervalMinutes): number {
  const { total } = merge(readLayers(db, series, block), minutes);
  const slots = [...total.keys()].filter((slot) => !Number.isNaN(total[slot]));
  const values = slots.map((slot) => total[slot]!);
  const startOf = (slot: number) => block * BLOCK_MS + slot * minutes * MINUTE_MS;
  db.prepare('DELETE FROM block_summaries WHERE series_id = ? AND block = ?').run(series, block);
  if (slots.length === 0) return 0;
  db.prepare('INSERT INTO block_summaries VALUES (?, ?, ?, ?, ?, ?, ?, ?)').run(
    series,
    block,
    startOf(slots[0]!),
    startOf(slots.at(-1)!),
    slots.length,
    Math.min(...values),
    Math.max(...values),
    String(values.reduce((sum, v) => sum + BigInt(v), 0n)),
  );
  return slots.length;
}

function storeFile(
  db: Workspace,
  { fileName, sha256, options, series }: StagedFile,
): ImportSummary {
  if (db.prepare('SELECT 1 FROM imports WHERE sha256 = ? AND options = ?').get(sha256, options)) {
    return { file: fileName, added: 0, alreadyImported: true };
  }
  const importId = db
    .prepare(`INSERT INTO imports VALUES (NULL, ?, ?, ?, ?, '{}')`)
    .run(fileName, sha256, options, formatUtc(Date.now())).lastInsertRowid;
  const stored = db
    .prepare<[], number>('SELECT coalesce(sum(count), 0) FROM block_summaries')
    .pluck();
  const before = stored.get()!;
  for (const { kind, node, market, minutes, name, synthetic, blocks } of series) {
    const id = db
      .prepare<unknown[], number>(
        'INSERT INTO series VALUES (NULL, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET name = name RETURNING id',
      )
      .pluck()
      .get(kind, node, market, minutes, name, Number(synthetic ?? false))!;
    for (const [block, cells] of blocks) {
      const { firstSlot, ranks, total, energy } = pack(cells);
      db.prepare('INSERT INTO layers VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)').run(
        importId,
        id,
        block,
        firstSlot,
        ranks,
        total,
        energy,
      );
      summarise(db, id, block, minutes);
    }
  }
  const summary = { file: fileName, added: stored.get()! - before, alreadyImported: false };
  db.prepare('UPDATE imports SET summary = ? WHERE id = ?').run(JSON.stringify(summary), importId);
  return summary;
}

/** Stores all of the files or none. */
export function storeFiles(db: Workspace, files: readonly StagedFile[]): ImportSummary[] {
  return db.transaction(() => files.map((file) => storeFile(db, file))).immediate();
}

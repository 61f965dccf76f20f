import { InputError } from '../../core/errors.ts';
import type { SeriesKey } from '../../core/prices/market-data.ts';
import { formatUtc } from '../../core/time/instant.ts';
import type { Block } from './blocks.ts';
import { applyCells, type Changes, type NamedKey, noChanges } from './changes.ts';
import { layersOf, type StoredKey } from './layers.ts';
import type { Workspace } from './workspace.ts';

export interface StagedSeries extends NamedKey {
  /** Any other names that the file gives it. */
  aliases?: readonly string[];
  /** The zone of the source's operating day. */
  timeZone: string;
  synthetic?: boolean;
  /** Made one at a time, so that memory does not grow with the file. */
  blocks: Iterable<[number, Block]>;
}

export interface StagedFile {
  fileName: string;
  sha256: string;
  /** Which part of the file was asked for. */
  options: string;
  replaces: boolean;
  series: readonly StagedSeries[];
}

/** What an import ends with. Counts are of values: a row with DA and RT prices has two. */
export interface ImportSummary {
  /** What the file was recognised as. */
  sources: string[];
  /** Its series, in words. */
  holds: string;
  added: number;
  replaced: number;
  unchanged: number;
  skipped: { reason: string; count: number }[];
  /** What was inferred. */
  notes: string[];
  warnings: string[];
}

export interface ImportRecord extends ImportSummary {
  id: number;
  file: string;
  sha256: string;
  importedAt: string;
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
         SELECT import_id FROM import_series JOIN series s ON s.id = series_id
         WHERE kind = ? AND node = ? AND market = ? AND minutes = ?) ORDER BY id`,
    )
    .all(key.kind, key.node, key.market, key.minutes);
}

/** The latest import of the same part of the same bytes. */
export function earlierImport(db: Workspace, { sha256, options }: StagedFile): number | undefined {
  return db
    .prepare<[string, string], number>(
      'SELECT id FROM imports WHERE sha256 = ? AND options = ? ORDER BY id DESC',
    )
    .pluck()
    .get(sha256, options);
}

/** Adds a file's layers. The caller holds a transaction. */
export function addImport(
  db: Workspace,
  { fileName, sha256, options, replaces, series: all }: StagedFile,
  onSeries?: (share: number) => void,
): { id: number; changes: Changes } {
  const id = Number(
    db
      .prepare(`INSERT INTO imports VALUES (NULL, ?, ?, ?, ?, ?, '{}')`)
      .run(fileName, sha256, options, Number(replaces), formatUtc(Date.now())).lastInsertRowid,
  );
  const seriesId = db
    .prepare<unknown[], number>(
      'INSERT INTO series VALUES (NULL, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET kind = kind RETURNING id',
    )
    .pluck();
  const addName = db.prepare('INSERT OR IGNORE INTO import_series VALUES (?, ?, ?, ?, ?)');
  const [layers, changes] = [layersOf(db), noChanges()];
  for (const [i, series] of all.entries()) {
    onSeries?.(i / all.length);
    const { kind, node, market, minutes, aliases = [], timeZone, synthetic = false } = series;
    const key = { id: seriesId.get(kind, node, market, minutes)!, kind, minutes };
    for (const name of [series.name, ...aliases]) {
      addName.run(id, key.id, name, timeZone, Number(synthetic));
    }
    for (const [block, cells] of series.blocks) {
      const merged = applyCells(
        { series, block, replaces },
        cells,
        layers.read(key, block),
        changes,
      );
      layers.add(id, key, block, cells);
      layers.summarise(key, block, merged);
    }
  }
  return { id, changes };
}

export function saveSummary(db: Workspace, id: number, summary: ImportSummary): void {
  db.prepare('UPDATE imports SET summary = ? WHERE id = ?').run(JSON.stringify(summary), id);
}

/** Every import that has not been undone, oldest first. */
export function listImports(db: Workspace): ImportRecord[] {
  return db
    .prepare<[], Omit<ImportRecord, keyof ImportSummary> & { summary: string }>(
      'SELECT id, file_name AS file, sha256, imported_at AS importedAt, summary FROM imports ORDER BY id',
    )
    .all()
    .map(({ summary, ...record }) => ({ ...record, ...(JSON.parse(summary) as ImportSummary) }));
}

function removeImport(db: Workspace, id: number): void {
  const touched = db
    .prepare<[number], StoredKey & { block: number }>(
      `SELECT s.id, kind, minutes, block FROM layers JOIN series s ON s.id = series_id
       WHERE import_id = ?`,
    )
    .all(id);
  db.prepare('DELETE FROM imports WHERE id = ?').run(id);
  const layers = layersOf(db);
  for (const { block, ...key } of touched) layers.summarise(key, block, layers.read(key, block));
  db.exec('DELETE FROM series WHERE id NOT IN (SELECT series_id FROM import_series)');
}

/** Leaves the workspace as if these imports had never been made. */
export function undoImports(db: Workspace, ids: readonly number[]): ImportRecord[] {
  const undo = db.transaction(() => {
    const records = new Map(listImports(db).map((record) => [record.id, record]));
    return [...new Set(ids)].map((id) => {
      const record = records.get(id);
      if (!record)
        throw new InputError(`There is no import ${id}. It may have been undone already.`);
      removeImport(db, id);
      return record;
    });
  });
  return undo.immediate();
}

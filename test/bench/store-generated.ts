import { createHash } from 'node:crypto';
import { remember } from '../../core/memo.ts';
import type { NamedSeries } from '../../core/prices/memory-data.ts';
import { startOf } from '../../core/prices/series.ts';
import { plural } from '../../core/text.ts';
import { MINUTE_MS } from '../../core/time/instant.ts';
import { PJM_ZONE } from '../../core/time/zone.ts';
import {
  type Block,
  BLOCK_MS,
  blockOf,
  emptyBlock,
  rankOf,
  setCell,
} from '../../main/store/blocks.ts';
import { addImport, earlierImport, saveSummary } from '../../main/store/imports.ts';
import type { Workspace } from '../../main/store/workspace.ts';

/** Stores series that were made in memory, once, as an import under `name`. */
export function storeGenerated(db: Workspace, name: string, all: readonly NamedSeries[]): void {
  const hash = createHash('sha256');
  const rank = rankOf({ verified: true, version: 1, current: true });
  const series = all.map(({ total, energy, ...identity }) => {
    const { minutes } = total;
    const blocks = new Map<number, Block>();
    hash.update(JSON.stringify([identity, total.start, minutes])).update(total.values);
    total.values.forEach((value, i) => {
      if (Number.isNaN(value)) return;
      const at = startOf(total, i);
      const block = remember(blocks, blockOf(at), () => emptyBlock(minutes));
      const slot = (at % BLOCK_MS) / (minutes * MINUTE_MS);
      setCell(block, slot, rank, value, energy?.values[i] ?? NaN);
    });
    return { ...identity, minutes, timeZone: PJM_ZONE, blocks };
  });
  const file = { fileName: name, sha256: hash.digest('hex'), options: '', replaces: false, series };
  db.transaction(() => {
    if (earlierImport(db, file) !== undefined) return;
    const { id, changes } = addImport(db, file);
    const { added, replaced, unchanged } = changes;
    const words = { sources: ['Generated'], holds: plural(all.length, 'series', 'series') };
    const remarks = { skipped: [], notes: [], warnings: [] };
    saveSummary(db, id, { ...words, added, replaced, unchanged, ...remarks });
  }).immediate();
}

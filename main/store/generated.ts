import { createHash } from 'node:crypto';
import { remember } from '../../core/memo.ts';
import type { NamedSeries } from '../../core/prices/memory-data.ts';
import { startOf } from '../../core/prices/series.ts';
import { MINUTE_MS } from '../../core/time/instant.ts';
import { type Block, BLOCK_MS, blockOf, emptyBlock, rankOf } from './blocks.ts';
import { type ImportSummary, storeFiles } from './imports.ts';
import type { Workspace } from './workspace.ts';

/** Stores series that were made in memory, as an import under `name`. */
export function storeGenerated(
  db: Workspace,
  name: string,
  all: readonly NamedSeries[],
): ImportSummary {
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
      block.ranks[slot] = rank;
      block.total[slot] = value;
      block.energy[slot] = energy?.values[i] ?? NaN;
    });
    return { ...identity, minutes, blocks };
  });
  return storeFiles(db, [{ fileName: name, sha256: hash.digest('hex'), options: '', series }])[0]!;
}

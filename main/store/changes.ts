import type { SeriesKey } from '../../core/prices/market-data.ts';
import type { Instant } from '../../core/time/instant.ts';
import { type Block, isWithdrawn, layerOf, overlay, slotStart } from './blocks.ts';

export interface NamedKey extends SeriesKey {
  name: string;
}

/** How many cells something is true of, and the first that was met. */
export interface Finding<Detail = object> {
  count: number;
  first?: { series: NamedKey; at: Instant } & Detail;
}

export type Conflicts = Finding<{ earlier: number; later: number }>;

/** What became of an import's cells. Each is counted once. */
export interface Changes {
  added: number;
  replaced: number;
  unchanged: number;
  /** A newer or verified value was already stored. */
  outranked: number;
  /** Gaps left by rows that are marked not current. */
  withdrawn: Finding;
  conflicts: Conflicts;
}

export function noChanges(): Changes {
  const counts = { added: 0, replaced: 0, unchanged: 0, outranked: 0 };
  return { ...counts, withdrawn: { count: 0 }, conflicts: { count: 0 } };
}

/** Lays `cells` over the `stored` block, if there is one, counts the changes and gives the result. */
export function applyCells(
  { series, block, replaces }: { series: NamedKey; block: number; replaces: boolean },
  cells: Block,
  stored: Block | undefined,
  changes: Changes,
): Block {
  const place = (slot: number) => ({ series, at: slotStart(block, slot, series.minutes) });
  const before = stored?.total.slice();
  const conflicting = new Set<number>();
  if (stored) {
    overlay(stored, layerOf(cells), { kind: series.kind, replaces }, (slot) => {
      const values = { earlier: stored.total[slot]!, later: cells.total[slot]! };
      changes.conflicts.first ??= { ...place(slot), ...values };
      conflicting.add(slot);
    });
  }
  changes.conflicts.count += conflicting.size;

  const after = stored ?? cells;
  for (let slot = cells.from; slot < cells.to; slot++) {
    const rank = cells.ranks[slot]!;
    if (rank === 0) continue;
    const was = before ? before[slot]! : NaN;
    if (rank < after.ranks[slot]!) changes[cells.total[slot] === was ? 'unchanged' : 'outranked']++;
    else if (isWithdrawn(rank)) {
      changes.withdrawn.count++;
      changes.withdrawn.first ??= place(slot);
    } else if (Number.isNaN(was)) changes.added++;
    else if (after.total[slot] !== was) changes.replaced++;
    else if (!conflicting.has(slot)) changes.unchanged++;
  }
  return after;
}

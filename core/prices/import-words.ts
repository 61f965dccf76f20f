import { groupThousands } from '../text.ts';

interface Counts {
  added: number;
  replaced: number;
  unchanged: number;
  skipped: readonly { reason: string; count: number }[];
}

export const skippedCount = ({ skipped }: Counts): number =>
  skipped.reduce((total, { count }) => total + count, 0);

/** "superseded rows (336), blank rows (73)". */
const describeSkipped = ({ skipped }: Counts): string =>
  skipped.map(({ reason, count }) => `${reason} (${groupThousands(count)})`).join(', ');

/** "8,737 added, 0 replaced, 0 unchanged, 336 skipped: superseded rows (336)." */
export function describeCounts(counts: Counts): string {
  const { added, replaced, unchanged } = counts;
  const figures = Object.entries({ added, replaced, unchanged, skipped: skippedCount(counts) })
    .map(([word, count]) => `${groupThousands(count)} ${word}`)
    .join(', ');
  return counts.skipped.length > 0 ? `${figures}: ${describeSkipped(counts)}.` : `${figures}.`;
}

import type { Report } from '../../core/report/types.ts';
import { plural } from '../../core/text.ts';

export function Labels({ labels }: { labels: readonly string[] }) {
  return labels.map((label) => (
    <span key={label} className="badge warning">
      {label}
    </span>
  ));
}

/** The report's labels and, if positions lack prices, that its totals are not the whole book's. */
export function caveatsOf({ labels, positions }: Report): string[] {
  const short = positions.filter(({ coveragePercent }) => Number(coveragePercent) < 100).length;
  if (short === 0) return labels;
  return [...labels, `Partial: gaps in ${short} of ${plural(positions.length, 'position')}`];
}

/** A name with the report's labels, for a picture or a page that will travel on its own. */
export const labelled = (name: string, { labels }: Pick<Report, 'labels'>): string =>
  labels.length > 0 ? `${name} (${labels.join('; ')})` : name;

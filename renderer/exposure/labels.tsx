import type { Report } from '../../core/report/types.ts';

export function Labels({ labels }: { labels: readonly string[] }) {
  return labels.map((label) => (
    <span key={label} className="badge warning">
      {label}
    </span>
  ));
}

/** A name with the report's labels, for a picture or a page that will travel on its own. */
export const labelled = (name: string, { labels }: Pick<Report, 'labels'>): string =>
  labels.length > 0 ? `${name} (${labels.join('; ')})` : name;

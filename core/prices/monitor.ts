import { atField, mapAll } from '../errors.ts';
import type { Study } from '../study/schema.ts';
import { RTO_PNODE } from './market-data.ts';
import type { PriceNode } from './nodes.ts';
import type { PriceBook } from './price-book.ts';

/** The nodes that stand for the RTO and the active subzone. */
export interface Monitor {
  rto: PriceNode;
  subzone?: PriceNode;
  /** The ids of the subzone's own node and its members. */
  subzoneNodes: ReadonlySet<string>;
}

export function resolveMonitor({ rto, subzone }: Study['monitor'], book: PriceBook): Monitor {
  const find = (typed: string, ...path: (string | number)[]) =>
    atField(['monitor', ...path], () => book.node(typed));
  // Pnode 1 may be absent: that makes a proposal not evaluable, but is no fault in the study.
  const published = book.data.catalog.find(
    ({ kind, node }) => kind === 'lmp' && node === RTO_PNODE,
  );
  const rtoNode =
    rto === undefined || rto === RTO_PNODE
      ? { id: RTO_PNODE, name: published?.name ?? 'PJM-RTO' }
      : find(rto, 'rto');
  if (!subzone) return { rto: rtoNode, subzoneNodes: new Set() };
  const node = find(subzone.node, 'subzone', 'node');
  const members = mapAll(subzone.members, (typed, i) => find(typed, 'subzone', 'members', i));
  return {
    rto: rtoNode,
    subzone: node,
    subzoneNodes: new Set([node, ...members].map(({ id }) => id)),
  };
}

import { InputError } from '../errors.ts';
import { didYouMean, listOf } from '../text.ts';
import type { SeriesInfo, SeriesKind } from './market-data.ts';

export interface PriceNode {
  id: string;
  name: string;
}

const MOST_NAMES_LISTED = 6;

/** Finds a node (or, for `mw`, a shape) by its id or its name, in any letter case. */
export function findNode(
  catalog: readonly SeriesInfo[],
  typed: string,
  kind: SeriesKind = 'lmp',
): PriceNode {
  const wanted = typed.trim().toLowerCase();
  const known = catalog.filter((info) => info.kind === kind);
  const byId = known.filter((info) => info.node.toLowerCase() === wanted);
  const found = byId.length > 0 ? byId : known.filter((info) => info.name.toLowerCase() === wanted);
  const ids = [...new Set(found.map((info) => info.node))];
  if (ids.length === 1) return { id: found[0]!.node, name: found[0]!.name };
  if (ids.length > 1) {
    throw new InputError(`"${typed}" names ${ids.length} nodes. Use an id: ${listOf(ids, 'or')}.`);
  }

  const noun = kind === 'mw' ? 'MW shape' : 'node';
  const names = [...new Set(known.map((info) => info.name))];
  const hint =
    didYouMean(typed, [...names, ...known.map((info) => info.node)]) ||
    (names.length === 0
      ? ` Import ${kind === 'mw' ? 'the shape' : 'its prices'} first.`
      : names.length <= MOST_NAMES_LISTED
        ? ` Choose ${listOf(names, 'or')}.`
        : '');
  throw new InputError(`Unknown ${noun} "${typed}".${hint}`);
}

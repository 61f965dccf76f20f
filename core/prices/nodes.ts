import { InputError } from '../errors.ts';
import { didYouMean, listOf } from '../text.ts';
import type { Span } from '../time/instant.ts';
import type { SeriesInfo, SeriesKind } from './market-data.ts';

export interface PriceNode {
  id: string;
  name: string;
}

const MOST_NAMES_LISTED = 6;

function matching(known: readonly SeriesInfo[], wanted: string): SeriesInfo[] {
  const lowerCase = wanted.toLowerCase();
  // Two sources may spell one hub in different cases, so an exact spelling decides first.
  const tests: ((info: SeriesInfo) => boolean)[] = [
    ({ node }) => node === wanted,
    ({ name }) => name === wanted,
    ({ node, name }) => node.toLowerCase() === lowerCase || name.toLowerCase() === lowerCase,
    ({ aliases = [] }) => aliases.some((alias) => alias.toLowerCase() === lowerCase),
  ];
  const test = tests.find((each) => known.some(each));
  return test ? known.filter(test) : [];
}

/**
 * Finds a node (or, for `mw`, a shape) by its id or its name, in any letter case. Of several by
 * that name, one that is stored in `period` comes first, and a pnode before a series with no id.
 */
export function findNode(
  catalog: readonly SeriesInfo[],
  typed: string,
  kind: SeriesKind = 'lmp',
  period?: Span,
): PriceNode {
  const known = catalog.filter((info) => info.kind === kind);
  const inPeriod = period
    ? known.filter(({ first, last }) => first < period.end && last >= period.start)
    : [];
  const pnodes = inPeriod.filter(({ node, name }) => name === typed.trim() && node !== name);
  const timely = pnodes.length > 0 ? pnodes : matching(inPeriod, typed.trim());
  const found = timely.length > 0 ? timely : matching(known, typed.trim());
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

/**
 * The series that may stand in for a pnode's own: those stored under its name alone, as PJM's
 * unverified hourly prices are. There are none if another pnode has that name too.
 */
export function namesakes(catalog: readonly SeriesInfo[], { id, name }: PriceNode): SeriesInfo[] {
  const others = catalog.filter(
    (info) => info.kind === 'lmp' && info.name === name && info.node !== id,
  );
  return others.every(({ node }) => node === name) ? others : [];
}

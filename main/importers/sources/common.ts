import { InputError } from '../../../core/errors.ts';
import { STUDY_LIMITS } from '../../../core/limits.ts';
import { type Market, marketLabel, MARKETS } from '../../../core/prices/market-data.ts';
import { HOUR_MS } from '../../../core/time/instant.ts';
import { parseEitherWay, parseHour } from '../../../core/time/stamps.ts';
import { rankOf } from '../../store/blocks.ts';
import type { ImportOptions, Question } from '../options.ts';
import type { Reading, SeriesIdentity } from '../source.ts';
import { quoteCell } from '../table/cells.ts';
import { sampleOf, type Table } from '../table/table.ts';

export const ERCOT_ZONE = 'America/Chicago';

/** For a source without versions. Any of PJM's numbered versions outranks it. */
export const PLAIN_RANK = rankOf({ verified: true, version: 0, current: true });
/** For a republished copy, which may be of unverified prices. */
export const COPY_RANK = rankOf({ verified: false, version: 0, current: true });

export const MARKET_QUESTION: Question = {
  option: 'market',
  cause: 'It does not say whether its prices are day-ahead (DA) or real-time (RT).',
  choices: MARKETS,
};

export const ONLY_RT_IS_FINER =
  'Read as real-time, as only real-time prices are finer than hourly.';

/** `--market` is for a file that does not say, so one that does is read as it says. */
export function marketWarnings(said: readonly Market[], { market }: ImportOptions): string[] {
  if (!market || said.length === 0 || said.includes(market)) return [];
  return [
    `It says that it holds ${marketLabel(said[0]!)} prices, so --market ${market} was not used.`,
  ];
}

/** A heading's or a label's words in lower case: `rtLMP_west` is rt, lmp and west. */
export function wordsOf(text: string): string {
  const spaced = text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').toLowerCase();
  return spaced.replace(/[^\p{L}\p{N}$]+/gu, ' ').trim();
}

const MARKET_WORDS = { da: /\b(da|dam|day ?ahead)\b/, rt: /\b(rt|rtm|real ?time)\b/ };

export function marketNamedIn(text: string): Market | undefined {
  const named = MARKETS.filter((market) => MARKET_WORDS[market].test(wordsOf(text)));
  return named.length === 1 ? named[0] : undefined;
}

/** The markets that a column names in the table's first rows. */
export function marketsSampled(table: Table, column: number): Market[] {
  return [...new Set(sampleOf(table, column))].flatMap((cell) => marketNamedIn(cell) ?? []);
}

/** The market that a cell such as `DAY_AHEAD_HOURLY` names. */
export function marketIn(cell: string): Market {
  const market = marketNamedIn(cell);
  if (market) return market;
  throw new InputError(`The market ${quoteCell(cell)} is neither day-ahead nor real-time.`);
}

export function seriesNamed(
  kind: SeriesIdentity['kind'],
  market: Market,
  name: string | undefined,
  id?: string,
): SeriesIdentity {
  const node = id || name;
  if (!node) throw new InputError(`The ${kind === 'mw' ? 'name' : 'node'} is empty.`);
  if (Math.max(node.length, name?.length ?? 0) > STUDY_LIMITS.nameLength) {
    throw new InputError(`A name is over the limit of ${STUDY_LIMITS.nameLength} characters.`);
  }
  return { kind, market, node, name: name ?? '' };
}

export function hasStampsOffTheHour(table: Table, column: number): boolean {
  return sampleOf(table, column).some(
    (text) => (parseEitherWay(text)?.wallMs ?? 0) % HOUR_MS !== 0,
  );
}

export interface HourColumn extends Required<Pick<Reading, 'hour'>> {
  column: number;
}

/** The columns H1 to H24, or the like, of a table with a day to a row. Empty if it has none. */
export function hourColumnsOf({ header }: Table): HourColumn[] {
  const columns = header.flatMap((heading, column) => {
    const label = parseHour(heading);
    if (!label || label.ms % HOUR_MS !== 0) return [];
    return [{ column, hour: { ...label, isExtra: label.repeated || label.ms > 24 * HOUR_MS } }];
  });
  return columns.length >= 23 ? columns : [];
}

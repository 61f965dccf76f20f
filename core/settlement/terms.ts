import type { PublishedPrices } from '../breakers/reprice.ts';
import type { Marketplace } from '../breakers/watch.ts';
import type { FieldPath } from '../errors.ts';
import { toMicros } from '../money/units.ts';
import { marketLabel } from '../prices/market-data.ts';
import type { Feed } from '../prices/price-book.ts';
import type { MwValue } from '../study/positions.ts';
import type { Span } from '../time/instant.ts';
import { type Expression, type Input, input } from './expression.ts';
import type { Line } from './line.ts';
import { mwTrack } from './mw.ts';

/** A price that a position cannot settle without. */
export interface Need {
  feed: Feed;
  /** Where this is zero, the price is not needed. */
  when?: Expression;
}

/** What a position agrees to, apart from the prices that a proposal publishes. */
export interface Terms {
  needs: readonly Need[];
  /** Every series that it reads. */
  feeds: readonly Feed[];
  lines: (prices: PublishedPrices) => Line[];
  /** The MW by which it is short (pays more as the RT price rises), and the price in question. */
  short?: { mw: Expression; feed: Feed };
  /** For load: what it consumes. */
  loadMw?: Expression;
}

export function mwInput(
  label: string,
  value: MwValue,
  marketplace: Marketplace,
  path: FieldPath,
  needed?: Span,
): Input {
  const field = String(path.at(-1));
  return input(label, 'MW', mwTrack(value, marketplace, path, needed), { field });
}

export function fixedPrice(label: string, field: string, price: string): Input {
  return input(label, '$/MWh', toMicros(price), { field });
}

export function marketPrice(feed: Feed, prices: PublishedPrices): Input {
  const label = `${marketLabel(feed.market)} ${feed.kind === 'lmp' ? 'LMP' : 'reserve price'}`;
  return input(label, '$/MWh', prices.of(feed), { feed });
}

/** For a contract that does not follow the breaker. */
export function uncappedPrice(feed: Feed): Input {
  return input(`uncapped ${marketLabel(feed.market)} LMP`, '$/MWh', feed.series, { feed });
}

/** 1 in `spans` and 0 elsewhere or, with `inside` 0, the reverse. */
export function flag(label: string, spans: readonly Span[], inside: 0 | 1 = 1): Input {
  const overrides = spans.map(({ start, end }) => ({ start, end, value: inside }));
  return input(label, 'flag', { base: 1 - inside, overrides });
}

/** Under the suspension rules, 0 in the hours with no DA price. Absent if there are none. */
export function daOpenFlag(da: Feed): Input | undefined {
  return da.substitutions.length > 0 ? flag('DA market open', da.substitutions, 0) : undefined;
}

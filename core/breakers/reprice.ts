import { remember } from '../memo.ts';
import { type Micros, toMicros } from '../money/units.ts';
import type { Feed } from '../prices/price-book.ts';
import { copySeries, indexRange, meanOver, type Series, startOf } from '../prices/series.ts';
import { union } from '../time/instant.ts';
import type { Activation } from './replay.ts';
import type { Effect } from './rule.ts';
import type { Marketplace } from './watch.ts';

/** Prices as one proposal publishes them. */
export interface PublishedPrices {
  /** The feed's own series, the same object, where the proposal changes nothing. */
  of(feed: Feed): Series;
  /** The activations that cover the feed's node and market. */
  activationsOn(feed: Feed): readonly Activation[];
}

export const UNCAPPED: PublishedPrices = { of: (feed) => feed.series, activationsOn: () => [] };

type Reprice = (price: Micros, index: number) => Micros;
type ReservePricing = Extract<Effect, { type: 'reserve-pricing' }>;

function capping({ cap, floor }: Extract<Effect, { type: 'cap' }>): Reprice {
  const [highest, lowest] = [toMicros(cap), floor === undefined ? -Infinity : toMicros(floor)];
  return (price) => Math.min(highest, Math.max(lowest, price));
}

function reservePricing(effect: ReservePricing, feed: Feed, { book }: Marketplace): Reprice {
  const [reserveCap, energyCap] = [toMicros(effect.reserveCap), toMicros(effect.energyCap)];
  const srmcpAt = (index: number) =>
    meanOver(book.reserve('rto', 'synchronized', feed.market).series, {
      start: startOf(feed.series, index),
      end: startOf(feed.series, index + 1),
    });

  if (feed.kind === 'reserve') {
    if (!feed.node.endsWith('/synchronized')) return () => 0;
    return (price, index) => {
      const rto = srmcpAt(index);
      return Math.min(Number.isNaN(rto) ? price : rto, reserveCap);
    };
  }
  const components = feed.energy().values;
  return (total, index) => {
    const energy = Number.isNaN(components[index]) ? total : components[index]!;
    const srmcp = effect.repricing === 'strip' ? srmcpAt(index) : NaN;
    const newSrmcp = Math.min(srmcp, reserveCap);
    // Without an SRMCP there is no cut to strip, and only the ceiling applies.
    const stripped = Number.isNaN(srmcp)
      ? energy
      : Math.max(energy - (srmcp - newSrmcp), Math.min(energy, newSrmcp));
    return total - energy + Math.min(energyCap, stripped);
  };
}

/** An interval is repriced if it starts while the breaker is on. */
export function publishedPrices(
  effect: Effect,
  activations: readonly Activation[],
  marketplace: Marketplace,
  copy: (series: Series) => Series = copySeries,
): PublishedPrices {
  const activationsOn = (feed: Feed) =>
    activations.filter(
      ({ area, market }) =>
        market === feed.market &&
        (feed.kind === 'lmp' || effect.type === 'reserve-pricing') &&
        (area === 'rto' || marketplace.monitor.subzoneNodes.has(feed.node)),
    );

  const reprice = (feed: Feed): Series => {
    const spans = union(activationsOn(feed));
    if (spans.length === 0) return feed.series;
    const change =
      effect.type === 'cap' ? capping(effect) : reservePricing(effect, feed, marketplace);
    const uncapped = feed.series.values;
    let repriced: Series | undefined;
    for (const span of spans) {
      const [from, to] = indexRange(feed.series, span);
      for (let i = from; i < to; i++) {
        const price = uncapped[i]!;
        const published = Number.isNaN(price) ? price : change(price, i);
        if (!Object.is(published, price)) (repriced ??= copy(feed.series)).values[i] = published;
      }
    }
    return repriced ?? feed.series;
  };

  const known = new Map<Feed, Series>();
  return { of: (feed) => remember(known, feed, () => reprice(feed)), activationsOn };
}

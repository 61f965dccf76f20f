import type { PublishedPrices } from '../breakers/reprice.ts';
import { recentResults, remember } from '../memo.ts';
import type { MarketData } from '../prices/market-data.ts';
import type { Feed } from '../prices/price-book.ts';
import { copySeries, indexAt, type Series } from '../prices/series.ts';
import type { Basis } from '../study/basis.ts';
import type { Study } from '../study/schema.ts';
import type { RunOptions } from '../study/settle.ts';
import { type ClearedData, clearedData } from './cleared-data.ts';
import { clearingBasis } from './clearing-basis.ts';
import { type Clearing, clearFleet, type ClearingOptions, intervalsIn } from './clearing.ts';
import type { BreakerCaps } from './design.ts';

export interface ClearedMarket {
  clearing: Clearing;
  /** The dispatch run's prices. The same object while the fleet and the period stay the same. */
  data: MarketData;
  /** The pricing run. */
  reprice: RunOptions['reprice'];
  /** The cleared nodes that stand for the RTO and the subzone. */
  monitor: Study['monitor'];
  basis: Basis;
}

const recentClearing = recentResults<{ clearing: Clearing; basis: Basis }>();
const recentData = recentResults<ClearedData>();

/** The dispatch run's prices while the breaker is off, and the pricing run's while it is on. */
function pricingRunPrices(
  clearing: Clearing,
  cleared: ClearedData,
  caps: BreakerCaps,
  shortcut: PublishedPrices,
): PublishedPrices {
  const activationsOn = (feed: Feed) => shortcut.activationsOn(feed);
  const reprice = (feed: Feed): Series => {
    if (feed.kind === 'mw') return feed.series;
    const { area, product } = cleared.sourceOf(feed);
    const active = intervalsIn(clearing.runs[feed.market], activationsOn(feed));
    const prices = clearing.pricingRun(
      active.map(({ dispatch }) => dispatch),
      caps,
    );
    let repriced: Series | undefined;
    active.forEach(({ start, dispatch }, i) => {
      const price = prices[i]![area][product];
      if (price === dispatch.prices[area][product]) return;
      (repriced ??= copySeries(feed.series)).values[indexAt(feed.series, start)] = price;
    });
    return repriced ?? feed.series;
  };
  const known = new Map<Feed, Series>();
  return { of: (feed) => remember(known, feed, () => reprice(feed)), activationsOn };
}

/** Clears the study's fleet over its period: the base of a scenario with `"base": "fleet"`. */
export function clearedMarket(
  study: Study,
  stored: MarketData,
  options: ClearingOptions,
): ClearedMarket {
  const { fleet, period, timeZone, monitor } = study;
  const { clearing, basis } = recentClearing(stored, [fleet, period, timeZone], () => {
    const made = clearFleet(study, stored, options);
    return { clearing: made, basis: clearingBasis(made) };
  });
  const cleared = recentData(clearing, [monitor.subzone], () =>
    clearedData(clearing, stored, monitor.subzone),
  );
  return {
    clearing,
    basis,
    data: cleared.data,
    monitor: cleared.monitor,
    reprice: {
      key: 'pricing run',
      // A cap acts on the total LMP, so for it the shortcut is exact.
      prices: ({ rule: { effect } }, _, shortcut) =>
        effect.type === 'cap' ? shortcut : pricingRunPrices(clearing, cleared, effect, shortcut),
    },
  };
}

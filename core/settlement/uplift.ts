import type { PublishedPrices } from '../breakers/reprice.ts';
import type { Marketplace } from '../breakers/watch.ts';
import { fieldError } from '../errors.ts';
import { remember } from '../memo.ts';
import { type Fraction, fraction, ZERO } from '../money/fraction.ts';
import { type Micros, MICROS_PER_DOLLAR, toKw, toMicros } from '../money/units.ts';
import { type Market, marketLabel, MARKETS } from '../prices/market-data.ts';
import type { Feed } from '../prices/price-book.ts';
import { indexRange, startOf, valueAt } from '../prices/series.ts';
import type { Study } from '../study/schema.ts';
import { finest, type Instant, intersect, type Span, union } from '../time/instant.ts';
import { type Computed, type Expression, plus, times } from './expression.ts';
import { type Line, line } from './line.ts';
import { mwTrack } from './mw.ts';
import { trackAt, trackMinutes } from './track.ts';

/** Load's estimated share of the costs that a cap leaves uncovered. */
export interface Uplift {
  line(prices: PublishedPrices, daMw: Expression, rtMw: Expression): Line;
}

interface CappedPrice {
  capped: Micros;
  uncapped: Micros;
}

/** A block is paid uplift if the price would have covered its cost, and the cap does not. */
const isPaid = (cost: Micros, { capped, uncapped }: CappedPrice) =>
  cost > capped && cost <= uncapped;

/** The intervals of the period in which the proposal lowers the feed's price. */
function cappedSpans(feed: Feed, prices: PublishedPrices, period: Span): Span[] {
  const capped = prices.of(feed);
  const spans: Span[] = [];
  for (const activation of prices.activationsOn(feed)) {
    const [from, to] = indexRange(capped, intersect(activation, period));
    for (let i = from; i < to; i++) {
      if (capped.values[i]! < feed.series.values[i]!) {
        spans.push({ start: startOf(capped, i), end: startOf(capped, i + 1) });
      }
    }
  }
  return spans;
}

export function makeUplift(inputs: NonNullable<Study['uplift']>, marketplace: Marketplace): Uplift {
  const { book, calendar, monitor } = marketplace;
  const path = ['uplift', 'systemLoadMw'];
  const systemLoad = mwTrack(inputs.systemLoadMw, marketplace, path);
  const blocks = inputs.blocks.map(({ mw, cost }) => ({ kw: toKw(mw), cost: toMicros(cost) }));
  const feeds = { da: book.lmp(monitor.rto, 'da'), rt: book.lmp(monitor.rto, 'rt') };

  function rateAt(prices: PublishedPrices, market: Market, instant: Instant): Fraction {
    const [own, da] = [feeds[market], feeds.da].map((feed) => ({
      capped: valueAt(prices.of(feed), instant),
      uncapped: valueAt(feed.series, instant),
    })) as [CappedPrice, CappedPrice];
    let uncovered = 0n;
    for (const { kw, cost } of blocks) {
      if (!isPaid(cost, own) || (market === 'rt' && isPaid(cost, da))) continue;
      uncovered += BigInt(kw) * BigInt(cost - own.capped);
    }
    if (uncovered === 0n) return ZERO;
    const loadKw = trackAt(systemLoad, instant);
    if (loadKw <= 0) {
      throw fieldError(path, `Must be above 0, but is not at ${calendar.zone.describe(instant)}.`);
    }
    return fraction(uncovered, BigInt(loadKw) * BigInt(MICROS_PER_DOLLAR));
  }

  function ratesUnder(prices: PublishedPrices) {
    const [da, rt] = MARKETS.map((market): Computed => {
      const known = new Map<Instant, Fraction>();
      return {
        op: 'computed',
        label: `${marketLabel(market)} uplift rate`,
        unit: '$/MWh',
        feed: feeds[market],
        minutes: finest([feeds[market].series.minutes, trackMinutes(systemLoad)]),
        at: (instant) => remember(known, instant, () => rateAt(prices, market, instant)),
        note:
          `Σ block MW × (cost − capped price) ÷ system load, over the blocks that cost more than ` +
          `the capped price at ${monitor.rto.name} and no more than the uncapped one` +
          (market === 'rt' ? ', less those already paid in DA' : ''),
      };
    });
    const during = union(MARKETS.flatMap((m) => cappedSpans(feeds[m], prices, calendar.period)));
    return { da: da!, rt: rt!, during };
  }

  const rates = new WeakMap<PublishedPrices, ReturnType<typeof ratesUnder>>();
  return {
    line(prices, daMw, rtMw) {
      const { da, rt, during } = remember(rates, prices, () => ratesUnder(prices));
      return line('uplift-charge', plus(times(daMw, da), times(rtMw, rt)), during);
    },
  };
}

import { divide, type Fraction, isBelow } from '../money/fraction.ts';
import type { Area, Market } from '../prices/market-data.ts';
import type { Feed } from '../prices/price-book.ts';
import { indexAt, indexRange, startOf } from '../prices/series.ts';
import type { Calendar } from '../time/calendar.ts';
import { type Instant, MINUTE_MS, overlaps, type Span } from '../time/instant.ts';
import type { Zone } from '../time/zone.ts';
import type { Proposal } from './proposals.ts';
import { releaseTime } from './release.ts';
import { type Breaker, breakersOf, type Gauge, type Marketplace } from './watch.ts';

/** DA prices for the next operating day are posted at 13:30. */
const DA_POSTING_MINUTE = 13 * 60 + 30;

/** A trigger's reading at the end of an interval. */
export interface Reading {
  at: Instant;
  gauge: Gauge;
  value: Fraction;
}

/** A span in which one market of one area is repriced. `end` is Infinity if the replay ends first. */
export interface Activation extends Span {
  area: Area;
  market: Market;
  /** Before `start` where DA prices were already posted. */
  trippedAt: Instant;
  /** The trigger that was met; absent for an invocation. */
  cause?: Reading;
}

export interface Replay {
  breakers: readonly Breaker[];
  watched: readonly Feed[];
  /** False when every watched series is absent from the period. */
  evaluable: boolean;
  /** Those that overlap the period, in order of start. */
  activations: readonly Activation[];
  /** Those that ended in the 30 days before it. */
  earlier: readonly Activation[];
}

/** The first operating day whose DA prices are not yet posted at `instant`. */
function firstUnpostedDay(instant: Instant, zone: Zone): Instant {
  const day = zone.dayOf(instant);
  return zone.at(day + (instant <= zone.at(day, DA_POSTING_MINUTE) ? 1 : 2));
}

/** The intervals of a gauge that end within `[from, to]`. */
function endingIn({ feed: { series } }: Gauge, from: Instant, to: Instant): [number, number] {
  const stepMs = series.minutes * MINUTE_MS;
  return indexRange(series, { start: from - stepMs, end: to - stepMs + 1 });
}

function readingAt(gauge: Gauge, index: number, reading: number): Reading {
  return { at: startOf(gauge.feed.series, index + 1), gauge, value: gauge.meter.value(reading) };
}

/** Finds a gauge's next trip. A replay only moves forward, so no interval is tested twice. */
function tripFinder(gauge: Gauge, until: Instant): (offSince: Instant) => Reading | undefined {
  const { meter, feed } = gauge;
  let cursor = 0;
  return (offSince) => {
    const [from, to] = endingIn(gauge, offSince, until);
    const [since] = indexRange(feed.series, { start: offSince, end: offSince });
    for (cursor = Math.max(cursor, from); cursor < to; cursor++) {
      const reading = meter.reading(cursor, since);
      if (reading >= meter.tripsAt) return readingAt(gauge, cursor, reading);
    }
    return undefined;
  };
}

function earliest(readings: readonly (Reading | undefined)[]): Reading | undefined {
  return readings.reduce((a, b) => (b && (!a || b.at < a.at) ? b : a), undefined);
}

function replayBreaker(proposal: Proposal, breaker: Breaker, calendar: Calendar): Activation[] {
  const { area, watches } = breaker;
  const { replay, zone } = calendar;
  const finders = watches.flatMap((watch) => watch.gauges.map((g) => tripFinder(g, replay.end)));
  const invocations = area === 'rto' ? proposal.invocations : [];
  const activations: Activation[] = [];

  for (let offSince = replay.start; offSince < replay.end;) {
    const trips = finders.map((find) => find(offSince));
    const first = earliest(trips);
    const invoked = invocations.find((instant) => instant >= offSince);
    const at = Math.min(first?.at ?? Infinity, invoked ?? Infinity);
    if (at >= replay.end) break;

    const [da, rt] = (['da', 'rt'] as const).map((market) =>
      earliest(trips.filter((trip) => trip?.gauge.feed.market === market)),
    );
    // Posted DA prices stand, unless a DA trigger is met inside their own clearing.
    const starts = { rt: at, da: Math.min(da?.at ?? Infinity, firstUnpostedDay(at, zone)) };
    const end = releaseTime({ rule: proposal.rule, watches, calendar, at, starts });
    for (const { market } of watches) {
      const own = market === 'da' ? da : rt;
      const cause = own?.at === starts[market] ? own : first?.at === at ? first : undefined;
      activations.push({ area, market, start: starts[market], end, trippedAt: at, cause });
    }
    offSince = end;
  }
  return activations;
}

/** Replays a proposal on uncapped prices, from 30 days before the period with the breaker off. */
export function replayProposal(proposal: Proposal, marketplace: Marketplace): Replay {
  const { calendar } = marketplace;
  const breakers = breakersOf(proposal.rule, marketplace);
  const watched = [...new Set(breakers.flatMap(({ watches }) => watches.map(({ feed }) => feed)))];
  const evaluable = watched.some((feed) => feed.inPeriod);
  const all = (evaluable ? breakers : [])
    .flatMap((breaker) => replayBreaker(proposal, breaker, calendar))
    .sort(
      (a, b) =>
        a.start - b.start || a.area.localeCompare(b.area) || a.market.localeCompare(b.market),
    );
  return {
    breakers,
    watched,
    evaluable,
    activations: all.filter((activation) => overlaps(activation, calendar.period)),
    earlier: all.filter(({ end }) => end <= calendar.period.start),
  };
}

export function gaugesOf(replay: Replay): Gauge[] {
  return replay.breakers.flatMap(({ watches }) => watches.flatMap(({ gauges }) => gauges));
}

export function shareOfThreshold({ value, gauge }: Reading): Fraction {
  return divide(value, gauge.meter.threshold);
}

/** The reading, of an interval of `span`, that came nearest to its threshold. */
export function closestApproach(replay: Replay, span: Span): Reading | undefined {
  let closest: Reading | undefined;
  for (const gauge of gaugesOf(replay)) {
    if (!gauge.feed.inPeriod) continue;
    const [from, to] = indexRange(gauge.feed.series, span);
    const released = replay.earlier.findLast(
      ({ area, market }) => area === gauge.area && market === gauge.feed.market,
    );
    const since = released ? indexAt(gauge.feed.series, released.end) : 0;
    let [peakIndex, peak] = [-1, -Infinity];
    for (let i = from; i < to; i++) {
      const reading = gauge.meter.reading(i, since);
      if (reading > peak) [peakIndex, peak] = [i, reading];
    }
    if (peakIndex < 0) continue;
    const reading = readingAt(gauge, peakIndex, peak);
    if (!closest || isBelow(shareOfThreshold(closest), shareOfThreshold(reading)))
      closest = reading;
  }
  return closest;
}

import { fieldError } from '../errors.ts';
import { remember } from '../memo.ts';
import { type Market, type MarketData, marketLabel } from '../prices/market-data.ts';
import type { MwContext } from '../settlement/mw.ts';
import type { Study } from '../study/schema.ts';
import { groupThousands, plural } from '../text.ts';
import { type Calendar, makeCalendar } from '../time/calendar.ts';
import {
  contains,
  finest,
  type Instant,
  intersect,
  type IntervalMinutes,
  intervalStarts,
  MINUTE_MS,
  type Span,
} from '../time/instant.ts';
import { Auction, floorKwOf } from './auction.ts';
import { type Demand, demandReader, describeMw, shapeContext } from './demand.ts';
import { type BreakerCaps, type Design, designOf, underBreaker } from './design.ts';
import { type Dispatch, Dispatcher } from './dispatcher.ts';
import type { Prices } from './prices.ts';
import type { CommittedUnit } from './program.ts';
import { type Fleet, FLEET_LIMITS } from './schema.ts';
import type { Solver } from './solver.ts';
import { cutAt, stateAt, type Timeline, timelinesOf } from './timeline.ts';

/** One market's dispatch run over the period. Intervals that ask the same share one `Dispatch`. */
export interface MarketRun {
  start: Instant;
  minutes: IntervalMinutes;
  intervals: readonly Dispatch[];
}

export interface Clearing {
  fleet: Fleet;
  calendar: Calendar;
  design: Design;
  runs: Record<Market, MarketRun>;
  /** The pricing run's prices for these intervals, with a breaker on. */
  pricingRun(intervals: readonly Dispatch[], caps: BreakerCaps): Prices[];
}

export interface ClearingOptions {
  solver?: Solver;
  /** It may throw to cancel the clearing. */
  onProgress?: (share: number) => void;
}

interface Setup extends MwContext {
  fleet: Fleet;
  timelines: readonly Timeline[];
  design: Design;
  solver: Solver;
}

export const intervalStart = (run: MarketRun, index: number): Instant =>
  run.start + index * run.minutes * MINUTE_MS;

/** The run's intervals that start in any of `spans`. */
export function intervalsIn(run: MarketRun, spans: readonly Span[]) {
  return run.intervals
    .map((dispatch, i) => ({ start: intervalStart(run, i), dispatch }))
    .filter(({ start }) => spans.some((span) => contains(span, start)));
}

export function fleetOf({ fleet }: Pick<Study, 'fleet'>): Fleet {
  if (fleet && fleet.units.length > 0) return fleet;
  throw fieldError(['fleet', 'units'], 'The study has no fleet. Add or import its units.');
}

function checkSize({ units }: Fleet, { period }: Calendar, minutes: number): void {
  const count = (period.end - period.start) / (minutes * MINUTE_MS);
  const most = Math.min(FLEET_LIMITS.intervals, FLEET_LIMITS.unitIntervals / units.length);
  if (count <= most) return;
  throw fieldError(
    ['fleet', 'minutes'],
    `The period has ${plural(count, 'RT interval')}, over the limit of ${groupThousands(Math.floor(most))} ` +
      `for ${plural(units.length, 'unit')}. Shorten the period, or clear longer intervals.`,
  );
}

function checkFeasible(floorKw: number, { loadKw }: Demand, when: () => string): void {
  if (floorKw <= loadKw) return;
  throw fieldError(
    ['fleet', 'loadMw'],
    `No dispatch is feasible ${when()}: the running units must make at least ${describeMw(floorKw)}, ` +
      `but load is ${describeMw(loadKw)}. Take units offline, or lower their Economic Minimum or self-schedule.`,
  );
}

const isSameDemand = (a: Demand, b: Demand) =>
  a.loadKw === b.loadKw &&
  a.subzoneLoadKw === b.subzoneLoadKw &&
  a.importLimitKw === b.importLimitKw &&
  a.requirementsKw.every((kw, i) => kw === b.requirementsKw[i]);

function dispatchRun(
  setup: Setup,
  market: Market,
  minutes: IntervalMinutes,
  onProgress: (share: number) => void,
): MarketRun {
  const { fleet, timelines, design, solver, calendar } = setup;
  const { period, zone } = calendar;
  const demandIn = demandReader(fleet, market, setup);
  const intervals: Dispatch[] = [];

  // The program is built once for each stretch in which no unit changes.
  for (const stretch of cutAt(timelines.flatMap(({ phases }) => phases[market]))) {
    const span = intersect(stretch, period);
    const starts = [...intervalStarts(span, minutes)];
    if (starts.length === 0) continue;
    const units = timelines.map((unit) => ({
      area: unit.area,
      state: stateAt(unit, market, span.start),
    }));
    const floorKw = floorKwOf(units);
    const presentKw = intervals.at(-1)?.awards.map(({ energyKw }) => energyKw);
    const dispatcher = new Dispatcher(solver, units, design, presentKw);
    try {
      for (const start of starts) {
        onProgress((start - period.start) / (period.end - period.start));
        const demand = demandIn({ start, end: start + minutes * MINUTE_MS });
        checkFeasible(
          floorKw,
          demand,
          () => `in ${marketLabel(market)} at ${zone.describe(start)}`,
        );
        const last = intervals.at(-1);
        const isRepeat = last?.units === units && isSameDemand(last.demand, demand);
        intervals.push(isRepeat ? last : dispatcher.dispatch(demand));
      }
    } finally {
      dispatcher.close();
    }
  }
  return { start: period.start, minutes, intervals };
}

/** Prices each interval once for each set of caps, however many proposals ask. */
function pricingRunner({ solver, design }: Setup): Clearing['pricingRun'] {
  const byCaps = new Map<string, Map<Dispatch, Prices>>();
  return (intervals, caps) => {
    const known = remember(byCaps, `${caps.reserveCap} ${caps.energyCap}`, () => new Map());
    const breaker = underBreaker(design, caps);
    let open: { units: readonly CommittedUnit[]; auction: Auction } | undefined;
    const price = ({ units, demand, rooms }: Dispatch) => {
      if (open?.units !== units) {
        open?.auction.close();
        open = { units, auction: new Auction(solver, units, breaker, breaker.offerCap) };
      }
      open.auction.clear(demand, rooms);
      return open.auction.prices();
    };
    try {
      return intervals.map((interval) => remember(known, interval, () => price(interval)));
    } finally {
      open?.auction.close();
    }
  };
}

/** Runs the dispatch run over the study's period: DA hours, then RT intervals. */
export function clearFleet(study: Study, stored: MarketData, options: ClearingOptions): Clearing {
  const { solver, onProgress } = options;
  const fleet = fleetOf(study);
  if (!solver) throw new Error('A fleet cannot be cleared without a solver.');
  const calendar = makeCalendar(study);
  const minutes = finest([fleet.minutes, calendar.minutes]);
  checkSize(fleet, calendar, minutes);
  const design = designOf(fleet);
  const timelines = timelinesOf(fleet, calendar.zone);
  const setup = { ...shapeContext(stored, calendar), fleet, timelines, design, solver };
  const daShare = minutes / (minutes + calendar.minutes);
  const runs = {
    da: dispatchRun(setup, 'da', calendar.minutes, (share) => onProgress?.(share * daShare)),
    rt: dispatchRun(setup, 'rt', minutes, (share) => onProgress?.(daShare + share * (1 - daShare))),
  };
  return { fleet, calendar, design, runs, pricingRun: pricingRunner(setup) };
}

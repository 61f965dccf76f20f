import { fieldError } from '../errors.ts';
import { recentResults, remember } from '../memo.ts';
import { formatMw, formatPrice, type Kw, type Micros } from '../money/units.ts';
import { describePrice } from '../money/words.ts';
import type { MarketData } from '../prices/market-data.ts';
import { mwTrack } from '../settlement/mw.ts';
import type { Basis } from '../study/basis.ts';
import type { Study } from '../study/schema.ts';
import type { RunOptions } from '../study/settle.ts';
import { plural } from '../text.ts';
import { type Calendar, makeCalendar } from '../time/calendar.ts';
import { formatUtc, HOUR_MS, type Instant, intervalStarts } from '../time/instant.ts';
import { fleetOf } from './clearing.ts';
import { describeMw, meanKw, shapeContext } from './demand.ts';
import { offerCapOf } from './design.ts';
import type { Fleet } from './schema.ts';
import { aggregateStack, marginalBlock, type StackBlock, stackRows } from './stack.ts';
import { stateAt, timelinesOf } from './timeline.ts';

interface CurveHour {
  stack: StackBlock[];
  /** NaN where the fleet gives none. */
  demandKw: Kw;
  /** Absent without a demand or an eligible offer. */
  price?: Micros;
  unit?: string;
  shortKw: Kw;
}

function curveReader(fleet: Fleet, data: MarketData, calendar: Calendar) {
  const timelines = timelinesOf(fleet, calendar.zone);
  const offerCap = offerCapOf(fleet);
  const key = fleet.generationMw === undefined ? 'loadMw' : 'generationMw';
  // A suspension may lie in the days before the period, and only its own hours need a demand.
  const context = shapeContext(data, { ...calendar, period: calendar.replay });
  const given = fleet[key];
  const demand =
    given === undefined ? NaN : mwTrack(given, context, ['fleet', key], { start: 0, end: 0 });

  return (start: Instant): CurveHour => {
    const units = timelines.map((unit) => ({ id: unit.id, state: stateAt(unit, 'rt', start) }));
    const stack = aggregateStack(units);
    const demandKw = meanKw(demand, { start, end: start + HOUR_MS });
    if (Number.isNaN(demandKw)) return { stack, demandKw, shortKw: 0 };
    const { block, shortKw } = marginalBlock(stack, demandKw);
    const price = block && Math.min(block.price, offerCap);
    return { stack, demandKw, price, unit: block?.unit, shortKw };
  };
}

function beyondStackWarnings(shortfalls: ReadonlyMap<Instant, Kw>, { zone }: Calendar): string[] {
  const beyond = [...shortfalls].filter(([, kw]) => kw > 0).sort(([a], [b]) => a - b);
  if (beyond.length === 0) return [];
  const mostKw = beyond.reduce((most, [, kw]) => Math.max(most, kw), 0);
  return [
    `Demand is beyond the supply stack in ${plural(beyond.length, 'hour')} (first ${zone.describe(beyond[0]![0])}; ` +
      `by at most ${describeMw(mostKw)}). The highest eligible offer sets the price there.`,
  ];
}

function curveAssumption(fleet: Fleet): string {
  const demand =
    fleet.generationMw === undefined
      ? 'load stands in for actual generation'
      : 'generation is the demand';
  return (
    `The aggregate supply curve stacks the fleet's RT offers as steps, and its ${demand}. Where demand meets ` +
    `self-scheduled or directed-off MW, the next eligible offer sets the price. None sets it above ${describePrice(offerCapOf(fleet))}.`
  );
}

let lastCurveId = 0;

/**
 * Prices each hour once. A run's memo may keep a price book that asked for its hours long ago, so
 * the curve remembers what it priced, and tells whichever run is current.
 */
function suspensionCurve(fleet: Fleet, data: MarketData, calendar: Calendar) {
  const read = curveReader(fleet, data, calendar);
  const prices = new Map<Instant, Micros | undefined>();
  const shortfalls = new Map<Instant, Kw>();
  let told: { basis: Basis; warnings: string[]; assumptions: string[] };

  const tell = () => {
    const warnings = beyondStackWarnings(shortfalls, calendar);
    const assumptions = shortfalls.size > 0 ? [curveAssumption(fleet)] : [];
    for (const [key, lines] of [
      ['warnings', warnings],
      ['assumptions', assumptions],
    ] as const) {
      told.basis[key] = [...told.basis[key].filter((line) => !told[key].includes(line)), ...lines];
      told[key] = lines;
    }
  };
  const priceHour = (hour: Instant) => {
    const { price, shortKw } = read(hour);
    if (price !== undefined && (shortKw > 0 || shortfalls.size === 0)) {
      shortfalls.set(hour, shortKw);
      tell();
    }
    return price;
  };
  return {
    key: `supply curve ${++lastCurveId}`,
    price: (hour: Instant) => remember(prices, hour, () => priceHour(hour)),
    reportTo(basis: Basis) {
      told = { basis, warnings: [], assumptions: [] };
      tell();
    },
  };
}

const recentCurve = recentResults<ReturnType<typeof suspensionCurve>>();

/** Prices a long suspension from the fleet's offers, and adds what that rests on to `basis`. */
export function supplyCurveOf(
  study: Study,
  data: MarketData,
  basis: Basis,
): RunOptions['supplyCurve'] {
  const { fleet, gaps, period, timeZone, shortSuspensionHours } = study;
  if (gaps !== 'suspension-2022' || !fleet?.units.length) return undefined;
  const curve = recentCurve(data, [fleet, period, timeZone, shortSuspensionHours], () =>
    suspensionCurve(fleet, data, makeCalendar(study)),
  );
  curve.reportTo(basis);
  return curve;
}

/** What each hour of the period would be priced at in a long suspension, and one hour's stack. */
export function supplyCurveReport(study: Study, data: MarketData, at?: Instant) {
  const fleet = fleetOf(study);
  if (fleet.generationMw === undefined && fleet.loadMw === undefined) {
    throw fieldError(
      ['fleet', 'generationMw'],
      "Required: the supply curve's demand is actual generation.",
    );
  }
  const calendar = makeCalendar(study);
  const read = curveReader(fleet, data, calendar);
  const shortfalls = new Map<Instant, Kw>();
  const hours = [...intervalStarts(calendar.period, 60)].map((start) => {
    const { demandKw, price, unit, shortKw } = read(start);
    shortfalls.set(start, shortKw);
    return {
      start: formatUtc(start),
      demandMw: Number.isNaN(demandKw) ? null : formatMw(demandKw),
      price: price === undefined ? null : formatPrice(price),
      unit: unit ?? null,
      beyondStackMw: formatMw(shortKw),
    };
  });
  return {
    timeZone: study.timeZone,
    hours,
    stack: at === undefined ? undefined : stackRows(read(at).stack),
    warnings: beyondStackWarnings(shortfalls, calendar),
    assumptions: [curveAssumption(fleet)],
  };
}

export type SupplyCurveReport = ReturnType<typeof supplyCurveReport>;

import type { Marketplace } from '../breakers/watch.ts';
import { mapAll } from '../errors.ts';
import { remember } from '../memo.ts';
import {
  add,
  divide,
  type Fraction,
  fraction,
  fromDecimal,
  greater,
  isBelow,
  lesser,
  multiply,
  subtract,
  sum,
  toFixed,
  ZERO,
} from '../money/fraction.ts';
import { toKw } from '../money/units.ts';
import type { Commitment, PositionOf } from '../study/positions.ts';
import type { Assessment, Study } from '../study/schema.ts';
import { readSpan } from '../study/spans.ts';
import { dateParts } from '../time/day.ts';
import { type Instant, intersect, intervalStarts, type Span, union } from '../time/instant.ts';
import type { Zone } from '../time/zone.ts';
import { evaluateKnown } from './evaluate.ts';
import {
  type Computed,
  type Expression,
  input,
  min,
  minus,
  negative,
  positivePart,
  times,
  type Unit,
} from './expression.ts';
import type { Line, LineName } from './line.ts';
import { onFiveMinutes } from './mw.ts';
import { mwInput } from './terms.ts';

/** A commitment's stop-loss in one delivery year. */
export interface StopLoss {
  /** The year of the 1 June on which it begins. */
  deliveryYear: number;
  limit: Fraction;
  chargesToDate: Fraction;
  charged: Fraction;
  /** The start of the assessment interval that used it up. */
  reachedAt?: Instant;
}

export interface Assessed {
  lines: Line[];
  chargeRate: string;
  stopLosses: StopLoss[];
  /** With a pooled bonus that a stop-loss has cut: the bonus had every charge been collected. */
  uncutBonus?: Line;
}

/** $ per MW per five-minute interval: a year's Net CONE over 30 hours of 12 intervals. */
export function defaultChargeRate(netCone: string): string {
  return toFixed(multiply(fromDecimal(netCone), fraction(365, 30 * 12)), 2);
}

export function stopLossLimit({ stopLoss, netCone, ucapMw }: Commitment): Fraction {
  if (stopLoss !== undefined) return fromDecimal(stopLoss);
  return [netCone, ucapMw, '1.5', '365'].map(fromDecimal).reduce(multiply);
}

function isUsedUp({ limit, chargesToDate, charged }: StopLoss): boolean {
  return !isBelow(add(chargesToDate, charged), limit);
}

function deliveryYearOf(instant: Instant, zone: Zone): number {
  const { year, month } = dateParts(zone.dayOf(instant));
  return month >= 6 ? year : year - 1;
}

function computed(label: string, unit: Unit, at: Computed['at'], note?: string): Computed {
  return { op: 'computed', label, unit, minutes: 5, at, note };
}

/** The period's assessment intervals, in time order, each with its window. */
type Intervals = ReadonlyMap<Instant, Assessment>;

/** Charges use the stop-loss up in time order. Gives what is left before each interval. */
function runStopLoss(
  cp: Commitment,
  charge: Expression,
  intervals: Intervals,
  first: Instant,
  zone: Zone,
) {
  const limit = stopLossLimit(cp);
  const years = new Map<number, StopLoss>();
  const leftBefore = new Map<Instant, Fraction>();
  for (const start of intervals.keys()) {
    const deliveryYear = deliveryYearOf(start, zone);
    const year = remember(years, deliveryYear, (): StopLoss => {
      const isFirst = deliveryYear === deliveryYearOf(first, zone);
      const chargesToDate = isFirst ? fromDecimal(cp.chargesToDate ?? '0') : ZERO;
      return { deliveryYear, limit, chargesToDate, charged: ZERO };
    });
    const left = greater(ZERO, subtract(limit, add(year.chargesToDate, year.charged)));
    const collected = lesser(evaluateKnown(charge, start), left);
    leftBefore.set(start, left);
    year.charged = add(year.charged, collected);
    if (collected.num > 0n && isUsedUp(year)) year.reachedAt = start;
  }
  return { stopLosses: [...years.values()], leftBefore };
}

function assessUnit(
  position: PositionOf<'generator'>,
  cp: Commitment,
  index: number,
  intervals: Intervals,
  marketplace: Marketplace,
) {
  const { period, zone } = marketplace.calendar;
  const path = ['positions', index];
  const actualMw = mwInput('RT MW', position.rtMw, marketplace, [...path, 'rtMw']);
  const ratio = computed('balancing ratio', 'ratio', (start) =>
    fromDecimal(intervals.get(start)?.balancingRatio ?? '0'),
  );
  const expectedMw = times(ratio, input('UCAP', 'MW', toKw(cp.ucapMw), { field: 'ucapMw' }));
  const missedMw = minus(expectedMw, actualMw);
  const shortfallMw = positivePart(
    cp.excusedMw === undefined
      ? missedMw
      : minus(
          missedMw,
          mwInput('excused MW', cp.excusedMw, marketplace, [...path, 'cp', 'excusedMw']),
        ),
  );
  const chargeRate = cp.chargeRate ?? defaultChargeRate(cp.netCone);
  const rate = fromDecimal(chargeRate);
  const rateNote = cp.chargeRate === undefined ? 'Net CONE × 365 ÷ 30 ÷ 12' : undefined;
  const fullCharge = times(
    shortfallMw,
    computed('charge rate', '$/MW', () => rate, rateNote),
  );
  const { stopLosses, leftBefore } = runStopLoss(cp, fullCharge, intervals, period.start, zone);
  const left = computed(
    'stop-loss left',
    '$',
    (start) => leftBefore.get(start) ?? ZERO,
    "the delivery year's stop-loss, less its charges before this interval",
  );
  const bonusMw = positivePart(minus(actualMw, expectedMw));
  return {
    id: position.id,
    chargeRate,
    stopLosses,
    fullCharge,
    charge: min(fullCharge, left),
    bonusMw,
  };
}

function bonusRate(
  study: Study,
  units: readonly { charge: Expression; bonusMw: Expression }[],
  intervals: Intervals,
): Computed {
  if (study.bonusPool === 'stated') {
    return computed('bonus rate', '$/MW', (at) => fromDecimal(intervals.get(at)?.bonusRate ?? '0'));
  }
  const pooled = (start: Instant) => {
    const window = intervals.get(start);
    if (!window) return ZERO;
    const withMarket = (rest: string | undefined, own: Expression[]) =>
      sum([fromDecimal(rest ?? '0'), ...own.map((part) => evaluateKnown(part, start))]);
    const charges = withMarket(
      window.marketCharges,
      units.map((unit) => unit.charge),
    );
    const bonusMw = withMarket(
      window.marketBonusMw,
      units.map((unit) => unit.bonusMw),
    );
    return bonusMw.num === 0n ? ZERO : divide(charges, bonusMw);
  };
  const known = new Map<Instant, Fraction>();
  return computed(
    'bonus rate',
    '$/MW',
    (start) => remember(known, start, () => pooled(start)),
    "the interval's collected charges ÷ all bonus MW",
  );
}

/** Capacity Performance for each committed generator, by position id. No price enters it. */
export function assessCapacity(study: Study, marketplace: Marketplace): Map<string, Assessed> {
  const { period, zone } = marketplace.calendar;
  const windows = study.assessments
    .map((window, i) => ({
      window,
      span: intersect(period, onFiveMinutes(readSpan(window, zone, ['assessments', i]))),
    }))
    .sort((a, b) => a.span.start - b.span.start);
  const during: Span[] = union(windows.map(({ span }) => span));
  const intervals = new Map<Instant, Assessment>();
  for (const { window, span } of windows) {
    for (const start of intervalStarts(span, 5)) intervals.set(start, window);
  }

  const units = mapAll(study.positions, (position, i) =>
    position.kind === 'generator' && position.cp
      ? [assessUnit(position, position.cp, i, intervals, marketplace)]
      : [],
  ).flat();
  const rate = bonusRate(study, units, intervals);
  const isCut =
    study.bonusPool === 'study' && units.some(({ stopLosses }) => stopLosses.some(isUsedUp));
  const uncut = units.map(({ fullCharge, bonusMw }) => ({ charge: fullCharge, bonusMw }));
  const uncutRate = isCut ? bonusRate(study, uncut, intervals) : undefined;
  const perInterval = (name: LineName, expression: Expression): Line => ({
    name,
    accruals: [{ per: 'interval', expression, during }],
  });
  return new Map(
    units.map(({ id, charge, bonusMw, chargeRate, stopLosses }) => {
      const bonusAt = (of: Computed) => perInterval('cp-bonus', negative(times(bonusMw, of)));
      const lines = [perInterval('cp-charge', charge), bonusAt(rate)];
      return [id, { lines, chargeRate, stopLosses, uncutBonus: uncutRate && bonusAt(uncutRate) }];
    }),
  );
}

import { type Fraction, fraction, round, sum, multiply } from '../money/fraction.ts';
import type { Micros } from '../money/units.ts';
import {
  ceilTo,
  floorTo,
  HOUR_MS,
  type Instant,
  intervalStarts,
  MINUTE_MS,
  type Span,
} from '../time/instant.ts';
import {
  copySeries,
  indexRange,
  isPresent,
  type Series,
  startOf,
  tally,
  valueAt,
} from './series.ts';

/** Seven of an hour's twelve five-minute intervals. */
const SUSPENDING_MINUTES = 35;

export const SHORT_SUSPENSION_HOURS = { 'suspension-2022': 24, 'suspension-2021': 6 } as const;
export type SuspensionRules = keyof typeof SHORT_SUSPENSION_HOURS;

export const SUBSTITUTION_RULES = {
  'last-price': 'the last price before it',
  'da-price': "the hour's DA price",
  'hourly-rt-price': 'the stored hourly RT price',
  'neighbour-mean': 'the mean of the RT hours around the suspension',
  'supply-curve': 'the aggregate supply curve',
  zero: "the 2021 rule's $0",
  'rt-price': 'the RT price, with DA MW counted as zero',
} as const;
export type SubstitutionRule = keyof typeof SUBSTITUTION_RULES;

export interface Substitution extends Span {
  rule: SubstitutionRule;
}

export interface Suspension extends Span {
  length: 'short' | 'long';
  /** The series has no price at all, before, in or after it. */
  isWholeSeries?: boolean;
  /** Why some of it could not be priced. */
  unpriced?: string;
}

export interface Components {
  total: Series;
  energy: Series;
}

export interface SuspensionInputs {
  rules: SuspensionRules;
  shortHours: number;
  period: Span;
  da?: Components;
  hourlyRt?: Components;
  /** An hour's price from the aggregate supply curve; absent without offers. */
  supplyCurve?: (hour: Instant) => Micros | undefined;
}

interface Fill {
  rule: SubstitutionRule;
  total: Micros;
  energy: Micros;
}

const hourFrom = (start: Instant): Span => ({ start, end: start + HOUR_MS });

/** Time before the first and after the last stored price is no suspension, unless it is studied. */
function searchedSpan(series: Series, period: Span): Span {
  const first = series.values.findIndex(isPresent);
  const last = series.values.findLastIndex(isPresent);
  const stored =
    first < 0 ? period : { start: startOf(series, first), end: startOf(series, last + 1) };
  return {
    start: floorTo(Math.min(stored.start, period.start), 60),
    end: ceilTo(Math.max(stored.end, period.end), 60),
  };
}

function findSuspensions(series: Series, span: Span, shortHours: number): Suspension[] {
  const found: Suspension[] = [];
  for (const hour of intervalStarts(span, 60)) {
    if (60 - tally(series, hourFrom(hour)).count * series.minutes < SUSPENDING_MINUTES) continue;
    if (found.at(-1)?.end !== hour) found.push({ ...hourFrom(hour), length: 'short' });
    const current = found.at(-1)!;
    current.end = hour + HOUR_MS;
    if (current.end - current.start > shortHours * HOUR_MS) current.length = 'long';
  }
  return found;
}

/** An hour's mean, with each missing interval at the last stored price before it. */
function hourMean(series: Series, hour: Instant): Fraction | undefined {
  if (tally(series, hourFrom(hour)).count === 0) return undefined;
  const [from, to] = indexRange(series, hourFrom(hour));
  const carried = Array.from({ length: to - from }, (_, i) =>
    series.values.subarray(0, from + i + 1).findLast(isPresent),
  );
  const prices = carried.filter((price) => price !== undefined);
  return fraction(
    prices.reduce((total, price) => total + price),
    prices.length,
  );
}

function neighbourMean(series: Series, { start, end }: Span): Micros {
  const means = [start - HOUR_MS, end].flatMap((hour) => hourMean(series, hour) ?? []);
  return means.length === 0
    ? NaN
    : Number(round(multiply(sum(means), fraction(1, means.length)), 0));
}

/** The price that replaces a suspended hour, or the reason that there is none. */
function fillHour(
  hour: Instant,
  suspension: Suspension,
  stored: Components,
  inputs: SuspensionInputs,
): Fill | string {
  if (suspension.length === 'long') {
    if (inputs.rules === 'suspension-2021') {
      // A wrong period or a file not yet imported must not settle at $0.
      return suspension.isWholeSeries
        ? 'With no RT price within 30 days of the period, this is not a market suspension.'
        : { rule: 'zero', total: 0, energy: 0 };
    }
    const price = inputs.supplyCurve?.(hour);
    if (price !== undefined) return { rule: 'supply-curve', total: price, energy: price };
    return (
      `A suspension of over ${inputs.shortHours} hours is priced from the aggregate supply curve, ` +
      `which needs units' energy offers and the hour's generation in the study's "fleet".`
    );
  }
  const from = (rule: SubstitutionRule, source: Components | undefined): Fill => ({
    rule,
    total: source ? valueAt(source.total, hour) : NaN,
    energy: source ? valueAt(source.energy, hour) : NaN,
  });
  const choices: Fill[] = [
    from('da-price', inputs.da),
    from('hourly-rt-price', inputs.hourlyRt),
    {
      rule: 'neighbour-mean',
      total: neighbourMean(stored.total, suspension),
      energy: neighbourMean(stored.energy, suspension),
    },
  ];
  return (
    choices.find((choice) => !Number.isNaN(choice.total)) ??
    'The suspension has no DA price, no hourly RT price and no RT hour before or after it.'
  );
}

/** Fills a RT series by PJM's market suspension rules. `stored` is left as it is. */
export function applySuspension(
  stored: Components,
  inputs: SuspensionInputs,
): Components & { suspensions: Suspension[]; substitutions: Substitution[] } {
  const [total, energy] = [copySeries(stored.total), copySeries(stored.energy)];
  const span = searchedSpan(total, inputs.period);
  const suspensions = findSuspensions(total, span, inputs.shortHours);
  if (!total.values.some(isPresent)) suspensions[0]!.isWholeSeries = true;
  const substitutions: Substitution[] = [];

  const substitute = (over: Span, fill: Fill) => {
    const [from, to] = indexRange(total, over);
    total.values.fill(fill.total, from, to);
    energy.values.fill(fill.energy, from, to);
    const last = substitutions.at(-1);
    if (last?.end === over.start && last.rule === fill.rule) last.end = over.end;
    else substitutions.push({ ...over, rule: fill.rule });
  };

  let next = 0;
  for (const hour of intervalStarts(span, 60)) {
    if (suspensions[next] && suspensions[next]!.end <= hour) next++;
    const suspension = suspensions[next];
    if (suspension && suspension.start <= hour) {
      const fill = fillHour(hour, suspension, stored, inputs);
      if (typeof fill !== 'string') substitute(hourFrom(hour), fill);
      else {
        suspension.unpriced = fill;
        total.values.fill(NaN, ...indexRange(total, hourFrom(hour)));
      }
      continue;
    }
    const [from, to] = indexRange(total, hourFrom(hour));
    for (let i = from; i < to; i++) {
      const before = total.values[i - 1] ?? NaN;
      if (!Number.isNaN(total.values[i]) || Number.isNaN(before)) continue;
      const start = startOf(total, i);
      const fill: Fill = { rule: 'last-price', total: before, energy: energy.values[i - 1]! };
      substitute({ start, end: start + total.minutes * MINUTE_MS }, fill);
    }
  }
  return { total, energy, suspensions, substitutions };
}

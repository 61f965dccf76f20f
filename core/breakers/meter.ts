import { remember } from '../memo.ts';
import { type Fraction, fraction, fromDecimal } from '../money/fraction.ts';
import { MICROS_PER_DOLLAR, toMicros } from '../money/units.ts';
import { indexAt, indexRange, type Series, startOf } from '../prices/series.ts';
import type { Zone } from '../time/zone.ts';
import type { Trigger } from './rule.ts';

/** Measures one trigger on one series, in whole numbers, so that "reaches" is exact. */
export interface Meter {
  /** The reading at the end of interval `index`. A count takes in nothing before `since`. */
  reading: (index: number, since: number) => number;
  /** The lowest reading that meets the trigger. */
  tripsAt: number;
  /** A reading in the trigger's own unit. */
  value: (reading: number) => Fraction;
  threshold: Fraction;
  unit: '$/MWh' | '$' | 'hours';
  windowHours: number;
}

/** Proposals and sweep cells mostly share their windows and levels. */
const derived = new WeakMap<Series, Map<string, Float64Array>>();

function derive(series: Series, key: string, fill: (out: Float64Array) => void): Float64Array {
  const known = remember(derived, series, () => new Map<string, Float64Array>());
  if (known.size > 32) known.clear();
  return remember(known, key, () => {
    const out = new Float64Array(series.values.length);
    fill(out);
    return out;
  });
}

function rollingSums(series: Series, length: number): Float64Array {
  const { values } = series;
  return derive(series, `sum ${length}`, (sums) => {
    for (let i = 0, total = 0; i < values.length; i++) {
      // An absent price adds nothing.
      total += (values[i] || 0) - (i >= length ? values[i - length] || 0 : 0);
      sums[i] = total;
    }
  });
}

function runningCounts(series: Series, level: number): Float64Array {
  const { values } = series;
  return derive(series, `count ${level}`, (counts) => {
    for (let i = 0, count = 0; i < values.length; i++) {
      if (values[i]! >= level) count++;
      counts[i] = count;
    }
  });
}

/** For each interval, the first interval of the operating day before its own. */
function yesterdayStarts(series: Series, zone: Zone): Float64Array {
  return derive(series, `yesterday ${zone.name}`, (starts) => {
    const last = zone.dayOf(startOf(series, starts.length - 1));
    for (let day = zone.dayOf(series.start); day <= last; day++) {
      const yesterday = Math.max(0, indexAt(series, zone.at(day - 1)));
      starts.fill(yesterday, ...indexRange(series, zone.days(day)));
    }
  });
}

/** The least whole number that is at least `num / den` or, if not inclusive, above it. */
function leastReaching({ num, den }: Fraction, inclusive: boolean): number {
  return Number(num / den) + (inclusive && num % den === 0n ? 0 : 1);
}

export function makeMeter(trigger: Trigger, series: Series, zone: Zone): Meter {
  const { minutes } = series;
  const windowHours = trigger.windowHours ?? 48;
  const length = (windowHours * 60) / minutes;

  if (trigger.type === 'hours-above') {
    const counts = runningCounts(series, toMicros(trigger.level));
    const starts = trigger.windowHours === undefined ? yesterdayStarts(series, zone) : undefined;
    const threshold = fromDecimal(trigger.hours);
    return {
      reading(index, since) {
        const from = Math.max(since, starts ? starts[index]! : index - length + 1);
        return from > index ? 0 : counts[index]! - (from > 0 ? counts[from - 1]! : 0);
      },
      tripsAt: leastReaching(fraction(threshold.num * 60n, threshold.den * BigInt(minutes)), true),
      value: (count) => fraction(count * minutes, 60),
      threshold,
      unit: 'hours',
      windowHours,
    };
  }

  const sums = rollingSums(series, length);
  const isAverage = trigger.type === 'average';
  const threshold = fromDecimal(isAverage ? trigger.level : trigger.threshold);
  // Dollars per unit of reading. A sum counts a longer interval as that many five-minute prices.
  const [num, den] = isAverage ? [1n, BigInt(length)] : [BigInt(minutes / 5), 1n];
  const micros = BigInt(MICROS_PER_DOLLAR);
  return {
    reading: (index) => sums[index]!,
    tripsAt: leastReaching(
      fraction(threshold.num * den * micros, threshold.den * num),
      trigger.inclusive,
    ),
    value: (total) => fraction(BigInt(total) * num, den * micros),
    threshold,
    unit: isAverage ? '$/MWh' : '$',
    windowHours,
  };
}

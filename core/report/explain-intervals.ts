import { type PublishedPrices, UNCAPPED } from '../breakers/reprice.ts';
import { type Fraction, subtract, toShortest } from '../money/fraction.ts';
import { formatPrice } from '../money/units.ts';
import { dollars } from '../money/words.ts';
import { valueAt } from '../prices/series.ts';
import { SUBSTITUTION_RULES } from '../prices/suspension.ts';
import type { Account } from '../settlement/account.ts';
import { type Accrual, accruer, intervalAmount } from '../settlement/accrue.ts';
import { evaluate } from '../settlement/evaluate.ts';
import { type Leaf, leavesOf } from '../settlement/expression.ts';
import { factor, formula, IN_WORDS, type Notation, READABLE } from '../settlement/formula.ts';
import { dayAmount, expressionsOf, type Line, lineMinutes } from '../settlement/line.ts';
import { trackAt } from '../settlement/track.ts';
import { groupThousands } from '../text.ts';
import type { Calendar, OperatingDay } from '../time/calendar.ts';
import {
  contains,
  finest,
  floorTo,
  formatUtc,
  type Instant,
  intervalStarts,
} from '../time/instant.ts';
import { activationRow } from './events.ts';
import type { ActivationRow } from './types.ts';

/** Unrounded amounts are shown to a millionth of a dollar. */
const exact = (value: Fraction) => toShortest(value, 6, 2);

export interface ExplainedInput {
  label: string;
  unit: string;
  /** Null for an absent price. */
  value: string | null;
  /** For a market price: its series, and its price before any breaker. */
  series?: string;
  uncapped?: string;
  /** The suspension rule that stands in for a missing price. */
  substituted?: string;
}

export interface ExplainedInterval {
  start: string;
  localTime: string;
  minutes: number;
  inputs: ExplainedInput[];
  /** One for each of the line's sums: make-whole has two, the other lines one. */
  terms: { label?: string; formula: string; amount: string; statusQuo: string; saving: string }[];
  /** What repriced it. */
  activations: ActivationRow[];
}

export interface ExplainedDay {
  intervals: ExplainedInterval[];
  /** From the intervals' sums to the day's amount, before rounding. */
  steps: string[];
  unrounded: string;
}

function accrualFormula(accrual: Accrual, notation: Notation, hours: string): string {
  return accrual.per === 'hour'
    ? `${factor(accrual.expression, notation)} × ${hours}`
    : formula(accrual.expression, notation);
}

/** The line's rule in words, followed by how any worked-out quantity in it is found. */
export function lineRule(line: Line): string[] {
  const sums = line.accruals.map((accrual) => {
    const each = accrual.per === 'hour' ? 'interval' : 'five-minute assessment interval';
    return `${accrual.label ?? 'Amount'} per ${each} = ${accrualFormula(accrual, IN_WORDS, 'hours')}`;
  });
  const daily = line.daily ? [`Amount per day = ${formula(line.daily, IN_WORDS)}`] : [];
  const notes = leavesOf(...expressionsOf(line)).flatMap((leaf) =>
    leaf.op === 'computed' && leaf.note ? [`${leaf.label} = ${leaf.note}`] : [],
  );
  return [...sums, ...daily, ...notes];
}

function valueOf(leaf: Leaf, start: Instant, sums?: Fraction[]): string | null {
  const value = evaluate(leaf, start, sums);
  const isMoney = leaf.op === 'sum' || leaf.unit.startsWith('$');
  return value ? toShortest(value, 6, isMoney ? 2 : 0) : null;
}

function withNumbers(start: Instant, sums?: Fraction[]): Notation {
  return {
    ...READABLE,
    leaf(leaf) {
      const value = valueOf(leaf, start, sums);
      if (value === null) return 'no price';
      const unit = leaf.op === 'sum' ? '$' : leaf.unit;
      const text = unit.startsWith('$')
        ? dollars(value)
        : groupThousands(value) + (unit === 'MW' ? ' MW' : '');
      return value.startsWith('-') ? `(${text})` : text;
    },
  };
}

function explainInput(leaf: Leaf, start: Instant): ExplainedInput {
  const base = {
    label: leaf.label,
    unit: leaf.op === 'sum' ? '$' : leaf.unit,
    value: valueOf(leaf, start),
  };
  if (leaf.op !== 'input' || !leaf.feed) return base;
  const uncapped = valueAt(leaf.feed.series, start);
  const rule = leaf.feed.substitutions.find((span) => contains(span, start))?.rule;
  return {
    ...base,
    series: leaf.feed.label,
    uncapped: Number.isNaN(uncapped) ? undefined : formatPrice(uncapped),
    substituted: rule && SUBSTITUTION_RULES[rule],
  };
}

function causes(leaves: readonly Leaf[], start: Instant, prices: PublishedPrices) {
  const all = leaves.flatMap((leaf) => {
    if (leaf.op === 'sum' || !leaf.feed) return [];
    const { feed } = leaf;
    const changed =
      leaf.op === 'input'
        ? !Object.is(trackAt(leaf.track, start), valueAt(feed.series, start))
        : leaf.at(start).num !== 0n;
    // The price's own interval may have begun before this one.
    const begun = floorTo(start, feed.series.minutes);
    return changed ? prices.activationsOn(feed).filter((span) => contains(span, begun)) : [];
  });
  return [...new Set(all)];
}

/** One line of one position for one day, interval by interval, from the expression that settled it. */
export function explainDay(
  account: Account,
  lineIndex: number,
  prices: PublishedPrices,
  day: OperatingDay,
  calendar: Calendar,
): ExplainedDay {
  const line = account.lines(prices)[lineIndex]!;
  const statusQuo = account.lines(UNCAPPED)[lineIndex]!;
  const minutes = finest([lineMinutes(line, calendar), lineMinutes(statusQuo, calendar)]);
  const hours = minutes === 60 ? '1 h' : `${minutes}/60 h`;
  const leaves = leavesOf(...expressionsOf(line));
  const { during } = line.accruals[0]!;

  const intervals = [...intervalStarts(day, minutes)]
    .filter((start) => !during || during.some((span) => contains(span, start)))
    .map((start) => ({
      start: formatUtc(start),
      localTime: calendar.zone.describe(start),
      minutes,
      inputs: leaves.map((leaf) => explainInput(leaf, start)),
      terms: line.accruals.map((accrual, i) => {
        const amount = intervalAmount(accrual, start, minutes);
        const before = intervalAmount(statusQuo.accruals[i]!, start, minutes);
        return {
          label: accrual.label,
          formula: accrualFormula(accrual, withNumbers(start), hours),
          amount: exact(amount),
          statusQuo: exact(before),
          saving: exact(subtract(before, amount)),
        };
      }),
      activations: causes(leaves, start, prices).map((cause) => activationRow(cause, calendar)),
    }));

  const sums = line.accruals.map((accrual) => accruer(accrual, minutes)(day));
  const unrounded = exact(dayAmount(line, minutes)(day));
  const steps = line.accruals.map(
    ({ label = 'Amount' }, i) => `${label}, summed over the day = ${dollars(exact(sums[i]!))}`,
  );
  if (line.daily) {
    steps.push(
      `Amount = ${formula(line.daily, withNumbers(day.start, sums))} = ${dollars(unrounded)}`,
    );
  }
  return { intervals, steps, unrounded };
}

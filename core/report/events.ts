import type { Proposal } from '../breakers/proposals.ts';
import {
  type Activation,
  closestApproach,
  type Reading,
  type Replay,
  shareOfThreshold,
} from '../breakers/replay.ts';
import { triggerName } from '../breakers/rule.ts';
import { remember } from '../memo.ts';
import { fraction, multiply, toFixed, toShortest } from '../money/fraction.ts';
import { dollars } from '../money/words.ts';
import { listOf } from '../text.ts';
import type { Calendar } from '../time/calendar.ts';
import { formatUtc } from '../time/instant.ts';
import type { ActivationRow, EvaluatedProposal, TriggerReading } from './types.ts';

function readingRow({ at, gauge, value }: Reading): TriggerReading {
  const { unit, threshold } = gauge.meter;
  return {
    trigger: triggerName(gauge.trigger),
    series: gauge.feed.label,
    market: gauge.feed.market,
    at: formatUtc(at),
    value: toFixed(value, 2),
    threshold: toShortest(threshold, 6),
    unit,
  };
}

/** "the 24-hour average of WESTERN HUB RT LMP was $1,009.38, against a trigger of $1,000". */
export function readingWords(reading: Reading): string {
  const { trigger, series, value, threshold } = readingRow(reading);
  const rule = reading.gauge.trigger;
  return rule.type === 'hours-above'
    ? `${series} had been at or above ${dollars(rule.level)} for ${toShortest(reading.value, 2)} of the ${threshold} hours needed`
    : `the ${trigger} of ${series} was ${dollars(value)}, against a trigger of ${dollars(threshold)}`;
}

export function activationRow(activation: Activation, { period, zone }: Calendar): ActivationRow {
  const { area, market, start, end, trippedAt, cause } = activation;
  const reading = cause && readingRow(cause);
  const at = cause?.at ?? trippedAt;
  const lag = start > at ? ' DA prices already posted stood.' : '';
  return {
    area,
    market,
    start: formatUtc(start),
    end: end < period.end ? formatUtc(end) : null,
    trippedAt: formatUtc(trippedAt),
    trigger: reading?.trigger ?? 'invoked',
    value: reading?.value ?? null,
    threshold: reading?.threshold ?? null,
    unit: reading?.unit ?? null,
    cause: `At ${zone.describe(at)} ${cause ? readingWords(cause) : 'PJM invoked it'}.${lag}`,
  };
}

const approaches = new WeakMap<Replay, Reading | undefined>();

export function closestReading(replay: Replay, calendar: Calendar): Reading | undefined {
  return remember(approaches, replay, () => closestApproach(replay, calendar.period));
}

export function closestRow(reading: Reading): NonNullable<EvaluatedProposal['closest']> {
  const { num, den } = multiply(shareOfThreshold(reading), fraction(1000));
  // Rounded down, so that a near miss never reads as 100%.
  return { ...readingRow(reading), percent: toFixed(fraction(num / den, 10), 1) };
}

export function unevaluableReason({ rule }: Proposal, { watched }: Replay): string {
  const absent = listOf(
    watched.map((feed) => feed.label),
    'or',
  );
  const remedy =
    rule.watch === 'srmcp'
      ? "It watches SRMCP: import PJM's reserve_market_results, or run a scenario."
      : 'Import it, or choose a stored node to stand for the RTO ("monitor.rto").';
  return `The period has no ${absent}. ${remedy}`;
}

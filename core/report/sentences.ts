import type { Activation, Reading, Replay } from '../breakers/replay.ts';
import { isBelow } from '../money/fraction.ts';
import { formatPrice } from '../money/units.ts';
import { betterOrWorse, dollars, roundDollars } from '../money/words.ts';
import { highest } from '../prices/series.ts';
import type { Run } from '../study/settle.ts';
import { groupThousands } from '../text.ts';
import type { Calendar } from '../time/calendar.ts';
import { closestRow, readingWords } from './events.ts';
import type { Amounts, Stance } from './types.ts';

export function statusQuoSentence(net: string, { accounts }: Run): string {
  if (accounts.length === 0) return 'The book has no positions yet.';
  const amount = roundDollars(net.replace('-', ''));
  return `With no breaker, this book ${net.startsWith('-') ? 'receives' : 'pays'} ${amount}.`;
}

export function tripSentence(
  name: string,
  activations: readonly Activation[],
  saving: string,
  { calendar, accounts }: Run,
): string {
  const first = Math.min(...activations.map(({ trippedAt }) => trippedAt));
  const invoked = activations.some(({ trippedAt, cause }) => trippedAt === first && !cause);
  const when = calendar.zone.describe(first);
  const trip =
    first < calendar.period.start
      ? `${name} is already on (since ${when})`
      : `${name} ${invoked ? 'is invoked' : 'trips'} ${when}`;
  if (accounts.length === 0) return `${trip}.`;
  if (Number(saving) === 0) return `${trip} and leaves this book unchanged.`;
  return saving.startsWith('-')
    ? `${trip} and leaves this book ${betterOrWorse(saving, roundDollars)}.`
    : `${trip} and saves this book ${roundDollars(saving)}.`;
}

export function missSentence(
  name: string,
  { watched }: Replay,
  closest: Reading | undefined,
  { zone, period }: Calendar,
): string {
  if (!closest) return `${name} does not trip.`;
  if (closest.value.num === 0n && closest.gauge.trigger.type === 'hours-above') {
    const { label, peak } = watched
      .map((feed) => ({ label: feed.label, peak: highest(feed.series, period) }))
      .reduce((a, b) => (b.peak > a.peak ? b : a));
    return `${name} does not trip: no watched price reaches ${dollars(closest.gauge.trigger.level)}. The highest is ${dollars(formatPrice(peak))} (${label}).`;
  }
  const { meter } = closest.gauge;
  if (closest.at === period.end && !isBelow(closest.value, meter.value(meter.tripsAt))) {
    return `${name} trips only as the period ends, at ${zone.describe(closest.at)}. Extend the period to see its effect.`;
  }
  const { percent } = closestRow(closest);
  return `${name} does not trip. At its closest (${percent}%), ${zone.describe(closest.at)}, ${readingWords(closest)}.`;
}

export function stanceWords({ side, mwh }: Stance): string {
  return side === 'flat' ? 'flat' : `${side} ${groupThousands(mwh.replace(/\.?0+$/, ''))} MWh`;
}

export function bookSentence(book: string, result: Amounts & { stance?: Stance }): string {
  const change =
    Number(result.saving) === 0 ? 'unchanged' : betterOrWorse(result.saving, roundDollars);
  return result.stance
    ? `${book} is ${stanceWords(result.stance)} in RT while the breaker is on, and ends up ${change}.`
    : `${book} is ${change}.`;
}

import { fromDecimal, toFixed } from '../money/fraction.ts';
import { dollars } from '../money/words.ts';
import { marketLabel } from '../prices/market-data.ts';
import { listOf } from '../text.ts';
import type { Zone } from '../time/zone.ts';
import type { CapabilityReport } from './assignments.ts';
import type { ClearingReport } from './report.ts';

export type PricingRun = ClearingReport['proposals'][number];

export const toTheCent = (price: string): string => toFixed(fromDecimal(price), 2);

/** When a proposal's pricing run takes over, as a sentence. */
export function tripSentence({ name, activations, pricingRun }: PricingRun, zone: Zone): string {
  if (activations.length === 0) return `${name} does not trip, so the two runs agree.`;
  const time = (instant: string) => zone.describe(Date.parse(instant));
  const spans = activations.map(
    ({ market, start, end }) =>
      `in ${marketLabel(market)} from ${time(start)} ${end === null ? 'on' : `to ${time(end)}`}`,
  );
  const highest = [...pricingRun.da, ...pricingRun.rt]
    .map(({ rto }) => rto.lmp)
    .reduce((a, b) => (Number(b) > Number(a) ? b : a), '0');
  return `${name} is on ${listOf(spans)}. Its pricing run holds energy to ${dollars(toTheCent(highest))}/MWh.`;
}

const SIGNAL_NOTES = {
  excused: 'Excused by an exception',
  unexcused: 'Signal with no exception',
};

/** What is flagged in one hour of a unit's capability. */
export function capabilityNote({ exceeded, signal }: CapabilityReport['hours'][number]): string {
  const excess = exceeded.length > 0 && `Over capability: ${listOf(exceeded)}`;
  return [excess, signal && SIGNAL_NOTES[signal]].filter(Boolean).join('. ');
}

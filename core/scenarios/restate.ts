import { remember } from '../memo.ts';
import { type Micros, toMicros } from '../money/units.ts';
import { type Market, type MarketData, reserveNode } from '../prices/market-data.ts';
import { buildSeries, filledSeries, meanOver, startOf, valueAt } from '../prices/series.ts';
import { MINUTE_MS, type Span } from '../time/instant.ts';
import { type Patcher, sampler, startingIn } from './patches.ts';
import {
  ENERGY_CAP_IN_FORCE,
  MOST_SHORT,
  HIGHEST_OFFER,
  PENALTY,
  reservePricer,
} from './scarcity.ts';
import type { Placed } from './select.ts';
import type { StepOf } from './steps.ts';

const RTO_SRMCP = reserveNode('rto', 'synchronized');

/** How many requirements were short, and what the energy price gains when each costs $2,000. */
function shortage(step: StepOf<'restate'>, offer: Micros, energy: Micros, srmcp: Micros) {
  const scarcity = Math.max(0, srmcp || 0, energy - offer || 0);
  const shown = Math.min(MOST_SHORT, Math.floor(scarcity / PENALTY['in-force']));
  if (!(energy >= ENERGY_CAP_IN_FORCE)) {
    return { short: shown, rise: shown * (PENALTY['2020'] - PENALTY['in-force']) };
  }
  // The cap hides how many were short.
  const short = Math.max(shown, step.shortAtCap);
  return { short, rise: Math.max(0, HIGHEST_OFFER + short * PENALTY['2020'] - energy) };
}

function shortages(
  step: StepOf<'restate'>,
  data: MarketData,
  node: string,
  market: Market,
  span: Span,
) {
  const total = sampler(data, { kind: 'lmp', node, market }, span);
  const energy = sampler(data, { kind: 'lmp', node, market }, span, 'energy');
  const srmcp = sampler(data, { kind: 'reserve', node: RTO_SRMCP, market }, span);
  const offer = toMicros(step.offer);
  const [scarcity, rises] = [filledSeries(span, 5), filledSeries(span, 5)];
  for (let i = 0; i < rises.values.length; i++) {
    const interval = { start: startOf(rises, i), end: startOf(rises, i + 1) };
    const component = energy(interval);
    const price = Number.isNaN(component) ? total(interval) : component;
    const { short, rise } = shortage(step, offer, price, srmcp(interval));
    scarcity.values[i] = short * PENALTY['2020'];
    rises.values[i] = rise;
  }
  return { scarcity, rises };
}

/** Reprices scarcity as the 2020 design would. `node` is the one whose energy price shows it. */
export function restate({ step, window }: Placed<StepOf<'restate'>>, node: string): Patcher {
  const known = new Map<Market, ReturnType<typeof shortages>>();
  const reach = { start: window.start, end: startingIn(window, 60).end };
  return (key, part, before) => {
    const { market, minutes } = key;
    const { scarcity, rises } = remember(known, market, () =>
      shortages(step, before, node, market, reach),
    );
    const span = startingIn(window, minutes);
    const own = before.read(key, span, part);
    const reservePrice = key.kind === 'reserve' && reservePricer(key.node, '2020');
    return [
      buildSeries(span, minutes, (start) => {
        const interval = { start, end: start + minutes * MINUTE_MS };
        return reservePrice
          ? Math.max(valueAt(own, start), reservePrice(meanOver(scarcity, interval)))
          : valueAt(own, start) + meanOver(rises, interval);
      }),
    ];
  };
}

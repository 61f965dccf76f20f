import { clearFleet } from '../../../core/fleet/clearing.ts';
import { formatPrices } from '../../../core/fleet/prices.ts';
import { memoryData } from '../../../core/prices/memory-data.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import { highsSolver } from '../../../main/jobs/solver.ts';

export const solver = await highsSolver();

export const DAY = '2023-01-10';
export const PJM_CAPS = { reserveCap: '2000', energyCap: '4000' };
export const ON_FLEET = { scenarios: [{ name: 'Fleet', base: 'fleet' }], scenario: 'Fleet' };

/** A unit with one price and one ramp rate. */
export function unit(id, ecoMax, price, { rate = 10, ...rest } = {}) {
  const [offer, ramp] = [[{ upToMw: ecoMax, price }], [{ upToMw: ecoMax, rate }]];
  return { id, ecoMax, offer, ramp, ...rest };
}

export const studyOf = (fleet, rest = {}) => ({ period: { from: DAY, to: DAY }, fleet, ...rest });

export const clear = (fleet) =>
  clearFleet(parseStudy(studyOf({ minutes: 60, ...fleet })), memoryData([]), { solver });

/** The first RT hour's dispatch, with its prices as text, without and with PJM's breaker. */
export function firstHour(fleet) {
  const clearing = clear(fleet);
  const [dispatch] = clearing.runs.rt.intervals;
  const [priced] = clearing.pricingRun([dispatch], PJM_CAPS);
  return { ...dispatch, ...formatPrices(dispatch.prices), breaker: formatPrices(priced) };
}

/** Five requirements short, and a $2,000 offer in the subzone on the margin. */
export const FULLY_SHORT = {
  design: '2020',
  loadMw: 1450,
  subzone: { loadMw: 400 },
  units: [unit('base', 1000, 30), unit('peaker', 500, 2000, { area: 'subzone' })],
  requirements: [
    { service: 'synchronized', mw: 200 },
    { service: 'primary', mw: 300 },
    { service: 'thirty-minute', mw: 400 },
    { area: 'subzone', service: 'synchronized', mw: 100 },
    { area: 'subzone', service: 'primary', mw: 150 },
  ],
};

import type { Kw, Micros } from '../money/units.ts';
import { describePrice } from '../money/words.ts';
import { type Market, marketLabel, MARKETS } from '../prices/market-data.ts';
import type { Basis } from '../study/basis.ts';
import { listOf, plural } from '../text.ts';
import { type Clearing, intervalStart } from './clearing.ts';
import { describeMw } from './demand.ts';
import { DESIGNS, REQUIREMENTS, requirementIndexes, requirementName } from './design.ts';
import type { Dispatch } from './dispatcher.ts';
import { offerBlocks, type UnitState } from './unit-state.ts';

/** The dispatched MW, beyond the units' floors, whose offers are above `cap`. */
function aboveCapKw({ units, awards }: Dispatch, cap: Micros): Kw {
  let total = 0;
  units.forEach(({ state }, i) => {
    if (!state.running || (state.offer.at(-1)?.price ?? 0) <= cap) return;
    const dispatched = offerBlocks({ ...state, maxKw: awards[i]!.energyKw }, state.floorKw);
    for (const { kw, price } of dispatched) if (price > cap) total += kw;
  });
  return total;
}

/** "3 RT intervals (first …; at most 40 MW)", or nothing if `kwOf` is always zero. */
function extent(clearing: Clearing, market: Market, kwOf: (interval: Dispatch) => Kw) {
  const run = clearing.runs[market];
  const values = run.intervals.map(kwOf);
  const found = values.filter((kw) => kw > 0);
  if (found.length === 0) return undefined;
  const first = clearing.calendar.zone.describe(intervalStart(run, values.indexOf(found[0]!)));
  const most = describeMw(found.reduce((a, b) => Math.max(a, b)));
  return `${plural(found.length, `${marketLabel(market)} interval`)} (first ${first}; at most ${most})`;
}

function warningsOf(clearing: Clearing): string[] {
  const { offerCap, transmissionPenalty } = clearing.design;
  const warn = (kwOf: (interval: Dispatch) => Kw, sentence: (where: string) => string) => {
    const places = MARKETS.flatMap((market) => extent(clearing, market, kwOf) ?? []);
    return places.length === 0 ? [] : [sentence(listOf(places))];
  };
  return [
    ...warn(
      (interval) => interval.unservedKw,
      (where) => `The fleet cannot serve all load in ${where}. Those take the highest price.`,
    ),
    ...warn(
      (interval) => interval.overLimitKw,
      (where) =>
        `The subzone's import limit is exceeded, at the ${describePrice(transmissionPenalty)} penalty, in ${where}.`,
    ),
    ...warn(
      (interval) => aboveCapKw(interval, offerCap),
      (where) =>
        `Offers above ${describePrice(offerCap)} are dispatched in ${where}. They do not set the price: ` +
        `to see the uplift, give a generator its "cost", or the study its "uplift" blocks.`,
    ),
  ];
}

const MOST_UNITS_NAMED = 3;

/** Running units with MW to spare, but no offer to sell them or no ramp to hold them in reserve. */
function idleWarnings({ fleet, runs }: Clearing): string[] {
  const commitments = new Set(
    MARKETS.flatMap((market) => runs[market].intervals.map(({ units }) => units)),
  );
  const lacking = (curve: 'offer' | 'ramp', effect: string) => {
    const lacks = ({ running, floorKw, maxKw, ...state }: UnitState) =>
      running && floorKw < maxKw && state[curve].length === 0;
    const ids = fleet.units.flatMap(({ id }, i) =>
      [...commitments].some((units) => lacks(units[i]!.state)) ? `"${id}"` : [],
    );
    const named = ids.slice(0, MOST_UNITS_NAMED);
    if (ids.length > named.length) named.push(plural(ids.length - named.length, 'other unit'));
    return ids.length === 0 ? [] : [`With no ${curve} curve, ${listOf(named)} ${effect}.`];
  };
  return [
    ...lacking('offer', 'cannot be dispatched above Economic Minimum or a self-schedule'),
    ...(fleet.requirements.length > 0 ? lacking('ramp', 'cannot provide reserves') : []),
  ];
}

function curveWords({ fleet, design }: Clearing): string {
  const given = requirementIndexes(fleet);
  const curves = design.curves.flatMap(({ penalty, steps }, i) => {
    const beyond = steps.map(
      ({ kw, price }) => `, then ${describePrice(price)} for ${describeMw(kw)}`,
    );
    return given[i]! < 0
      ? []
      : `${requirementName(REQUIREMENTS[i]!)} ${describePrice(penalty)}${beyond.join('')}`;
  });
  return curves.length === 0
    ? 'There is no reserve requirement, so reserves clear at $0.'
    : `Reserve demand curves: ${curves.join('; ')}. Any other requirement is zero.`;
}

function assumptionsOf(clearing: Clearing): string[] {
  const { fleet, design } = clearing;
  const cap =
    design.energyCap === Infinity
      ? 'is not capped'
      : `is capped at ${describePrice(design.energyCap)}`;
  return [
    `The fleet clears under the ${DESIGNS[fleet.design].name}. The energy component ${cap}, and no offer sets a price above ${describePrice(design.offerCap)}.`,
    curveWords(clearing),
    'Commitment is as entered. Each interval clears alone, with no losses; ramp rates limit reserves, not energy. Where a price is not unique, it is the cost of one more MW.',
    "Each reserve award holds at the unit's awarded output. With segmented ramps or a low reserve limit, that dispatch may not be the very cheapest.",
    "Each node takes its area's cleared price: the subzone's if it is monitored as the subzone or a member, else the RTO's. Nothing clears before the period, so triggers start from zero.",
    "A breaker that changes reserve pricing is priced by the fleet's pricing run, not by a shortcut on stored prices.",
    ...(fleet.daLoadMw === undefined ? ["DA load is each hour's mean RT load."] : []),
  ];
}

/** What cleared prices rest on, and what in them calls for a second look. */
export function clearingBasis(clearing: Clearing): Basis {
  return {
    labels: [clearing.fleet.synthetic ? 'Synthetic fleet' : 'Cleared from the fleet'],
    warnings: [...warningsOf(clearing), ...idleWarnings(clearing)],
    assumptions: assumptionsOf(clearing),
  };
}

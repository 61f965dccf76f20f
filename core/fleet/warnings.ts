import { recentResults } from '../memo.ts';
import { type MarketData, marketLabel, MARKETS, RESERVE_PRODUCTS } from '../prices/market-data.ts';
import type { MwContext } from '../settlement/mw.ts';
import type { Study } from '../study/schema.ts';
import { didYouMean, listOf } from '../text.ts';
import { type Calendar, makeCalendar } from '../time/calendar.ts';
import { intersect, overlaps, union } from '../time/instant.ts';
import { capableKw, isOverAssigned, standingsOf, suppliedPositions } from './assignments.ts';
import { describeMw, shapeContext } from './demand.ts';
import { type Timeline, timelinesOf } from './timeline.ts';

function signalWarnings({ id, phases }: Timeline, { period, zone }: Calendar): string[] {
  const [first, ...more] = union(
    [...phases.da, ...phases.rt]
      .filter((phase) => phase.state.signal === 'unexcused' && overlaps(phase, period))
      .map((phase) => intersect(phase, period)),
  );
  if (!first) return [];
  return [
    `Unit "${id}" signals that it cannot provide reserves from ${zone.describe(first.start)} to ` +
      `${zone.describe(first.end)}${more.length > 0 ? ', and again later,' : ''} but holds no approved exception. Its assignment stands.`,
  ];
}

function excessWarnings(study: Study, timeline: Timeline, context: MwContext): string[] {
  const positions = suppliedPositions(study).filter(({ unit }) => unit === timeline.id);
  if (positions.length === 0) return [];
  return MARKETS.flatMap((market) => {
    const standings = standingsOf(study, timeline, market, context);
    return RESERVE_PRODUCTS.flatMap((product) => {
      const over = standings.filter((standing) => isOverAssigned(standing, product));
      const [first] = over;
      if (!first) return [];
      const names = positions.filter((each) => each.product === product).map(({ id }) => `"${id}"`);
      const share = Math.ceil((100 * over.length) / standings.length);
      return (
        `The ${marketLabel(market)} ${product} reserve of ${listOf(names)} exceeds the capability of unit ` +
        `"${timeline.id}" for ${share}% of the period, first at ${context.calendar.zone.describe(first.start)}: ` +
        `${describeMw(first.assignedKw[product])} against ${describeMw(capableKw(first, product))}.`
      );
    });
  });
}

function unknownUnitWarnings(study: Study): string[] {
  const ids = new Set(study.fleet?.units.map(({ id }) => id));
  return suppliedPositions(study)
    .filter(({ unit }) => !ids.has(unit))
    .map(
      ({ id, unit }) =>
        `The MW of "${id}" are not checked: the fleet has no unit "${unit}".${didYouMean(unit, ids)}`,
    );
}

const recentWarnings = recentResults<string[]>();

/** Reserve positions beyond their units' capability, and incapability signals with no exception. */
export function fleetWarnings(study: Study, stored: MarketData): string[] {
  const { fleet, period, timeZone } = study;
  if (!fleet) return unknownUnitWarnings(study);
  return recentWarnings(stored, [fleet, period, timeZone, suppliedPositions(study)], () => {
    const context = shapeContext(stored, makeCalendar(study));
    const { calendar } = context;
    return [
      ...unknownUnitWarnings(study),
      ...timelinesOf(fleet, calendar.zone).flatMap((timeline) => [
        ...signalWarnings(timeline, calendar),
        ...excessWarnings(study, timeline, context),
      ]),
    ];
  });
}

import { InputError } from '../errors.ts';
import { formatMw, formatPrice } from '../money/units.ts';
import type { Market } from '../prices/market-data.ts';
import { formatUtc, type Instant, MINUTE_MS } from '../time/instant.ts';
import { tenMinuteProduct } from './capability.ts';
import { type Clearing, intervalStart } from './clearing.ts';
import { REQUIREMENTS } from './design.ts';
import type { Dispatch } from './dispatcher.ts';
import { formatPrices } from './prices.ts';
import { serves } from './program.ts';
import { committedStack, stackRows } from './stack.ts';

function reserveKw({ units, awards }: Dispatch, requirement: number): number {
  return units.reduce((total, { area, state }, i) => {
    const { tenMinuteKw, thirtyMinuteKw } = awards[i]!;
    return (
      total +
      (serves(area, tenMinuteProduct(state), requirement) ? tenMinuteKw : 0) +
      (serves(area, 'secondary', requirement) ? thirtyMinuteKw : 0)
    );
  }, 0);
}

function requirementRows({ design }: Clearing, dispatch: Dispatch) {
  return REQUIREMENTS.flatMap((requirement, i) => {
    const [requiredKw, clearedKw] = [dispatch.demand.requirementsKw[i]!, reserveKw(dispatch, i)];
    if (requiredKw === 0) return [];
    return {
      ...requirement,
      requiredMw: formatMw(requiredKw),
      clearedMw: formatMw(clearedKw),
      shortMw: formatMw(Math.max(0, requiredKw - clearedKw)),
      penalty: formatPrice(design.curves[i]!.penalty),
    };
  });
}

/** The dispatch in the interval that holds `at`. No breaker changes any of its MW. */
export function intervalReport(clearing: Clearing, market: Market, at: Instant) {
  const { runs, fleet, calendar } = clearing;
  const run = runs[market];
  const index = Math.floor((at - run.start) / (run.minutes * MINUTE_MS));
  const dispatch = run.intervals[index];
  if (!dispatch) {
    throw new InputError(`${calendar.zone.describe(at)} is outside the study's period.`);
  }
  const units = dispatch.units.map((unit, i) => ({ ...unit, id: fleet.units[i]!.id }));
  return {
    timeZone: calendar.zone.name,
    market,
    start: formatUtc(intervalStart(run, index)),
    loadMw: formatMw(dispatch.demand.loadKw),
    unservedMw: formatMw(dispatch.unservedKw),
    overLimitMw: formatMw(dispatch.overLimitKw),
    ...formatPrices(dispatch.prices),
    requirements: requirementRows(clearing, dispatch),
    units: units.map(({ id, area, state }, i) => ({
      id,
      area,
      status: state.status,
      energyMw: formatMw(dispatch.awards[i]!.energyKw),
      tenMinuteMw: formatMw(dispatch.awards[i]!.tenMinuteKw),
      thirtyMinuteMw: formatMw(dispatch.awards[i]!.thirtyMinuteKw),
    })),
    stack: stackRows(committedStack(units)),
  };
}

export type IntervalReport = ReturnType<typeof intervalReport>;

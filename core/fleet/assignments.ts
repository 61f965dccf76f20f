import { fieldError } from '../errors.ts';
import { toShortest } from '../money/fraction.ts';
import { formatMw, type Kw } from '../money/units.ts';
import {
  type Market,
  type MarketData,
  RESERVE_PRODUCTS,
  type ReserveProduct,
} from '../prices/market-data.ts';
import { type MwContext, mwTrack } from '../settlement/mw.ts';
import { type Track, trackAt, trackMinutes } from '../settlement/track.ts';
import type { Study } from '../study/schema.ts';
import { didYouMean } from '../text.ts';
import { makeCalendar } from '../time/calendar.ts';
import {
  alignmentMinutes,
  finest,
  formatUtc,
  type Instant,
  intervalStarts,
} from '../time/instant.ts';
import { type Capability, capability, rampPath, tenMinuteProduct } from './capability.ts';
import { fleetOf } from './clearing.ts';
import { shapeContext } from './demand.ts';
import { stateAt, type Timeline, timelinesOf } from './timeline.ts';
import type { UnitState } from './unit-state.ts';

/** A unit at one moment: what it can give, beside what its reserve positions promise. */
interface Standing extends Capability {
  start: Instant;
  state: UnitState;
  presentKw: Kw;
  assignedKw: Record<ReserveProduct, Kw>;
}

export function capableKw(standing: Standing, product: ReserveProduct): Kw {
  if (product === 'secondary') return standing.thirtyMinuteKw;
  return tenMinuteProduct(standing.state) === product ? standing.tenMinuteKw : 0;
}

export const isOverAssigned = (standing: Standing, product: ReserveProduct): boolean =>
  standing.assignedKw[product] > capableKw(standing, product);

/** The reserve positions that name a unit as their provider. */
export function suppliedPositions({ positions }: Study) {
  return positions.flatMap((position, index) =>
    position.kind === 'reserve' && position.role === 'supply' && position.unit !== undefined
      ? [{ ...position, unit: position.unit, index }]
      : [],
  );
}

/** Hour by hour, or as often as anything about the unit changes. Without `mw` it sits at its floor. */
export function standingsOf(
  study: Study,
  timeline: Timeline,
  market: Market,
  context: MwContext,
): Standing[] {
  const { units } = fleetOf(study);
  const index = units.findIndex(({ id }) => id === timeline.id);
  const { mw = '0' } = units[index]!;
  const present = mwTrack(mw, context, ['fleet', 'units', index, 'mw']);
  const key = market === 'da' ? 'daMw' : 'rtMw';
  const promised = suppliedPositions(study)
    .filter(({ unit }) => unit === timeline.id)
    .map((each) => ({
      product: each.product,
      track: mwTrack(each[key], context, ['positions', each.index, key]),
    }));
  const tracks: Track[] = [present, ...promised.map(({ track }) => track)];
  const edges = timeline.phases.rt.slice(1).map(({ start }) => alignmentMinutes(start));
  const { period, minutes } = context.calendar;
  const step = market === 'da' ? minutes : finest([minutes, ...edges, ...tracks.map(trackMinutes)]);

  let last: Standing | undefined;
  return [...intervalStarts(period, step)].map((start) => {
    const state = stateAt(timeline, market, start);
    const presentKw = !state.running
      ? 0
      : units[index]!.mw === undefined
        ? state.floorKw
        : trackAt(present, start);
    const assignedKw = { synchronized: 0, 'non-synchronized': 0, secondary: 0 };
    for (const { product, track } of promised) assignedKw[product] += trackAt(track, start);
    const able =
      last?.state === state && last.presentKw === presentKw ? last : capability(state, presentKw);
    return (last = { ...able, start, state, presentKw, assignedKw });
  });
}

function standingRow(standing: Standing) {
  const { start, state, presentKw, tenMinuteKw, thirtyMinuteKw, assignedKw } = standing;
  return {
    start: formatUtc(start),
    status: state.status,
    mw: formatMw(presentKw),
    tenMinuteMw: formatMw(tenMinuteKw),
    thirtyMinuteMw: formatMw(thirtyMinuteKw),
    assignedTenMinuteMw: formatMw(assignedKw.synchronized + assignedKw['non-synchronized']),
    assignedThirtyMinuteMw: formatMw(assignedKw.secondary),
    exceeded: RESERVE_PRODUCTS.filter((product) => isOverAssigned(standing, product)),
    signal: state.signal ?? null,
  };
}

/** One unit's capability through the period, and its ramp in the interval that holds `at`. */
export function capabilityReport(
  study: Study,
  stored: MarketData,
  { unit, market, at = -Infinity }: { unit: string; market: Market; at?: Instant },
) {
  const calendar = makeCalendar(study);
  const timelines = timelinesOf(fleetOf(study), calendar.zone);
  const timeline = timelines.find(({ id }) => id === unit);
  if (!timeline) {
    const ids = timelines.map(({ id }) => id);
    throw fieldError(['fleet', 'units'], `There is no unit "${unit}".${didYouMean(unit, ids)}`);
  }
  const standings = standingsOf(study, timeline, market, shapeContext(stored, calendar));
  const rows = standings.filter(
    (standing, i) =>
      calendar.zone.minuteOfDay(standing.start) % 60 === 0 ||
      isChanged(standing, standings[i - 1]!),
  );
  const shown = rows.findLast(({ start }) => start <= at) ?? rows[0]!;
  return {
    timeZone: study.timeZone,
    unit,
    market,
    hours: rows.map(standingRow),
    ramp: {
      ...standingRow(shown),
      limitMw: formatMw(shown.state.reserveLimitKw),
      segments: shown.state.ramp.map(({ upToKw, mwPerMinute }) => ({
        upToMw: formatMw(upToKw),
        rate: toShortest(mwPerMinute, 6),
      })),
      mwByMinute: rampPath(shown.state, shown.presentKw).map(formatMw),
    },
  };
}

function isChanged(now: Standing, before: Standing): boolean {
  return (
    now.state !== before.state ||
    now.presentKw !== before.presentKw ||
    RESERVE_PRODUCTS.some((product) => now.assignedKw[product] !== before.assignedKw[product])
  );
}

export type CapabilityReport = ReturnType<typeof capabilityReport>;

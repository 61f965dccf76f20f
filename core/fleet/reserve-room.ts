import { remember } from '../memo.ts';
import type { Kw, Micros } from '../money/units.ts';
import type { Area } from '../prices/market-data.ts';
import {
  backedDownKw,
  type Capability,
  capability,
  NO_CAPABILITY,
  rampCapability,
} from './capability.ts';
import type { Prices } from './prices.ts';
import type { UnitState } from './unit-state.ts';

/** The most reserves that the clearing may give a unit, and what they and its energy may add to. */
export interface Room extends Capability {
  limitKw: Kw;
}

/** What the clearing gave a unit. */
export interface Award extends Capability {
  energyKw: Kw;
}

/** Rounding to whole kW may put an award this far over a capability. */
const SLACK_KW = 1;

/** At or above its reserve limit a unit gives no reserves, and may run up to Economic Maximum. */
export function roomAt(state: UnitState, presentKw: Kw): Room {
  const { running, reserveLimitKw, maxKw, floorKw } = state;
  if (!running) return { ...capability(state, 0), limitKw: reserveLimitKw };
  const isPastLimit = Math.max(presentKw, floorKw) >= reserveLimitKw && reserveLimitKw < maxKw;
  return isPastLimit || state.signal === 'excused'
    ? { ...NO_CAPABILITY, limitKw: maxKw }
    : { ...rampCapability(state, presentKw), limitKw: reserveLimitKw };
}

/** Whether `award` is more than the unit can deliver from its awarded output, where it has `actual`. */
export function isOverstated(award: Award, actual: Room, assumed: Room): boolean {
  return (
    award.tenMinuteKw > actual.tenMinuteKw + SLACK_KW ||
    award.thirtyMinuteKw > actual.thirtyMinuteKw + SLACK_KW ||
    actual.limitKw > assumed.limitKw
  );
}

/** Whether the unit was held to less than it can deliver of a reserve that has a price. */
export function isUnderstated(
  award: Award,
  actual: Room,
  assumed: Room,
  prices: Prices[Area],
): boolean {
  const isHeldBack = (key: keyof Capability, price: Micros) =>
    price > 0 && award[key] >= assumed[key] && actual[key] > assumed[key] + SLACK_KW;
  return (
    isHeldBack('tenMinuteKw', prices.synchronized) || isHeldBack('thirtyMinuteKw', prices.secondary)
  );
}

const backedDownRooms = [new WeakMap<UnitState, Room>(), new WeakMap<UnitState, Room>()] as const;

/**
 * A unit that backs down by all its room would back down differently with other room, and so on
 * for many solves. This is where that ends; nothing if the award is not of that kind.
 */
export function backedDownRoom(state: UnitState, award: Award, assumed: Room): Room | undefined {
  const withThirty = award.thirtyMinuteKw > 0;
  const roomKw = assumed.tenMinuteKw + (withThirty ? assumed.thirtyMinuteKw : 0);
  const isBackedDown =
    roomKw > 0 && Math.abs(award.energyKw + roomKw - assumed.limitKw) <= SLACK_KW;
  if (!state.running || !isBackedDown) return undefined;
  return remember(backedDownRooms[withThirty ? 1 : 0], state, () =>
    roomAt(state, backedDownKw(state, withThirty ? 30 : 10)),
  );
}

/** Room that holds at both outputs. */
export function narrower(a: Room, b: Room): Room {
  return {
    tenMinuteKw: Math.min(a.tenMinuteKw, b.tenMinuteKw),
    thirtyMinuteKw: Math.min(a.thirtyMinuteKw, b.thirtyMinuteKw),
    limitKw: Math.max(a.limitKw, b.limitKw),
  };
}

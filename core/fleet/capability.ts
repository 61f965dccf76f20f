import { fieldError } from '../errors.ts';
import {
  add,
  divide,
  type Fraction,
  fraction,
  isBelow,
  lesser,
  multiply,
  round,
  subtract,
  ZERO,
} from '../money/fraction.ts';
import { formatMw, type Kw, KW_PER_MW, MW_DECIMALS, toKw } from '../money/units.ts';
import type { ReserveProduct } from '../prices/market-data.ts';
import { validate } from '../study/validate.ts';
import { snapshotSchema } from './unit-schema.ts';
import { checkSettings, type UnitState, unitState } from './unit-state.ts';

export interface Capability {
  tenMinuteKw: Kw;
  /** The further MW gained in the next 20 minutes. */
  thirtyMinuteKw: Kw;
}

export const NO_CAPABILITY: Capability = { tenMinuteKw: 0, thirtyMinuteKw: 0 };

const exactMw = (kw: Kw) => fraction(kw, KW_PER_MW);
const wholeKw = (mw: Fraction): Kw => Number(round(mw, MW_DECIMALS));

/** The MW reached after `minutes` on the ramp curve, whose last segment has no end here. */
function walk({ ramp }: UnitState, fromKw: Kw, minutes: Fraction): Fraction {
  let [atKw, left] = [fromKw, minutes];
  for (const [i, { upToKw, mwPerMinute }] of ramp.entries()) {
    const isLast = i === ramp.length - 1;
    if (upToKw <= atKw && !isLast) continue;
    const reached = add(exactMw(atKw), multiply(mwPerMinute, left));
    if (isLast || isBelow(reached, exactMw(upToKw))) return reached;
    left = subtract(left, divide(exactMw(upToKw - atKw), mwPerMinute));
    atKw = upToKw;
  }
  return exactMw(atKw);
}

function gain(state: UnitState, presentKw: Kw, minutes: number, limitKw?: Kw): Fraction {
  const { running, delay } = state;
  if (state.signal === 'excused' || !(running || delay)) return ZERO;
  const left = subtract(fraction(minutes), delay ?? ZERO);
  const fromKw = running ? presentKw : 0;
  if (isBelow(left, ZERO) || fromKw >= (limitKw ?? Infinity)) return ZERO;
  const reached = walk(state, running ? presentKw : state.minKw, left);
  const limited = limitKw === undefined ? reached : lesser(reached, exactMw(limitKw));
  return subtract(limited, exactMw(fromKw));
}

function measure(state: UnitState, presentKw: Kw, limitKw?: Kw): Capability {
  const ten = gain(state, presentKw, 10, limitKw);
  const thirty = gain(state, presentKw, 30, limitKw);
  return { tenMinuteKw: wholeKw(ten), thirtyMinuteKw: wholeKw(subtract(thirty, ten)) };
}

/** The reserves that a unit can give from `presentKw`. Each figure is exact, then rounded once. */
export const capability = (state: UnitState, presentKw: Kw): Capability =>
  measure(state, presentKw, state.reserveLimitKw);

/** What the ramp alone allows. The clearing applies the limit itself, so as to price the headroom. */
export const rampCapability = (state: UnitState, presentKw: Kw): Capability =>
  measure(state, presentKw);

/** The lowest output from which a running unit reaches its reserve limit within `minutes`. */
export function backedDownKw(state: UnitState, minutes: number): Kw {
  let [low, high] = [state.floorKw, state.reserveLimitKw];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (isBelow(walk(state, middle, fraction(minutes)), exactMw(state.reserveLimitKw)))
      low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The unit's output after each whole minute, from 0 to 30. */
export function rampPath(state: UnitState, presentKw: Kw): Kw[] {
  return Array.from(
    { length: 31 },
    (_, minute) => presentKw + wholeKw(gain(state, presentKw, minute, state.reserveLimitKw)),
  );
}

export function tenMinuteProduct({ running, status }: UnitState): ReserveProduct {
  return running || status === 'condensing' ? 'synchronized' : 'non-synchronized';
}

function snapshotWarnings(state: UnitState): string[] {
  const rampEndKw = state.ramp.at(-1)!.upToKw;
  return [
    state.signal === 'unexcused' &&
      'The unit signals that it cannot provide reserves but holds no approved exception, so its capability stands.',
    rampEndKw === state.reserveLimitKw &&
      rampEndKw < state.maxKw &&
      `The ramp curve ends at ${formatMw(rampEndKw)} MW, below Economic Maximum. No reserve is counted above it.`,
  ].filter((warning) => warning !== false);
}

/** The capability of a unit as a unit file describes it. */
export function snapshotCapability(input: unknown) {
  const unit = validate(snapshotSchema, input);
  checkSettings(unit, []);
  const state = unitState(unit, unit.exception ?? false);
  if (state.running && unit.mw === undefined) {
    throw fieldError(['mw'], "Required: an online unit's present output.");
  }
  if (!state.running && toKw(unit.mw ?? '0') > 0) {
    throw fieldError(['mw'], `A unit that is ${state.status} makes no power. Is it "online"?`);
  }
  const { tenMinuteKw, thirtyMinuteKw } = capability(state, toKw(unit.mw ?? '0'));
  return {
    figures: { tenMinuteMw: formatMw(tenMinuteKw), thirtyMinuteMw: formatMw(thirtyMinuteKw) },
    warnings: snapshotWarnings(state),
  };
}

import { fieldError, type FieldPath } from '../errors.ts';
import { type Fraction, fromDecimal } from '../money/fraction.ts';
import { parseScaled } from '../money/parse.ts';
import { type Kw, type Micros, MW_DECIMALS, PRICE_DECIMALS } from '../money/units.ts';
import type { Settings, Status } from './unit-schema.ts';

export interface OfferBlock {
  kw: Kw;
  price: Micros;
}

/** A unit over a time in which nothing about it changes. */
export interface UnitState {
  status: Status;
  running: boolean;
  minKw: Kw;
  maxKw: Kw;
  selfScheduledKw: Kw;
  /** What it makes whatever the price. */
  floorKw: Kw;
  /** The output that its reserves may reach. */
  reserveLimitKw: Kw;
  offer: readonly { upToKw: Kw; price: Micros }[];
  ramp: readonly { upToKw: Kw; mwPerMinute: Fraction }[];
  /** The minutes that a unit which is not running needs to reach Economic Minimum, if it can. */
  delay?: Fraction;
  reserveOffer: Micros;
  secondaryOffer: Micros;
  /** A signal that it cannot provide reserves, with or without an approved exception. */
  signal?: 'excused' | 'unexcused';
}

const kw = (mw = '0'): Kw => parseScaled(mw, MW_DECIMALS);
const micros = (price = '0'): Micros => parseScaled(price, PRICE_DECIMALS);

/** With no status, a condense-to-generate time marks a unit as condensing. */
function statusOf(settings: Settings): Status {
  return settings.status ?? (settings.condenseMinutes === undefined ? 'online' : 'condensing');
}

export function checkSettings(settings: Settings, path: FieldPath): void {
  for (const key of ['ecoMin', 'selfScheduledMw'] as const) {
    if (kw(settings[key]) <= kw(settings.ecoMax)) continue;
    throw fieldError(
      [...path, key],
      `${settings[key]} MW is above Economic Maximum (${settings.ecoMax} MW).`,
    );
  }
  if (statusOf(settings) === 'condensing' && settings.condenseMinutes === undefined) {
    throw fieldError(
      [...path, 'condenseMinutes'],
      'A condensing unit needs its condense-to-generate time.',
    );
  }
}

export function unitState(settings: Settings, holdsException: boolean): UnitState {
  const { ecoMax, reserveMax = ecoMax, offer = [], ramp = [] } = settings;
  const status = statusOf(settings);
  const running = status === 'online' || status === 'self-scheduled';
  const selfScheduledMw = settings.selfScheduledMw ?? (status === 'self-scheduled' ? ecoMax : '0');
  const selfScheduledKw = running ? kw(selfScheduledMw) : 0;
  const delay =
    status === 'condensing'
      ? settings.condenseMinutes
      : status === 'offline'
        ? settings.startMinutes
        : undefined;
  const rampEndKw = Math.max(kw(ramp.at(-1)?.upToMw), running ? 0 : kw(settings.ecoMin));
  return {
    status,
    running,
    minKw: kw(settings.ecoMin),
    maxKw: kw(ecoMax),
    selfScheduledKw,
    floorKw: running ? Math.max(kw(settings.ecoMin), selfScheduledKw) : 0,
    reserveLimitKw: Math.min(kw(ecoMax), kw(reserveMax), rampEndKw),
    offer: offer.map(({ upToMw, price }) => ({ upToKw: kw(upToMw), price: micros(price) })),
    ramp: ramp.map(({ upToMw, rate }) => ({ upToKw: kw(upToMw), mwPerMinute: fromDecimal(rate) })),
    delay: delay === undefined ? undefined : fromDecimal(delay),
    reserveOffer: micros(settings.reserveOffer),
    secondaryOffer: micros(settings.secondaryOffer),
    signal: settings.incapable ? (holdsException ? 'excused' : 'unexcused') : undefined,
  };
}

/** The offer from `fromKw` to Economic Maximum, which its last price reaches if its MW do not. */
export function offerBlocks({ offer, maxKw }: UnitState, fromKw: Kw): OfferBlock[] {
  return offer.flatMap(({ upToKw, price }, i) => {
    const top = i === offer.length - 1 ? maxKw : Math.min(upToKw, maxKw);
    const width = top - Math.max(fromKw, offer[i - 1]?.upToKw ?? 0);
    return width > 0 ? [{ kw: width, price }] : [];
  });
}

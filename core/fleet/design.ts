import { fieldError, mapAll } from '../errors.ts';
import { type Micros, toKw, toMicros } from '../money/units.ts';
import { describePrice } from '../money/words.ts';
import { type Area, AREAS } from '../prices/market-data.ts';
import { type DesignId, type Fleet, type Service, SERVICES } from './schema.ts';
import type { OfferBlock } from './unit-state.ts';

interface DesignPreset {
  name: string;
  penalty: string;
  steps: readonly { mw: string; price: string }[];
  energyCap?: string;
}

export const DESIGNS: Record<DesignId, DesignPreset> = {
  'in-force': {
    name: 'design in force',
    penalty: '850',
    steps: [{ mw: '190', price: '300' }],
    energyCap: '3700',
  },
  '2020': { name: '2020 design', penalty: '2000', steps: [] },
};

export const OFFER_CAP = '2000';
export const TRANSMISSION_PENALTY = '2000';

/** The six requirements, in the order that every list of them keeps. */
export const REQUIREMENTS: readonly { area: Area; service: Service }[] = AREAS.flatMap((area) =>
  SERVICES.map((service) => ({ area, service })),
);

export function requirementName({ area, service }: { area: Area; service: Service }): string {
  return `${area === 'rto' ? 'RTO' : 'Subzone'} ${service.replace('thirty', '30')}`;
}

/** Reserves are worth `penalty` up to the requirement, then each step's price for its further MW. */
interface DemandCurve {
  penalty: Micros;
  steps: readonly OfferBlock[];
}

/** The prices that one run of the market clears against. */
export interface Design {
  /** One for each of `REQUIREMENTS`. */
  curves: readonly DemandCurve[];
  offerCap: Micros;
  energyCap: Micros;
  transmissionPenalty: Micros;
}

/** The place in `fleet.requirements` of each of `REQUIREMENTS`, or -1. */
export function requirementIndexes({ requirements }: Fleet): number[] {
  return REQUIREMENTS.map(({ area, service }) =>
    requirements.findIndex((given) => given.area === area && given.service === service),
  );
}

function curveOf(fleet: Fleet, index: number): DemandCurve {
  const given = fleet.requirements[index];
  const preset = DESIGNS[fleet.design];
  const penalty = toMicros(given?.penalty ?? preset.penalty);
  const steps = (given?.steps ?? preset.steps).map(({ mw, price }) => ({
    kw: toKw(mw),
    price: toMicros(price),
  }));
  steps.forEach(({ price }, i) => {
    const before = steps[i - 1]?.price ?? penalty;
    if (price <= before) return;
    throw fieldError(
      ['fleet', 'requirements', index, ...(given?.steps ? ['steps', i, 'price'] : ['penalty'])],
      `A demand curve cannot rise: step ${i + 1} pays ${describePrice(price)}, ` +
        `after ${describePrice(before)}.`,
    );
  });
  return { penalty, steps };
}

export const offerCapOf = (fleet: Fleet): Micros => toMicros(fleet.offerCap ?? OFFER_CAP);

export function designOf(fleet: Fleet): Design {
  const energyCap = fleet.energyCap ?? DESIGNS[fleet.design].energyCap;
  return {
    curves: mapAll(requirementIndexes(fleet), (index) => curveOf(fleet, index)),
    offerCap: offerCapOf(fleet),
    energyCap: energyCap === undefined ? Infinity : toMicros(energyCap),
    transmissionPenalty: toMicros(fleet.transmissionPenalty ?? TRANSMISSION_PENALTY),
  };
}

export interface BreakerCaps {
  reserveCap: string;
  energyCap: string;
}

/** The pricing run's design: the RTO synchronized curve stays, and the other five go to $0. */
export function underBreaker(design: Design, { reserveCap, energyCap }: BreakerCaps): Design {
  const curves = design.curves.map(({ penalty, steps }, i) => {
    const cap = i === 0 ? toMicros(reserveCap) : 0;
    return {
      penalty: Math.min(penalty, cap),
      steps: steps.map(({ kw, price }) => ({ kw, price: Math.min(price, cap) })),
    };
  });
  return { ...design, curves, energyCap: Math.min(design.energyCap, toMicros(energyCap)) };
}

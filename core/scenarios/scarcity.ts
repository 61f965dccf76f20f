import { DESIGNS, OFFER_CAP, TRANSMISSION_PENALTY } from '../fleet/design.ts';
import type { DesignId } from '../fleet/schema.ts';
import { type Micros, toMicros } from '../money/units.ts';
import { type Area, RESERVE_PRODUCTS, type ReserveProduct } from '../prices/market-data.ts';

export const DESIGN_NAMES: Record<DesignId, string> = {
  'in-force': 'the $850 penalties in force',
  '2020': 'the $2,000 penalties of the 2020 design',
};

export const PENALTY: Record<DesignId, Micros> = {
  'in-force': toMicros(DESIGNS['in-force'].penalty),
  '2020': toMicros(DESIGNS['2020'].penalty),
};
/** The highest offer that can set a price. */
export const HIGHEST_OFFER: Micros = toMicros(OFFER_CAP);
export const ENERGY_CAP_IN_FORCE: Micros = toMicros(DESIGNS['in-force'].energyCap!);
const HIGHEST_IN_FORCE: Micros = ENERGY_CAP_IN_FORCE + toMicros(TRANSMISSION_PENALTY);

/** In the order in which they are taken to go short. The subzone's 30-minute requirement is zero. */
const REQUIREMENTS: readonly { area: Area; lastProduct: ReserveProduct }[] = [
  { area: 'rto', lastProduct: 'synchronized' },
  { area: 'rto', lastProduct: 'non-synchronized' },
  { area: 'rto', lastProduct: 'secondary' },
  { area: 'subzone', lastProduct: 'synchronized' },
  { area: 'subzone', lastProduct: 'non-synchronized' },
];
export const MOST_SHORT = REQUIREMENTS.length;

/** The design in force, if it can give this price. */
export const designFor = (price: Micros): DesignId =>
  price > HIGHEST_IN_FORCE ? '2020' : 'in-force';

export const energyOf = (price: Micros, design: DesignId): Micros =>
  design === 'in-force' ? Math.min(price, ENERGY_CAP_IN_FORCE) : price;

/** What reserve shortages add to the highest offer to give this price. */
export function scarcityOf(price: Micros, design: DesignId): Micros {
  return Math.min(
    MOST_SHORT * PENALTY[design],
    Math.max(0, energyOf(price, design) - HIGHEST_OFFER),
  );
}

/**
 * A reserve series' price for a given scarcity, which the requirements take up one penalty at a
 * time. A product earns the shadow price of each requirement that it serves.
 */
export function reservePricer(node: string, design: DesignId): (scarcity: Micros) => Micros {
  const [area, product] = node.split('/') as [Area, ReserveProduct];
  const penalty = PENALTY[design];
  const served = REQUIREMENTS.flatMap((requirement, i) =>
    (requirement.area === 'rto' || area === 'subzone') &&
    RESERVE_PRODUCTS.indexOf(product) <= RESERVE_PRODUCTS.indexOf(requirement.lastProduct)
      ? [i]
      : [],
  );
  const beyondAll = (scarcity: Micros) =>
    served.length === MOST_SHORT ? Math.max(0, scarcity - MOST_SHORT * penalty) : 0;
  return (scarcity) =>
    served.reduce(
      (price, i) => price + Math.min(penalty, Math.max(0, scarcity - i * penalty)),
      beyondAll(scarcity),
    );
}

import { MICROS_PER_DOLLAR, type Micros } from '../money/units.ts';
import { type Area, RESERVE_PRODUCTS, type ReserveProduct } from '../prices/market-data.ts';

/** PJM's reserve market: the $850 penalties in force, or the $2,000 ones of the 2020 design. */
export const DESIGNS = ['in-force', '2020'] as const;
export type Design = (typeof DESIGNS)[number];

export const DESIGN_NAMES: Record<Design, string> = {
  'in-force': 'the $850 penalties in force',
  '2020': 'the $2,000 penalties of the 2020 design',
};

export const PENALTY: Record<Design, Micros> = {
  'in-force': 850 * MICROS_PER_DOLLAR,
  '2020': 2000 * MICROS_PER_DOLLAR,
};
/** The highest offer that can set a price. */
export const OFFER_CAP: Micros = 2000 * MICROS_PER_DOLLAR;
export const ENERGY_CAP_IN_FORCE: Micros = 3700 * MICROS_PER_DOLLAR;
/** The energy cap, and a $2,000 transmission penalty on top. */
const HIGHEST_IN_FORCE: Micros = 5700 * MICROS_PER_DOLLAR;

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
export const designFor = (price: Micros): Design =>
  price > HIGHEST_IN_FORCE ? '2020' : 'in-force';

export const energyOf = (price: Micros, design: Design): Micros =>
  design === 'in-force' ? Math.min(price, ENERGY_CAP_IN_FORCE) : price;

/** What reserve shortages add to the highest offer to give this price. */
export function scarcityOf(price: Micros, design: Design): Micros {
  return Math.min(MOST_SHORT * PENALTY[design], Math.max(0, energyOf(price, design) - OFFER_CAP));
}

/**
 * A reserve series' price for a given scarcity, which the requirements take up one penalty at a
 * time. A product earns the shadow price of each requirement that it serves.
 */
export function reservePricer(node: string, design: Design): (scarcity: Micros) => Micros {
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

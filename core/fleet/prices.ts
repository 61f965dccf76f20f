import { formatPrice, type Micros } from '../money/units.ts';
import { type Area, AREAS, RESERVE_PRODUCTS, type ReserveProduct } from '../prices/market-data.ts';

export const PRODUCTS = ['lmp', ...RESERVE_PRODUCTS] as const;
export type Product = 'lmp' | ReserveProduct;

/** One interval's prices. The RTO's LMP is the energy component of both areas. */
export type Prices<T = Micros> = Record<Area, Record<Product, T>>;

export function mapPrices<T>(valueOf: (area: Area, product: Product) => T): Prices<T> {
  const [rto, subzone] = AREAS.map((area) => ({
    lmp: valueOf(area, 'lmp'),
    synchronized: valueOf(area, 'synchronized'),
    'non-synchronized': valueOf(area, 'non-synchronized'),
    secondary: valueOf(area, 'secondary'),
  }));
  return { rto: rto!, subzone: subzone! };
}

export const formatPrices = (prices: Prices): Prices<string> =>
  mapPrices((area, product) => formatPrice(prices[area][product]));

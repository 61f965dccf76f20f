import type { MarketData } from '../prices/market-data.ts';
import type { Basis } from '../study/basis.ts';
import type { Study } from '../study/schema.ts';
import type { RunOptions } from '../study/settle.ts';

/** Prices a long suspension from the fleet's offers, and adds what that rests on to `basis`. */
export function supplyCurveOf(
  _study: Study,
  _data: MarketData,
  _basis: Basis,
): RunOptions['supplyCurve'] {
  return undefined;
}

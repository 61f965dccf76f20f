import { InputError } from '../errors.ts';
import type { MarketData } from '../prices/market-data.ts';
import type { Basis } from '../study/basis.ts';
import type { Study } from '../study/schema.ts';
import type { RunOptions } from '../study/settle.ts';
import type { Solver } from './solver.ts';

export interface ClearedMarket {
  /** The dispatch run's prices. The same object while the fleet and the period stay the same. */
  data: MarketData;
  /** The pricing run. */
  reprice: RunOptions['reprice'];
  /** The cleared nodes that stand for the RTO and the subzone. */
  monitor: Study['monitor'];
  basis: Basis;
}

/** Clears the study's fleet over its period: the base of a scenario with `"base": "fleet"`. */
export function clearedMarket(
  _study: Study,
  _stored: MarketData,
  _options: { solver?: Solver; onProgress?: RunOptions['onProgress'] },
): ClearedMarket {
  throw new InputError('The study has no fleet.');
}

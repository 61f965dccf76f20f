import type { Solver } from '../fleet/solver.ts';
import { supplyCurveOf } from '../fleet/supply-curve.ts';
import type { MarketData } from '../prices/market-data.ts';
import type { Basis } from './basis.ts';
import type { Study } from './schema.ts';
import { type Run, type RunOptions, settleStudy } from './settle.ts';

export interface StudyRun extends Run {
  basis: Basis;
}

export interface StudyOptions extends Pick<RunOptions, 'memo' | 'onProgress'> {
  /** Needed only to clear a fleet. */
  solver?: Solver;
}

/** Lays the study's scenario over the stored prices, then replays and settles it. */
export function runStudy(study: Study, stored: MarketData, options: StudyOptions = {}): StudyRun {
  const basis: Basis = { labels: [], warnings: [], assumptions: [] };
  const supplyCurve = supplyCurveOf(study, stored, basis);
  return { ...settleStudy(study, stored, { ...options, supplyCurve }), basis };
}

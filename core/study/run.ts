import { fieldError } from '../errors.ts';
import { clearedMarket } from '../fleet/cleared-market.ts';
import type { Solver } from '../fleet/solver.ts';
import { supplyCurveOf } from '../fleet/supply-curve.ts';
import { fleetWarnings } from '../fleet/warnings.ts';
import type { MarketData } from '../prices/market-data.ts';
import { scenarioAssessments } from '../scenarios/assessment-steps.ts';
import { scenarioPositions } from '../scenarios/book-steps.ts';
import { scenarioBasis } from '../scenarios/describe.ts';
import { priceSteps, scenarioPrices } from '../scenarios/overlay.ts';
import { type Selected, selectedScenario } from '../scenarios/select.ts';
import type { Basis } from './basis.ts';
import type { Study } from './schema.ts';
import { type Run, type RunOptions, settleStudy } from './settle.ts';

export interface StudyRun extends Run {
  basis: Basis;
  /** The study as it was given. `study` also holds the scenario's outages, load and assessments. */
  entered: Study;
}

export interface StudyOptions extends Pick<RunOptions, 'memo' | 'onProgress'> {
  /** Needed only to clear a fleet. */
  solver?: Solver;
}

/** The market that a study runs in. */
interface Market extends Pick<RunOptions, 'reprice'> {
  data: MarketData;
  monitor: Study['monitor'];
  basis?: Basis;
}

/** The prices, and the nodes watched, of the study's scenario or else of history. */
export function marketOf(
  selected: Selected | undefined,
  study: Study,
  stored: MarketData,
  options: StudyOptions,
): Market {
  if (!selected) return { data: stored, monitor: study.monitor };
  if (selected.scenario.base !== 'fleet') {
    return { data: scenarioPrices(selected, study, stored), monitor: study.monitor };
  }
  const [priceStep] = priceSteps(selected);
  if (priceStep) {
    throw fieldError(
      [...priceStep.path, 'type'],
      'On the fleet, prices come from its clearing. Change the fleet, or choose another base.',
    );
  }
  return clearedMarket(study, stored, options);
}

function joined(...parts: (Partial<Basis> | undefined)[]): Basis {
  const all = (key: keyof Basis) => parts.flatMap((part) => part?.[key] ?? []);
  return { labels: all('labels'), warnings: all('warnings'), assumptions: all('assumptions') };
}

/** `runStudy` without the descriptions and checks that change no amount, for a study that is run many times. */
export function settleOnScenario(
  entered: Study,
  stored: MarketData,
  options: StudyOptions = {},
): StudyRun {
  const selected = selectedScenario(entered);
  const { data, monitor, reprice, ...market } = marketOf(selected, entered, stored, options);
  const changes = selected && {
    positions: scenarioPositions(selected, entered, data),
    assessments: scenarioAssessments(selected, entered),
  };
  const study = { ...entered, monitor, ...changes };
  const basis = joined(market.basis);
  const supplyCurve = supplyCurveOf(study, data, basis);
  return { ...settleStudy(study, data, { ...options, supplyCurve, reprice }), basis, entered };
}

/** Lays the study's scenario over the stored prices, then replays and settles it. */
export function runStudy(study: Study, stored: MarketData, options: StudyOptions = {}): StudyRun {
  const run = settleOnScenario(study, stored, options);
  const selected = selectedScenario(study);
  const basis = joined(selected && scenarioBasis(selected, study, stored), run.basis, {
    warnings: fleetWarnings(study, stored),
  });
  return { ...run, basis };
}

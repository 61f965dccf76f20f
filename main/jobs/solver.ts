import type { Solver } from '../../core/fleet/solver.ts';
import { selectedScenario } from '../../core/scenarios/select.ts';
import type { Study } from '../../core/study/schema.ts';

let loading: Promise<Solver> | undefined;

/** HiGHS, loaded once for each thread that asks. */
export function highsSolver(): Promise<Solver> {
  return (loading ??= import('../fleet/highs.ts').then(({ loadSolver }) => loadSolver()));
}

/** Loads HiGHS, but only for a study that needs it. */
export async function solverFor(study: Study): Promise<Solver | undefined> {
  return selectedScenario(study)?.scenario.base === 'fleet' ? highsSolver() : undefined;
}

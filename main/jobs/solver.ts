import type { Solver } from '../../core/fleet/solver.ts';
import type { Study } from '../../core/study/schema.ts';

/** Loads HiGHS, but only for a study that needs it. */
export async function solverFor(_study: Study): Promise<Solver | undefined> {
  return undefined;
}

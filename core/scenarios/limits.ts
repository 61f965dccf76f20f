/** Bounds on scenarios and on the analyses that run a study many times. */
export const SCENARIO_LIMITS = {
  scenarios: 100,
  priceSteps: 100,
  stepHours: 8784,
  repeats: 100,
  axisValues: 200,
  sweepCells: 10_000,
  fewestPaths: 100,
  paths: 200_000,
  /** Paths times operating days times outcomes: the daily amounts that the swap search holds. */
  pathDays: 20_000_000,
} as const;

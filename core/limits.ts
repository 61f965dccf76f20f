/** Bounds on a study. The first three keep every sum in the loops below 2^53, and so exact. */
export const STUDY_LIMITS = {
  priceDollars: 1_000_000,
  mw: 1_000_000,
  triggerWindowHours: 720,
  amountDollars: 1e13,
  periodDays: 11_000,
  positions: 5_000,
  proposals: 100,
  /** Positions × operating days × (proposals + 1): what a run holds in memory. */
  positionDays: 50_000_000,
  listEntries: 20_000,
  shapeHours: 100_000,
  nameLength: 200,
} as const;

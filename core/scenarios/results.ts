import type { ActivationRow, EvaluatedProposal } from '../report/types.ts';
import type { Measure, RiskSpec, SettingRef } from './analysis-schema.ts';

// Plain JSON, like the report: money is decimal text, and a positive net is a charge.

/** What must be shown beside an analysis' numbers. */
export interface Caveats {
  labels: string[];
  warnings: string[];
}

export interface Named {
  id: string;
  name: string;
}

/** The whole book under one proposal, in one run. */
export type Amount =
  | { status: EvaluatedProposal['status']; net: string; saving: string }
  | { status: 'not-evaluable'; reason: string };
export type Settled = Exclude<Amount, { status: 'not-evaluable' }>;

export interface MatrixRow {
  /** Null for history. */
  scenario: string | null;
  name: string;
  /** One for each of the matrix's proposals; none if the row cannot be run. */
  cells: Amount[];
  problem?: string;
}

export interface MatrixResult extends Caveats {
  /** The status quo first. */
  proposals: (Named & {
    /** The row that costs the book most. */
    worstCase?: { row: string; net: string; saving: string };
    /** The row in which the proposal does least for the book. */
    leastSaving?: { row: string; net: string; saving: string };
  })[];
  rows: MatrixRow[];
}

export interface NamedSetting extends SettingRef {
  label: string;
  unit: string;
}

export interface SweepResult extends Caveats {
  proposal: Named;
  measure: Measure;
  x: NamedSetting & { values: string[] };
  y?: NamedSetting & { values: string[] };
  /** A row for each value of `y` (or one row), with a cell for each value of `x`. */
  cells: Settled[][];
  breakEven: {
    amount: string;
    /** Where the measure leaves or crosses `amount`, interpolated between neighbouring cells. */
    points: { x: string; y?: string }[];
  };
}

export interface SensitivityRow extends NamedSetting {
  /** As the study has it. */
  value: string;
  /** `change` is `amount` less the study's own answer. */
  trials: { value: string; amount: string; change: string }[];
}

export interface SensitivityResult extends Caveats {
  proposal: Named;
  measure: Measure;
  /** The answer with every setting as the study has it. */
  amount: string;
  /** The largest change first. */
  rows: SensitivityRow[];
}

/** A figure from the paths, with its 95% confidence interval. */
export interface Estimate {
  value: string;
  low: string;
  high: string;
}

export interface BestSwap {
  /** Whole MW; negative is a sale. */
  mw: string;
  price: string;
  /** CVaR at the chosen level, without the swap and with it. */
  cvarBefore: string;
  cvar: string;
  /** Whether the search stopped at `maxMw`. */
  atLimit: boolean;
  /** For drawing: CVaR in whole dollars, without the daily rounding of the swap. */
  curve: { mw: string; cvar: string }[];
}

export interface ProposalRisk extends Named {
  tripPercent: Estimate;
  /** These are of the book's net cost over the period. */
  mean: Estimate;
  var95: Estimate;
  cvar95: Estimate;
  var99: Estimate;
  cvar99: Estimate;
  meanSaving: Estimate;
  worseOffPercent: Estimate;
  /** Absent if the study gives no liquidity. */
  liquidityPercent?: Estimate;
  /** From the costliest path down: the share of paths that cost `net` or more. */
  exceedance: { net: string; percent: string; path: number }[];
  swap: BestSwap;
}

export interface PathRow {
  /** From 1. */
  path: number;
  storm?: { from: string; hours: string; price: string };
  outages: number;
  /** One for each of the result's proposals. */
  nets: string[];
}

export interface RiskResult extends Caveats {
  /** The inputs, with every default filled in. */
  inputs: RiskSpec;
  /** The proposals that the prices under the paths trip by themselves. */
  trippedWithoutStorm: Named[];
  swapNode: string;
  assumptions: string[];
  /** The status quo first. */
  proposals: ProposalRisk[];
  notEvaluable: (Named & { reason: string })[];
  /** The costliest under any proposal or, if asked for, all. */
  paths: PathRow[];
}

export interface FoundEvent {
  proposal: Named;
  kind: 'trip' | 'near-miss';
  /** The node watched as the RTO; absent for a proposal that watches reserve prices. */
  node?: Named;
  /** When it tripped, or came closest. */
  at: string;
  /** When the breaker ended. Null for a near miss, or if the stored prices end first. */
  end: ActivationRow['end'];
  /** The highest reading, as a percentage of its trigger. */
  peakPercent: string;
  summary: string;
  /** Operating days that hold the whole event. */
  period: { from: string; to: string };
}

export interface EventsResult {
  labels: string[];
  timeZone: string;
  nodesScanned: number;
  /** In order of time. */
  events: FoundEvent[];
  /** Those with nothing stored to watch. */
  notEvaluable: Named[];
}

/** Whichever analyses a study holds. */
export interface Analyses {
  matrix?: MatrixResult;
  sweep?: SweepResult;
  sensitivity?: SensitivityResult;
  risk?: RiskResult;
  /** Why any that it holds could not be computed. */
  problems: string[];
}

import type { Clause } from '../breakers/describe.ts';
import type { Area, Market, SeriesKind } from '../prices/market-data.ts';
import type { SubstitutionRule } from '../prices/suspension.ts';
import type { LineName } from '../settlement/line.ts';
import type { Position } from '../study/positions.ts';

// The report is plain JSON: money and prices are decimal strings, instants are UTC text.

export type LineAmounts = Partial<Record<LineName, string>>;

export interface Amounts {
  net: string;
  /** The status quo's net less this one: positive is better off. */
  saving: string;
  lines: LineAmounts;
  /** The lines that differ from the status quo. */
  lineSavings: LineAmounts;
}

/** Whether it pays (short) or earns (long) more as RT prices rise, while the breaker is on. */
export interface Stance {
  side: 'short' | 'long' | 'flat';
  mwh: string;
}

export interface PositionResult extends Amounts {
  id: string;
  stance?: Stance;
}

export interface BookResult extends Amounts {
  name: string;
  stance?: Stance;
  summary: string;
}

export interface TriggerReading {
  trigger: string;
  series: string;
  market: Market;
  at: string;
  value: string;
  threshold: string;
  unit: string;
}

export interface ActivationRow {
  area: Area;
  market: Market;
  start: string;
  /** Null if the breaker does not end before the period does. */
  end: string | null;
  trippedAt: string;
  /** A trigger's name, or `invoked`. */
  trigger: string;
  value: string | null;
  threshold: string | null;
  unit: string | null;
  /** Why it is on, as a sentence. */
  cause: string;
}

export interface CashSpan {
  from: string;
  to: string;
  net: string;
}

export interface Cash {
  weeks: (CashSpan & { billed: string; outside: string })[];
  worstDay: CashSpan;
  worstWeek: CashSpan;
  worstThreeWeeks: CashSpan;
  /** Null if the liquidity lasts; absent if the study gives none. */
  liquidityRunsOutAt?: string | null;
  normalYearCost?: string;
  /** At the worst day's rate; absent without a normal year's cost or a day that costs money. */
  daysToSpendNormalYear?: string;
}

interface ProposalHeading {
  id: string;
  name: string;
  /** The result in one sentence. */
  summary: string;
  description: Clause[];
  activations: ActivationRow[];
}

export interface EvaluatedProposal extends ProposalHeading, Amounts {
  status: 'baseline' | 'tripped' | 'not-tripped';
  /** For one that did not trip. */
  closest?: TriggerReading & { percent: string };
  positions: PositionResult[];
  books: BookResult[];
  /** The whole study's net for each of `Report.days`. */
  daily: string[];
  cash: Cash;
}

export interface UnevaluatedProposal extends ProposalHeading {
  status: 'not-evaluable';
  reason: string;
}

export type ProposalResult = EvaluatedProposal | UnevaluatedProposal;

export interface CapacityFacts {
  chargeRate: string;
  stopLosses: {
    /** `2022/23`. */
    deliveryYear: string;
    limit: string;
    chargesToDate: string;
    charged: string;
    /** The start of the assessment interval that used it up. */
    reachedAt: string | null;
  }[];
  /** With a pooled bonus: how much less it earns because stop-losses left charges uncollected. */
  bonusLostToStopLoss?: string;
}

/** What holds for a position under every proposal. */
export interface PositionFacts {
  id: string;
  kind: Position['kind'];
  book: string;
  /** The node, or the reserve product. */
  location: string;
  /** The share of the period that is not left out for want of a price. */
  coveragePercent: string;
  capacity?: CapacityFacts;
}

export interface SeriesUse {
  label: string;
  kind: SeriesKind;
  node: string;
  market: Market;
  minutes: number;
  coveragePercent: string;
  substitutions: { start: string; end: string; rule: SubstitutionRule }[];
}

export interface Report {
  name: string;
  period: { from: string; to: string };
  timeZone: string;
  /** Such as "Synthetic prices": shown beside the numbers in every output. */
  labels: string[];
  headline: string;
  /** The status quo first. */
  proposals: [EvaluatedProposal, ...ProposalResult[]];
  positions: PositionFacts[];
  days: string[];
  series: SeriesUse[];
  warnings: string[];
  assumptions: string[];
}

import { fieldError } from '../errors.ts';
import { remember } from '../memo.ts';
import { type Cents, MICROS_PER_DOLLAR, parseCents } from '../money/units.ts';
import { type MarketData, RTO_PNODE } from '../prices/market-data.ts';
import { dailyTotals, netOf } from '../report/amounts.ts';
import { dayLiquidityRunsOut } from '../report/cash.ts';
import { unevaluableReason } from '../report/events.ts';
import type { Ledger } from '../settlement/ledger.ts';
import type { LineName } from '../settlement/line.ts';
import type { Position } from '../study/positions.ts';
import type { Study } from '../study/schema.ts';
import type { Outcome } from '../study/settle.ts';
import { groupThousands } from '../text.ts';
import { parseDay } from '../time/day.ts';
import { type Draw, drawsOf, pathMaker, riskSpecOf, underPaths } from './draws.ts';
import { SCENARIO_LIMITS } from './limits.ts';
import { baseTripWords } from './result-words.ts';
import { namedNodes } from './select.ts';
import { type AnalysisOptions, isTripped, nameOf, Trials, trying } from './trials.ts';

/**
 * At this volume a five-minute price of one micro-dollar is worth exactly one cent, so the probe's
 * daily amounts are not rounded, and a swap of any volume can be settled exactly from them.
 */
export const PROBE_MW = 120_000;

/** The book under one proposal on one path. */
export interface PathOutcome {
  net: Cents;
  tripped: boolean;
  runsOut: boolean;
  /** For each day, the sum of the swap's index over its five-minute intervals, in micro-dollars. */
  indexSums: number[];
}

export interface SettledPath {
  /** The status quo first. Text says why a proposal cannot be evaluated. */
  outcomes: (PathOutcome | string)[];
  /** For each day, the five-minute intervals that the swap covers. */
  intervals: number[];
}

export function swapNodeOf(study: Study): string {
  return (
    riskSpecOf(study).swap.node ??
    namedNodes({ ...study, monitor: {} })[0] ??
    study.monitor.rto ??
    RTO_PNODE
  );
}

/** A bilateral has one line for its index and one for its hours. Its empty id is no user's. */
function probeOf(study: Study): Position {
  const { index, block } = riskSpecOf(study).swap;
  const [node, mw] = [swapNodeOf(study), String(PROBE_MW)];
  return { kind: 'bilateral', id: '', node, side: 'buy', mw, price: '1', index, block };
}

const withProbe = (study: Study, probe: Position): Study => ({
  ...study,
  positions: [...study.positions, probe],
});

function probeDays(ledgers: readonly Ledger[], name: LineName, centsPerUnit: number): number[] {
  const { daily } = ledgers.at(-1)!.lines.find((line) => line.name === name)!;
  const units: number[] = [];
  for (const cents of daily) units.push(Number(cents) / centsPerUnit);
  return units;
}

function pathOutcome(outcome: Outcome, days: number, liquidity?: Cents): PathOutcome | string {
  const { proposal, replay, ledgers } = outcome;
  if (!ledgers) return unevaluableReason(proposal!, replay!);
  const book = ledgers.slice(0, -1);
  return {
    net: netOf(book),
    tripped: isTripped(outcome),
    runsOut:
      liquidity !== undefined && dayLiquidityRunsOut(dailyTotals(book, days), liquidity) >= 0,
    indexSums: probeDays(ledgers, 'bilateral-energy', -1),
  };
}

/** Settles `count` paths from number `first`, under every proposal. */
export function settlePaths(
  study: Study,
  stored: MarketData,
  { first, count }: { first: number; count: number },
  options: AnalysisOptions = {},
): SettledPath[] {
  const trials = new Trials(stored, options);
  const [studyOf, probe] = [pathMaker(study), probeOf(study)];
  const liquidity =
    study.cash.liquidity === undefined ? undefined : parseCents(study.cash.liquidity);
  const settle = (draw: Draw): SettledPath => {
    const { outcomes, calendar } = trying(
      ['risk'],
      () => `On path ${draw.path}`,
      () => trials.settle(withProbe(studyOf(draw), probe)),
    );
    const results = new Map<unknown, PathOutcome | string>();
    return {
      // A proposal that does not trip shares the status quo's ledgers.
      outcomes: outcomes.map((outcome) =>
        remember(results, outcome.ledgers ?? outcome, () =>
          pathOutcome(outcome, calendar.days.length, liquidity),
        ),
      ),
      intervals: probeDays(outcomes[0].ledgers, 'bilateral-contract', MICROS_PER_DOLLAR),
    };
  };
  // Calm paths share their prices, and a run reuses only the one before it, so they go together.
  const draws = [...drawsOf(study, first, count)].sort(
    (a, b) => Number(!a.storm) - Number(!b.storm),
  );
  const paths = Array.from<SettledPath>({ length: count });
  draws.forEach((draw, i) => {
    trials.advance(i / count);
    paths[draw.path - first] = settle(draw);
  });
  return paths;
}

function checkSize(study: Study): void {
  const { period, proposals, positions } = study;
  if (positions.length === 0) throw fieldError(['positions'], 'Tail risk needs a position.');
  const days = parseDay(period.to) - parseDay(period.from) + 1;
  const most = Math.floor(SCENARIO_LIMITS.pathDays / days / (proposals.length + 1));
  if (riskSpecOf(study).paths <= most) return;
  throw fieldError(
    ['risk', 'paths'],
    `Over the limit of ${groupThousands(most)} for this many days and proposals. Use fewer paths, days or proposals.`,
  );
}

/** Refuses a study whose paths cannot be settled, before any thread starts. Gives what they share. */
export function prepareRisk(study: Study, stored: MarketData) {
  checkSize(study);
  const [first] = drawsOf(study, 1, 1);
  const trials = new Trials(stored, {});
  const calm = pathMaker(study)({ ...first!, storm: undefined, outages: [] });
  const { labels, assumptions, run } = trials.report(underPaths(study));
  const { warnings } = trials.report(calm);
  trying(
    ['risk', 'swap', 'node'],
    () => 'The swap cannot be settled',
    () => trials.settle(withProbe(calm, probeOf(study))),
  );
  const trippedWithoutStorm = run.outcomes.filter(isTripped).map(nameOf);
  if (trippedWithoutStorm.length > 0) warnings.unshift(baseTripWords(trippedWithoutStorm));
  return {
    labels,
    warnings,
    assumptions,
    trippedWithoutStorm,
    proposals: run.outcomes.map(nameOf),
  };
}

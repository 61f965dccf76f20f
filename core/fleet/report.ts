import { InputError } from '../errors.ts';
import { formatMw } from '../money/units.ts';
import { type Market, type MarketData, MARKETS } from '../prices/market-data.ts';
import { activationRow } from '../report/events.ts';
import { scenarioPositions } from '../scenarios/book-steps.ts';
import { selectedScenario } from '../scenarios/select.ts';
import type { Study } from '../study/schema.ts';
import { type Outcome, type Run, settleStudy } from '../study/settle.ts';
import { formatUtc } from '../time/instant.ts';
import { type ClearedMarket, clearedMarket } from './cleared-market.ts';
import { type ClearingOptions, intervalsIn, intervalStart, type MarketRun } from './clearing.ts';
import { formatPrices } from './prices.ts';
import { bookSaving, compareShortcuts } from './shortcuts.ts';
import { fleetWarnings } from './warnings.ts';

function byMarket<T>(valueOf: (market: Market) => T): Record<Market, T> {
  const [da, rt] = MARKETS.map(valueOf);
  return { da: da!, rt: rt! };
}

function dispatchRows(run: MarketRun) {
  return run.intervals.map(({ demand, unservedKw, overLimitKw, prices }, i) => ({
    start: formatUtc(intervalStart(run, i)),
    loadMw: formatMw(demand.loadKw),
    unservedMw: formatMw(unservedKw),
    overLimitMw: formatMw(overLimitKw),
    ...formatPrices(prices),
  }));
}

/** A proposal that acts in the pricing run; nothing for one that only caps the total. */
function pricingRunOf(cleared: ClearedMarket, run: Run, outcome: Outcome) {
  const { proposal, replay } = outcome;
  const effect = proposal?.rule.effect;
  if (!proposal || !replay || effect?.type !== 'reserve-pricing') return [];
  const { clearing } = cleared;
  const rows = (market: Market) => {
    const spans = replay.activations.filter((activation) => activation.market === market);
    const active = intervalsIn(clearing.runs[market], spans);
    const prices = clearing.pricingRun(
      active.map(({ dispatch }) => dispatch),
      effect,
    );
    return active.map(({ start }, i) => ({ start: formatUtc(start), ...formatPrices(prices[i]!) }));
  };
  const tripped = replay.activations.length > 0;
  return {
    id: proposal.id,
    name: proposal.name,
    activations: replay.activations.map((activation) => activationRow(activation, run.calendar)),
    /** Only the intervals in which the breaker is on: in the others the two runs agree. */
    pricingRun: byMarket(rows),
    saving: bookSaving(run, outcome),
    shortcuts: tripped ? compareShortcuts(cleared, run, outcome, proposal) : [],
  };
}

/** A fault in the book is no reason to hide the prices. */
function settleBook(study: Study, { data, monitor, reprice }: ClearedMarket) {
  const settle = (positions: Study['positions']) =>
    settleStudy({ ...study, monitor, positions }, data, { reprice });
  try {
    const selected = selectedScenario(study);
    const isOnFleet = selected?.scenario.base === 'fleet';
    return { run: settle(isOnFleet ? scenarioPositions(selected, study, data) : study.positions) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const run = settleStudy({ ...study, monitor, positions: [], uplift: undefined }, data, {
      reprice,
    });
    return {
      run,
      fault: `The book is left out, as it cannot be settled on the fleet. ${error.message}`,
    };
  }
}

/** The dispatch run, and beside it the pricing run of each proposal that has one. */
export function clearingReport(study: Study, stored: MarketData, options: ClearingOptions) {
  const cleared = clearedMarket(study, stored, options);
  const { clearing, basis } = cleared;
  const { run, fault } = settleBook(study, cleared);
  return {
    timeZone: study.timeZone,
    design: clearing.fleet.design,
    minutes: byMarket((market) => clearing.runs[market].minutes),
    dispatchRun: byMarket((market) => dispatchRows(clearing.runs[market])),
    proposals: run.outcomes.flatMap((outcome) => pricingRunOf(cleared, run, outcome)),
    hasBook: run.accounts.length > 0,
    labels: basis.labels,
    warnings: [...basis.warnings, ...(fault ? [fault] : fleetWarnings(study, stored))],
    assumptions: basis.assumptions,
  };
}

export type ClearingReport = ReturnType<typeof clearingReport>;

import { repricingField } from '../breakers/rule.ts';
import type { Proposal } from '../breakers/proposals.ts';
import { formatCents, formatPrice, meanOf } from '../money/units.ts';
import { AREAS, MARKETS } from '../prices/market-data.ts';
import type { Feed } from '../prices/price-book.ts';
import { valueAt } from '../prices/series.ts';
import { netOf } from '../report/amounts.ts';
import { type Outcome, type Run, settleStudy } from '../study/settle.ts';
import { formatUtc } from '../time/instant.ts';
import { AREA_NODES } from './cleared-data.ts';
import type { ClearedMarket } from './cleared-market.ts';
import { intervalsIn } from './clearing.ts';

const savingOf = ({ outcomes: [statusQuo] }: Run, { ledgers = [] }: Outcome) =>
  netOf(statusQuo.ledgers) - netOf(ledgers);

export const bookSaving = (run: Run, outcome: Outcome): string =>
  formatCents(savingOf(run, outcome));

/** A shortcut's LMP less the pricing run's, over the intervals in which the breaker is on. */
function lmpErrors({ clearing }: ClearedMarket, run: Run, exact: Outcome, shortcut: Outcome) {
  const [truly, roughly] = [exact.prices(), shortcut.prices()];
  const errorsOn = (feed: Feed) =>
    intervalsIn(clearing.runs[feed.market], truly.activationsOn(feed)).map(({ start }) => ({
      start,
      error: valueAt(roughly.of(feed), start) - valueAt(truly.of(feed), start),
    }));
  return MARKETS.flatMap((market) =>
    AREAS.flatMap((area) => {
      const errors = errorsOn(run.book.lmp(run.book.node(AREA_NODES[area].node), market));
      if (errors.length === 0) return [];
      const worst = errors.reduce((a, b) => (Math.abs(b.error) > Math.abs(a.error) ? b : a));
      const total = errors.reduce((sum, { error }) => sum + Math.abs(error), 0);
      return {
        market,
        area,
        intervals: errors.length,
        intervalsOff: errors.filter(({ error }) => error !== 0).length,
        meanError: formatPrice(meanOf(total, errors.length)),
        worstError: formatPrice(worst.error),
        worstAt: formatUtc(worst.start),
      };
    }),
  );
}

/** How far each stored-price shortcut, applied to the dispatch run, is from the pricing run. */
export function compareShortcuts(
  market: ClearedMarket,
  run: Run,
  exact: Outcome,
  { rule }: Proposal,
) {
  const proposals = repricingField.options.map((repricing) => ({
    id: repricing,
    rule: { ...rule, effect: { ...rule.effect, repricing } },
  }));
  const rough = settleStudy({ ...run.study, proposals }, market.data);
  return repricingField.options.map((repricing, i) => {
    const outcome = rough.outcomes[i + 1]!;
    return {
      repricing,
      saving: bookSaving(rough, outcome),
      /** Its saving less the pricing run's. */
      savingError: formatCents(savingOf(rough, outcome) - savingOf(run, exact)),
      lmp: lmpErrors(market, run, exact, outcome),
    };
  });
}

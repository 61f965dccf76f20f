import { atField, fieldError, mapAll } from '../errors.ts';
import { recentResults } from '../memo.ts';
import { type MarketData, RTO_PNODE } from '../prices/market-data.ts';
import { findNode } from '../prices/nodes.ts';
import type { Study } from '../study/schema.ts';
import { flatMarket, storedIn, withMarkets, withReserves } from './bases.ts';
import { SCENARIO_LIMITS } from './limits.ts';
import { patched, type Patcher } from './patches.ts';
import { daFollows, hold, repeat, scale, stretch } from './reshape.ts';
import { restate } from './restate.ts';
import { namedNodes, type Placed, type Selected } from './select.ts';
import { changesPrices, type PriceStep, type Step } from './steps.ts';
import { transplant } from './transplant.ts';

export const priceSteps = ({ steps }: Selected) =>
  steps.filter((placed): placed is Placed<PriceStep> => changesPrices(placed.step));

export const setsReserves = ({ type }: Step): boolean =>
  type === 'hold' || type === 'restate' || type === 'transplant';

const marketsWritten = (step: Step) =>
  step.type === 'da-follows'
    ? (['da'] as const)
    : step.type === 'hold' || step.type === 'transplant'
      ? step.markets
      : [];

/** The node whose price stands for the market's: the RTO's, or else the first that the study names. */
export function leadNode(study: Study, data: MarketData, { period }: Pick<Selected, 'period'>) {
  const stored = data.catalog.filter((info) => info.kind === 'lmp' && storedIn(info, period));
  const rto = stored.find(({ node }) => node === RTO_PNODE);
  const typed = study.monitor.rto ?? rto?.node ?? namedNodes(study)[0] ?? stored[0]?.node;
  return findNode(data.catalog, typed ?? RTO_PNODE, 'lmp', period);
}

function baseOf(selected: Selected, study: Study, stored: MarketData): MarketData {
  const { scenario, period, path } = selected;
  const { base, steps } = scenario;
  if (typeof base === 'object') {
    return atField([...path, 'base'], () => flatMarket(base, namedNodes(study), stored, period));
  }
  const data = steps.some(setsReserves) ? withReserves(stored, period) : stored;
  return withMarkets(data, [...new Set(steps.flatMap(marketsWritten))], period);
}

function overlay(selected: Selected, study: Study, stored: MarketData): MarketData {
  const base = baseOf(selected, study, stored);
  const patcherOf = ({ step, ...place }: Placed<PriceStep>): Patcher => {
    switch (step.type) {
      case 'hold':
        return hold({ step, ...place }, base, selected.period);
      case 'scale':
        return scale({ step, ...place }, base, selected.period);
      case 'stretch':
        return stretch({ step, ...place });
      case 'repeat':
        return repeat({ step, ...place });
      case 'restate':
        return restate(
          { step, ...place },
          atField(place.path, () => leadNode(study, base, selected).id),
        );
      case 'transplant':
        return transplant({ step, ...place }, stored, selected.zone);
      case 'da-follows':
        return daFollows({ step, ...place });
    }
  };
  return patched(base, mapAll(priceSteps(selected), patcherOf));
}

/** A run's memo knows market data by identity, so the latest overlays are kept. */
const recentOverlay = recentResults<MarketData>(16);

/** The prices of a scenario on history or on a flat base. The same object while they are the same. */
export function scenarioPrices(selected: Selected, study: Study, stored: MarketData): MarketData {
  const { base } = selected.scenario;
  const steps = priceSteps(selected);
  if (base === 'history' && steps.length === 0) return stored;
  const excess = steps[SCENARIO_LIMITS.priceSteps];
  if (excess) {
    throw fieldError(excess.path, `Over the limit of ${SCENARIO_LIMITS.priceSteps} price steps.`);
  }
  const readsNodes = base !== 'history' || steps.some(({ step }) => step.type === 'restate');
  const nodes = readsNodes && [study.monitor.rto, namedNodes(study)];
  return recentOverlay(stored, [base, steps, study.period, study.timeZone, nodes], () =>
    overlay(selected, study, stored),
  );
}

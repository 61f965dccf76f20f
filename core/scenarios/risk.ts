import { fraction, toShortest } from '../money/fraction.ts';
import { type Cents, formatCents } from '../money/units.ts';
import { dollars } from '../money/words.ts';
import type { Study } from '../study/schema.ts';
import { groupThousands, plural } from '../text.ts';
import { formatUtc } from '../time/instant.ts';
import type { RiskSpec, Spread } from './analysis-schema.ts';
import { bestSwap } from './best-swap.ts';
import { scenarioLabel } from './describe.ts';
import { drawsOf, riskSpecOf } from './draws.ts';
import {
  ascending,
  cvarEstimate,
  meanEstimate,
  percentEstimate,
  varEstimate,
} from './estimates.ts';
import { type PathOutcome, type prepareRisk, type SettledPath, swapNodeOf } from './paths.ts';
import type { PathRow, ProposalRisk, RiskResult } from './results.ts';

const CURVE_POINTS = 120;
const WORST_PATHS = 10;
const FEWEST_IN_TAIL = 20;

/** The paths' indexes, costliest first. */
const ranked = (nets: readonly Cents[]) =>
  [...nets.keys()].sort((a, b) => ascending(nets[b]!, nets[a]!) || a - b);

/** Its points crowd towards the tail, which is where the curve is read. */
function exceedance(nets: readonly Cents[], order: readonly number[]): ProposalRisk['exceedance'] {
  const points = new Map<number, ProposalRisk['exceedance'][number]>();
  for (let i = 0; i <= CURVE_POINTS; i++) {
    let rank = Math.round(((order.length - 1) * i ** 3) / CURVE_POINTS ** 3);
    const net = nets[order[rank]!]!;
    while (nets[order[rank + 1] ?? -1] === net) rank++;
    const percent = toShortest(fraction(100 * (rank + 1), order.length), 4, 2);
    points.set(rank, { net: formatCents(net), percent, path: order[rank]! + 1 });
  }
  return [...points.values()];
}

function riskOf(column: number, paths: readonly SettledPath[], study: Study) {
  const own = paths.map(({ outcomes, intervals }) => ({
    ...(outcomes[column] as PathOutcome),
    intervals,
  }));
  const nets = own.map(({ net }) => net);
  const savings = paths.map(({ outcomes }, i) => (outcomes[0] as PathOutcome).net - nets[i]!);
  const order = ranked(nets);
  const sorted = order.map((i) => nets[i]!).reverse();
  const share = (hits: readonly unknown[]) => percentEstimate(hits.length, paths.length);
  const figures = {
    tripPercent: share(own.filter(({ tripped }) => tripped)),
    mean: meanEstimate(nets),
    var95: varEstimate(sorted, 95),
    cvar95: cvarEstimate(sorted, 95),
    var99: varEstimate(sorted, 99),
    cvar99: cvarEstimate(sorted, 99),
    meanSaving: meanEstimate(savings),
    worseOffPercent: share(savings.filter((saving) => saving < 0n)),
    liquidityPercent:
      study.cash.liquidity === undefined ? undefined : share(own.filter(({ runsOut }) => runsOut)),
    exceedance: exceedance(nets, order),
    swap: bestSwap(own, riskSpecOf(study)),
  };
  return { figures, nets, worst: order.slice(0, WORST_PATHS) };
}

function assumptionsOf({ storm, loadPercent, outages, swap }: RiskSpec): string[] {
  const range = ({ low, likely, high }: Spread, show: (value: string) => string) =>
    `${show(low)} to ${show(high)}, most likely ${show(likely)}`;
  const percent = (value: string) => `${value}%`;
  const hours = (value: string) => plural(value, 'hour');
  return [
    "These inputs are the study's own. Their defaults are illustrations, not a forecast, and are not fitted to history. Each range is a triangular distribution, drawn independently.",
    `A path has a ${storm.chancePercent}% chance of one storm, which starts at any hour from ${storm.earliest ?? 'the first day'} to ${storm.latest ?? 'the last day'} and is cut off where the period ends. It holds RT LMP at every node at one price (${range(storm.price, dollars)}) for ${range(storm.hours, hours)}, with reserve prices to match. DA moves ${storm.daFollowsPercent}% of the way to it a day later.`,
    `Every load's RT MW change by ${range(loadPercent, percent)} for the whole period, and by a further ${range(storm.loadPercent, percent)} in the storm.`,
    `Each generator has a ${outages.calmPercent}% chance of a forced outage at any time, and a further ${outages.stormPercent}% chance of one that starts in the storm. It lasts ${range(outages.hours, hours)}.`,
    storm.balancingRatio === undefined
      ? "A storm brings no Capacity Performance assessment: only the study's own windows count."
      : `Capacity Performance is assessed throughout a storm, at a balancing ratio of ${storm.balancingRatio} and with no bonus rate.`,
    'Every proposal is settled on the same paths. VaR and CVaR are of the net cost over the period, not of its excess over the mean. Intervals are 95% confidence intervals for sampling error alone.',
    `The best swap is priced at ${swap.price === undefined ? 'its mean index under each proposal, so that it breaks even on average' : `${dollars(swap.price)}/MWh`}. It follows the breaker, and is chosen on these same paths.`,
  ];
}

/** What the settled paths say. It depends only on their order, not on how the work was split. */
export function summariseRisk(
  study: Study,
  shared: ReturnType<typeof prepareRisk>,
  paths: readonly SettledPath[],
  { allPaths = false } = {},
): RiskResult {
  const inputs = riskSpecOf(study);
  const columns = shared.proposals.map((proposal, column) => {
    const reason = paths
      .map(({ outcomes }) => outcomes[column])
      .find((each) => typeof each === 'string');
    return { proposal, column, reason };
  });
  const risks = columns
    .filter(({ reason }) => reason === undefined)
    .map(({ proposal, column }) => ({ proposal, ...riskOf(column, paths, study) }));

  const draws = [...drawsOf(study, 1, paths.length)];
  const listed = allPaths ? [...draws.keys()] : [...new Set(risks.flatMap(({ worst }) => worst))];
  const rowOf = (i: number): PathRow => {
    const { path, storm, outages } = draws[i]!;
    return {
      path,
      storm: storm && { from: formatUtc(storm.start), hours: storm.hours, price: storm.price },
      outages: outages.length,
      nets: risks.map(({ nets }) => formatCents(nets[i]!)),
    };
  };
  const enough = 100 * FEWEST_IN_TAIL;
  const thinTail = `The 99% figures rest on under ${FEWEST_IN_TAIL} paths, so their intervals are too narrow. Use ${groupThousands(enough)} paths or more.`;
  return {
    labels: [
      scenarioLabel(`${groupThousands(paths.length)} random paths, seed ${inputs.seed}`),
      ...shared.labels,
    ],
    warnings: [...(paths.length < enough ? [thinTail] : []), ...shared.warnings],
    inputs,
    trippedWithoutStorm: shared.trippedWithoutStorm,
    swapNode: swapNodeOf(study),
    assumptions: [...assumptionsOf(inputs), ...shared.assumptions],
    proposals: risks.map(({ proposal, figures }) => ({ ...proposal, ...figures })),
    notEvaluable: columns.flatMap(({ proposal, reason }) =>
      reason === undefined ? [] : { ...proposal, reason },
    ),
    paths: listed.map(rowOf),
  };
}

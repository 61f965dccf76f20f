import { toMicros } from '../money/units.ts';
import { describePrice, dollars } from '../money/words.ts';
import { type Market, type MarketData, marketLabel, reserveNode } from '../prices/market-data.ts';
import { durationOf, someOf } from '../report/price-warnings.ts';
import type { Basis } from '../study/basis.ts';
import type { Study } from '../study/schema.ts';
import { listOf, plural } from '../text.ts';
import { WARM_UP_DAYS } from '../time/calendar.ts';
import { DAY_MS, HOUR_MS, overlaps, type Span } from '../time/instant.ts';
import type { Zone } from '../time/zone.ts';
import { absentReserves } from './bases.ts';
import { kindChanged } from './book-steps.ts';
import { setsReserves } from './overlay.ts';
import { heldParts, stretchedWindow } from './reshape.ts';
import { DESIGN_NAMES, reservePricer } from './scarcity.ts';
import type { Scenario } from './schema.ts';
import type { Placed, Selected } from './select.ts';
import { changesBook, changesPrices, type StepOf } from './steps.ts';
import { transplanted } from './transplant.ts';

export const scenarioLabel = (name: string): string => `Scenario: ${name}`;

const inMarkets = (markets: readonly Market[]) => listOf(markets.map(marketLabel));
const atNodes = (nodes?: readonly string[]) => (nodes ? someOf(nodes) : 'every node');

function describeBase({ base }: Scenario): string {
  if (base === 'history') return 'It starts from the stored prices, and does not change them.';
  if (base === 'fleet') return "It starts from the prices at which the study's fleet clears.";
  return `It starts from a flat ${describePrice(toMicros(base.flat))}/MWh at every node in DA and RT, with reserves at ${dollars(base.reservePrice)}.`;
}

function describeHold(step: StepOf<'hold'>, when: string): string {
  const { total, energy, design, scarcity } = heldParts(step);
  const [rto, subzone] = (['rto', 'subzone'] as const).map((area) =>
    describePrice(reservePricer(reserveNode(area, 'synchronized'), design)(scarcity)),
  );
  const parts = energy === total ? '' : `, of which ${describePrice(energy)} is energy`;
  return `${inMarkets(step.markets)} LMP is held at ${describePrice(total)}/MWh at ${atNodes(step.nodes)} ${when}${parts}. Under ${DESIGN_NAMES[design]}, SRMCP is ${rto} in the RTO and ${subzone} in the subzone.`;
}

export function describeStep({ step, window }: Placed, zone: Zone): string {
  const when = `from ${zone.describe(window.start)} to ${zone.describe(window.end)}`;
  switch (step.type) {
    case 'hold':
      return describeHold(step, when);
    case 'scale':
      return `At ${atNodes(step.nodes)} ${when}, the part of ${inMarkets(step.markets)} LMP above ${dollars(step.above)} is multiplied by ${step.factor}, as are whole reserve prices${step.ceiling === undefined ? '' : `, up to ${dollars(step.ceiling)}`}.`;
    case 'stretch':
      return `The prices ${when} take ${step.factor} times as long. Later prices and MW do not move.`;
    case 'repeat':
      return `The prices ${when} recur ${plural(step.times, 'more time')}, ${plural(step.everyHours, 'hour')} apart. MW do not recur.`;
    case 'restate':
      return `Scarcity ${when} is restated under ${DESIGN_NAMES['2020']}. Each whole $850 of RTO SRMCP, or of the energy price above ${dollars(step.offer)}, counts as one short requirement and becomes $2,000. At the $3,700 cap, ${step.shortAtCap} requirements are taken to be short.`;
    case 'transplant':
      return `Every node's ${inMarkets(step.markets)} LMP ${when} is that of ${step.source} from ${zone.describe(zone.parse(step.sourceFrom))}${step.factor === '1' ? '' : `, times ${step.factor}`}, averaged where the node's intervals are longer. Under ${DESIGN_NAMES[step.design]}, the subzone's SRMCP is taken to be the energy price less the $2,000 offer cap.`;
    case 'da-follows':
      return `DA prices ${when} ${step.percent === '100' ? 'are' : `move ${step.percent}% of the way to`} the hour's mean RT price of ${plural(step.lagHours, 'hour')} before.`;
    case 'outage':
      return `${step.positions ? someOf(step.positions) : 'Every generator'}: RT MW are ${step.percent}% lower ${when}. DA schedules stand.`;
    case 'assess':
      return `Capacity Performance is assessed ${when}, at a balancing ratio of ${step.balancingRatio}. The study's own windows stand where they overlap it.`;
    case 'load':
      return `${step.positions ? someOf(step.positions) : 'Every load'}: RT MW are ${step.percent.replace('-', '')}% ${step.percent.startsWith('-') ? 'lower' : 'higher'} ${when}. DA schedules stand.`;
  }
}

/** All the time that a step can change. */
function reachOf({ step, window, path }: Placed): Span {
  const { start, end } = window;
  if (step.type === 'stretch') {
    return { start, end: Math.max(end, stretchedWindow({ step, window, path }).end) };
  }
  if (step.type !== 'repeat') return window;
  const everyMs = step.everyHours * HOUR_MS;
  return { start: start + everyMs, end: end + step.times * everyMs };
}

function stepWarnings(placed: Placed, selected: Selected, study: Study, stored: MarketData) {
  const { step, window } = placed;
  const { period, zone } = selected;
  const lead = changesPrices(step) ? WARM_UP_DAYS * DAY_MS : 0;
  const reach = reachOf(placed);
  if (reach.end > reach.start && !overlaps(reach, { ...period, start: period.start - lead })) {
    return [`It falls outside the study's period, from ${zone.describe(window.start)}.`];
  }
  if (changesBook(step) && !study.positions.some(({ kind }) => kind === kindChanged(step))) {
    return [`The book has no ${kindChanged(step)}, so it changes nothing.`];
  }
  if (step.type !== 'transplant') return [];
  const remedy = step.fillGaps
    ? 'The price before each gap is carried through it.'
    : 'An interval with no price stays absent, unless "fillGaps" is set.';
  return transplanted({ ...placed, step }, stored, zone)
    .filter(({ gaps }) => gaps.length > 0)
    .map(
      ({ label, gaps }) => `${label} is missing for ${durationOf(gaps)} of the event. ${remedy}`,
    );
}

/** What every output of a run on this scenario must say. */
export function scenarioBasis(selected: Selected, study: Study, stored: MarketData): Basis {
  const { scenario, steps, zone, period } = selected;
  const warnings = steps.flatMap((placed, i) =>
    stepWarnings(placed, selected, study, stored).map((text) => `Scenario step ${i + 1}: ${text}`),
  );
  if (
    scenario.base === 'history' &&
    scenario.steps.some(setsReserves) &&
    absentReserves(stored, period).length > 0
  ) {
    warnings.push(
      "Some reserve prices are not stored for this period. Where the scenario does not set them, the subzone's are taken to be the RTO's, and any others to be $0.",
    );
  }
  return {
    labels: [scenarioLabel(scenario.name)],
    warnings,
    assumptions: [
      `"${scenario.name}" is a scenario, not history. ${describeBase(scenario)}`,
      ...steps.map((placed, i) => `Scenario step ${i + 1}: ${describeStep(placed, zone)}`),
    ],
  };
}

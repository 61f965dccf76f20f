import { STATUS_QUO } from '../breakers/proposals.ts';
import { toMicros } from '../money/units.ts';
import { describePrice } from '../money/words.ts';
import { groupThousands, listOf } from '../text.ts';
import type { Measure } from './analysis-schema.ts';
import type { BestSwap, Named, NamedSetting, ProposalRisk } from './results.ts';

export const MEASURE_WORDS: Record<Measure, string> = {
  saving: 'Saving (+ better off)',
  net: 'Net (+ pays)',
};

/** A proposal's tail-risk figures, in the order in which every output lists them. */
export const RISK_FIGURES = [
  { key: 'tripPercent', label: 'Chance of a trip', unit: '%' },
  { key: 'mean', label: 'Mean net cost', unit: '$' },
  { key: 'var95', label: 'VaR 95%', unit: '$' },
  { key: 'cvar95', label: 'CVaR 95%', unit: '$' },
  { key: 'var99', label: 'VaR 99%', unit: '$' },
  { key: 'cvar99', label: 'CVaR 99%', unit: '$' },
  { key: 'liquidityPercent', label: 'Chance that liquidity runs out', unit: '%' },
  { key: 'meanSaving', label: 'Mean saving (+ better off)', unit: '$' },
  { key: 'worseOffPercent', label: 'Chance of being worse off', unit: '%' },
] as const;

/** The figures that mean something for a proposal. The status quo neither trips nor saves. */
export function figureOf(of: ProposalRisk, key: (typeof RISK_FIGURES)[number]['key']) {
  const compares = key === 'tripPercent' || key === 'meanSaving' || key === 'worseOffPercent';
  return compares && of.id === STATUS_QUO ? undefined : of[key];
}

export const baseTripWords = (tripped: readonly Named[]): string =>
  `The prices under the paths trip ${listOf(tripped.map(({ name }) => name))} even with no random storm, and that event is in every path. To see the random storms alone, lay them on a flat price.`;

/** "buy 220 MW". */
export function swapWords({ mw, atLimit }: BestSwap): string {
  if (mw === '0') return 'none';
  const volume = groupThousands(mw.replace('-', ''));
  return `${mw.startsWith('-') ? 'sell' : 'buy'} ${volume} MW${atLimit ? ' (the limit)' : ''}`;
}

/** "$850/MWh", "72 hours", "shared". */
export function valueWords(value: string | boolean, unit: string): string {
  if (typeof value === 'boolean' || value === 'true' || value === 'false') {
    return String(value) === 'true' ? 'yes' : 'no';
  }
  if (unit.startsWith('$')) return describePrice(toMicros(value)) + unit.slice(1);
  return `${groupThousands(value)}${unit.length > 1 ? ' ' : ''}${unit}`;
}

export const settingWords = (setting: NamedSetting, value: string | boolean): string =>
  `${setting.label} ${valueWords(value, setting.unit)}`;

import { dollars } from '../money/words.ts';
import { marketLabel } from '../prices/market-data.ts';
import { listOf, plural } from '../text.ts';
import type { PresetFamily } from './presets.ts';
import type { Proposal } from './proposals.ts';
import type { Effect, Release, Rule, Trigger } from './rule.ts';

/** `published` is the proposer's own; `assumed` fills a point left open; `yours` is the user's. */
export type Provenance = 'published' | 'assumed' | 'yours';

export interface Clause {
  text: string;
  provenance: Provenance;
}

type Topic =
  'watch' | 'trigger' | 'measure' | 'effect' | 'method' | 'coupling' | 'release' | 'invoke';

/** The settings that each topic's sentence is made from. */
const SETTINGS: Record<Topic, readonly string[]> = {
  watch: [],
  trigger: ['dayTrigger', 'weekTrigger', 'level', 'hours', 'netCone', 'multiple', 'threshold'],
  measure: ['inclusive'],
  effect: ['cap'],
  method: ['repricing'],
  coupling: ['coupling'],
  release: ['businessDays', 'releaseHours'],
  invoke: ['invoke'],
};

const ASSUMED: Record<PresetFamily, readonly Topic[]> = {
  joint: ['measure', 'method', 'coupling'],
  pjm: ['measure', 'method', 'release'],
  aemo: ['measure', 'method'],
  ercot: ['measure', 'method', 'release'],
};

export const PJM_DESIGN_NOTE =
  "PJM's proposal belongs to a design with $2,000 reserve penalties that never took effect. Under " +
  'the $850 penalties in force SRMCP cannot reach $8,000, so it trips only in scenarios.';

const reaches = (inclusive: boolean) => (inclusive ? 'reaches' : 'is above');

function triggerWords(trigger: Trigger): string {
  switch (trigger.type) {
    case 'average':
      return `the rolling ${trigger.windowHours}-hour average ${reaches(trigger.inclusive)} ${dollars(trigger.level)}/MWh`;
    case 'sum':
      return `the sum of the last ${plural(trigger.windowHours * 12, 'five-minute price')} ${reaches(trigger.inclusive)} ${dollars(trigger.threshold)}`;
    case 'hours-above': {
      const within =
        trigger.windowHours === undefined
          ? 'one operating day or two consecutive ones'
          : `a rolling ${plural(trigger.windowHours, 'hour')}`;
      return `the price has been at or above ${dollars(trigger.level)}/MWh for ${plural(trigger.hours, 'hour')} in all, within ${within}`;
    }
  }
}

function measureWords(trigger: Trigger): string {
  switch (trigger.type) {
    case 'average':
      return `An average is time-weighted over its whole window, and ${trigger.inclusive ? 'trips' : 'does not trip'} when exactly at its level.`;
    case 'sum':
      return 'A longer interval counts in the sum as that many five-minute prices.';
    case 'hours-above':
      return trigger.windowHours === undefined
        ? 'The count covers the operating day of the interval just ended and the day before, and starts afresh after a release.'
        : 'The count starts afresh after a release.';
  }
}

function watchWords({ watch, subzone, markets }: Rule): string {
  const what =
    watch === 'srmcp'
      ? "the active subzone's synchronized reserve price (SRMCP)"
      : `total LMP of the RTO${subzone ? ' and of the active subzone' : ''}`;
  return `It watches ${what}, in ${listOf(markets.map(marketLabel))}.`;
}

function effectWords(effect: Effect): string {
  if (effect.type === 'reserve-pricing') {
    return `In the pricing run, no reserve price passes ${dollars(effect.reserveCap)} and the energy component does not pass ${dollars(effect.energyCap)}. Congestion and losses stay on top, and dispatch is unchanged.`;
  }
  return effect.floor === undefined
    ? `It caps total LMP at ${dollars(effect.cap)}/MWh.`
    : `It holds total LMP between ${dollars(effect.floor)} and ${dollars(effect.cap)}/MWh.`;
}

function methodWords({ effect, subzone }: Rule): string {
  if (effect.type === 'cap') {
    return subzone
      ? "The RTO and the subzone are separate breakers: the RTO's caps every node, the subzone's its own node and members. Reserve prices are not capped."
      : 'It is applied as a cap on the price of every node. Reserve prices are not capped.';
  }
  const energy =
    effect.repricing === 'ceiling'
      ? `a node's total falls by whatever its energy component has above ${dollars(effect.energyCap)}`
      : `energy also falls by what RTO SRMCP lost, but not below the new SRMCP`;
  return `On stored prices, across the RTO: SRMCP becomes the lower of RTO SRMCP and ${dollars(effect.reserveCap)}, other reserve prices become $0, and ${energy}.`;
}

function couplingWords({ coupling, markets }: Rule): string {
  if (markets.length < 2) return '';
  return coupling === 'independent'
    ? 'DA and RT each have their own breaker.'
    : 'One breaker serves both markets. RT is repriced from the trip. DA prices posted at 13:30 the day before stand, unless a DA trigger is met.';
}

function releaseWords(release: Release, { watch }: Rule): string {
  switch (release.type) {
    case 'unused':
      return `It ends after ${plural(release.businessDays, 'business day')} in which the cap was not used.`;
    case 'calm':
      return `It ends once ${watch === 'srmcp' ? 'RTO SRMCP' : 'the uncapped price'} has been below ${dollars(release.below)} for ${plural(release.hours, 'hour')} running.`;
    case 'daily-check':
      return `It ends at the first ${String(release.hour).padStart(2, '0')}:00, in the study's time zone, at which no trigger is met.`;
    case 'fixed':
      return `It ends ${plural(release.hours, 'hour')} after it trips.`;
  }
}

/** A proposal in plain words, made from its settings. */
export function describeProposal({ rule, preset, settings }: Proposal): Clause[] {
  const { triggers, invoke } = rule;
  const sentences: [Topic, string][] = [
    ['watch', watchWords(rule)],
    [
      'trigger',
      triggers.length > 0
        ? `It trips when ${listOf(triggers.map(triggerWords), 'or')}.`
        : 'It trips only when invoked.',
    ],
    ['measure', [...new Set(triggers.map(measureWords))].join(' ')],
    [
      'invoke',
      invoke.length > 0
        ? `PJM invokes it at ${listOf(invoke.map((at) => at.replace('T', ' ')))}.`
        : '',
    ],
    ['effect', effectWords(rule.effect)],
    ['method', methodWords(rule)],
    ['coupling', couplingWords(rule)],
    ['release', releaseWords(rule.release, rule)],
  ];
  const provenance = (topic: Topic): Provenance => {
    const isChanged = (key: string) =>
      JSON.stringify(settings[key]) !== JSON.stringify(preset?.defaults[key]);
    if (!preset || SETTINGS[topic].some(isChanged)) return 'yours';
    return ASSUMED[preset.family].includes(topic) ? 'assumed' : 'published';
  };
  return sentences
    .filter(([, text]) => text !== '')
    .map(([topic, text]) => ({ text, provenance: provenance(topic) }));
}

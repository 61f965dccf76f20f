import type { SeriesInfo } from '../../core/prices/market-data.ts';
import { NORMAL_PRICE } from '../../core/report/cash.ts';
import { storedIn } from '../../core/scenarios/bases.ts';
import type { ScenarioInput } from '../../core/scenarios/schema.ts';
import type { StepInput } from '../../core/scenarios/steps.ts';
import { type Day, formatDay, tryParseDay } from '../../core/time/day.ts';
import { DAY_MS } from '../../core/time/instant.ts';
import type { Draft } from '../study/store.ts';

/** What the presets are fitted to. */
export interface Situation {
  /** The day on which a new event starts. */
  day: Day;
  /** The first of history's worst three days; absent if the period has no stored prices. */
  eventDay?: Day;
  /** ERCOT's hub average, if its prices in Winter Storm Uri are stored. */
  uriNode?: string;
  otherNode: string;
}

const URI_FROM = '2021-02-13T00:00-06:00';
const URI = { start: Date.parse(URI_FROM), end: Date.parse(URI_FROM) + 7 * DAY_MS };

export function situationOf(
  { period }: Draft,
  catalog: readonly SeriesInfo[],
  eventDay?: Day,
): Situation {
  const first = tryParseDay(period?.from ?? '') ?? 0;
  const lmps = catalog.filter(({ kind, market }) => kind === 'lmp' && market === 'rt');
  return {
    day: period?.from === period?.to ? first : first + 1,
    eventDay,
    uriNode: lmps.find((info) => /hub ?av/i.test(info.name) && storedIn(info, URI))?.name,
    otherNode: lmps[0]?.name ?? '',
  };
}

const midnight = (day: Day) => `${formatDay(day)}T00:00`;

/** A step of each type that does something sensible as it stands. */
export function newStep(type: StepInput['type'], situation: Situation): StepInput {
  const { day, eventDay = day, uriNode, otherNode } = situation;
  const [from, event] = [midnight(day), { from: midnight(eventDay), hours: 72 }];
  switch (type) {
    case 'hold':
      return { type, from, hours: 72, price: 3700 };
    case 'scale':
    case 'stretch':
      return { type, ...event, factor: 2 };
    case 'repeat':
      return { type, ...event, everyHours: 96, times: 1 };
    case 'transplant':
      return {
        type,
        from,
        hours: 168,
        source: uriNode ?? otherNode,
        sourceFrom: uriNode ? URI_FROM : event.from,
        fillGaps: true,
      };
    case 'restate':
    case 'da-follows':
      return { type };
    case 'outage':
      return { type, ...event, percent: 100 };
    case 'assess':
      return { type, ...event, balancingRatio: 0.85 };
    case 'load':
      return { type, ...event, percent: 10 };
  }
}

export interface Preset {
  name: string;
  note: string;
  /** Why it cannot be used yet. */
  needs?: string;
  scenario: Omit<ScenarioInput, 'name'>;
}

export function presetsFor(situation: Situation): Preset[] {
  const hasHistory = situation.eventDay !== undefined;
  const flat = { flat: NORMAL_PRICE };
  const base = hasHistory ? 'history' : flat;
  const held = (name: string, price: number, note: string): Preset => ({
    name: `Three days at ${name}`,
    note,
    scenario: { base, steps: [{ type: 'hold', from: midnight(situation.day), hours: 72, price }] },
  });
  const reshaped = (name: string, type: StepInput['type'], note: string): Preset => ({
    name,
    note,
    needs: hasHistory ? undefined : 'Needs a valid study on stored prices.',
    scenario: { steps: [newStep(type, situation)] },
  });
  return [
    held('$3,700', 3700, "Today's cap on the energy price."),
    held('$5,700', 5700, 'That cap, plus a $2,000 transmission penalty.'),
    held('$12,000', 12_000, "The 2020 design's worst case. It trips PJM's proposal."),
    reshaped('Twice as high', 'scale', "Doubles the period's worst three days."),
    reshaped('Twice as long', 'stretch', 'Stretches those three days to six.'),
    reshaped('A second wave', 'repeat', 'Repeats them four days later.'),
    reshaped('Under $2,000 penalties', 'restate', 'Restates scarcity under the 2020 design.'),
    {
      name: 'Uri in PJM',
      note: "Texas's prices of 13 to 19 February 2021.",
      needs: situation.uriNode ? undefined : "Needs ERCOT's RT hub average for February 2021.",
      scenario: { base: flat, steps: [newStep('transplant', situation)] },
    },
    { name: 'My scenario', note: 'Start with no steps.', scenario: { base, steps: [] } },
  ];
}

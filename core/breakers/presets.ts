import * as z from 'zod';
import { fieldError, type FieldPath } from '../errors.ts';
import { divide, fromDecimal, multiply, toFixed } from '../money/fraction.ts';
import { dollars } from '../money/words.ts';
import { decimalField, rateField } from '../study/fields.ts';
import { validate } from '../study/validate.ts';
import {
  businessDaysField,
  couplingField,
  hoursField,
  invokeField,
  levelField,
  repricingField,
  type Rule,
  thresholdField,
} from './rule.ts';

export type PresetFamily = 'joint' | 'pjm' | 'aemo' | 'ercot';

export type Settings = Readonly<Record<string, unknown>>;

export interface Preset {
  id: string;
  family: PresetFamily;
  name: string;
  source: string;
  /** Every setting that `set` may override, at its default. */
  defaults: Settings;
  resolve(set: Settings, path: FieldPath): { settings: Settings; rule: Rule };
}

function preset<S extends z.ZodObject>(
  about: Pick<Preset, 'id' | 'family' | 'name' | 'source'>,
  schema: S,
  defaults: z.output<S>,
  build: (values: z.output<S>, set: Settings, path: FieldPath) => Rule,
): Preset {
  return {
    ...about,
    defaults,
    resolve(set, path) {
      const settings = validate(schema, { ...defaults, ...set }, path);
      return { settings, rule: build(settings, set, path) };
    },
  };
}

const joint = preset(
  {
    id: 'joint-2022',
    family: 'joint',
    name: 'Joint package',
    source: 'Joint Stakeholder Package (ODEC, SMECO, NOVEC), 19 October 2022',
  },
  z.strictObject({
    dayTrigger: levelField,
    weekTrigger: levelField,
    cap: rateField,
    businessDays: businessDaysField,
    inclusive: z.boolean(),
    coupling: couplingField,
    invoke: invokeField,
  }),
  {
    dayTrigger: '1000',
    weekTrigger: '850',
    cap: '850',
    businessDays: 5,
    inclusive: true,
    coupling: 'shared',
    invoke: [],
  },
  ({ dayTrigger, weekTrigger, cap, businessDays, inclusive, coupling, invoke }) => ({
    watch: 'lmp',
    markets: ['da', 'rt'],
    coupling,
    subzone: true,
    triggers: [
      { type: 'average', windowHours: 24, level: dayTrigger, inclusive },
      { type: 'average', windowHours: 168, level: weekTrigger, inclusive },
    ],
    effect: { type: 'cap', cap },
    release: { type: 'unused', businessDays },
    invoke,
  }),
);

const NET_CONE_PER_MW_YEAR = '96000';

/** PJM's duration: a multiple of Net CONE ($/MW-year) over the level, to the nearest hour. */
export function netConeHours(netCone: string, multiple: string, level: string): string {
  const revenue = multiply(fromDecimal(netCone), fromDecimal(multiple));
  return toFixed(divide(revenue, fromDecimal(level)), 0);
}

const pjmSettings = z.strictObject({
  level: levelField,
  hours: hoursField,
  releaseHours: hoursField,
  repricing: repricingField,
  netCone: decimalField({ decimals: 6, min: 1, max: 1e8 }),
  multiple: decimalField({ decimals: 6, min: 0.01, max: 1000 }),
});

function pjm(presetLevel: string, presetMultiple: string): Preset {
  const presetHours = netConeHours(NET_CONE_PER_MW_YEAR, presetMultiple, presetLevel);
  return preset(
    {
      id: `pjm-2021-${presetLevel}-${presetHours}h`,
      family: 'pjm',
      name: `PJM ${dollars(presetLevel)} for ${presetHours} h`,
      source: "PJM's initial proposal, 2021",
    },
    pjmSettings,
    {
      level: presetLevel,
      hours: presetHours,
      releaseHours: '24',
      repricing: 'ceiling',
      netCone: NET_CONE_PER_MW_YEAR,
      multiple: presetMultiple,
    },
    ({ level, releaseHours, repricing, netCone, multiple, ...given }, set, path) => {
      const derived = 'netCone' in set || 'multiple' in set;
      const hours = derived ? netConeHours(netCone, multiple, level) : given.hours;
      if (hours === '0') {
        throw fieldError([...path, 'netCone'], 'Net CONE times the multiple gives 0 hours.');
      }
      if ('hours' in set && hours !== given.hours) {
        throw fieldError(
          [...path, 'hours'],
          `"netCone" and "multiple" give ${hours} hours. Set them or "hours", not both.`,
        );
      }
      return {
        watch: 'srmcp',
        markets: ['da', 'rt'],
        coupling: 'independent',
        subzone: false,
        triggers: [{ type: 'hours-above', level, hours }],
        effect: { type: 'reserve-pricing', reserveCap: '2000', energyCap: '4000', repricing },
        release: { type: 'calm', below: '2000', hours: releaseHours },
        invoke: [],
      };
    },
  );
}

const realTimeOnly = (parts: Pick<Rule, 'triggers' | 'effect' | 'release'>): Rule => ({
  watch: 'lmp',
  markets: ['rt'],
  coupling: 'independent',
  subzone: false,
  invoke: [],
  ...parts,
});

const aemo = preset(
  {
    id: 'aemo-cpt',
    family: 'aemo',
    name: 'AEMO price threshold',
    source: "Australia's cumulative price threshold, at its June 2022 values",
  },
  z.strictObject({ threshold: thresholdField, cap: levelField }),
  { threshold: '1359100', cap: '300' },
  ({ threshold, cap }) =>
    realTimeOnly({
      triggers: [{ type: 'sum', windowHours: 168, threshold, inclusive: false }],
      effect: { type: 'cap', cap, floor: `-${cap}` },
      release: { type: 'daily-check', hour: 4 },
    }),
);

const ercot = preset(
  {
    id: 'ercot-epp',
    family: 'ercot',
    name: 'ERCOT emergency pricing',
    source: "ERCOT's Emergency Pricing Program",
  },
  z.strictObject({
    level: levelField,
    hours: hoursField,
    cap: rateField,
    releaseHours: hoursField,
  }),
  { level: '5000', hours: '12', cap: '2000', releaseHours: '24' },
  ({ level, hours, cap, releaseHours }) =>
    realTimeOnly({
      triggers: [{ type: 'hours-above', level, hours, windowHours: 24 }],
      effect: { type: 'cap', cap },
      release: { type: 'calm', below: cap, hours: releaseHours },
    }),
);

export const PRESETS: readonly Preset[] = [
  joint,
  pjm('8000', '1'),
  pjm('10000', '1'),
  pjm('8000', '1.5'),
  pjm('10000', '1.5'),
  aemo,
  ercot,
];

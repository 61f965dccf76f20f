import * as z from 'zod';
import { STUDY_LIMITS } from '../limits.ts';
import { MARKETS } from '../prices/market-data.ts';
import {
  dayField,
  decimalField,
  integerField,
  nameField,
  nodeField,
  priceField,
} from '../study/fields.ts';
import { BLOCKS } from '../time/blocks.ts';
import { SCENARIO_LIMITS } from './limits.ts';
import {
  designField,
  loadPercentField,
  percentField,
  ratioField,
  stepHoursField,
} from './steps.ts';

const { scenarios, axisValues, fewestPaths, paths } = SCENARIO_LIMITS;
const { amountDollars, mw } = STUDY_LIMITS;

export const MEASURES = ['saving', 'net'] as const;
export type Measure = (typeof MEASURES)[number];

export const numberField = decimalField({ decimals: 6, min: -amountDollars, max: amountDollars });

/** A setting of one proposal, position or scenario; with none of the three, of the study itself. */
export const settingRef = z.strictObject({
  proposal: nameField.optional(),
  position: nameField.optional(),
  scenario: nameField.optional(),
  setting: nameField,
});

export const matrixSchema = z.strictObject({
  history: z.boolean().default(true),
  scenarios: z.array(nameField).max(scenarios).optional(),
});

const axis = settingRef.extend({
  from: numberField.optional(),
  to: numberField.optional(),
  count: integerField(2, axisValues).optional(),
  values: z.array(numberField).min(1, 'Enter a value.').max(axisValues).optional(),
});

const answer = { proposal: nameField.optional(), measure: z.enum(MEASURES).default('saving') };

export const sweepSchema = z.strictObject({
  x: axis,
  y: axis.optional(),
  ...answer,
  breakEven: decimalField({ decimals: 2, min: -amountDollars, max: amountDollars }).default('0'),
});

export const sensitivitySchema = z.strictObject({
  ...answer,
  percent: decimalField({ decimals: 2, min: 0.01, max: 100 }).default('25'),
  /** Ranges of the user's own: in place of the percentage, or for more settings. */
  ranges: z
    .array(settingRef.extend({ low: numberField, high: numberField }))
    .max(axisValues)
    .default([]),
});

/** A triangular distribution. */
function spread(field: typeof priceField, low: string, likely: string, high: string) {
  return z
    .strictObject({
      low: field.default(low),
      likely: field.default(likely),
      high: field.default(high),
    })
    .refine((of) => Number(of.low) <= Number(of.likely) && Number(of.likely) <= Number(of.high), {
      path: ['likely'],
      error: 'Must be between the lowest and the highest value.',
    })
    .prefault({});
}

export const riskSchema = z.strictObject({
  seed: integerField(0, 2 ** 31 - 1).default(1),
  paths: integerField(fewestPaths, paths).default(2000),
  /** A flat price to lay the storms on, in place of the study's history or scenario. */
  flat: priceField.optional(),
  storm: z
    .strictObject({
      chancePercent: percentField.default('25'),
      price: spread(priceField, '500', '2000', '12000'),
      hours: spread(stepHoursField, '4', '24', '120'),
      /** The first and the last operating day on which it may start. */
      earliest: dayField.optional(),
      latest: dayField.optional(),
      design: designField.optional(),
      /** With it, Capacity Performance is assessed throughout the storm. */
      balancingRatio: ratioField.optional(),
      daFollowsPercent: percentField.default('50'),
      loadPercent: spread(loadPercentField, '0', '10', '25'),
    })
    .prefault({}),
  loadPercent: spread(loadPercentField, '-5', '0', '5'),
  outages: z
    .strictObject({
      calmPercent: percentField.default('5'),
      stormPercent: percentField.default('25'),
      hours: spread(stepHoursField, '4', '24', '96'),
    })
    .prefault({}),
  swap: z
    .strictObject({
      node: nodeField.optional(),
      index: z.enum(MARKETS).default('rt'),
      block: z.enum(BLOCKS).default('7x24'),
      price: priceField.optional(),
      maxMw: integerField(1, mw).default(100_000),
      level: integerField(95, 99)
        .refine((level) => level === 95 || level === 99, 'Must be 95 or 99.')
        .default(95),
    })
    .prefault({}),
});

export type SettingRef = z.output<typeof settingRef>;
export type Axis = z.output<typeof axis>;
export type SweepSpec = z.output<typeof sweepSchema>;
export type RiskSpec = z.output<typeof riskSchema>;
export type Spread = RiskSpec['loadPercent'];

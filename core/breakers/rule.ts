import * as z from 'zod';
import { STUDY_LIMITS } from '../limits.ts';
import { MARKETS } from '../prices/market-data.ts';
import {
  decimalField,
  instantField,
  integerField,
  listField,
  nameField,
  priceField,
  rateField,
} from '../study/fields.ts';

const { triggerWindowHours, priceDollars } = STUDY_LIMITS;

export const MOST_TRIGGERS = 8;

export const levelField = decimalField({ decimals: 6, min: 0.01, max: priceDollars });
export const thresholdField = decimalField({ decimals: 6, min: 0.01, max: 1e9 });
export const hoursField = decimalField({ decimals: 4, min: 0.01, max: 8784 });
export const businessDaysField = integerField(0, 260);
export const couplingField = z.enum(['shared', 'independent']);
export const repricingField = z.enum(['ceiling', 'strip']);
export const invokeField = listField(instantField);

const windowHours = integerField(1, triggerWindowHours);
const name = nameField.optional();

const trigger = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('average'),
    name,
    windowHours,
    level: levelField,
    inclusive: z.boolean().default(true),
  }),
  /** The sum of the window's five-minute prices. */
  z.strictObject({
    type: z.literal('sum'),
    name,
    windowHours,
    threshold: thresholdField,
    inclusive: z.boolean().default(false),
  }),
  /** Time at or above a level: in a rolling window or, without one, today and yesterday. */
  z.strictObject({
    type: z.literal('hours-above'),
    name,
    level: levelField,
    hours: hoursField,
    windowHours: windowHours.optional(),
  }),
]);

const effect = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('cap'), cap: rateField, floor: priceField.optional() }),
  z.strictObject({
    type: z.literal('reserve-pricing'),
    reserveCap: rateField.default('2000'),
    energyCap: rateField.default('4000'),
    repricing: repricingField.default('ceiling'),
  }),
]);

const release = z.discriminatedUnion('type', [
  /** Business days in which the effect changed no watched price. */
  z.strictObject({ type: z.literal('unused'), businessDays: businessDaysField }),
  z.strictObject({ type: z.literal('calm'), below: priceField, hours: hoursField }),
  /** The first time that the clock reads `hour` with no trigger met. */
  z.strictObject({ type: z.literal('daily-check'), hour: integerField(0, 23) }),
  z.strictObject({ type: z.literal('fixed'), hours: hoursField }),
]);

/** A circuit breaker as data. Presets and users' own rules have this one shape. */
export const ruleSchema = z.strictObject({
  watch: z.enum(['lmp', 'srmcp']).default('lmp'),
  markets: z.array(z.enum(MARKETS)).min(1, 'Choose a market.').max(2).default(['da', 'rt']),
  coupling: couplingField.default('independent'),
  /** Whether the monitored subzone has a breaker of its own. Only for a rule that watches LMP. */
  subzone: z.boolean().default(false),
  triggers: z.array(trigger).max(MOST_TRIGGERS).default([]),
  effect,
  release,
  invoke: invokeField.default([]),
});

export type Rule = z.output<typeof ruleSchema>;
export type RuleInput = z.input<typeof ruleSchema>;
export type Trigger = Rule['triggers'][number];
export type Effect = Rule['effect'];
export type Release = Rule['release'];

export function triggerName(of: Trigger): string {
  if (of.name !== undefined) return of.name;
  return of.type === 'hours-above' ? 'hours above level' : `${of.windowHours}-hour ${of.type}`;
}

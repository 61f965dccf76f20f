import * as z from 'zod';
import { DESIGN_IDS } from '../fleet/schema.ts';
import { MARKETS, type Market } from '../prices/market-data.ts';
import {
  decimalField,
  instantField,
  integerField,
  listField,
  nameField,
  nodeField,
  priceField,
  rateField,
} from '../study/fields.ts';
import { SCENARIO_LIMITS } from './limits.ts';

const { stepHours, repeats } = SCENARIO_LIMITS;

export const stepHoursField = decimalField({ decimals: 4, min: 0, max: stepHours });
export const percentField = decimalField({ decimals: 4, min: 0, max: 100 });
export const loadPercentField = decimalField({ decimals: 4, min: -100, max: 1000 });
export const ratioField = decimalField({ decimals: 12, min: 0, max: 1 });
export const designField = z.enum(DESIGN_IDS);
const multiplier = decimalField({ decimals: 6, min: 0, max: 1000 });

const window = { from: instantField, hours: stepHoursField };
/** Without `from` it starts with the period; without `hours` it lasts to the period's end. */
const openWindow = { from: instantField.optional(), hours: stepHoursField.optional() };
const markets = (...usual: Market[]) =>
  z.array(z.enum(MARKETS)).min(1, 'Choose a market.').max(2).default(usual);
const nodes = listField(nodeField).min(1, 'Name a node, or leave this out for all.').optional();
const positions = listField(nameField)
  .min(1, 'Name a position, or leave this out for all.')
  .optional();

export const stepSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('hold'),
    ...window,
    price: priceField,
    markets: markets('rt'),
    nodes,
    design: designField.optional(),
    /** The highest synchronized reserve price, in place of the one that matches `price`. */
    srmcp: rateField.optional(),
  }),
  z.strictObject({
    type: z.literal('scale'),
    ...window,
    factor: multiplier,
    above: priceField.default('0'),
    ceiling: priceField.optional(),
    markets: markets('da', 'rt'),
    nodes,
  }),
  z.strictObject({ type: z.literal('stretch'), ...window, factor: multiplier }),
  z.strictObject({
    type: z.literal('repeat'),
    ...window,
    everyHours: integerField(1, 10 * stepHours),
    times: integerField(0, repeats).default(1),
  }),
  z.strictObject({
    type: z.literal('restate'),
    ...openWindow,
    offer: rateField.default('2000'),
    shortAtCap: integerField(2, 5).default(5),
  }),
  z.strictObject({
    type: z.literal('transplant'),
    ...window,
    source: nodeField,
    sourceFrom: instantField,
    markets: markets('rt'),
    /** Dollars per unit of the source's currency. */
    factor: multiplier.default('1'),
    design: designField.default('2020'),
    fillGaps: z.boolean().default(false),
  }),
  z.strictObject({
    type: z.literal('da-follows'),
    ...openWindow,
    lagHours: integerField(0, 168).default(24),
    percent: percentField.default('100'),
  }),
  z.strictObject({
    type: z.literal('outage'),
    ...openWindow,
    percent: percentField.default('100'),
    positions,
  }),
  z.strictObject({ type: z.literal('load'), ...openWindow, percent: loadPercentField, positions }),
  z.strictObject({
    type: z.literal('assess'),
    ...window,
    balancingRatio: ratioField,
    bonusRate: rateField.optional(),
  }),
]);

export type Step = z.output<typeof stepSchema>;
export type StepInput = z.input<typeof stepSchema>;
export type StepOf<T extends Step['type']> = Extract<Step, { type: T }>;
export type BookStep = StepOf<'outage' | 'load'>;
export type PriceStep = Exclude<Step, BookStep | StepOf<'assess'>>;

export const changesBook = (step: Step): step is BookStep =>
  step.type === 'outage' || step.type === 'load';
export const changesPrices = (step: Step): step is PriceStep =>
  !changesBook(step) && step.type !== 'assess';

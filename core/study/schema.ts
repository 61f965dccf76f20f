import * as z from 'zod';
import { proposalSchema } from '../breakers/proposals.ts';
import { fleetFields } from '../fleet/schema.ts';
import { STUDY_LIMITS } from '../limits.ts';
import { scenarioFields } from '../scenarios/schema.ts';
import { PJM_ZONE } from '../time/zone.ts';
import {
  amountField,
  dayField,
  decimalField,
  instantField,
  integerField,
  listField,
  mwField,
  nameField,
  nodeField,
  priceField,
  rateField,
} from './fields.ts';
import { mwValueField, positionSchema } from './positions.ts';

export const STUDY_VERSION = 1;
export const GAP_RULES = ['refuse', 'skip', 'suspension-2022', 'suspension-2021'] as const;
export type GapRule = (typeof GAP_RULES)[number];

const assessment = z.strictObject({
  from: instantField,
  to: instantField,
  balancingRatio: decimalField({ decimals: 12, min: 0, max: 1 }),
  bonusRate: rateField.optional(),
  /** The rest of the market, per five-minute interval, for a pooled bonus. */
  marketCharges: amountField.optional(),
  marketBonusMw: mwField.optional(),
});

export const studySchema = z.strictObject({
  version: z
    .literal([STUDY_VERSION, `${STUDY_VERSION}`], {
      error: `This release reads version ${STUDY_VERSION}. A later version needs a newer Breakerbench.`,
    })
    .transform((): typeof STUDY_VERSION => STUDY_VERSION)
    .default(STUDY_VERSION),
  name: nameField.default('Untitled study'),
  period: z.strictObject({ from: dayField, to: dayField }),
  timeZone: nameField.default(PJM_ZONE),
  holidays: listField(dayField).default([]),
  /** `synthetic` runs on the built-in generated storm, which is never mixed with stored prices. */
  prices: z.enum(['stored', 'synthetic']).optional(),
  gaps: z.enum(GAP_RULES).default('refuse'),
  /** The longest suspension that counts as short; each rule set has its own default. */
  shortSuspensionHours: integerField(0, 8784).optional(),
  monitor: z
    .strictObject({
      rto: nodeField.optional(),
      subzone: z
        .strictObject({ node: nodeField, members: listField(nodeField).default([]) })
        .optional(),
    })
    .default({}),
  proposals: z.array(proposalSchema).max(STUDY_LIMITS.proposals).default([]),
  positions: z.array(positionSchema).max(STUDY_LIMITS.positions).default([]),
  assessments: listField(assessment).default([]),
  bonusPool: z.enum(['stated', 'study']).default('stated'),
  uplift: z
    .strictObject({
      blocks: z.array(z.strictObject({ mw: mwField, cost: priceField })).max(1000),
      systemLoadMw: mwValueField,
    })
    .optional(),
  cash: z
    .strictObject({
      liquidity: amountField.optional(),
      normalPrice: rateField.optional(),
      normalYearCost: amountField.optional(),
    })
    .default({}),
  ...scenarioFields,
  ...fleetFields,
});

/** A valid study: defaults filled in, numbers as decimal text. It is valid input again. */
export type Study = z.output<typeof studySchema>;
/** A study as typed or as read from a file. */
export type StudyInput = z.input<typeof studySchema>;
export type Assessment = z.output<typeof assessment>;

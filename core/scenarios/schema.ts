import * as z from 'zod';
import { INTERVAL_MINUTES } from '../time/instant.ts';
import { listField, nameField, priceField, rateField } from '../study/fields.ts';
import { matrixSchema, riskSchema, sensitivitySchema, sweepSchema } from './analysis-schema.ts';
import { SCENARIO_LIMITS } from './limits.ts';
import { stepSchema } from './steps.ts';

const flatBase = z.strictObject({
  flat: priceField,
  reservePrice: rateField.default('0'),
  /** The length of its RT intervals. */
  minutes: z.literal(INTERVAL_MINUTES).default(5),
});

export const scenarioSchema = z.strictObject({
  name: nameField,
  base: z.union([z.enum(['history', 'fleet']), flatBase]).default('history'),
  steps: listField(stepSchema).default([]),
});

const scenarios = z
  .array(scenarioSchema)
  .max(SCENARIO_LIMITS.scenarios)
  .superRefine((all, context) => {
    all.forEach(({ name }, i) => {
      if (all.findIndex((other) => other.name === name) === i) return;
      const message = `Another scenario is also named "${name}".`;
      context.addIssue({ code: 'custom', path: [i, 'name'], message });
    });
  });

/** The study's keys for scenarios, sweeps and tail risk. */
export const scenarioFields = {
  scenarios: scenarios.optional(),
  /** The one that the study runs on; without it, the stored history. */
  scenario: nameField.optional(),
  matrix: matrixSchema.optional(),
  sweep: sweepSchema.optional(),
  sensitivity: sensitivitySchema.optional(),
  risk: riskSchema.optional(),
};

export type Scenario = z.output<typeof scenarioSchema>;
export type ScenarioInput = z.input<typeof scenarioSchema>;
export type FlatBase = z.output<typeof flatBase>;

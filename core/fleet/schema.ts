import * as z from 'zod';
import { AREAS } from '../prices/market-data.ts';
import { integerField, mwField, rateField } from '../study/fields.ts';
import { mwValueField } from '../study/positions.ts';
import { INTERVAL_MINUTES, type IntervalMinutes } from '../time/instant.ts';
import { unitSchema } from './unit-schema.ts';

export const FLEET_LIMITS = {
  units: 3_000,
  curveSteps: 20,
  /** RT intervals, and those times units: a clearing keeps every unit's MW in every interval. */
  intervals: 27_000,
  unitIntervals: 12_000_000,
} as const;

/** PJM's reserve market: the $850 penalties in force, or the $2,000 ones of the 2020 design. */
export const DESIGN_IDS = ['in-force', '2020'] as const;
export type DesignId = (typeof DESIGN_IDS)[number];

/** In order of nesting: each counts toward those after it. */
export const SERVICES = ['synchronized', 'primary', 'thirty-minute'] as const;
export type Service = (typeof SERVICES)[number];

const requirement = z.strictObject({
  area: z.enum(AREAS).default('rto'),
  service: z.enum(SERVICES),
  mw: mwValueField,
  /** With `steps`, the demand curve beyond the requirement, it replaces the design's. */
  penalty: rateField.optional(),
  steps: z
    .array(z.strictObject({ mw: mwField, price: rateField }))
    .max(FLEET_LIMITS.curveSteps)
    .optional(),
});

/** Flags each entry that has the same name as an earlier one. */
function distinct<T>(key: string, noun: string, nameOf: (entry: T) => string) {
  return (entries: T[], context: z.RefinementCtx) => {
    const seen = new Set<string>();
    entries.map(nameOf).forEach((name, i) => {
      const message = `Another ${noun} is also "${name}".`;
      if (seen.has(name)) context.addIssue({ code: 'custom', path: [i, key], message });
      seen.add(name);
    });
  };
}

const load = { loadMw: mwValueField.optional(), daLoadMw: mwValueField.optional() };

export const fleetSchema = z.strictObject({
  synthetic: z.boolean().optional(),
  units: z
    .array(unitSchema)
    .max(FLEET_LIMITS.units)
    .superRefine(distinct('id', 'unit', (unit) => unit.id))
    .default([]),
  /** The whole RTO's, with the subzone's in it. */
  ...load,
  subzone: z.strictObject({ ...load, importLimitMw: mwValueField.optional() }).optional(),
  /** The demand on the supply curve in a long suspension. */
  generationMw: mwValueField.optional(),
  requirements: z
    .array(requirement)
    .superRefine(distinct('service', 'requirement', (each) => `${each.area} ${each.service}`))
    .default([]),
  design: z.enum(DESIGN_IDS).default('in-force'),
  energyCap: rateField.optional(),
  offerCap: rateField.optional(),
  transmissionPenalty: rateField.optional(),
  /** The length of a RT interval. */
  minutes: integerField(5, 60)
    .refine(
      (minutes): minutes is IntervalMinutes => INTERVAL_MINUTES.some((each) => each === minutes),
      'Must be 5, 15, 30 or 60.',
    )
    .default(5),
  /** When the reliability commitment run is over, on the day before the operating day. */
  intradayOpens: z
    .string()
    .trim()
    .regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'Must be a time like 18:30.')
    .default('18:30'),
});

export type Fleet = z.output<typeof fleetSchema>;
export type FleetInput = z.input<typeof fleetSchema>;

/** The study's keys for the fleet. */
export const fleetFields = { fleet: fleetSchema.optional() };

import * as z from 'zod';
import { atField } from '../../../core/errors.ts';
import { capabilityReport } from '../../../core/fleet/assignments.ts';
import { clearedMarket } from '../../../core/fleet/cleared-market.ts';
import { intervalReport } from '../../../core/fleet/interval.ts';
import { clearingReport } from '../../../core/fleet/report.ts';
import { fleetSchema } from '../../../core/fleet/schema.ts';
import { supplyCurveReport } from '../../../core/fleet/supply-curve.ts';
import { fleetWarnings } from '../../../core/fleet/warnings.ts';
import { MARKETS } from '../../../core/prices/market-data.ts';
import { periodOf } from '../../../core/scenarios/select.ts';
import { instantField, nameField } from '../../../core/study/fields.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import { type Study, studySchema } from '../../../core/study/schema.ts';
import { validate } from '../../../core/study/validate.ts';
import { Zone } from '../../../core/time/zone.ts';
import type { NamedFile } from '../../importers/table/open.ts';
import { highsSolver } from '../../jobs/solver.ts';
import { command, type Context } from '../command.ts';
import { pricesFor, studyInput } from './report.ts';

// All but the imports run on the report lane, which already holds the study's clearing.

const market = z.enum(MARKETS).default('rt');

function opened(input: unknown, context: Context) {
  const study = parseStudy(input);
  return { study, stored: pricesFor(study, context) };
}

async function clearingOptions(context: Context) {
  const onProgress = (share: number) => context.progress(share, 'Clearing the fleet');
  return { solver: await highsSolver(), onProgress };
}

const instantIn = ({ timeZone }: Study, at: string) => Zone.named(timeZone).parse(at);

export const clearing = command({
  name: 'fleet.clearing',
  lane: 'report',
  input: z.strictObject({ study: studyInput }),
  async run(input, context) {
    const { study, stored } = opened(input.study, context);
    return clearingReport(study, stored, await clearingOptions(context));
  },
});

export const interval = command({
  name: 'fleet.interval',
  lane: 'report',
  input: z.strictObject({ study: studyInput, market, at: instantField }),
  async run(input, context) {
    const { study, stored } = opened(input.study, context);
    const at = instantIn(study, input.at);
    const cleared = clearedMarket(study, stored, await clearingOptions(context));
    return intervalReport(cleared.clearing, input.market, at);
  },
});

export const unitCapability = command({
  name: 'fleet.capability',
  lane: 'report',
  input: z.strictObject({
    study: studyInput,
    unit: nameField,
    market,
    at: instantField.optional(),
  }),
  run({ unit, market, at, ...input }, context) {
    const { study, stored } = opened(input.study, context);
    const choice = { unit, market, at: at === undefined ? undefined : instantIn(study, at) };
    return { ...capabilityReport(study, stored, choice), warnings: fleetWarnings(study, stored) };
  },
});

export const supplyCurve = command({
  name: 'fleet.supplyCurve',
  lane: 'report',
  input: z.strictObject({ study: studyInput, at: instantField.optional() }),
  run({ at, ...input }, context) {
    const { study, stored } = opened(input.study, context);
    return supplyCurveReport(study, stored, at === undefined ? undefined : instantIn(study, at));
  },
});

/** The little of a study that an import reads, so that a fault elsewhere in it is no obstacle. */
const importTarget = z.object({
  period: studySchema.shape.period.optional(),
  timeZone: studySchema.shape.timeZone,
  fleet: z
    .object({
      units: z.array(z.record(z.string(), z.unknown())).default([]),
      intradayOpens: fleetSchema.shape.intradayOpens,
    })
    .prefault({}),
});

async function importUnits(files: readonly NamedFile[], study: unknown, context: Context) {
  const { period, timeZone, fleet } = validate(importTarget, study ?? {});
  const zone = atField(['timeZone'], () => Zone.named(timeZone));
  const { readUnitFiles } = await import('../../fleet/unit-files.ts');
  return readUnitFiles(files, {
    zone,
    intradayOpens: fleet.intradayOpens,
    known: fleet.units,
    period: period ? periodOf({ period, timeZone }) : { start: -Infinity, end: Infinity },
    pulse: () => context.progress(0, 'Reading units'),
  });
}

export const importPaths = command({
  name: 'fleet.importPaths',
  input: z.strictObject({ paths: z.array(z.string()), study: studyInput.optional() }),
  run: ({ paths, study }, context) =>
    importUnits(
      paths.map((path) => ({ path, name: path })),
      study,
      context,
    ),
});

const importUploads = command({
  name: 'fleet.import',
  lane: 'long',
  input: z.strictObject({
    files: z.array(z.strictObject({ upload: z.string(), name: z.string() })),
    study: studyInput,
  }),
  run: ({ files, study }, context) =>
    importUnits(
      files.map(({ upload, name }) => ({ path: context.uploadPath(upload), name })),
      study,
      context,
    ),
});

export const fleetCommands = [
  clearing,
  interval,
  unitCapability,
  supplyCurve,
  importUploads,
] as const;

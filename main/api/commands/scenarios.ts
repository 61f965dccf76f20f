import { availableParallelism } from 'node:os';
import * as z from 'zod';
import { InputError } from '../../../core/errors.ts';
import { numberField, settingRef } from '../../../core/scenarios/analysis-schema.ts';
import { pathStudy, riskSpecOf } from '../../../core/scenarios/draws.ts';
import { eventStudy } from '../../../core/scenarios/event-study.ts';
import { findEvents } from '../../../core/scenarios/find-events.ts';
import { runMatrix } from '../../../core/scenarios/matrix.ts';
import { prepareRisk, settlePaths } from '../../../core/scenarios/paths.ts';
import { previewScenario } from '../../../core/scenarios/preview.ts';
import type { Analyses } from '../../../core/scenarios/results.ts';
import { summariseRisk } from '../../../core/scenarios/risk.ts';
import { runSensitivity, variantStudy } from '../../../core/scenarios/sensitivity.ts';
import { cellStudy, runSweep } from '../../../core/scenarios/sweep.ts';
import { dayField, decimalField, integerField, nameField } from '../../../core/study/fields.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import type { Study } from '../../../core/study/schema.ts';
import { solverFor } from '../../jobs/solver.ts';
import { command, type Context, execute } from '../command.ts';
import { pricesFor, studyInput } from './report.ts';

/** Fewer paths than this are settled sooner than a thread can start. */
const PATHS_PER_THREAD = 1000;
const BATCHES_PER_THREAD = 4;
const MOST_THREADS = 64;

const ofStudy = z.strictObject({ study: studyInput });

/** A study, its prices, and the options to run it with. */
async function opened(input: unknown, context: Context, message: string, everyScenario = false) {
  const study = parseStudy(input);
  const onFleet = everyScenario ? study.scenarios?.find(({ base }) => base === 'fleet') : undefined;
  const solver = await solverFor({ ...study, scenario: onFleet?.name ?? study.scenario });
  const onProgress = (share: number) => context.progress(share, message);
  return [study, pricesFor(study, context), { solver, onProgress }] as const;
}

const preview = command({
  name: 'scenarios.preview',
  lane: 'report',
  input: ofStudy.extend({
    node: z.string().optional(),
    range: z.strictObject({ start: z.number(), end: z.number() }).optional(),
  }),
  async run({ study, ...view }, context) {
    const [parsed, stored, options] = await opened(study, context, 'Previewing');
    return previewScenario(parsed, stored, view, options);
  },
});

export const matrix = command({
  name: 'scenarios.matrix',
  lane: 'long',
  input: ofStudy,
  run: async ({ study }, context) =>
    runMatrix(...(await opened(study, context, 'Running scenarios', true))),
});

export const sweep = command({
  name: 'scenarios.sweep',
  lane: 'long',
  input: ofStudy,
  run: async ({ study }, context) => runSweep(...(await opened(study, context, 'Sweeping'))),
});

export const sensitivity = command({
  name: 'scenarios.sensitivity',
  lane: 'long',
  input: ofStudy,
  run: async ({ study }, context) =>
    runSensitivity(...(await opened(study, context, 'Varying settings'))),
});

const batch = command({
  name: 'scenarios.paths',
  input: ofStudy.extend({ first: z.int(), count: z.int() }),
  async run({ study, ...range }, context) {
    const [parsed, stored, options] = await opened(study, context, 'Settling paths');
    return settlePaths(parsed, stored, range, options);
  },
});

async function settleOnThreads(study: Study, threads: number | undefined, context: Context) {
  const { paths } = riskSpecOf(study);
  threads ??= Math.min(availableParallelism(), Math.ceil(paths / PATHS_PER_THREAD));
  if (threads === 1) return execute(batch, { study, first: 1, count: paths }, context);
  const size = Math.ceil(paths / (threads * BATCHES_PER_THREAD));
  const inputs = Array.from({ length: Math.ceil(paths / size) }, (_, i) => ({
    study,
    first: i * size + 1,
    count: Math.min(size, paths - i * size),
  }));
  return (await context.parallel(batch, inputs, { threads, message: 'Settling paths' })).flat();
}

export const risk = command({
  name: 'scenarios.risk',
  lane: 'long',
  input: ofStudy.extend({
    threads: integerField(1, MOST_THREADS).optional(),
    allPaths: z.boolean().optional(),
  }),
  async run({ threads, allPaths, ...input }, context) {
    const study = parseStudy(input.study);
    const shared = prepareRisk(study, pricesFor(study, context));
    return summariseRisk(study, shared, await settleOnThreads(study, threads, context), {
      allPaths,
    });
  },
});

export const events = command({
  name: 'scenarios.events',
  lane: 'long',
  input: ofStudy.extend({
    nodes: z.array(nameField).optional(),
    nearPercent: decimalField({ decimals: 2, min: 1, max: 100 }).transform(Number).optional(),
  }),
  run({ study, ...scan }, context) {
    const parsed = parseStudy(study);
    const onProgress = (share: number) => context.progress(share, 'Scanning history');
    return findEvents(parsed, pricesFor(parsed, context), { ...scan, onProgress });
  },
});

const named = z.object({ id: z.string(), name: z.string() });

/** One cell, path, trial or event as a study of its own. */
export const extract = command({
  name: 'scenarios.extract',
  lane: 'read',
  input: ofStudy.extend({
    cell: z.strictObject({ x: numberField, y: numberField.optional() }).optional(),
    path: integerField(1, Number.MAX_SAFE_INTEGER).optional(),
    trial: z.object({ ...settingRef.shape, value: z.string() }).optional(),
    event: z
      .object({
        proposal: named,
        node: named.optional(),
        at: z.iso.datetime(),
        period: z.object({ from: dayField, to: dayField }),
      })
      .optional(),
  }),
  run({ cell, path, trial, event, ...input }, context): Study {
    const study = parseStudy(input.study);
    if (cell) return cellStudy(study, cell);
    if (path) return pathStudy(study, path);
    if (trial) return variantStudy(study, trial, trial.value);
    if (event) return eventStudy(study, event, pricesFor(study, context));
    throw new InputError('Name a cell, a path, a trial or an event.');
  },
});

/** Computes whichever of the matrix, sweep, sensitivity and tail risk a study holds. */
export async function analysesOf(study: Study, context: Context): Promise<Analyses> {
  const problems: string[] = [];
  const attempt = <O>(key: string, of: (input: { study: Study }) => Promise<O>) =>
    of({ study }).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      problems.push(`The study's "${key}" is left out. ${error.message}`);
      return undefined;
    });
  return {
    matrix: study.matrix && (await attempt('matrix', (input) => execute(matrix, input, context))),
    sweep: study.sweep && (await attempt('sweep', (input) => execute(sweep, input, context))),
    sensitivity:
      study.sensitivity &&
      (await attempt('sensitivity', (input) => execute(sensitivity, input, context))),
    risk: study.risk && (await attempt('risk', (input) => execute(risk, input, context))),
    problems,
  };
}

export const scenarioCommands = [
  preview,
  matrix,
  sweep,
  sensitivity,
  batch,
  risk,
  events,
  extract,
] as const;

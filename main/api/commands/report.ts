import * as z from 'zod';
import { RunMemo } from '../../../core/memo.ts';
import type { MarketData } from '../../../core/prices/market-data.ts';
import { syntheticStorm } from '../../../core/prices/synthetic-storm.ts';
import { explain, selectionSchema } from '../../../core/report/explain.ts';
import { buildReport, labelsOf } from '../../../core/report/report.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import { runStudy, type StudyRun } from '../../../core/study/run.ts';
import type { Study } from '../../../core/study/schema.ts';
import { solverFor } from '../../jobs/solver.ts';
import { marketData } from '../../store/prices.ts';
import { command, type Context } from '../command.ts';

/** A study is checked by `parseStudy`, so that a problem's path starts at the study. */
export const studyInput = z.unknown();

/** One for each thread. The report lane's lives on, which is what makes an edit quick. */
const memo = new RunMemo();

/** The prices that a study runs on: the workspace's, or the built-in synthetic storm. */
export function pricesFor({ prices }: Pick<Study, 'prices'>, context: Context): MarketData {
  return prices === 'synthetic' ? syntheticStorm() : marketData(context.db);
}

/** Runs a study, as typed, on the workspace's prices. */
export async function runOnWorkspace(study: unknown, context: Context): Promise<StudyRun> {
  const parsed = parseStudy(study);
  const options = { memo, solver: await solverFor(parsed), onProgress: context.progress };
  return runStudy(parsed, pricesFor(parsed, context), options);
}

export const reportStudy = command({
  name: 'study.report',
  lane: 'report',
  input: z.strictObject({ study: studyInput }),
  run: async ({ study }, context) => buildReport(await runOnWorkspace(study, context)),
});

export const explainStudy = command({
  name: 'study.explain',
  lane: 'report',
  input: z.strictObject({ study: studyInput, selection: selectionSchema }),
  async run({ study, selection }, context) {
    const run = await runOnWorkspace(study, context);
    return { ...explain(run, selection), labels: labelsOf(run) };
  },
});

export const reportCommands = [reportStudy, explainStudy] as const;

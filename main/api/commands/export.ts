import * as z from 'zod';
import { type MarketData, seriesId } from '../../../core/prices/market-data.ts';
import { buildReport } from '../../../core/report/report.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import { runStudy } from '../../../core/study/run.ts';
import { solverFor } from '../../jobs/solver.ts';
import { sourcesOf } from '../../store/imports.ts';
import { command, type Context } from '../command.ts';
import { pricesFor, studyInput } from './report.ts';

/** The same prices, with a note of each series that is read: by a scenario or a MW shape too. */
function watched(stored: MarketData) {
  const ids = new Set<string>();
  const data: MarketData = {
    catalog: stored.catalog,
    read(key, span, part) {
      ids.add(seriesId(key));
      return stored.read(key, span, part);
    },
  };
  return { data, seriesRead: () => stored.catalog.filter((info) => ids.has(seriesId(info))) };
}

/** The share of the progress bar that the run takes; the workbook has the rest. */
const RUN_SHARE = 0.15;

/** Runs a study, as typed, and gives its report and its workbook. */
export async function reportWithWorkbook(typed: unknown, context: Context) {
  const study = parseStudy(typed);
  const { data, seriesRead } = watched(pricesFor(study, context));
  const run = runStudy(study, data, {
    solver: await solverFor(study),
    onProgress: (share) => context.progress(share * RUN_SHARE, 'Settling the study'),
  });
  const report = buildReport(run);
  const sources = seriesRead().map((series) => ({
    series,
    files: study.prices === 'synthetic' ? [] : sourcesOf(context.db, series),
  }));
  const { studyWorkbook } = await import('../../excel/study-workbook.ts');
  const onProgress = (share: number) =>
    context.progress(RUN_SHARE + share * (1 - RUN_SHARE), 'Writing the workbook');
  const workbook = studyWorkbook(run, report, { sources, onProgress });
  // Compressing cannot be interrupted, so a cancellation during it takes effect here.
  onProgress(1);
  return { report, workbook };
}

export const exportWorkbook = command({
  name: 'export.workbook',
  lane: 'long',
  input: z.strictObject({ study: studyInput }),
  run: async ({ study }, context) => (await reportWithWorkbook(study, context)).workbook,
});

export const exportCommands = [exportWorkbook] as const;

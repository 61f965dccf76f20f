import * as z from 'zod';
import { type MarketData, seriesId } from '../../../core/prices/market-data.ts';
import { buildReport } from '../../../core/report/report.ts';
import { parseStudy } from '../../../core/study/parse.ts';
import { runStudy } from '../../../core/study/run.ts';
import { solverFor } from '../../jobs/solver.ts';
import { sourcesOf } from '../../store/imports.ts';
import { command, type Context } from '../command.ts';
import { pricesFor, studyInput } from './report.ts';
import { analysesOf } from './scenarios.ts';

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
  const analyses = await analysesOf(study, context);
  const { studyWorkbook } = await import('../../excel/study-workbook.ts');
  const onProgress = (share: number) =>
    context.progress(RUN_SHARE + share * (1 - RUN_SHARE), 'Writing the workbook');
  const workbook = await studyWorkbook(run, report, { sources, analyses, onProgress });
  // Compressing cannot be interrupted, so a cancellation during it takes effect here.
  onProgress(1);
  return { report, workbook, warnings: analyses.problems };
}

const exportWorkbook = command({
  name: 'export.workbook',
  lane: 'long',
  input: z.strictObject({ study: studyInput }),
  run: async ({ study }, context) => (await reportWithWorkbook(study, context)).workbook,
});

const readUploadedPositions = command({
  name: 'positions.read',
  lane: 'long',
  input: z.strictObject({ upload: z.string(), name: z.string() }),
  async run({ upload, name }, context) {
    const { readPositions } = await import('../../excel/positions/read.ts');
    return readPositions({ path: context.uploadPath(upload), name });
  },
});

const positionsTemplate = command({
  name: 'positions.template',
  lane: 'long',
  input: z.strictObject({}),
  run: async () => (await import('../../excel/positions/template.ts')).positionsWorkbook(),
});

export const exportCommands = [exportWorkbook, readUploadedPositions, positionsTemplate] as const;

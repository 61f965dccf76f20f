import type { Report } from '../../core/report/types.ts';
import type { Analyses } from '../../core/scenarios/results.ts';
import type { StudyRun } from '../../core/study/run.ts';
import { CHART_LOOK } from './charts.ts';
import { BUDGET, type Budget } from './model/detail.ts';
import { buildModel } from './model/model.ts';
import { analysisNotes, analysisSheets } from './sheets/analyses.ts';
import { cashSheets } from './sheets/cash.ts';
import { checksSheet, DIFFERING_CELL } from './sheets/checks.ts';
import { daysSheet } from './sheets/days.ts';
import { eventsSheet, substitutionSheets } from './sheets/events.ts';
import { intervalSheets } from './sheets/intervals.ts';
import { LinesByDay } from './sheets/lines-by-day.ts';
import { moneyFlowSheets } from './sheets/money-flow.ts';
import { assumptionsSheet, guideSheet } from './sheets/notes.ts';
import { positionSheets } from './sheets/positions.ts';
import { priceChart } from './sheets/price-chart.ts';
import { type Source, sourcesSheet } from './sheets/sources.ts';
import { summarySheet } from './sheets/summary.ts';
import { marketSheets, proposalsSheet, YELLOW_CELLS } from './sheets/terms.ts';
import { booksSheet, linesSheet, positionTotalsSheet } from './sheets/totals.ts';
import { type SheetPlan, writeWorkbook } from './writer.ts';

interface StudyWorkbookOptions {
  sources?: readonly Source[];
  analyses?: Analyses;
  budget?: Budget;
  /** Called often, with a share from 0 to 1. It may throw to cancel. */
  onProgress?: (share: number) => void;
}

/** Compressing the file takes the rest of the time, and cannot report its progress. */
const CELLS_SHARE = 0.6;

/** A settled study as an .xlsx file whose amounts are live formulas. */
export async function studyWorkbook(
  run: StudyRun,
  report: Report,
  options: StudyWorkbookOptions = {},
): Promise<Uint8Array> {
  const { sources = [], analyses = { problems: [] }, budget = BUDGET, onProgress } = options;
  const model = buildModel(run, report, budget, () => onProgress?.(0));
  const { inputs, grids, detail } = model;
  const byDay = new LinesByDay(model);
  const prices = priceChart(model);
  inputs.names.set('Totals_that_differ', DIFFERING_CELL);

  const sheets: SheetPlan[] = [
    summarySheet(model, prices),
    guideSheet(model, () => sheets),
    ...positionSheets(inputs.tables, {
      isInput: (place) => grids.length > 0 && inputs.isRead(place),
      note: YELLOW_CELLS,
    }),
    proposalsSheet(model),
    booksSheet(model),
    positionTotalsSheet(model),
    ...moneyFlowSheets(model),
    linesSheet(model, byDay),
    byDay.sheet,
    eventsSheet(model),
    ...cashSheets(model),
    daysSheet(model, byDay),
    ...marketSheets(model),
    assumptionsSheet(model, analysisNotes(analyses, report.warnings)),
    ...analysisSheets(analyses),
    ...substitutionSheets(model),
    ...intervalSheets(model),
    ...(prices ? [prices.sheet] : []),
    checksSheet(model),
    sourcesSheet(model, sources),
  ];
  return await writeWorkbook({
    title: report.name,
    labels: report.labels,
    sheets,
    names: inputs.names,
    patches: [CHART_LOOK],
    onProgress: (bytes) => onProgress?.(CELLS_SHARE * Math.min(1, bytes / detail.bytes)),
  });
}

import { type Market, type MarketData, MARKETS } from '../prices/market-data.ts';
import { type Feed, PriceBook } from '../prices/price-book.ts';
import { type Points, thin } from '../prices/thin.ts';
import { labelsOf } from '../report/report.ts';
import { runStudy, type StudyOptions } from '../study/run.ts';
import type { Study } from '../study/schema.ts';
import type { Span } from '../time/instant.ts';
import { knownNode } from './bases.ts';
import { describeStep } from './describe.ts';
import { leadNode } from './overlay.ts';
import { selectedScenario } from './select.ts';
import { amountOf, nameOf } from './trials.ts';

const BUCKETS = 600;

export interface PreviewLine {
  of: 'scenario' | 'history' | 'srmcp';
  market: Market;
  points: Points;
}

/** The selected scenario's prices at one node beside history's, and what it does to the book. */
export function previewScenario(
  study: Study,
  stored: MarketData,
  view: { node?: string; range?: Span },
  options: StudyOptions,
) {
  const run = runStudy(study, stored, options);
  const { book, calendar, outcomes, basis } = run;
  const node =
    knownNode(book.data.catalog, view.node ?? '') ?? leadNode(run.study, book.data, calendar);
  const history = new PriceBook(stored, calendar, { gaps: 'skip' });
  const line = (of: PreviewLine['of'], { market, series, inPeriod }: Feed): PreviewLine[] =>
    inPeriod ? [{ of, market, points: thin(series, view.range ?? calendar.period, BUCKETS) }] : [];
  const lmps = book.data.catalog.filter(({ kind }) => kind === 'lmp');
  return {
    labels: labelsOf(run),
    warnings: basis.warnings,
    steps: selectedScenario(study)?.steps.map((step) => describeStep(step, calendar.zone)) ?? [],
    node: node.name,
    nodes: [...new Set(lmps.map(({ name }) => name))],
    timeZone: study.timeZone,
    period: calendar.period,
    lines: [
      ...line('history', history.lmp(node, 'rt')),
      ...MARKETS.flatMap((market) => line('scenario', book.lmp(node, market))),
      ...line('srmcp', book.reserve('subzone', 'synchronized', 'rt')),
    ],
    proposals: outcomes.map((outcome) => ({ ...nameOf(outcome), ...amountOf(run, outcome) })),
  };
}

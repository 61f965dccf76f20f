import { type Market, type MarketData, MARKETS } from '../prices/market-data.ts';
import { type Feed, PriceBook } from '../prices/price-book.ts';
import { tally } from '../prices/series.ts';
import { type Points, thin } from '../prices/thin.ts';
import { SYNTHETIC_LABEL } from '../report/report.ts';
import { marketOf, type StudyOptions } from '../study/run.ts';
import type { Study } from '../study/schema.ts';
import { type Calendar, makeCalendar } from '../time/calendar.ts';
import type { Day } from '../time/day.ts';
import type { Span } from '../time/instant.ts';
import { knownNode, storedIn } from './bases.ts';
import { describeStep, scenarioBasis } from './describe.ts';
import { leadNode } from './overlay.ts';
import { selectedScenario } from './select.ts';

const BUCKETS = 600;

export interface PreviewLine {
  of: 'scenario' | 'history' | 'srmcp';
  market: Market;
  points: Points;
}

/** The first of the three days running whose prices sum highest: the event that a preset reshapes. */
function worstDays({ series, inPeriod }: Feed, { days }: Calendar): Day | undefined {
  if (!inPeriod) return undefined;
  const daily = days.map((day) => tally(series, day).total);
  const sums = daily.map((total, i) => total + (daily[i + 1] ?? 0) + (daily[i + 2] ?? 0));
  return days[sums.indexOf(Math.max(...sums))]!.day;
}

/** The selected scenario's prices at one node, beside history's. Nothing is settled. */
export function previewScenario(
  study: Study,
  stored: MarketData,
  view: { node?: string; range?: Span },
  options: StudyOptions,
) {
  const calendar = makeCalendar(study);
  const { period, zone } = calendar;
  const selected = selectedScenario(study);
  const { data, monitor } = marketOf(selected, study, stored, options);
  const lmps = data.catalog.filter((info) => info.kind === 'lmp' && storedIn(info, period));
  const basis = selected && scenarioBasis(selected, study, stored);
  const about = {
    labels: [
      ...(basis?.labels ?? []),
      ...(lmps.some((info) => info.synthetic) ? [SYNTHETIC_LABEL] : []),
    ],
    warnings: basis?.warnings ?? [],
    steps: selected?.steps.map((step) => describeStep(step, zone)) ?? [],
    nodes: [...new Set(lmps.map(({ name }) => name))],
    timeZone: zone.name,
    period,
  };
  if (lmps.length === 0) return { ...about, node: undefined, eventDay: undefined, lines: [] };

  const node = knownNode(lmps, view.node ?? '') ?? leadNode({ ...study, monitor }, data, calendar);
  const book = new PriceBook(data, calendar, { gaps: 'skip' });
  const history = new PriceBook(stored, calendar, { gaps: 'skip' }).lmp(node, 'rt');
  const line = (of: PreviewLine['of'], { market, series, inPeriod }: Feed): PreviewLine[] =>
    inPeriod ? [{ of, market, points: thin(series, view.range ?? period, BUCKETS) }] : [];
  const own = [
    ...line('srmcp', book.reserve('subzone', 'synchronized', 'rt')),
    ...MARKETS.flatMap((market) => line('scenario', book.lmp(node, market))),
  ];
  return {
    ...about,
    node: node.name,
    eventDay: worstDays(history, calendar),
    lines: [...line('history', history), ...(selected ? own : [])],
  };
}

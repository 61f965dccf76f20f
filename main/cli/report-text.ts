import { dollars } from '../../core/money/words.ts';
import { areaLabel, marketLabel } from '../../core/prices/market-data.ts';
import type { EvaluatedProposal, Report } from '../../core/report/types.ts';
import { paragraphs, table } from './table.ts';
import { assumptionList, labelLine, localClock } from './words.ts';

function positionTable([statusQuo, ...others]: readonly EvaluatedProposal[]): string {
  const tripped = others.filter(({ status }) => status === 'tripped');
  const rows = (key: 'positions' | 'books') =>
    statusQuo![key].map((own, i) => [
      'id' in own ? own.id : `Book: ${own.name}`,
      dollars(own.net),
      ...tripped.map((proposal) => dollars(proposal[key][i]!.saving)),
    ]);
  return table(
    ['Position', 'Status quo net', ...tripped.map(({ id }) => `Saving: ${id}`)],
    [...rows('positions'), ...(statusQuo!.books.length > 1 ? rows('books') : [])],
  );
}

function cashTable(
  evaluated: readonly EvaluatedProposal[],
  local: (utc: string) => string,
): string {
  const hasLiquidity = evaluated[0]!.cash.liquidityRunsOutAt !== undefined;
  return table(
    [
      'Cash',
      'Worst day',
      'Worst week',
      'Worst three weeks',
      "Days to spend a year's cost",
      ...(hasLiquidity ? ['Liquidity runs out'] : []),
    ],
    evaluated.map(({ id, cash }) => [
      id,
      ...[cash.worstDay, cash.worstWeek, cash.worstThreeWeeks].map(({ net }) => dollars(net)),
      cash.daysToSpendNormalYear ?? '',
      cash.liquidityRunsOutAt ? local(cash.liquidityRunsOutAt) : 'never',
    ]),
  );
}

export function reportText(report: Report): string {
  const local = localClock(report.timeZone);
  const { proposals, period } = report;
  const evaluated = proposals.filter((proposal) => proposal.status !== 'not-evaluable');
  const events = proposals.flatMap(({ id, activations }) =>
    activations.map(({ area, market, start, end, trigger }) => [
      id,
      `${areaLabel(area)} ${marketLabel(market)}`,
      local(start),
      end ? local(end) : 'still on',
      trigger,
    ]),
  );
  const stances = evaluated.flatMap(({ name, status, books }) =>
    status === 'tripped' ? books.map(({ summary }) => `${name}: ${summary}`) : [],
  );
  const hasPositions = report.positions.length > 0;
  return paragraphs(
    `${report.name}: ${period.from} to ${period.to}, ${report.timeZone} ${labelLine(report.labels)}`.trimEnd(),
    proposals.map(({ summary }) => summary).join('\n'),
    table(
      ['Proposal', 'Status', 'Net (+ pays)', 'Saving (+ better off)'],
      proposals.map((p) => [p.id, p.status, ...('net' in p ? [p.net, p.saving].map(dollars) : [])]),
    ),
    hasPositions && positionTable(evaluated),
    stances.join('\n'),
    events.length > 0 && table(['Breaker on', 'Market', 'From', 'Until', 'Trigger'], events),
    hasPositions && cashTable(evaluated, local),
    assumptionList(report.assumptions),
  );
}

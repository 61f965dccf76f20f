import { dollars } from '../../core/money/words.ts';
import {
  figureOf,
  MEASURE_WORDS,
  RISK_FIGURES,
  swapWords,
  valueWords,
} from '../../core/scenarios/result-words.ts';
import type {
  Amount,
  EventsResult,
  MatrixResult,
  RiskResult,
  SensitivityResult,
  SweepResult,
} from '../../core/scenarios/results.ts';
import { listOf, plural } from '../../core/text.ts';
import { paragraphs, table } from './table.ts';
import { assumptionList, labelLine, localClock } from './words.ts';

const MOST_POINTS_LISTED = 12;

export function matrixText({ labels, proposals, rows }: MatrixResult): string {
  const grid = (title: string, first: number, show: (cell: Amount) => string) =>
    table(
      [title, ...proposals.slice(first).map(({ id }) => id)],
      rows.map(({ name, cells }) => [name, ...cells.slice(first).map(show)]),
    );
  const amount = (cell: Amount, key: 'net' | 'saving') => ('net' in cell ? dollars(cell[key]) : '');
  return paragraphs(
    labelLine(labels),
    grid(MEASURE_WORDS.net, 0, (cell) => amount(cell, 'net')),
    proposals.length > 1 && grid(MEASURE_WORDS.saving, 1, (cell) => amount(cell, 'saving')),
    proposals.length > 1 && grid('Status', 1, ({ status }) => status),
    table(
      ['Proposal', 'Worst case', 'Net', 'Does least in', 'Saving'],
      proposals.map(({ id, worstCase, leastSaving }) => [
        id,
        ...(worstCase ? [worstCase.row, dollars(worstCase.net)] : []),
        ...(leastSaving ? [leastSaving.row, dollars(leastSaving.saving)] : []),
      ]),
    ),
  );
}

export function sweepText({
  labels,
  proposal,
  measure,
  x,
  y,
  cells,
  breakEven,
}: SweepResult): string {
  const axis = (side: string, { label, unit }: SweepResult['x']) =>
    `${side}: ${label}${unit && ` (${unit})`}`;
  const points = breakEven.points.map((point) => (point.y ? `(${point.x}, ${point.y})` : point.x));
  const more = points.length - MOST_POINTS_LISTED;
  return paragraphs(
    `${MEASURE_WORDS[measure]} under ${proposal.name} ${labelLine(labels)}`.trimEnd(),
    [axis('Across, x', x), ...(y ? [axis('Down, y', y)] : [])].join('\n'),
    table(
      ['', ...x.values],
      cells.map((row, j) => [y?.values[j] ?? '', ...row.map((cell) => dollars(cell[measure]))]),
    ),
    points.length === 0
      ? `It does not cross ${dollars(breakEven.amount)} in this range.`
      : `Break-even (${dollars(breakEven.amount)}) at about ${listOf(more > 0 ? [...points.slice(0, MOST_POINTS_LISTED), `${more} more`] : points)}.`,
  );
}

export function sensitivityText({
  labels,
  proposal,
  measure,
  amount,
  rows,
}: SensitivityResult): string {
  return paragraphs(
    `${MEASURE_WORDS[measure]} under ${proposal.name}: ${dollars(amount)} ${labelLine(labels)}`.trimEnd(),
    table(
      ['Setting', 'Now', 'Tried', 'Answer', 'Change'],
      rows.flatMap(({ label, unit, value, trials }) =>
        trials.map((trial) => [
          label,
          valueWords(value, unit),
          valueWords(trial.value, unit),
          dollars(trial.amount),
          dollars(trial.change),
        ]),
      ),
    ),
  );
}

export function riskText(result: RiskResult): string {
  const { labels, inputs, proposals, notEvaluable, paths, assumptions } = result;
  const figures = proposals.map((proposal) =>
    table(
      [proposal.name, 'Estimate', '95% interval from', 'to'],
      RISK_FIGURES.flatMap(({ key, label, unit }) => {
        const estimate = figureOf(proposal, key);
        const show = (value: string) => (unit === '%' ? `${value}%` : dollars(value));
        return estimate
          ? [[label, ...[estimate.value, estimate.low, estimate.high].map(show)]]
          : [];
      }),
    ),
  );
  return paragraphs(
    `Net cost over the period (+ pays) ${labelLine(labels)}`,
    ...figures,
    ...notEvaluable.map(({ name, reason }) => `${name} cannot be evaluated. ${reason}`),
    table(
      [
        `Best swap at ${result.swapNode}`,
        'Volume',
        'Price',
        `CVaR ${inputs.swap.level}% without`,
        'With',
      ],
      proposals.map(({ id, swap }) => [
        id,
        swapWords(swap),
        ...[swap.price, swap.cvarBefore, swap.cvar].map(dollars),
      ]),
    ),
    table(
      ['Path', 'Storm from', 'Hours', 'Price', 'Outages', ...proposals.map(({ id }) => id)],
      paths.map(({ path, storm, outages, nets }) => [
        path,
        ...(storm ? [storm.from, storm.hours, dollars(storm.price)] : ['none', '', '']),
        outages,
        ...nets.map(dollars),
      ]),
    ),
    assumptionList(assumptions),
  );
}

export function eventsText({
  labels,
  timeZone,
  nodesScanned,
  events,
  notEvaluable,
}: EventsResult): string {
  const local = localClock(timeZone);
  return paragraphs(
    `${plural(events.length, 'event')} at ${plural(nodesScanned, 'node')}, ${timeZone} ${labelLine(labels)}`.trimEnd(),
    events.length > 0 &&
      table(
        ['No.', 'When', 'Event', 'Proposal', 'Watching', 'Peak of trigger', 'Until'],
        events.map(({ at, kind, proposal, node, peakPercent, end }, i) => [
          i + 1,
          local(at),
          kind === 'trip' ? 'trip' : 'near miss',
          proposal.id,
          node?.name ?? 'SRMCP',
          `${peakPercent}%`,
          end ? local(end) : kind === 'trip' ? 'still on' : '',
        ]),
      ),
    notEvaluable.length > 0 &&
      `Nothing that is stored can trip ${listOf(
        notEvaluable.map(({ id }) => id),
        'or',
      )}: the series watched are absent.`,
  );
}

import { areaLabel, marketLabel } from '../../../core/prices/market-data.ts';
import { SUBSTITUTION_RULES } from '../../../core/prices/suspension.ts';
import { localTime, numberOf, type Row, utcSerial } from '../cells.ts';
import type { Model } from '../model/model.ts';
import { type Column, type SheetPlan, tableSheet } from '../writer.ts';

const SPAN_COLUMNS = ['Start (local)', 'End (local)', 'Start (UTC)', 'End (UTC)'].map(
  (heading): Column => ({ heading, style: 'time' }),
);

function spanCells({ run }: Model, span: { start: string; end: string | null }): Row {
  const { zone } = run.calendar;
  const start = Date.parse(span.start);
  if (span.end === null)
    return [localTime(start, zone), 'After the period', utcSerial(start), undefined];
  const end = Date.parse(span.end);
  return [localTime(start, zone), localTime(end, zone), utcSerial(start), utcSerial(end)];
}

export function eventsSheet(model: Model): SheetPlan {
  const columns: Column[] = [
    { heading: 'Proposal', style: 'prose', width: 28 },
    { heading: 'Area', width: 10 },
    { heading: 'Market', width: 10 },
    ...SPAN_COLUMNS,
    { heading: 'Trigger', width: 20 },
    { heading: 'Value', style: 'price' },
    { heading: 'Threshold', style: 'price' },
    { heading: 'Unit', width: 10 },
    { heading: 'Cause', style: 'prose', width: 70 },
  ];
  const rows = model.report.proposals.flatMap(({ name, activations }) =>
    activations.map((row): Row => [
      name,
      areaLabel(row.area),
      marketLabel(row.market),
      ...spanCells(model, row),
      row.trigger,
      numberOf(row.value),
      numberOf(row.threshold),
      row.unit ?? undefined,
      row.cause,
    ]),
  );
  const note =
    rows.length > 0 ? `Local time is ${model.report.timeZone}.` : 'No breaker is on in the period.';
  const about = 'Each span in which a breaker reprices a market, and why.';
  return tableSheet('Events', about, { columns, rows: () => rows, note });
}

export function substitutionSheets(model: Model): SheetPlan[] {
  const rows = model.report.series.flatMap(({ label, substitutions }) =>
    substitutions.map((span): Row => [
      label,
      ...spanCells(model, span),
      SUBSTITUTION_RULES[span.rule],
    ]),
  );
  if (rows.length === 0) return [];
  const columns = [
    { heading: 'Series', width: 34 },
    ...SPAN_COLUMNS,
    { heading: 'Substituted by', width: 52 },
  ];
  const about = 'Each missing price that the market suspension rules replaced.';
  const note = 'They are orange on the interval sheets, and their days are marked on Lines by day.';
  return [tableSheet('Substitutions', about, { columns, rows: () => rows, note })];
}

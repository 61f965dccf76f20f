import type { PositionOf } from '../../../core/study/positions.ts';
import { type Cell, localTime, numberOf, type Row, utcSerial } from '../cells.ts';
import { assessmentSpans, type CapacityRow, capacityRows } from '../model/capacity.ts';
import { SHEETS } from '../model/inputs.ts';
import type { Model } from '../model/model.ts';
import { EFFECT_LEVELS, type EffectLevel, levelOf } from '../model/prices.ts';
import { toNumber } from '../model/values.ts';
import { type Column, type SheetPlan, tableSheet } from '../writer.ts';
import { STATUS_WORDS } from './amounts.ts';

export const YELLOW_CELLS =
  'Formulas read the yellow cells; changing any other cell recalculates nothing.';

/** The columns of the Proposals sheet that the summary reads. */
export const PROPOSAL_COLUMNS = { name: 0, sentence: 7 } as const;
const LEVELS = Object.keys(EFFECT_LEVELS) as EffectLevel[];

/** A typed value, shaded if a formula on an interval sheet reads it. */
function typed(
  { inputs, grids }: Model,
  table: string,
  row: number,
  column: number,
  text?: string,
): Cell {
  const isRead = grids.length > 0 && inputs.isRead({ table, row, column });
  return { value: numberOf(text), tone: isRead ? 'input' : undefined };
}

export function proposalsSheet(model: Model): SheetPlan {
  const columns: Column[] = [
    { heading: 'Proposal', style: 'prose', width: 28 },
    { heading: 'Id', style: 'prose', width: 22 },
    { heading: 'Status', width: 15 },
    ...LEVELS.map((level): Column => ({
      heading: `${EFFECT_LEVELS[level].heading} ($/MWh)`,
      style: 'price',
    })),
    { heading: 'Result, as exported', style: 'prose', width: 48 },
    { heading: 'Rule', style: 'prose', width: 100 },
  ];
  const rows = () =>
    model.report.proposals.map(({ id, name, status, summary, description }, row): Row => {
      const effect = model.run.outcomes[row]!.proposal?.rule.effect;
      const levels = LEVELS.map((level) =>
        typed(
          model,
          SHEETS.proposals,
          row,
          EFFECT_LEVELS[level].column,
          effect && levelOf(effect, level),
        ),
      );
      const rule = description.map(({ text, provenance }) => `${text} (${provenance})`).join('\n');
      return [name, id, STATUS_WORDS[status], ...levels, summary, rule || undefined];
    });
  return tableSheet(SHEETS.proposals, "Each proposal's caps, result and rule.", {
    columns,
    rows,
    note: `${YELLOW_CELLS} A changed cap reprices the intervals, but the times at which the breaker starts and ends stand.`,
    filter: false,
  });
}

/** A delivery year's charge rate, stop-loss and charges to date, as formulas over the Positions sheet. */
function commitmentCells(
  { run, inputs, report }: Model,
  { account, year }: CapacityRow,
  i: number,
): Row {
  const facts = report.positions[account]!.capacity!;
  const { cp } = run.accounts[account]!.position as PositionOf<'generator'>;
  const field = (key: string) => inputs.field([account, key])!;
  const rate: Cell = {
    value: Number(facts.chargeRate),
    formula:
      cp!.chargeRate === undefined
        ? `ROUND(ROUND(${field('netCone')}*365/30/12,9),2)`
        : field('chargeRate'),
  };
  if (!year) return [undefined, rate];
  const { deliveryYear, charged, reachedAt } = facts.stopLosses[i]!;
  const limit =
    cp!.stopLoss === undefined
      ? `1.5*${field('netCone')}*365*${field('ucapMw')}`
      : field('stopLoss');
  return [
    deliveryYear,
    rate,
    { value: toNumber(year.limit), formula: limit },
    {
      value: toNumber(year.chargesToDate),
      formula: year.chargesToDate.num > 0n ? field('chargesToDate') : undefined,
    },
    Number(charged),
    reachedAt ? localTime(Date.parse(reachedAt), run.calendar.zone) : 'Not reached',
    i === 0 ? numberOf(facts.bonusLostToStopLoss) : undefined,
  ];
}

function capacitySheet(model: Model): SheetPlan {
  const columns: Column[] = [
    { heading: 'Position', width: 24 },
    { heading: 'Delivery year' },
    { heading: 'Charge rate ($/MW per interval)', style: 'price', width: 16 },
    { heading: 'Stop-loss ($)', style: 'money' },
    { heading: 'Charges to date ($)', style: 'money' },
    { heading: 'Charged in the period ($)', style: 'money' },
    { heading: 'Stop-loss reached (local)', style: 'time' },
    { heading: 'Bonus lost to stop-losses ($)', style: 'money' },
  ];
  // Made now, so that the Positions sheet knows which of its cells these formulas read.
  const rows = capacityRows(model.run).map((row): Row => {
    const { position, assessed } = model.run.accounts[row.account]!;
    return [position.id, ...commitmentCells(model, row, assessed!.stopLosses.indexOf(row.year!))];
  });
  return tableSheet(
    SHEETS.capacity,
    "Each committed generator's Capacity Performance rate and stop-loss.",
    {
      columns,
      rows: () => rows,
      note: 'The last three columns are fixed. The charges and bonuses themselves are on the Lines sheet.',
      filter: false,
    },
  );
}

function assessmentsSheet(model: Model): SheetPlan {
  const { study, calendar } = model.run;
  const columns: Column[] = [
    ...['From (local)', 'To (local)', 'From (UTC)', 'To (UTC)'].map((heading): Column => ({
      heading,
      style: 'time',
    })),
    { heading: 'Balancing ratio', style: 'number' },
    { heading: 'Stated bonus rate ($/MW)', style: 'price' },
    { heading: "Rest of the market's charges ($ per interval)", style: 'money' },
    { heading: "Rest of the market's bonus MW", style: 'mw', width: 16 },
  ];
  const rows = () =>
    assessmentSpans(model.run).map(({ start, end }, row): Row => {
      const { balancingRatio, bonusRate, marketCharges, marketBonusMw } = study.assessments[row]!;
      const times = [
        localTime(start, calendar.zone),
        localTime(end, calendar.zone),
        utcSerial(start),
        utcSerial(end),
      ];
      const values = [balancingRatio, bonusRate, marketCharges, marketBonusMw];
      return [
        ...times,
        ...values.map((text, i) => typed(model, SHEETS.assessments, row, times.length + i, text)),
      ];
    });
  const about = `The Performance Assessment windows. The bonus rate is ${study.bonusPool === 'stated' ? 'the stated one' : 'pooled'}.`;
  return tableSheet(SHEETS.assessments, about, {
    columns,
    rows,
    note: YELLOW_CELLS,
    filter: false,
  });
}

function upliftSheet(model: Model): SheetPlan {
  const columns: Column[] = [
    { heading: 'Block', style: 'whole' },
    { heading: 'MW', style: 'mw', width: 24 },
    { heading: 'Cost ($/MWh)', style: 'price', width: 24 },
  ];
  const rows = () =>
    model.run.study.uplift!.blocks.map(({ mw, cost }, row): Row => [
      row + 1,
      ...[mw, cost].map((text, i) => typed(model, SHEETS.uplift, row, 1 + i, text)),
    ]);
  const about = "The market's high-cost blocks, from which load's uplift is estimated.";
  return tableSheet(SHEETS.uplift, about, { columns, rows, note: YELLOW_CELLS, filter: false });
}

/** The sheets of the study's inputs that only some studies have. */
export function marketSheets(model: Model): SheetPlan[] {
  const { assessments, uplift } = model.run.study;
  return [
    ...(capacityRows(model.run).length > 0 ? [capacitySheet(model)] : []),
    ...(assessments.length > 0 ? [assessmentsSheet(model)] : []),
    ...(uplift ? [upliftSheet(model)] : []),
  ];
}

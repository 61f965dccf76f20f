import type { StopLoss } from '../../../core/settlement/capacity.ts';
import type { Computed, Expression } from '../../../core/settlement/expression.ts';
import { onFiveMinutes } from '../../../core/settlement/mw.ts';
import type { Run } from '../../../core/study/settle.ts';
import { readSpan } from '../../../core/study/spans.ts';
import { dayFrom } from '../../../core/time/day.ts';
import { contains, type Instant, type Span } from '../../../core/time/instant.ts';
import { remember } from '../../../core/memo.ts';
import { cellOf, EXCEL_LIMITS } from '../cells.ts';
import { type ColumnPlan, type GridColumn, ROW } from './grid.ts';
import { SHEETS } from './inputs.ts';
import { fixedCells, type Scope } from './scope.ts';
import type { Operand, Speller } from './speller.ts';
import { valuesOf } from './values.ts';

const CAPACITY_COLUMNS = { chargeRate: 2, stopLoss: 3, chargesToDate: 4 } as const;
const ASSESSMENT_COLUMNS = { ratio: 4, bonusRate: 5, charges: 6, bonusMw: 7 } as const;

export interface CapacityRow {
  /** The index of the generator's account. */
  account: number;
  /** Absent if the period has no assessment. */
  year?: StopLoss;
}

const capacityRowsByRun = new WeakMap<Run, CapacityRow[]>();

/** The rows of the Capacity sheet: one for each committed generator and delivery year. */
export function capacityRows(run: Run): CapacityRow[] {
  return remember(capacityRowsByRun, run, () =>
    run.accounts.flatMap(({ assessed }, account): CapacityRow[] => {
      if (!assessed) return [];
      const years = assessed.stopLosses.map((year) => ({ account, year }));
      return years.length > 0 ? years : [{ account }];
    }),
  );
}

export function assessmentSpans({ study, calendar }: Run): Span[] {
  return study.assessments.map((window) => onFiveMinutes(readSpan(window, calendar.zone, [])));
}

interface CapacityScope extends Scope {
  account: number;
  spellerFor: (account: number) => Speller;
}

/** A column whose formula depends on the interval, with the engine's value as its result. */
function liveColumn(
  leaf: Computed,
  heading: string,
  formulaAt: (at: Instant, row: number) => string,
): ColumnPlan {
  const read = valuesOf(leaf);
  return {
    heading,
    style: 'price',
    isFormula: true,
    cells(frame) {
      const values = read(frame);
      return (i, at, row) => ({ value: values[i], formula: formulaAt(at, row) });
    },
  };
}

/** Gives the Assessments sheet's cell for the window that holds an instant. */
function windowCells({ run, inputs }: Scope, column: number): (at: Instant) => string {
  const spans = assessmentSpans(run);
  const cells = spans.map((_, i) => inputs.cell(SHEETS.assessments, i, column));
  return (at) => cells[spans.findIndex((span) => contains(span, at))]!;
}

const expressionOf = ({ run }: Scope, account: number, name: 'cp-charge' | 'cp-bonus') =>
  run.accounts[account]!.assessed!.lines.find((line) => line.name === name)!.accruals[0]!
    .expression;

function chargeColumn(scope: CapacityScope, account: number): GridColumn {
  return scope.spellerFor(account).column(expressionOf(scope, account, 'cp-charge'));
}

/** What is left falls by each interval's charge, and starts afresh with each delivery year. */
function stopLossLeft(leaf: Computed, scope: CapacityScope): ColumnPlan {
  const { run, grid, account } = scope;
  const openings = new Map<Instant, string>();
  capacityRows(run).forEach(({ account: owner, year }, row) => {
    if (owner !== account || !year) return;
    const june = run.calendar.zone.at(dayFrom(year.deliveryYear, 6, 1));
    const first = Math.max(june, grid.spans.find(({ end }) => end > june)!.start);
    const [limit, spent] = [CAPACITY_COLUMNS.stopLoss, CAPACITY_COLUMNS.chargesToDate].map(
      (column) => cellOf(SHEETS.capacity, row, column),
    );
    openings.set(first, `MAX(0,${limit}-${spent})`);
  });
  // The charge reads this column, so the two letters are looked up only when the cells are written.
  let pair: [string, string] | undefined;
  return liveColumn(
    leaf,
    `${run.accounts[account]!.position.id}: stop-loss left ($)`,
    (at, row) => {
      pair ??= [
        grid.columns.get(`stop-loss|${account}`)!.letter,
        chargeColumn(scope, account).letter,
      ];
      return openings.get(at) ?? `${pair[0]}${row - 1}-${pair[1]}${row - 1}`;
    },
  );
}

/** The bonus MW of `−bonus MW × bonus rate`. */
function bonusMwOf(bonus: Expression): Expression {
  if (bonus.op === 'negate' && bonus.of.op === 'times') return bonus.of.left;
  throw new Error('A Capacity Performance bonus is no longer −MW × rate.');
}

function pooledRate(leaf: Computed, scope: CapacityScope): ColumnPlan {
  const heading = 'Pooled bonus rate ($/MW)';
  const units = [...new Set(capacityRows(scope.run).map(({ account }) => account))];
  const sumOf = (columns: GridColumn[]) => columns.map(({ letter }) => letter + ROW).join('+');
  const charges = sumOf(units.map((account) => chargeColumn(scope, account)));
  const bonusMw = sumOf(
    units.map((account) =>
      scope.spellerFor(account).column(bonusMwOf(expressionOf(scope, account, 'cp-bonus'))),
    ),
  );
  if (4 * bonusMw.length > EXCEL_LIMITS.formulaLength) {
    return { heading, style: 'price', cells: fixedCells(leaf) };
  }
  const marketCharges = windowCells(scope, ASSESSMENT_COLUMNS.charges);
  const marketMw = windowCells(scope, ASSESSMENT_COLUMNS.bonusMw);
  return liveColumn(leaf, heading, (at, row) => {
    const allMw = `${marketMw(at)}+${bonusMw}`;
    const rate = `IF(ROUND(${allMw},9)=0,0,(${marketCharges(at)}+${charges})/(${allMw}))`;
    return rate.replaceAll(ROW, String(row));
  });
}

/** The cell or column of a Capacity Performance quantity; nothing if it has no live form. */
export function capacityOperand(leaf: Computed, scope: CapacityScope): Operand | undefined {
  const { run, grid, account } = scope;
  const stated = (heading: string, column: number) =>
    grid.column(heading, () => liveColumn(leaf, heading, windowCells(scope, column)));
  switch (leaf.label) {
    case 'balancing ratio':
      return stated('Balancing ratio', ASSESSMENT_COLUMNS.ratio);
    case 'charge rate': {
      const row = capacityRows(run).findIndex((each) => each.account === account);
      return cellOf(SHEETS.capacity, row, CAPACITY_COLUMNS.chargeRate);
    }
    case 'stop-loss left':
      return grid.column(`stop-loss|${account}`, () => stopLossLeft(leaf, scope));
    case 'bonus rate':
      return run.study.bonusPool === 'stated'
        ? stated('Bonus rate ($/MW)', ASSESSMENT_COLUMNS.bonusRate)
        : grid.column('pooled bonus', () => pooledRate(leaf, scope));
    default:
      return undefined;
  }
}

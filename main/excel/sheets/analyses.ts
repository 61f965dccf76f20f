import { MEASURE_WORDS } from '../../../core/scenarios/result-words.ts';
import type {
  Analyses,
  Caveats,
  MatrixResult,
  NamedSetting,
  SensitivityResult,
  SweepResult,
} from '../../../core/scenarios/results.ts';
import { dollars } from '../../../core/money/words.ts';
import { numberOf, type Row } from '../cells.ts';
import { type Column, type SheetPlan, tableSheet } from '../writer.ts';
import { fixedNote, STATUS_WORDS } from './amounts.ts';
import { riskSheets } from './risk.ts';

const withUnit = ({ label, unit }: NamedSetting) => (unit ? `${label} (${unit})` : label);

/** A setting's value may be a word, such as a coupling. */
const settingValue = (text: string) => (Number.isFinite(Number(text)) ? Number(text) : text);

function matrixSheet(matrix: MatrixResult): SheetPlan {
  const { proposals, rows } = matrix;
  const others = proposals.slice(1);
  const columns: Column[] = [
    { heading: 'Scenario', style: 'prose', width: 34 },
    ...proposals.map(({ name }): Column => ({
      heading: `Net: ${name} ($)`,
      style: 'money',
      width: 19,
    })),
    ...others.map(({ name }): Column => ({ heading: `Saving: ${name}`, style: 'saving' })),
    ...others.map(({ name }): Column => ({ heading: `Status: ${name}`, width: 17 })),
    { heading: 'Note', style: 'prose', width: 60 },
  ];
  const body = rows.map(({ name, cells, problem }): Row => {
    const amounts = (key: 'net' | 'saving') =>
      proposals.map((_, i) => {
        const cell = cells[i];
        return cell && 'net' in cell ? Number(cell[key]) : undefined;
      });
    const statuses = others.map((_, i) => cells[i + 1] && STATUS_WORDS[cells[i + 1]!.status]);
    const worstFor = proposals
      .filter(({ worstCase }) => worstCase?.row === name)
      .map((each) => each.name);
    const note =
      problem ?? (worstFor.length > 0 ? `The worst case under: ${worstFor.join('; ')}` : undefined);
    return [name, ...amounts('net'), ...amounts('saving').slice(1), ...statuses, note];
  });
  const about = "The book's net and saving in each scenario, under each proposal.";
  return tableSheet('Scenario matrix', about, {
    columns,
    rows: () => body,
    note: fixedNote(matrix),
  });
}

function sweepSheets(sweep: SweepResult): SheetPlan[] {
  const { proposal, measure, x, y, cells, breakEven } = sweep;
  const axis = (of: NamedSetting): Column => ({
    heading: withUnit(of),
    style: 'number',
    width: 30,
  });
  const answers = (y?.values ?? [undefined]).map((value): Column => ({
    heading: y ? `${withUnit(y)}: ${value}` : `${MEASURE_WORDS[measure]} ($)`,
    style: 'money',
    width: 20,
  }));
  const rows = () =>
    x.values.map((value, i): Row => [
      Number(value),
      ...cells.map((row) => Number(row[i]![measure])),
    ]);
  const subject = `${MEASURE_WORDS[measure]} under ${proposal.name}`;
  const isCrossed = breakEven.points.length > 0;
  const crossing = isCrossed
    ? ''
    : ` It does not cross ${dollars(breakEven.amount)} in this range.`;
  const grid = tableSheet('Sweep', `${subject}, in dollars, as the settings change.`, {
    columns: [axis(x), ...answers],
    rows,
    note: fixedNote(sweep) + crossing,
  });
  const points = tableSheet(
    'Break-even',
    `Where the sweep crosses ${dollars(breakEven.amount)}, interpolated between its cells.`,
    {
      columns: y ? [axis(x), axis(y)] : [axis(x)],
      rows: () =>
        breakEven.points.map((point) => (y ? [point.x, point.y] : [point.x]).map(numberOf)),
      note: fixedNote(sweep),
    },
  );
  return isCrossed ? [grid, points] : [grid];
}

function sensitivitySheet(sensitivity: SensitivityResult): SheetPlan {
  const { proposal, measure, amount } = sensitivity;
  const columns: Column[] = [
    { heading: 'Setting', style: 'prose', width: 48 },
    { heading: 'In the study', style: 'number' },
    { heading: 'Tried', style: 'number' },
    { heading: `${MEASURE_WORDS[measure]} ($)`, style: 'money', width: 22 },
    { heading: 'Change ($)', style: 'money' },
  ];
  const rows = () =>
    sensitivity.rows.flatMap((row) =>
      row.trials.map(({ value, amount: answer, change }): Row => [
        withUnit(row),
        settingValue(row.value),
        settingValue(value),
        Number(answer),
        Number(change),
      ]),
    );
  const about = `What moves the ${measure} under ${proposal.name} from ${dollars(amount)}, the largest change first.`;
  return tableSheet('Sensitivity', about, { columns, rows, note: fixedNote(sensitivity) });
}

export function analysisSheets({ matrix, sweep, sensitivity, risk }: Analyses): SheetPlan[] {
  return [
    ...(matrix ? [matrixSheet(matrix)] : []),
    ...(sweep ? sweepSheets(sweep) : []),
    ...(sensitivity ? [sensitivitySheet(sensitivity)] : []),
    ...(risk ? riskSheets(risk) : []),
  ];
}

/** Rows for the Assumptions sheet, less the warnings that the report itself gives. */
export function analysisNotes({ problems, ...results }: Analyses, given: readonly string[]): Row[] {
  const warnings = Object.entries<Caveats | undefined>(results).flatMap(([name, result]) =>
    (result?.warnings ?? [])
      .filter((text) => !given.includes(text))
      .map((text) => [`Warning (${name})`, text]),
  );
  return [
    ...problems.map((text) => ['Warning', text]),
    ...warnings,
    ...(results.risk?.assumptions ?? []).map((text) => ['Assumption (risk)', text]),
  ];
}

import type { Expression } from '../../../core/settlement/expression.ts';
import type { StudyRun } from '../../../core/study/run.ts';
import { type ColumnPlan, type Grid, MISSING } from './grid.ts';
import type { Inputs } from './inputs.ts';
import { valuesOf } from './values.ts';
import type { Variant } from './variants.ts';

/** Where a formula is being spelled: on which interval sheet, and under which proposal. */
export interface Scope {
  run: StudyRun;
  inputs: Inputs;
  grid: Grid;
  variant: Variant;
}

/** The engine's values, which no input on the sheet changes. */
export function fixedCells(expression: Expression): ColumnPlan['cells'] {
  const read = valuesOf(expression);
  return (frame) => {
    const values = read(frame);
    return (i) => (Number.isNaN(values[i]) ? MISSING : values[i]);
  };
}

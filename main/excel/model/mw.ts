import { KW_PER_MW } from '../../../core/money/units.ts';
import { type Input, input } from '../../../core/settlement/expression.ts';
import { mwTrack } from '../../../core/settlement/mw.ts';
import { fieldOf } from '../../../core/study/position-table.ts';
import type { MwValue } from '../../../core/study/positions.ts';
import { asCell } from '../cells.ts';
import type { ColumnPlan } from './grid.ts';
import { fixedCells, type Scope } from './scope.ts';
import { valuesOf } from './values.ts';

/**
 * The MW value with each typed number replaced by its place in `cells`. The engine then lays that
 * out in time just as it does the MW, and so says which cell is in force in each interval.
 */
function numbered(
  value: Exclude<MwValue, string>,
  cellAt: (...path: (string | number)[]) => string | undefined,
) {
  const cells: (string | undefined)[] = [undefined];
  const number = (...path: (string | number)[]) =>
    String((cells.push(cellAt(...path)) - 1) / KW_PER_MW);
  const except = value.except?.map((entry, i) => ({ ...entry, mw: number('except', i) }));
  const places: MwValue =
    'hourly' in value
      ? { ...value, hourly: value.hourly.map((_, i) => number('hourly', i)), except }
      : { mw: 'mw' in value ? number() : '0', except };
  return { cells, places };
}

/** A position's MW that change over time. Typed ones point at their cells; an imported shape is fixed. */
export function mwColumn(leaf: Input, positionIndex: number, { run, inputs }: Scope): ColumnPlan {
  const { position } = run.accounts[positionIndex]!;
  const path = [positionIndex, leaf.field!];
  const value = fieldOf(position, leaf.field!) as Exclude<MwValue, string>;
  const { cells, places } = numbered(value, (...rest) => inputs.field([...path, ...rest]));
  // The engine has already refused a shape that is too short, so none of the period is needed here.
  const placesIn = valuesOf(
    input('place', 'flag', mwTrack(places, run, path, { start: 0, end: 0 })),
  );
  const fixed = fixedCells(leaf);
  return {
    heading: `${position.id}: ${leaf.label}`,
    style: 'mw',
    isFormula: !('series' in value) && cells.at(-1) !== undefined,
    cells(frame) {
      const [cellAt, inForce] = [fixed(frame), placesIn(frame)];
      return (i, at, row) => {
        const formula = cells[inForce[i]!];
        return formula ? { ...asCell(cellAt(i, at, row)), formula } : cellAt(i, at, row);
      };
    },
  };
}

import type { FieldPath } from '../../../core/errors.ts';
import {
  type Place,
  type PositionTables,
  positionTables,
} from '../../../core/study/position-table.ts';
import type { Position } from '../../../core/study/positions.ts';
import { cellOf, rangeOf } from '../cells.ts';

export const SHEETS = {
  summary: 'Summary',
  books: 'Books',
  positions: 'By position',
  lines: 'Lines',
  linesByDay: 'Lines by day',
  days: 'Days',
  cash: 'Cash',
  proposals: 'Proposals',
  capacity: 'Capacity',
  assessments: 'Assessments',
  uplift: 'Uplift',
  chartData: 'Chart data',
  checks: 'Checks',
} as const;

/** The cells that formulas read, and the workbook's defined names. */
export class Inputs {
  readonly tables: PositionTables;
  readonly names = new Map<string, string>();
  readonly #read = new Set<string>();

  constructor(positions: readonly Position[]) {
    this.tables = positionTables(positions);
  }

  /** A cell of a table, which a formula is about to read. */
  cell(sheet: string, row: number, column: number): string {
    const address = cellOf(sheet, row, column);
    this.#read.add(address);
    return address;
  }

  /** The first `count` rows of a column. */
  range(sheet: string, count: number, column: number): string {
    for (let row = 0; row < count; row++) this.cell(sheet, row, column);
    return rangeOf(sheet, { first: 0, count }, column);
  }

  /** The cell of a position's value; see `PositionTables.placeOf`. */
  field(path: FieldPath): string | undefined {
    const place = this.tables.placeOf(path);
    return place && this.cell(place.table, place.row, place.column);
  }

  isRead({ table, row, column }: Omit<Place, 'table'> & { table: string }): boolean {
    return this.#read.has(cellOf(table, row, column));
  }

  /** Names a cell, as in `Cap_joint_2022`. Any `owner` gives a legal name that no other cell has. */
  define(kind: string, owner: string, cell: string): string {
    const stem = `${kind}_${owner.replace(/[^A-Za-z0-9]+/g, '_').slice(0, 40)}`;
    const taken = [...this.names].filter(([, other]) => other !== cell);
    const isTaken = (name: string) => taken.some(([n]) => n.toLowerCase() === name.toLowerCase());
    let name = stem;
    for (let i = 2; isTaken(name); i++) name = `${stem}_${i}`;
    this.names.set(name, cell);
    return name;
  }
}

/** A variable from zero to `upper`, with a coefficient of one in each of `rows`. */
export interface Column {
  cost: number;
  upper: number;
  rows: readonly number[];
}

/** Minimise the columns' cost. Every row is free until it is given bounds. */
export interface LinearProgram {
  columns: readonly Column[];
  rowCount: number;
}

/** A program in the solver's memory. Each solve starts from the one before. */
export interface Model {
  boundRow(row: number, lower: number, upper: number): void;
  boundColumn(column: number, upper: number): void;
  /** The columns' values at least cost. */
  solve(): Float64Array;
  /**
   * For each set of rows, what one more unit on all their bounds would add to the cost of the last
   * solve. That is the sum of their duals and, where the duals are not unique, the greatest such sum.
   */
  marginalCosts(directions: readonly (readonly number[])[]): number[];
  close(): void;
}

/** Solves linear programs. `main` provides it, as loading WebAssembly touches the machine. */
export interface Solver {
  open(program: LinearProgram): Model;
}

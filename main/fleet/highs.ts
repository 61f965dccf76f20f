import loadHighs, { type Model as HighsModel, type ModelData, type Solution } from 'highs';
import type { LinearProgram, Model, Solver } from '../../core/fleet/solver.ts';

type Highs = Awaited<ReturnType<typeof loadHighs>>;

/** Without presolve the basis outlives each solve, to start the next and to test the duals. */
export const HIGHS_OPTIONS = { output_flag: false, presolve: 'off', solver: 'simplex' } as const;

/** In MW: well under the kW that inputs are given in, and well over the solver's tolerance. */
const NUDGE = 1e-4;
const AT_BOUND = 1e-6;

export function modelData({ columns, rowCount }: LinearProgram): ModelData {
  const starts = new Int32Array(columns.length + 1);
  columns.forEach(({ rows }, i) => (starts[i + 1] = starts[i]! + rows.length));
  const indices = new Int32Array(starts.at(-1)!);
  columns.forEach(({ rows }, i) => indices.set(rows, starts[i]));
  const size = { numCols: columns.length, numRows: rowCount };
  const values = new Float64Array(indices.length).fill(1);
  return {
    ...size,
    colCost: columns.map(({ cost }) => cost),
    colLower: new Float64Array(columns.length),
    colUpper: columns.map(({ upper }) => upper),
    rowLower: new Float64Array(rowCount).fill(-Infinity),
    rowUpper: new Float64Array(rowCount).fill(Infinity),
    matrix: { ...size, format: 'csc', starts, indices, values },
  };
}

const sumAt = (values: Float64Array, indexes: readonly number[]) =>
  indexes.reduce((total, i) => total + values[i]!, 0);

class WarmModel implements Model {
  readonly #model: HighsModel;
  readonly #optimal: number;
  readonly #columnUpper: Float64Array;
  readonly #rowLower: Float64Array;
  readonly #rowUpper: Float64Array;
  #solution: Solution | undefined;

  constructor(highs: Highs, program: LinearProgram) {
    const data = modelData(program);
    this.#optimal = highs.constants.modelStatus.optimal;
    this.#columnUpper = Float64Array.from(data.colUpper);
    this.#rowLower = Float64Array.from(data.rowLower);
    this.#rowUpper = Float64Array.from(data.rowUpper);
    this.#model = highs.createModel(data);
    this.#model.options.set(HIGHS_OPTIONS);
  }

  boundRow(row: number, lower: number, upper: number): void {
    if (lower === this.#rowLower[row] && upper === this.#rowUpper[row]) return;
    this.#rowLower[row] = lower;
    this.#rowUpper[row] = upper;
    this.#model.changeRowBounds(row, lower, upper);
  }

  boundColumn(column: number, upper: number): void {
    if (upper === this.#columnUpper[column]) return;
    this.#columnUpper[column] = upper;
    this.#model.changeColBounds(column, 0, upper);
  }

  #run(): Solution {
    const { modelStatus } = this.#model.run();
    if (modelStatus === this.#optimal) return this.#model.getSolution();
    throw new Error(`HiGHS ended with model status ${modelStatus}.`);
  }

  solve(): Float64Array {
    this.#solution = this.#run();
    return this.#solution.colValue;
  }

  /** The basic variables that sit on a bound: their places in the basis, and the ways they cannot move. */
  #degenerate({ colValue, rowValue }: Solution) {
    const found: { place: number; noRise: boolean; noFall: boolean }[] = [];
    this.#model.getBasicVariables().forEach((variable, place) => {
      // HiGHS numbers row r as -1 - r, and its variable is minus the row's value.
      const row = -1 - variable;
      const above =
        row < 0
          ? this.#columnUpper[variable]! - colValue[variable]!
          : rowValue[row]! - this.#rowLower[row]!;
      const below = row < 0 ? colValue[variable]! : this.#rowUpper[row]! - rowValue[row]!;
      const [noRise, noFall] = [above < AT_BOUND, below < AT_BOUND];
      if (noRise || noFall) found.push({ place, noRise, noFall });
    });
    return found;
  }

  /** The duals just past the kink, where they are those of one more unit. */
  #nudgedCost(rows: readonly number[]): number {
    const shift = (by: number) => {
      for (const row of rows) {
        this.#model.changeRowBounds(row, this.#rowLower[row]! + by, this.#rowUpper[row]! + by);
      }
    };
    shift(NUDGE);
    const cost = sumAt(this.#run().rowDual, rows);
    shift(0);
    return cost;
  }

  /** The duals hold if the basis can take a step that way, which is far cheaper to test than to solve. */
  marginalCosts(directions: readonly (readonly number[])[]): number[] {
    const solution = this.#solution!;
    const degenerate = this.#degenerate(solution);
    const isBlocked = (rows: readonly number[]) => {
      if (degenerate.length === 0) return false;
      const step = new Float64Array(this.#rowLower.length);
      for (const row of rows) step[row] = 1;
      const moves = this.#model.getBasisSolve(step).values;
      return degenerate.some(
        ({ place, noRise, noFall }) =>
          (noRise && moves[place]! > AT_BOUND) || (noFall && moves[place]! < -AT_BOUND),
      );
    };
    const blocked = directions.map(isBlocked);
    return directions.map((rows, i) =>
      blocked[i] ? this.#nudgedCost(rows) : sumAt(solution.rowDual, rows),
    );
  }

  close(): void {
    this.#model.dispose();
  }
}

export async function loadSolver(): Promise<Solver> {
  const highs = await loadHighs();
  return { open: (program) => new WarmModel(highs, program) };
}

import { evaluateKnown } from '../../../core/settlement/evaluate.ts';
import {
  choose,
  type Computed,
  type Expression,
  type Leaf,
  leavesOf,
  minutesOf,
  NOTHING,
} from '../../../core/settlement/expression.ts';
import { factor, formula, IN_WORDS, type Notation } from '../../../core/settlement/formula.ts';
import type { Line } from '../../../core/settlement/line.ts';
import { alignmentMinutes, finest } from '../../../core/time/instant.ts';
import type { Style } from '../styles.ts';
import { FIRST, formulaCells, type Grid, type GridColumn, LAST, ROW } from './grid.ts';
import { valuesOf } from './values.ts';

/** Where a quantity is: one cell (its address or name), or a column of the interval sheet. */
export type Operand = string | GridColumn;

const EXCEL = {
  operators: { plus: '+', minus: '-', times: '*', negate: '-' },
  call: (name, operands) => `${name.toUpperCase()}(${operands.join(',')})`,
  exercised: (of) => `MAX(0,${of})`,
} satisfies Omit<Notation, 'leaf'>;

const mayBeAbsent = (expression: Expression) =>
  leavesOf(expression).some((leaf) => leaf.op === 'input' && leaf.feed?.gaps.length);

/** The engine's "no MW, no need of a price", which Excel must be told with an IF. */
function guarded(expression: Expression): Expression {
  if (!mayBeAbsent(expression)) return expression;
  if (expression.op === 'negate') return { ...expression, of: guarded(expression.of) };
  if (!('left' in expression)) return expression;
  const inner = { ...expression, left: guarded(expression.left), right: guarded(expression.right) };
  return inner.op === 'times' ? choose(inner.left, inner, NOTHING) : inner;
}

/** Spells the engine's expressions as Excel formulas over one interval sheet. */
export class Speller {
  readonly grid: Grid;
  readonly #subject: string;
  readonly #locate: (leaf: Leaf) => Operand;
  readonly #standIns = new Map<Leaf, GridColumn>();

  /** `subject` starts the heading of each working column that it adds. */
  constructor(grid: Grid, subject: string, locate: (leaf: Leaf) => Operand) {
    this.grid = grid;
    this.#subject = subject;
    this.#locate = locate;
  }

  #operand(leaf: Leaf): Operand {
    return this.#standIns.get(leaf) ?? this.#locate(leaf);
  }

  #columnsOf(expression: Expression): GridColumn[] {
    return leavesOf(expression)
      .map((leaf) => this.#operand(leaf))
      .filter((operand) => typeof operand !== 'string');
  }

  #notation(refer: (letter: string) => string): Notation {
    return {
      ...EXCEL,
      leaf: (leaf) => {
        const operand = this.#operand(leaf);
        return typeof operand === 'string' ? operand : refer(operand.letter);
      },
      exercised: (spelled, { of, origin }) => {
        if (finest([minutesOf(of), alignmentMinutes(origin)]) === 60)
          return EXCEL.exercised(spelled);
        const { letter } = this.column(of);
        // Prices have six decimals, so rounding there tells a mean of exactly 0 from one above it.
        return `IF(ROUND(SUM(${letter}${FIRST}:${letter}${LAST}),6)>0,${letter}${ROW},0)`;
      },
    };
  }

  /** A column that works the expression out in each row. */
  column(expression: Expression, heading?: string, style: Style = 'price'): GridColumn {
    const template = formula(
      expression,
      this.#notation((letter) => letter + ROW),
    );
    return this.grid.column(template, () => ({
      heading: heading ?? `${this.#subject}: ${formula(expression, IN_WORDS)}`,
      style,
      isFormula: true,
      owner: this.#columnsOf(expression).find(({ owner }) => owner !== undefined)?.owner,
      cells: formulaCells(template, valuesOf(expression)),
    }));
  }

  /** MIN, MAX and IF do not work row by row inside SUMPRODUCT, so each gets a working column. */
  #summable(expression: Expression): Expression {
    if ('label' in expression || this.#columnsOf(expression).length === 0) return expression;
    switch (expression.op) {
      case 'negate':
        return { ...expression, of: this.#summable(expression.of) };
      case 'plus':
      case 'minus':
      case 'times':
        return {
          ...expression,
          left: this.#summable(expression.left),
          right: this.#summable(expression.right),
        };
      default: {
        const standIn: Computed = {
          op: 'computed',
          label: formula(expression, IN_WORDS),
          unit: 'ratio',
          minutes: this.grid.minutes,
          at: (instant) => evaluateKnown(expression, instant),
        };
        this.#standIns.set(standIn, this.column(expression));
        return standIn;
      }
    }
  }

  /** The line's amount for one operating day, before it is rounded. */
  line({ accruals, daily }: Line): string {
    const { grid } = this;
    const overDay = this.#notation((letter) => grid.dayRange(letter));
    const sums = accruals.map(({ per, expression }) =>
      per === 'interval'
        ? `SUM(${grid.dayRange(this.column(expression).letter)})`
        : `SUMPRODUCT(${factor(this.#summable(guarded(expression)), overDay)}*${grid.minutesRange})/60`,
    );
    if (!daily) return sums[0]!;
    return formula(daily, { ...EXCEL, leaf: (leaf) => sums['index' in leaf ? leaf.index : 0]! });
  }
}

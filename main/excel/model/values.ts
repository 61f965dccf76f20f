import type { Fraction } from '../../../core/money/fraction.ts';
import { evaluate } from '../../../core/settlement/evaluate.ts';
import { type Expression, INPUT_DECIMALS, leavesOf } from '../../../core/settlement/expression.ts';
import type { Frame } from '../../../core/settlement/track.ts';
import { spread, vectorOf } from '../../../core/settlement/vector.ts';
import { MINUTE_MS } from '../../../core/time/instant.ts';

export const toNumber = (value: Fraction | undefined): number =>
  value ? Number(value.num) / Number(value.den) : NaN;

/** The decimals of the whole units in which `vectorOf` gives the expression. */
function decimalsOf(expression: Expression): number {
  if (expression.op === 'input') return INPUT_DECIMALS[expression.unit];
  if ('of' in expression) return decimalsOf(expression.of);
  if ('yes' in expression) return Math.max(decimalsOf(expression.yes), decimalsOf(expression.no));
  if (!('left' in expression)) return 0;
  const [left, right] = [decimalsOf(expression.left), decimalsOf(expression.right)];
  return expression.op === 'times' ? left + right : Math.max(left, right);
}

/** The engine's value of an expression in each interval of a frame; NaN where a price is absent. */
export function valuesOf(expression: Expression): (frame: Frame) => Float64Array {
  if (leavesOf(expression).some(({ op }) => op !== 'input')) {
    return ({ start, minutes, count }) =>
      Float64Array.from({ length: count }, (_, i) =>
        toNumber(evaluate(expression, start + i * minutes * MINUTE_MS)),
      );
  }
  const unitsPerWhole = 10 ** decimalsOf(expression);
  return (frame) =>
    spread(vectorOf(expression, frame, 0), 0, frame.count)
      .subarray(0, frame.count)
      .map((units) => units / unitsPerWhole);
}

import type { Expression } from './expression.ts';
import { type Frame, readTrack } from './track.ts';

/** A frame's values in whole units: one number where they are all the same. */
export type Vector = number | Float64Array;

/** More five-minute intervals than the longest operating day has. */
const FRAME_CAPACITY = 26 * 12;
const scratch: Float64Array[] = [];

function buffer(slot: number): Float64Array {
  while (scratch.length <= slot) scratch.push(new Float64Array(FRAME_CAPACITY));
  return scratch[slot]!;
}

export function spread(vector: Vector, slot: number, count: number): Float64Array {
  return typeof vector === 'number' ? buffer(slot).fill(vector, 0, count) : vector;
}

type Arithmetic = 'plus' | 'minus' | 'times' | 'min' | 'max';

const SCALAR: Record<Arithmetic, (a: number, b: number) => number> = {
  plus: (a, b) => a + b,
  minus: (a, b) => a - b,
  times: (a, b) => a * b,
  min: Math.min,
  max: Math.max,
};

/** A loop for each operation: one loop calling `SCALAR[op]` is several times slower. */
function combine(op: Arithmetic, a: Float64Array, b: Float64Array, count: number): Float64Array {
  if (op === 'plus') for (let i = 0; i < count; i++) a[i] = a[i]! + b[i]!;
  else if (op === 'minus') for (let i = 0; i < count; i++) a[i] = a[i]! - b[i]!;
  else if (op === 'times') for (let i = 0; i < count; i++) a[i] = a[i]! * b[i]!;
  else if (op === 'min') for (let i = 0; i < count; i++) a[i] = Math.min(a[i]!, b[i]!);
  else for (let i = 0; i < count; i++) a[i] = Math.max(a[i]!, b[i]!);
  return a;
}

function keepHoursInTheMoney(values: Float64Array, { minutes, count }: Frame): Float64Array {
  const perHour = 60 / minutes;
  for (let from = 0; from < count; from += perHour) {
    const to = Math.min(count, from + perHour);
    let total = 0;
    for (let i = from; i < to; i++) total += values[i] || 0;
    if (total <= 0) for (let i = from; i < to; i++) if (!Number.isNaN(values[i])) values[i] = 0;
  }
  return values;
}

/**
 * Evaluates an expression of whole-number inputs over a frame that starts an operating day.
 * The result lives in scratch buffer `slot`; higher slots are overwritten.
 */
export function vectorOf(expression: Expression, frame: Frame, slot: number): Vector {
  const { count } = frame;
  switch (expression.op) {
    case 'zero':
      return 0;
    case 'input':
      return readTrack(expression.track, frame, buffer(slot));
    case 'negate': {
      const of = vectorOf(expression.of, frame, slot);
      return typeof of === 'number'
        ? -of
        : combine('times', of, spread(-1, slot + 1, count), count);
    }
    case 'if': {
      const out = spread(vectorOf(expression.yes, frame, slot), slot, count);
      const no = spread(vectorOf(expression.no, frame, slot + 1), slot + 1, count);
      const flag = spread(vectorOf(expression.flag, frame, slot + 2), slot + 2, count);
      for (let i = 0; i < count; i++) if (flag[i] === 0) out[i] = no[i]!;
      return out;
    }
    case 'exercised':
      return keepHoursInTheMoney(spread(vectorOf(expression.of, frame, slot), slot, count), frame);
    case 'computed':
    case 'sum':
      throw new Error(`"${expression.label}" is not held as whole numbers.`);
    default: {
      const left = vectorOf(expression.left, frame, slot);
      const right = vectorOf(expression.right, frame, slot + 1);
      return typeof left === 'number' && typeof right === 'number'
        ? SCALAR[expression.op](left, right)
        : combine(expression.op, spread(left, slot, count), spread(right, slot + 1, count), count);
    }
  }
}

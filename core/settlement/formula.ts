import type { Expression, Leaf, Operation } from './expression.ts';

/** How a formula is spelled: in words, with numbers, or for Excel. */
export interface Notation {
  leaf: (leaf: Leaf) => string;
  /** With any spaces around them. */
  operators: Record<'plus' | 'minus' | 'times' | 'negate', string>;
  call: (name: 'min' | 'max' | 'if', operands: string[]) => string;
  /** `of` is already spelled. */
  exercised: (of: string, node: Extract<Operation, { op: 'exercised' }>) => string;
}

export const READABLE: Omit<Notation, 'leaf'> = {
  operators: { plus: ' + ', minus: ' − ', times: ' × ', negate: '−' },
  call: (name, operands) => `${name}(${operands.join(', ')})`,
  exercised: (of) => `(${of}, in an hour whose mean is above 0)`,
};

export const IN_WORDS: Notation = { ...READABLE, leaf: (leaf) => leaf.label };

const isSum = ({ op }: Expression) => op === 'plus' || op === 'minus';

export function formula(expression: Expression, notation: Notation): string {
  const spell = (operand: Expression) => formula(operand, notation);
  const group = (operand: Expression, trailing = false) =>
    isSum(operand) || (trailing && operand.op === 'negate')
      ? `(${spell(operand)})`
      : spell(operand);
  const { operators } = notation;
  switch (expression.op) {
    case 'input':
    case 'computed':
    case 'sum':
      return notation.leaf(expression);
    case 'zero':
      return '0';
    case 'negate':
      return operators.negate + group(expression.of, true);
    case 'plus':
    case 'minus':
      return spell(expression.left) + operators[expression.op] + group(expression.right, true);
    case 'times':
      return group(expression.left) + operators.times + group(expression.right, true);
    case 'min':
    case 'max':
      return notation.call(expression.op, [expression.left, expression.right].map(spell));
    case 'if':
      return notation.call('if', [expression.flag, expression.yes, expression.no].map(spell));
    case 'exercised':
      return notation.exercised(spell(expression.of), expression);
  }
}

/** The formula as a factor of a product. */
export function factor(expression: Expression, notation: Notation): string {
  const text = formula(expression, notation);
  return isSum(expression) ? `(${text})` : text;
}

import { dollars } from '../../core/money/words.ts';

/** What stands for the sign of a cost and of a saving. */
export const WORDS = {
  cost: { plus: 'paid', minus: 'received', help: 'Copied or saved, positive is paid.' },
  saving: {
    plus: 'better off',
    minus: 'worse off',
    help: 'Copied or saved, positive is better off.',
  },
};
export type Sense = keyof typeof WORDS;

/** "$1,200.00 paid". `format` is given the amount without its sign. */
export function costWords(amount: string, format = dollars): string {
  const word = amount.startsWith('-') ? WORDS.cost.minus : WORDS.cost.plus;
  return Number(amount) === 0 ? 'nothing' : `${format(amount.replace('-', ''))} ${word}`;
}

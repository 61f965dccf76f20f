import type { GapRule } from '../../core/study/schema.ts';

export const GAP_RULE_WORDS: Record<GapRule, { label: string; effect: string }> = {
  refuse: {
    label: 'Stop and say what is missing',
    effect: 'No amount is shown until every needed price is there.',
  },
  skip: {
    label: 'Skip the gaps',
    effect: 'Each position leaves out the time that it has no price for, and shows its coverage.',
  },
  'suspension-2022': {
    label: 'Use the 2022 suspension rules',
    effect: "A short gap takes a DA or neighbouring price; a long one, the fleet's supply curve.",
  },
  'suspension-2021': {
    label: 'Use the 2021 suspension rules',
    effect: 'A short gap takes a DA or neighbouring price; a long one, $0 with make-whole.',
  },
};

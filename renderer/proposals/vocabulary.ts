// The wording that a preset's settings and a rule's own parts share.

export const INCLUSIVE = [
  ['true', 'at or above the level'],
  ['false', 'above the level'],
] as const;
export const COUPLINGS = [
  ['shared', 'share one breaker'],
  ['independent', 'each have their own'],
] as const;
export const REPRICINGS = [
  ['ceiling', 'a ceiling'],
  ['strip', 'stripping out the reserve cut'],
] as const;

export const INVOKE_FIELD = {
  label: 'PJM invokes it at',
  placeholder: 'never',
  hint: 'Local times, such as 2022-12-23 17:30',
  width: 36,
};

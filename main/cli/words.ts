import { Zone } from '../../core/time/zone.ts';

export const labelLine = (labels: readonly string[]): string =>
  labels.map((label) => `[${label}]`).join(' ');

export const assumptionList = (assumptions: readonly string[]): string =>
  ['Assumptions', ...assumptions.map((text) => `- ${text}`)].join('\n');

/** Puts a result's instants on its own clock. */
export const localClock =
  (timeZone: string) =>
  (utc: string): string =>
    Zone.named(timeZone).describe(Date.parse(utc));

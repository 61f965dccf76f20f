import { PJM_ZONE } from '../../../core/time/zone.ts';
import { ERCOT_ZONE, wordsOf } from './common.ts';

/** EST and CST are not here: people write them both for standard time and for the clock's. */
const ZONE_WORDS: [RegExp, string][] = [
  [/\b(utc|gmt)\b(?! \d)/, 'UTC'],
  [/\b(ept|et|eastern)\b(?! standard)/, PJM_ZONE],
  [/\b(cpt|ct|central)\b(?! standard| europe)/, ERCOT_ZONE],
  [/\b(mpt|mountain)\b(?! standard)/, 'America/Denver'],
  [/\b(ppt|pacific)\b(?! standard)/, 'America/Los_Angeles'],
];

/** The zone that a heading names: `Time (UTC)`, `ept` or `Start (America/Chicago)`. */
export function zoneNamedIn(heading: string): string | undefined {
  const named = /\b[a-z]+\/[a-z_]+\b/i.exec(heading)?.[0].toLowerCase();
  const zone = named && Intl.supportedValuesOf('timeZone').find((z) => z.toLowerCase() === named);
  return zone || ZONE_WORDS.find(([words]) => words.test(wordsOf(heading)))?.[1];
}

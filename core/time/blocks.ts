import { isPeakDay } from './holidays.ts';
import type { Instant } from './instant.ts';
import type { Zone } from './zone.ts';

export const BLOCKS = ['7x24', '5x16', '2x16', '7x8', 'offpeak'] as const;
export type Block = (typeof BLOCKS)[number];

export function inBlock(block: Block, instant: Instant, zone: Zone): boolean {
  if (block === '7x24') return true;
  const hourEnding = Math.floor(zone.minuteOfDay(instant) / 60) + 1;
  if (hourEnding < 8 || hourEnding > 23) return block === '7x8' || block === 'offpeak';
  return isPeakDay(zone.dayOf(instant))
    ? block === '5x16'
    : block === '2x16' || block === 'offpeak';
}

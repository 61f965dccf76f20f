import { create } from 'zustand';
import type { FieldPath } from '../../core/errors.ts';
import type { Market } from '../../core/prices/market-data.ts';
import { asEntry, type Entry } from '../positions/entries.ts';
import { useStudy } from '../study/store.ts';

export const TAB_TITLES = {
  units: 'Units',
  market: 'Load and reserves',
  capability: 'Capability',
  clearing: 'Clearing',
  supply: 'Supply curve',
} as const;
export type TabKey = keyof typeof TAB_TITLES;

interface View {
  tab: TabKey;
  /** The index of the unit in view. */
  unit: number;
  market: Market;
  /** A field to bring into view. */
  target?: FieldPath;
  /** What the last import had to say, and the opening of the study that it went into. */
  importNotes?: { opening: number; warnings: readonly string[] };
}

/** It outlasts a visit to another screen. */
export const useFleetView = create<View>(() => ({ tab: 'units', unit: 0, market: 'rt' }));

export const useFleet = (): Entry => useStudy((state) => asEntry(state.draft?.fleet));

/** The tab on which a field of the fleet is typed. */
export function tabOf([, key]: FieldPath): TabKey {
  return key === 'units' ? 'units' : key === 'generationMw' ? 'supply' : 'market';
}

export function showField(path: FieldPath): void {
  const unit = typeof path[2] === 'number' && path[1] === 'units' ? { unit: path[2] } : {};
  useFleetView.setState({ tab: tabOf(path), target: [...path], ...unit });
}

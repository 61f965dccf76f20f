import { create } from 'zustand';
import type { FieldPath } from '../../core/errors.ts';
import { editStudy, useStudy } from '../study/store.ts';
import { asEntry, withValue } from './entries.ts';
import type { TabKey } from './tabs.ts';

/** The open tab, which outlasts a visit to another screen, and the field to bring into view. */
export const usePositionsView = create<{ tab: TabKey; target?: FieldPath }>(() => ({
  tab: 'energy',
}));

/** Sets one value of the open study, as one step of undo. `undefined` removes it. */
export function setStudyValue([key, ...rest]: FieldPath, value: unknown, undoKey?: string): void {
  const next = withValue(asEntry(useStudy.getState().draft)[key!], rest, value);
  editStudy((draft: Record<string, unknown>) => {
    if (next === undefined) delete draft[key!];
    else draft[key!] = next;
  }, undoKey);
}

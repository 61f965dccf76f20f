import { produce } from 'immer';
import { create } from 'zustand';
import type { StudyInput } from '../../core/study/schema.ts';
import type { StoredStudy } from '../../main/store/studies.ts';

/** The open study as typed. Numbers may be any text, so that a bad cell keeps what was typed. */
export type Draft = StudyInput;

interface StudyState {
  /** Changes when another study is opened. */
  opening: number;
  stored?: StoredStudy;
  draft?: Draft;
  /** What `base` would be with the text in an open cell entered. */
  unfinished?: { base: Draft; draft: Draft };
  past: readonly Draft[];
  future: readonly Draft[];
}

const UNDO_STEPS = 500;

export const useStudy = create<StudyState>(() => ({ opening: 0, past: [], future: [] }));
let lastEditKey: string | undefined;
let isUnfinished = false;

/** For components under a screen that is shown only while a study is open. */
export const useDraft = (): Draft => useStudy((state) => state.draft!);

export function showStudy(stored: StoredStudy | undefined): void {
  lastEditKey = undefined;
  useStudy.setState(({ opening }) => ({
    opening: opening + 1,
    stored,
    draft: stored?.draft,
    past: [],
    future: [],
  }));
}

/**
 * Changes the open study, as one step of undo. It is saved and re-reported by itself.
 * Consecutive edits with the same `key`, such as the keystrokes in a field, share their step.
 */
export function editStudy(change: (draft: Draft) => void, key?: string): void {
  const { draft, past } = useStudy.getState();
  if (!draft) return;
  const next = produce(draft, (editable) => {
    change(editable as Draft);
  });
  if (next === draft) return;
  if (isUnfinished) return useStudy.setState({ unfinished: { base: draft, draft: next } });
  const continues = key !== undefined && key === lastEditKey;
  lastEditKey = key;
  useStudy.setState({
    draft: next,
    past: continues ? past : [...past, draft].slice(-UNDO_STEPS),
    future: [],
  });
}

export const dropUnfinished = (): void => useStudy.setState({ unfinished: undefined });

/**
 * Saves the edit that `enter` makes, but keeps it from the screens, the report and undo. So text in
 * an open cell outlasts a killed process, and Escape can still drop it.
 */
export function saveUnfinished(enter: () => void): void {
  dropUnfinished();
  isUnfinished = true;
  try {
    enter();
  } finally {
    isUnfinished = false;
  }
}

export const draftToSave = ({ draft, unfinished }: StudyState): Draft | undefined =>
  unfinished && unfinished.base === draft ? unfinished.draft : draft;

export function undo(): void {
  const { draft, past, future } = useStudy.getState();
  lastEditKey = undefined;
  if (!draft || past.length === 0) return;
  useStudy.setState({ draft: past.at(-1), past: past.slice(0, -1), future: [draft, ...future] });
}

export function redo(): void {
  const { draft, past, future } = useStudy.getState();
  lastEditKey = undefined;
  if (!draft || future.length === 0) return;
  useStudy.setState({ draft: future[0], past: [...past, draft], future: future.slice(1) });
}

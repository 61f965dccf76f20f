import { create } from 'zustand';
import { call, failureOf } from '../api/client.ts';
import { notify } from '../app/activity.ts';
import { draftToSave, useStudy } from './store.ts';

const RETRY_MS = 3000;

export const useSaving = create<{ state: 'saved' | 'saving' | 'failed'; reason?: string }>(() => ({
  state: 'saved',
}));
let inFlight: Promise<void> | undefined;

async function saveUntilCurrent(): Promise<void> {
  for (;;) {
    const { stored, opening } = useStudy.getState();
    const draft = draftToSave(useStudy.getState());
    if (!stored || !draft || draft === stored.draft)
      return useSaving.setState({ state: 'saved', reason: undefined });
    if (useSaving.getState().state === 'saved') useSaving.setState({ state: 'saving' });
    const saved = await call('studies.save', { id: stored.id, revision: stored.revision, draft });
    if (saved.id !== stored.id) {
      notify('Another window had changed this study, so your edits are kept as a separate study.');
    }
    if (useStudy.getState().opening === opening) useStudy.setState({ stored: { ...saved, draft } });
  }
}

/** Resolves once all that has been typed is in the workspace. */
export function saved(): Promise<void> {
  inFlight ??= Promise.resolve()
    .then(saveUntilCurrent)
    .finally(() => (inFlight = undefined));
  return inFlight;
}

function save(): void {
  saved().catch((error: unknown) => {
    useSaving.setState({ state: 'failed', reason: failureOf(error).message });
    setTimeout(save, RETRY_MS);
  });
}

/** Every edit is sent at once, with no delay in which a killed process could lose it. */
export function saveAsTyped(): void {
  useStudy.subscribe((now, before) => draftToSave(now) !== draftToSave(before) && save());
  addEventListener('beforeunload', (event) => {
    if (useSaving.getState().state !== 'saved') event.preventDefault();
  });
}

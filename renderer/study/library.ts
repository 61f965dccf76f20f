import { call } from '../api/client.ts';
import { saved } from './saving.ts';
import { type Draft, showStudy } from './store.ts';

export async function openStudy(id: number): Promise<void> {
  await saved();
  showStudy(await call('studies.read', { id }));
}

/** Stores `draft` as a new study, and opens it. */
export async function createStudy(draft: Draft): Promise<void> {
  await saved();
  showStudy(await call('studies.create', { draft }));
}

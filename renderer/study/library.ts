import { create } from 'zustand';
import { InputError } from '../../core/errors.ts';
import { STUDY_LIMITS } from '../../core/limits.ts';
import { decodeJsonFile, JSON_FILE_LIMIT_BYTES } from '../../core/study/json.ts';
import { call, failureOf } from '../api/client.ts';
import { notify, notifyFailure } from '../app/activity.ts';
import { pickFiles, saveFile } from '../ui/files.ts';
import { saved } from './saving.ts';
import { type Draft, editStudy, showStudy, useStudy } from './store.ts';

/** Counts changes to the list of studies. */
export const useLibraryVersion = create(() => 0);
const libraryChanged = () => useLibraryVersion.setState((version) => version + 1);
const isOpen = (id: number) => useStudy.getState().stored?.id === id;

export const studyName = (draft: { name?: string }): string =>
  draft.name?.trim() || 'Untitled study';

export async function openStudy(id: number): Promise<void> {
  await saved();
  showStudy(await call('studies.read', { id }));
}

/** Opens `preferred` if it is still there, otherwise the study that was saved last, if any. */
export async function openLatestStudy(preferred?: number): Promise<void> {
  const live = (await call('studies.list', {})).filter(({ deleted }) => !deleted);
  const latest = live.find(({ id }) => id === preferred) ?? live[0];
  if (latest) await openStudy(latest.id);
  else showStudy(undefined);
}

/** Stores `draft` as a new study, and opens it. */
export async function createStudy(draft: Draft): Promise<void> {
  await saved();
  showStudy(await call('studies.create', { draft }));
  libraryChanged();
}

export async function duplicateStudy(id: number): Promise<void> {
  await saved();
  const { draft } = await call('studies.read', { id });
  const suffix = ' (copy)';
  await createStudy({
    ...draft,
    name: studyName(draft).slice(0, STUDY_LIMITS.nameLength - suffix.length) + suffix,
  });
}

export async function renameStudy(id: number, name: string): Promise<void> {
  if (isOpen(id)) {
    editStudy((draft) => void (draft.name = name));
    await saved();
  } else {
    const { revision, draft } = await call('studies.read', { id });
    await call('studies.save', { id, revision, draft: { ...draft, name } });
  }
  libraryChanged();
}

export async function restoreStudy(id: number): Promise<void> {
  await call('studies.delete', { id, deleted: false });
  await openStudy(id);
  libraryChanged();
}

export async function deleteStudy(id: number, name: string): Promise<void> {
  await saved();
  await call('studies.delete', { id, deleted: true });
  if (isOpen(id)) await openLatestStudy();
  libraryChanged();
  notify(`Deleted "${name}".`, {
    action: { label: 'Undo', run: () => void restoreStudy(id).catch(notifyFailure) },
  });
}

async function readStudyFile(file: File): Promise<unknown> {
  if (file.size > JSON_FILE_LIMIT_BYTES) throw new InputError('It is too large to be a study.');
  return decodeJsonFile(new Uint8Array(await file.arrayBuffer()));
}

/** Price files can be JSON too, so a dropped file is told by its content. */
export async function isStudyFile(file: File): Promise<boolean> {
  if (!/\.json$/i.test(file.name)) return false;
  const content = await readStudyFile(file).catch(() => undefined);
  return typeof content === 'object' && content !== null && 'period' in content;
}

/** Opens a study file as a new study. Without a file, it asks for one. */
export async function openStudyFile(given?: File): Promise<void> {
  const file = given ?? (await pickFiles({ accept: '.json' }))[0];
  if (!file) return;
  try {
    const draft = await call('studies.check', { study: await readStudyFile(file) });
    await createStudy(draft);
    notify(`Opened ${file.name}. It is now a study in this workspace.`);
  } catch (error) {
    throw new InputError(`${file.name} was not opened. ${failureOf(error).message}`);
  }
}

export function saveStudyFile(): void {
  const { draft } = useStudy.getState();
  if (draft)
    saveFile(`${studyName(draft)}.json`, `${JSON.stringify(draft, null, 2)}\n`, 'application/json');
}

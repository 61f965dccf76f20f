import { plural } from '../../core/text.ts';
import { call, discardUpload, fetchApi, upload } from '../api/client.ts';
import { notifyFailure, withProgress } from '../app/activity.ts';
import { saved } from '../study/saving.ts';
import { pickFiles, saveFile } from '../ui/files.ts';
import { ask } from './ask.tsx';

/** Saves the whole workspace as one file. It shows its own progress and failure. */
export async function backUpWorkspace(): Promise<void> {
  const id = crypto.randomUUID();
  try {
    const copy = await withProgress('Backing up the workspace', async ({ signal }) => {
      await saved();
      await call('workspace.backUp', { upload: id }, { signal });
      const response = await fetchApi(`uploads/${id}`, { signal });
      if (!response.ok) throw new Error('The backup could not be read back. Try again.');
      return response.blob();
    });
    // Swedish dates are written year first, as file names need if they are to sort.
    saveFile(`Breakerbench backup ${new Date().toLocaleDateString('sv')}.db`, copy);
  } catch (error) {
    notifyFailure(error);
  } finally {
    await discardUpload(id);
  }
}

/** Gives whether the user went through with it. */
async function restoreUpload(backup: { upload: string; name: string }): Promise<boolean> {
  const { studies, imports, keptIn } = await call('workspace.previewRestore', backup);
  const isWanted = await ask({
    title: 'Restore this backup?',
    paragraphs: [
      `${backup.name} holds ${plural(studies, 'study', 'studies')} and ${plural(imports, 'import')}. They will replace every study and price in this workspace.`,
      `A copy of the workspace as it is now will be kept in ${keptIn}`,
    ],
    yes: 'Restore',
    no: 'Cancel',
  });
  if (!isWanted) return false;
  await withProgress('Restoring the workspace', async () => {
    await saved();
    await call('workspace.restore', backup);
  });
  return true;
}

/** Asks for a backup, restores it and reloads the page. It shows its own progress and failure. */
export async function restoreWorkspace(): Promise<void> {
  const [file] = await pickFiles({ accept: '.db' });
  if (!file) return;
  try {
    const id = await withProgress(`Reading ${file.name}`, (options) => upload(file, options));
    const backup = { upload: id, name: file.name };
    if (await restoreUpload(backup).finally(() => discardUpload(id))) location.reload();
  } catch (error) {
    notifyFailure(error);
  }
}

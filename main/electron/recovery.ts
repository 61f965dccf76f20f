import type { Dialog } from 'electron';
import { toFailure } from '../failure.ts';
import { backupFolderOf } from '../store/backup.ts';
import { restoreBackup, setAside } from '../store/restore.ts';
import { DamagedWorkspace, openWorkspace } from '../store/workspace.ts';

type Dialogs = Pick<Dialog, 'showErrorBox' | 'showMessageBoxSync' | 'showOpenDialogSync'>;

const CHOICES = ['Restore a Backup…', 'Start a New Workspace', 'Quit'];
const [RESTORE, START_ANEW, QUIT] = [0, 1, 2];

/** Gives false if the user would rather quit. */
function offerRecovery(file: string, dialog: Dialogs): boolean {
  const folder = backupFolderOf(file);
  const choice = dialog.showMessageBoxSync({
    type: 'error',
    message: 'The workspace is damaged, or is not a workspace.',
    detail: `${file} has not been changed. If you restore a backup or start anew, it is kept in ${folder}`,
    buttons: CHOICES,
    defaultId: RESTORE,
    cancelId: QUIT,
  });
  try {
    if (choice === START_ANEW) setAside(file);
    if (choice === RESTORE) {
      const [backup] =
        dialog.showOpenDialogSync({ defaultPath: folder, properties: ['openFile'] }) ?? [];
      if (backup) restoreBackup(file, backup);
    }
  } catch (error) {
    dialog.showErrorBox('The workspace could not be replaced', toFailure(error).message);
  }
  return choice !== QUIT;
}

/** Gives whether the workspace opens. If it does not, the user has been told why. */
export function ensureWorkspace(file: string, dialog: Dialogs): boolean {
  for (;;) {
    try {
      openWorkspace(file).close();
      return true;
    } catch (error) {
      if (error instanceof DamagedWorkspace) {
        if (offerRecovery(file, dialog)) continue;
      } else
        dialog.showErrorBox('Breakerbench cannot open its workspace', toFailure(error).message);
      return false;
    }
  }
}

import { plural } from '../../core/text.ts';
import { call } from '../api/client.ts';
import { pricesChanged } from '../api/use-command.ts';
import { notify, notifyFailure, withProgress } from '../app/activity.ts';
import { ask } from '../workspace/ask.tsx';
import { dismissOutcome } from './import-files.ts';

/** Asks first, as only the files themselves can bring the prices back. */
export async function undoImports(imports: readonly { id: number; file: string }[]): Promise<void> {
  const what = imports.length === 1 ? imports[0]!.file : plural(imports.length, 'file');
  const isSure = await ask({
    title: `Undo the import of ${what}?`,
    paragraphs: [
      'Its values leave the workspace, and any that it replaced come back. Studies are kept. To have the values again, import again.',
    ],
    yes: 'Undo import',
    no: 'Keep',
  });
  if (!isSure) return;
  try {
    const ids = imports.map(({ id }) => id);
    await withProgress('Undoing the import', () => call('prices.undoImports', { ids }));
    dismissOutcome();
    notify(`Undid the import of ${what}.`);
  } catch (error) {
    notifyFailure(error);
  }
  pricesChanged();
}

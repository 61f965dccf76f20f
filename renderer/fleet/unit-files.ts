import { mergeUnits, UNIT_TEMPLATE } from '../../core/fleet/unit-table.ts';
import { plural } from '../../core/text.ts';
import { call, discardUpload, upload } from '../api/client.ts';
import { notify, withProgress } from '../app/activity.ts';
import { entriesIn, type Entry } from '../positions/entries.ts';
import { setStudyValue } from '../positions/view.ts';
import { useStudy } from '../study/store.ts';
import { pickFiles, saveFile } from '../ui/files.ts';
import { useFleetView } from './view.ts';

/** Adds the units in tables or in PJM's offer files to the open study. Without files, it asks for some. */
export async function importUnits(given?: readonly File[]): Promise<void> {
  const picked = given ?? (await pickFiles({ multiple: true }));
  if (picked.length === 0) return;
  const { opening, draft: study } = useStudy.getState();
  const files: { upload: string; name: string }[] = [];
  const { units, warnings } = await withProgress('Importing units', async (options) => {
    for (const file of picked) files.push({ upload: await upload(file, options), name: file.name });
    return call('fleet.import', { files, study }, options);
  }).finally(() => files.forEach((file) => void discardUpload(file.upload)));

  const now = useStudy.getState();
  if (now.opening !== opening) return notify('Another study was opened, so no units were added.');
  setStudyValue(['fleet', 'units'], mergeUnits<Entry>(entriesIn(now.draft?.fleet?.units), units));
  useFleetView.setState({ tab: 'units', importNotes: { opening, warnings } });
  notify(`Imported ${plural(units.length, 'unit')}.`);
}

export const saveUnitTemplate = (): void => saveFile('units.csv', UNIT_TEMPLATE, 'text/csv');

import { mergePositions, mergeWords, tallyOf } from '../../core/study/position-table-merge.ts';
import type { PositionInput } from '../../core/study/positions.ts';
import { plural } from '../../core/text.ts';
import { call, discardUpload, upload } from '../api/client.ts';
import { notify, notifyFailure, withProgress } from '../app/activity.ts';
import { goTo } from '../app/navigation.ts';
import { editStudy, useStudy } from '../study/store.ts';
import { pickFiles } from '../ui/files.ts';
import { saveWorkbook } from './workbook.ts';

function readFile(file: File) {
  return withProgress(`Reading ${file.name}`, async (options) => {
    const id = await upload(file, options);
    const read = await call('positions.read', { upload: id, name: file.name }, options).finally(
      () => discardUpload(id),
    );
    options.signal.throwIfAborted();
    return read;
  });
}

/** Rows that were deleted in Excel are still in the book, so the notice offers to remove them. */
function removeOthers(kept: readonly PositionInput[], opening: number) {
  const names = new Set(kept.map(({ id }) => id));
  return {
    label: `Remove the ${plural(kept.length, 'other')}`,
    run() {
      if (useStudy.getState().opening !== opening) return;
      editStudy((draft) => (draft.positions = draft.positions?.filter(({ id }) => !names.has(id))));
    },
  };
}

/** Adds a CSV or Excel file's positions to the open study. Without a file, it asks for one. */
export async function importPositions(given?: File): Promise<void> {
  const file = given ?? (await pickFiles({ accept: '.xlsx,.csv,.tsv,.txt' }))[0];
  if (!file) return;
  const { opening } = useStudy.getState();
  try {
    const { positions: imported, warnings } = await readFile(file);
    const { draft, opening: now } = useStudy.getState();
    if (!draft || now !== opening)
      return notify(`${file.name} was not imported: its study is no longer open.`);
    const merged = mergePositions<PositionInput>(draft.positions ?? [], imported);
    editStudy((study) => (study.positions = merged.positions));
    goTo('Positions');
    const action = merged.kept.length > 0 ? removeOthers(merged.kept, opening) : undefined;
    notify([`${file.name}: ${mergeWords(tallyOf(merged))}.`, ...warnings].join(' '), { action });
  } catch (error) {
    notifyFailure(error);
  }
}

/** Saves an Excel template to fill in. */
export async function savePositionsTemplate(): Promise<void> {
  await withProgress('Making the template', (options) =>
    call('positions.template', {}, options),
  ).then((bytes) => saveWorkbook('Positions template', bytes), notifyFailure);
}

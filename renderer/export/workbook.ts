import { call, failureOf } from '../api/client.ts';
import { notify, notifyFailure, withProgress } from '../app/activity.ts';
import { goToProblem, problemWords } from '../app/problems.ts';
import { useStudy } from '../study/store.ts';
import { saveFile } from '../ui/files.ts';

const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

export function saveWorkbook(name: string, bytes: Uint8Array): void {
  saveFile(`${name}.xlsx`, bytes, XLSX_TYPE);
}

function explainFailure(error: unknown): void {
  const [first, ...others] = failureOf(error).problems;
  if (!first) return notifyFailure(error);
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  notify(`The study cannot be exported until this is put right${more}. ${problemWords(first)}`, {
    tone: 'error',
    action: { label: 'Show me', run: () => goToProblem(first.path) },
  });
}

let isExporting = false;

/** Saves the open study's workbook. */
export async function exportWorkbook(): Promise<void> {
  const study = useStudy.getState().draft;
  if (!study || isExporting) return;
  isExporting = true;
  try {
    const bytes = await withProgress('Exporting to Excel', async (options) => {
      const made = await call('export.workbook', { study }, options);
      options.signal.throwIfAborted();
      return made;
    });
    saveWorkbook(study.name ?? 'Untitled study', bytes);
  } catch (error) {
    explainFailure(error);
  } finally {
    isExporting = false;
  }
}

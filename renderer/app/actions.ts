import { importPositions } from '../export/positions-file.ts';
import { exportWorkbook } from '../export/workbook.ts';
import { importFiles } from '../prices/import-files.ts';
import {
  deleteStudy,
  duplicateStudy,
  openStudyFile,
  saveStudyFile,
  studyName,
} from '../study/library.ts';
import { startStudy } from '../study/new-study.ts';
import { redo, undo, useStudy } from '../study/store.ts';
import { pickFiles } from '../ui/files.ts';
import { setTheme, type ThemeChoice, useTheme } from '../ui/theme.ts';
import { backUpWorkspace, restoreWorkspace } from '../workspace/backup.ts';
import { notifyFailure } from './activity.ts';
import { goTo, openDialog, SCREENS } from './navigation.ts';
import { printReport } from './print.ts';

export interface Action {
  label: string;
  /** `Mod` is Ctrl, or Command on a Mac. The first is the one that menus show. */
  keys?: readonly string[];
  run: () => unknown;
  enabled?: () => boolean;
  checked?: () => boolean;
}

const study = () => useStudy.getState();
const hasStudy = () => study().draft !== undefined;

async function pickPrices(): Promise<void> {
  const files = await pickFiles({ multiple: true });
  if (files.length === 0) return;
  goTo('Prices');
  await importFiles(files);
}

const theme = (choice: ThemeChoice, label: string): Action => ({
  label,
  run: () => setTheme(choice),
  checked: () => useTheme.getState().choice === choice,
});

export const EXPORT: Action = {
  label: 'Export to Excel',
  keys: ['Mod+E'],
  run: exportWorkbook,
  enabled: hasStudy,
};
export const UNDO: Action = {
  label: 'Undo',
  keys: ['Mod+Z'],
  run: undo,
  enabled: () => study().past.length > 0,
};
export const REDO: Action = {
  label: 'Redo',
  keys: ['Mod+Y', 'Mod+Shift+Z'],
  run: redo,
  enabled: () => study().future.length > 0,
};

/** Each menu's actions, in groups. */
export const MENUS: Record<string, readonly (readonly Action[])[]> = {
  File: [
    [
      // A browser keeps Ctrl+N for itself.
      { label: 'New study…', keys: ['Alt+N', 'Mod+N'], run: startStudy },
      { label: 'Studies…', keys: ['Mod+Shift+O'], run: () => openDialog('studies') },
      {
        label: 'Duplicate study',
        run: () => duplicateStudy(study().stored!.id),
        enabled: hasStudy,
      },
      {
        label: 'Delete study',
        run: () => deleteStudy(study().stored!.id, studyName(study().draft!)),
        enabled: hasStudy,
      },
    ],
    [
      { label: 'Open study file…', keys: ['Mod+O'], run: () => openStudyFile() },
      { label: 'Save study as file…', keys: ['Mod+S'], run: saveStudyFile, enabled: hasStudy },
    ],
    [
      { label: 'Import prices…', keys: ['Mod+I'], run: pickPrices },
      { label: 'Import positions…', run: () => importPositions(), enabled: hasStudy },
    ],
    [EXPORT, { label: 'Print report…', keys: ['Mod+P'], run: printReport, enabled: hasStudy }],
    [
      { label: 'Back up workspace…', run: backUpWorkspace },
      { label: 'Restore workspace…', run: restoreWorkspace },
    ],
  ],
  Edit: [
    [UNDO, REDO],
    [
      {
        label: 'Study settings…',
        keys: ['Mod+,'],
        run: () => openDialog('settings'),
        enabled: hasStudy,
      },
    ],
  ],
  View: [
    SCREENS.map((screen, i) => ({
      label: screen,
      keys: [`Mod+${i + 1}`],
      run: () => goTo(screen),
      enabled: () => screen === 'Prices' || hasStudy(),
    })),
    [theme('system', 'System theme'), theme('light', 'Light'), theme('dark', 'Dark')],
  ],
  Help: [[{ label: 'Keys and about…', keys: ['F1'], run: () => openDialog('about') }]],
};

export function perform(action: Action): void {
  if (action.enabled?.() === false) return;
  // A cell that is being edited commits as it loses the focus, so it is part of what is saved.
  if (document.activeElement?.matches('.ag-root-wrapper input'))
    (document.activeElement as HTMLElement).blur();
  new Promise((resolve) => resolve(action.run())).catch(notifyFailure);
}

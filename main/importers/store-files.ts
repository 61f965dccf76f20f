import { plural } from '../../core/text.ts';
import type { Context } from '../api/command.ts';
import {
  addImport,
  earlierImport,
  type ImportSummary,
  saveSummary,
  type StagedFile,
} from '../store/imports.ts';
import { rememberMapping } from '../store/mappings.ts';
import { Ambiguity } from './options.ts';
import { placing } from './placing.ts';
import { assemble } from './read/assemble.ts';
import { describeConflict, type Outcome, summarise } from './summary.ts';

/** A file whose rows have all been read. */
export interface ReadFile extends Omit<Outcome, 'series' | 'overlaps' | 'changes'> {
  index: number;
  name: string;
  sha256: string;
}

export interface ImportResult extends ImportSummary {
  /** What `undo-import` takes. */
  id: number;
  file: string;
  /** The same file had been imported and changes nothing, so `id` is that earlier import's. */
  alreadyImported: boolean;
}

function storeFile(
  file: ReadFile,
  { db }: Context,
  progress: (share: number) => void,
): ImportResult {
  const { onConflict, nodes } = file.options;
  const { series, overlaps } = assemble(file.pieces, file.options);
  const staged: StagedFile = {
    fileName: file.name,
    sha256: file.sha256,
    options: JSON.stringify({ nodes }),
    replaces: onConflict === 'replace',
    series,
  };
  const earlier = earlierImport(db, staged);
  db.exec('SAVEPOINT file');
  const { id, changes } = addImport(db, staged, progress);
  const alreadyImported = earlier !== undefined && changes.added + changes.replaced === 0;
  if (changes.conflicts.count > 0 && !onConflict && !alreadyImported) {
    const conflict = describeConflict(changes.conflicts, file.plans[0]!.timeZone);
    throw new Ambiguity({
      option: 'onConflict',
      cause: `It conflicts with ${plural(changes.conflicts.count, 'value')} already imported, and neither is a newer version: first ${conflict}.`,
      choices: ['keep', 'replace'],
    });
  }
  const summary = summarise({ ...file, series, overlaps, changes });
  saveSummary(db, id, summary);
  for (const { remember } of file.plans) {
    if (remember) rememberMapping(db, id, remember.headings, remember.mapping);
  }
  db.exec(alreadyImported ? 'ROLLBACK TO file; RELEASE file' : 'RELEASE file');
  return { id: alreadyImported ? earlier : id, file: file.name, alreadyImported, ...summary };
}

/** Stores all of the files or none. Only this step holds the workspace's write lock. */
export function storeFiles(files: readonly ReadFile[], context: Context): ImportResult[] {
  const store = (file: ReadFile, i: number) =>
    placing(file.index, file.name, () =>
      storeFile(file, context, (share) => context.progress((i + share) / files.length, 'Storing')),
    );
  return context.db.transaction(() => files.map(store)).immediate();
}

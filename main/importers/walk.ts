import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../../core/errors.ts';
import { DATA_FILE_ENDINGS, isDataFile, isHidden } from '../../core/prices/data-files.ts';
import { groupThousands, listOf } from '../../core/text.ts';
import { withFile } from '../files.ts';
import type { FileToImport } from './import-files.ts';
import { IMPORT_LIMITS } from './limits.ts';

/** The files at `paths`, with those of any folder in the order of their names. */
export function findFiles(paths: readonly string[]): Omit<FileToImport, 'options'>[] {
  const { files: mostFiles, folderDepth } = IMPORT_LIMITS;
  const found: Omit<FileToImport, 'options'>[] = [];
  const visited = new Set<string>();
  const visit = (path: string, name: string, depth: number) => {
    const stats = withFile('read', path, () => statSync(path, { throwIfNoEntry: depth === 0 }));
    if (!stats?.isDirectory()) {
      if (depth > 0 && !(stats?.isFile() && isDataFile(basename(path)))) return;
      if (found.push({ path, name, inFolder: depth > 0 }) <= mostFiles) return;
      throw new InputError(
        `That is more than the limit of ${groupThousands(mostFiles)} files at once.`,
      );
    }
    if (depth >= folderDepth) {
      throw new InputError(`${path} is nested deeper than the limit of ${folderDepth} folders.`);
    }
    // A link may lead back to a folder above it.
    if (visited.has(realpathSync(path))) return;
    visited.add(realpathSync(path));
    const before = found.length;
    for (const entry of withFile('read', path, () => readdirSync(path)).sort()) {
      if (!isHidden(entry)) visit(join(path, entry), `${name}/${entry}`, depth + 1);
    }
    if (depth === 0 && found.length === before) {
      throw new InputError(`${path} has no ${listOf(DATA_FILE_ENDINGS, 'or')} file.`);
    }
  };
  for (const path of paths) visit(path, basename(path), 0);
  return found;
}

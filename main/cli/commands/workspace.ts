import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../../core/errors.ts';
import { plural } from '../../../core/text.ts';
import type { Contents } from '../../store/restore.ts';
import { action } from '../action.ts';

const inWords = ({ studies, imports }: Contents) =>
  `${plural(studies, 'study', 'studies')} and ${plural(imports, 'import')}`;

export function addWorkspaceCommands(program: Command): void {
  action(
    program
      .command('backup')
      .description('copy the workspace into one file, even while it is in use')
      .argument(
        '[file]',
        'where to write it (default: the folder of backups beside the workspace)',
      ),
    async ({ args: [target], context }) => {
      const { backUpTo, keepBackup } = await import('../../store/backup.ts');
      const { checkBackup } = await import('../../store/restore.ts');
      // A mistyped --db must not replace a good backup with an empty one.
      if (!existsSync(context.workspaceFile)) {
        throw new InputError(`There is no workspace at ${context.workspaceFile} to back up.`);
      }
      const source = context.db.name;
      const file = target === undefined ? keepBackup(source, 'backup') : backUpTo(source, target);
      const contents = checkBackup(file);
      return {
        json: { file, ...contents },
        text: () => `Backed up ${inWords(contents)} to ${file}`,
      };
    },
  );

  action(
    program
      .command('restore')
      .description('replace the workspace with a backup, keeping a copy of what it replaces')
      .argument('<file>'),
    async ({ args: [file = ''], context }) => {
      const { restoreBackup } = await import('../../store/restore.ts');
      const json = restoreBackup(context.workspaceFile, file);
      const kept = json.kept === null ? '' : `\nWhat they replaced is kept in ${json.kept}`;
      return { json, text: () => `Restored ${inWords(json)}.${kept}` };
    },
  );
}

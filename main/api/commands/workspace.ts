import * as z from 'zod';
import { backupFolderOf, copyWorkspace } from '../../store/backup.ts';
import { checkBackup, restoreBackup } from '../../store/restore.ts';
import { readSetting, writeSetting } from '../../store/settings.ts';
import { PRODUCT_VERSION } from '../../version.ts';
import { command } from '../command.ts';

const key = z.string().max(200);

const upload = z.string();

export const workspaceCommands = [
  command({
    name: 'workspace.backUp',
    lane: 'long',
    input: z.strictObject({ upload }),
    // The copy waits among the uploads, from where the page streams it and then discards it.
    run: (input, { db, uploadPath }) => copyWorkspace(db.name, uploadPath(input.upload)),
  }),
  command({
    name: 'workspace.previewRestore',
    lane: 'long',
    input: z.strictObject({ upload, name: z.string() }),
    run: (input, { workspaceFile, uploadPath }) => ({
      ...checkBackup(uploadPath(input.upload), input.name),
      keptIn: backupFolderOf(workspaceFile),
    }),
  }),
  command({
    name: 'workspace.restore',
    lane: 'write',
    input: z.strictObject({ upload, name: z.string() }),
    run: (input, { workspaceFile, uploadPath }) =>
      restoreBackup(workspaceFile, uploadPath(input.upload), input.name),
  }),
  command({
    name: 'workspace.about',
    lane: 'read',
    input: z.strictObject({}),
    run: (_, { workspaceFile }) => ({ version: PRODUCT_VERSION, workspaceFile }),
  }),
  command({
    name: 'settings.read',
    lane: 'read',
    input: z.strictObject({ key }),
    run: (input, { db }) => ({ value: readSetting(db, input.key) }),
  }),
  command({
    name: 'settings.write',
    lane: 'write',
    input: z.strictObject({ key, value: z.json() }),
    run: (input, { db }) => writeSetting(db, input.key, input.value),
  }),
] as const;

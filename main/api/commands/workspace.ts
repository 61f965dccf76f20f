import * as z from 'zod';
import { readSetting, writeSetting } from '../../store/settings.ts';
import { PRODUCT_VERSION } from '../../version.ts';
import { command } from '../command.ts';

const key = z.string().max(200);

export const workspaceCommands = [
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

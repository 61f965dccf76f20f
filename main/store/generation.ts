import { randomUUID } from 'node:crypto';
import { InputError } from '../../core/errors.ts';
import { readSetting, writeSetting } from './settings.ts';
import type { Workspace } from './workspace.ts';

const KEY = 'workspace.generation';

/** Changes with each restore, after which a row's id may name other data. */
export function generationOf(db: Workspace): string {
  return (readSetting(db, KEY) as string | undefined) ?? '';
}

export function startGeneration(db: Workspace): void {
  writeSetting(db, KEY, randomUUID());
}

/** Called after a read by id, it keeps one result from mixing two workspaces' data. */
export function refuseIfRestoredSince(db: Workspace, generation: string): void {
  if (generationOf(db) === generation) return;
  throw new InputError('A backup was restored while this was running. Run it again.');
}

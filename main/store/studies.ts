import { InputError } from '../../core/errors.ts';
import type { StudyInput } from '../../core/study/schema.ts';
import { formatUtc } from '../../core/time/instant.ts';
import type { Workspace } from './workspace.ts';

/** A study as typed. It need not be valid, so that a bad cell keeps its text. */
export interface StoredStudy {
  id: number;
  revision: number;
  draft: StudyInput;
}

export interface StudyListing {
  id: number;
  name: string;
  savedAt: string;
  deleted: boolean;
}

export function listStudies(db: Workspace): StudyListing[] {
  return db
    .prepare<[], Omit<StudyListing, 'deleted'> & { deleted: number }>(
      `SELECT id, cast(coalesce(draft ->> 'name', '') AS TEXT) AS name, saved_at AS savedAt, deleted
       FROM studies ORDER BY saved_at DESC, id DESC`,
    )
    .all()
    .map((row) => ({ ...row, deleted: row.deleted === 1 }));
}

export function readStudy(db: Workspace, id: number): StoredStudy {
  const row = db
    .prepare<[number], { revision: number; draft: string }>(
      'SELECT revision, draft FROM studies WHERE id = ?',
    )
    .get(id);
  if (!row) throw new InputError(`The workspace has no study ${id}.`);
  return { id, revision: row.revision, draft: JSON.parse(row.draft) as StudyInput };
}

export function createStudy(db: Workspace, draft: unknown): StoredStudy {
  const { lastInsertRowid } = db
    .prepare('INSERT INTO studies (draft, revision, saved_at) VALUES (?, 1, ?)')
    .run(JSON.stringify(draft), formatUtc(Date.now()));
  return readStudy(db, Number(lastInsertRowid));
}

/** If another window has saved since `revision`, the draft becomes a new study, so both are kept. */
export function saveStudy(
  db: Workspace,
  { id, revision, draft }: { id: number; revision: number; draft: unknown },
): Pick<StoredStudy, 'id' | 'revision'> {
  const { changes } = db
    .prepare(
      'UPDATE studies SET draft = ?, revision = revision + 1, saved_at = ? WHERE id = ? AND revision = ?',
    )
    .run(JSON.stringify(draft), formatUtc(Date.now()), id, revision);
  return changes === 1
    ? { id, revision: revision + 1 }
    : { id: createStudy(db, draft).id, revision: 1 };
}

/** A deleted study is only hidden, so that deleting can be undone. */
export function setStudyDeleted(db: Workspace, id: number, deleted: boolean): void {
  db.prepare('UPDATE studies SET deleted = ? WHERE id = ?').run(Number(deleted), id);
}

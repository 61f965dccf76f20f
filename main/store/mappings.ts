import type { Workspace } from './workspace.ts';

/** How the latest table with these headings was read. Undoing its import forgets it. */
export function recallMapping(db: Workspace, headings: string): unknown {
  const mapping = db
    .prepare<[string], string>(
      'SELECT mapping FROM mappings WHERE headings = ? ORDER BY import_id DESC',
    )
    .pluck()
    .get(headings);
  return mapping === undefined ? undefined : JSON.parse(mapping);
}

export function rememberMapping(
  db: Workspace,
  importId: number,
  headings: string,
  mapping: object,
) {
  db.prepare('REPLACE INTO mappings VALUES (?, ?, ?)').run(
    importId,
    headings,
    JSON.stringify(mapping),
  );
}

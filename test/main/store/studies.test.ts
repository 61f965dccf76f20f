import { expect, onTestFinished, test } from 'vitest';
import { createStudy, listStudies, readStudy, saveStudy } from '../../../main/store/studies.ts';
import { openWorkspace } from '../../../main/store/workspace.ts';
import { scratchFolder } from '../../support/scratch.ts';

test('two windows that edit one study both keep their work', () => {
  const db = openWorkspace(scratchFolder().path('workspace.db'));
  onTestFinished(() => void db.close());
  const opened = createStudy(db, { name: "O'Brien; DROP TABLE studies" });
  const first = saveStudy(db, { ...opened, draft: { name: 'first' } });
  const second = saveStudy(db, { ...opened, draft: { name: 'second' } });

  expect(first).toEqual({ id: opened.id, revision: 2 });
  expect([first, second].map(({ id }) => readStudy(db, id).draft.name)).toEqual([
    'first',
    'second',
  ]);
  expect(listStudies(db)).toHaveLength(2);
});

import { expect, test } from 'vitest';
import { MIGRATIONS } from '../../../main/store/migrations.ts';
import { callService } from '../../support/browser.ts';
import { newDesk } from '../../support/cli.ts';
import { fixtureOf, pricesCsv, withSqlite } from './support.ts';

const FORMATS = MIGRATIONS.map((_, i) => i + 1);
const schemaOf = (file) =>
  withSqlite(file, (db) => db.prepare('SELECT name, sql FROM sqlite_schema ORDER BY name').all());

test.for(FORMATS)(
  'a workspace and a study in format %i give the results that they always gave',
  async (format) => {
    const { desk, study, expected } = fixtureOf(format);
    expect(desk.json('series').series).toMatchObject(expected.series);
    const { address } = await desk.serve();
    expect((await callService(address, 'studies.read', { id: 1 })).draft).toEqual(study);
    for (const { scenario, nets } of expected.runs) {
      const { proposals } = desk.json('run', desk.write('study.json', { ...study, scenario }));
      expect(Object.fromEntries(proposals.map(({ id, net }) => [id, net]))).toEqual(nets);
    }

    // This fails if a released migration has been edited.
    const fresh = newDesk();
    fresh.json('series');
    expect(schemaOf(desk.db)).toEqual(schemaOf(fresh.db));
  },
);

test.for(FORMATS)('a backup in format %i can be restored, and added to', (format) => {
  const { desk: old, expected } = fixtureOf(format);
  const desk = newDesk();
  const { studies, imports } = expected;
  expect(desk.json('restore', old.db)).toEqual({ studies, imports, kept: null });
  expect(desk.json('series').series).toMatchObject(expected.series);
  desk.json('import', desk.write('more.csv', pricesCsv({ nodes: [3] })));
  expect(desk.json('series').series).toHaveLength(expected.series.length + 1);
});

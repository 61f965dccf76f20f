import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { callService } from '../../support/browser.ts';
import { newDesk } from '../../support/cli.ts';
import {
  deskWithPrices,
  laterVersion,
  pragmaOf,
  pricesCsv,
  start,
  startCli,
  STUDY,
} from './support.ts';

const importing = (desk, node, hours) =>
  startCli(desk, 'import', desk.write(`${node}.csv`, pricesCsv({ nodes: [node], hours }))).done;

test('the command line imports while the window saves, and each sees the other', async () => {
  const desk = newDesk();
  const { address } = await desk.serve();
  const call = (name, input?) => callService(address, name, input);
  let revision = 1;
  const { id } = await call('studies.create', { draft: STUDY });
  expect((await call('prices.series')).series).toEqual([]);

  let isImporting = true;
  const imports = Promise.all([1, 2, 3].map((node) => importing(desk, node, 720)));
  void imports.finally(() => (isImporting = false));
  while (isImporting && revision < 5000) {
    const saved = await call('studies.save', {
      id,
      revision,
      draft: { ...STUDY, name: `Edit ${revision}` },
    });
    expect(saved).toEqual({ id, revision: ++revision });
  }

  expect((await imports).map(({ status }) => status)).toEqual([0, 0, 0]);
  expect((await call('prices.series')).series).toHaveLength(3);
  expect((await call('study.report', { study: STUDY })).proposals[0].net).toBe('1200.00');
  expect(desk.json('backup')).toMatchObject({ studies: 1, imports: 3 });
});

test(
  'the window and several commands can create one workspace at once',
  { repeats: 2 },
  async () => {
    const desk = newDesk();
    const [{ address }, ...results] = await Promise.all([
      desk.serve(),
      ...[1, 2, 3, 4].map((node) => importing(desk, node, 24)),
    ]);
    for (const result of results) expect(result).toMatchObject({ status: 0 });
    expect((await callService(address, 'prices.series')).series).toHaveLength(4);
    expect(pragmaOf(desk.db, 'integrity_check')).toBe('ok');
  },
);

test('programs that start together migrate once, with one backup', async () => {
  const desk = deskWithPrices();
  const results = await Promise.all(
    [1, 2, 3].map(() => start(process.execPath, laterVersion(desk, 'CREATE TABLE added (a)')).done),
  );
  expect(results.map(({ status }) => status)).toEqual([0, 0, 0]);
  expect(readdirSync(`${desk.db}.backups`)).toHaveLength(1);
});

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { findNode } from '../../../core/prices/nodes.ts';
import { listImports, undoImports } from '../../../main/store/imports.ts';
import { marketData } from '../../../main/store/prices.ts';
import { dataMinerFile, dataMinerRows, lines, newImporter } from './files.ts';

const rt = (prices, how) => dataMinerFile('rt', dataMinerRows(prices, how));
const unverified = (prices) =>
  JSON.stringify({
    links: [{ rel: 'self', href: 'https://example.com/rt_unverified_hrl_lmps?rowCount=9' }],
    items: prices.map((price, i) => ({
      datetime_beginning_utc: `2023-01-20T0${5 + i}:00:00`,
      pnode_id: 1,
      pnode_name: 'PJM',
      total_lmp_rt: price,
    })),
  });
const undoAll = ({ context: { db } }) =>
  undoImports(
    db,
    listImports(db).map(({ id }) => id),
  );

test('any order of import gives the same series, and an undo is as if it had not been made', async () => {
  const files = [
    unverified([1, 1, 1, 1, 1]),
    rt([2, 2, 2.12, 2]),
    rt([null, null, 2.123456]),
    rt([3], { version: 2 }),
    rt([null, 2], { current: 'False' }),
  ];
  const importer = newImporter();
  const outcomeOf = async (order, undone) => {
    undoAll(importer);
    const ids = new Map();
    for (const i of order) ids.set(i, (await importer.add(files[i])).id);
    if (undone !== undefined) undoImports(importer.context.db, [ids.get(undone)]);
    return { series: importer.series(), values: importer.values() };
  };
  const all = [...files.keys()];
  const expected = await outcomeOf(all);
  expect(expected.values).toEqual([3, null, 2.123456, 2, 1]);
  expect(expected.series).toMatchObject([{ name: 'PJM-RTO', count: 4, missing: 1 }]);
  expect(findNode(marketData(importer.context.db).catalog, 'PJM').id).toBe('1');

  await fc.assert(
    fc.asyncProperty(
      fc.shuffledSubarray(all, { minLength: all.length }),
      fc.constantFrom(...all),
      async (order, undone) => {
        expect(await outcomeOf(order)).toEqual(expected);
        expect(await outcomeOf(order, undone)).toEqual(
          await outcomeOf(all.filter((i) => i !== undone)),
        );
      },
    ),
    { seed: 4, numRuns: 12 },
  );
});

test('the summary says what was added, replaced and skipped, and why', async () => {
  const importer = newImporter();
  await importer.add(rt([10, 10, 10], { version: 2 }));
  const summary = await importer.add(
    dataMinerFile(
      'rt',
      dataMinerRows([11], { version: 3 }),
      dataMinerRows([9], { version: 2, current: 'False' }),
      dataMinerRows([null, 10], { version: 2 }),
      dataMinerRows([null, null, 8, 7, '', 'NA']),
      dataMinerRows([null, null, null, 7]),
      dataMinerRows([null, null, null, null, null, null, 6], { current: 'False' }),
      '',
    ),
  );
  expect(summary).toMatchObject({ added: 1, replaced: 1, unchanged: 1 });
  expect(Object.fromEntries(summary.skipped.map(({ reason, count }) => [reason, count]))).toEqual({
    'superseded rows': 1,
    'rows marked not current': 1,
    'older or unverified values': 1,
    duplicates: 1,
    'empty values': 2,
    'blank rows': 1,
  });
  expect(summary.warnings).toEqual([
    expect.stringContaining('leave a gap of 1 interval, first PJM-RTO RT LMP at 20 Jan 2023 06:00'),
  ]);
  expect(importer.values()).toEqual([11, 10, 10, 7]);
});

test('without version numbers, the current row wins in either order', async () => {
  const importer = newImporter();
  await importer.add(
    lines(
      'datetime_beginning_utc,pnode_id,total_lmp_rt,row_is_current',
      '2023-01-20 05:00,1,1,False',
      '2023-01-20 05:00,1,2,True',
      '2023-01-20 06:00,1,3,True',
      '2023-01-20 06:00,1,4,False',
    ),
  );
  expect(importer.values()).toEqual([2, 3]);
});

test('conflicting duplicates in one file are reported, and never summed', async () => {
  const importer = newImporter();
  const file = dataMinerFile('rt', dataMinerRows([10, 20]), dataMinerRows([null, 25]));
  expect((await importer.add(file)).warnings).toEqual([
    'It has 1 conflicting duplicate, first PJM-RTO RT LMP at 20 Jan 2023 01:00, 20.00 and then 25.00. The first of each was kept.',
  ]);
  expect(importer.values()).toEqual([10, 20]);
  await importer.add(file, { onConflict: 'replace' });
  expect(importer.values()).toEqual([10, 25]);
});

test('a conflict with what is stored is put to the user, whose choice can be undone', async () => {
  const importer = newImporter();
  await importer.add(rt([10, 20]));
  await expect(importer.add(rt([null, 25, 30]))).rejects.toThrow(
    /conflicts with 1 value already imported.*20\.00 and then 25\.00\. Add --on-conflict keep or --on-conflict replace/,
  );
  expect(importer.values()).toEqual([10, 20]);
  expect(await importer.add(rt([null, 25, 30]), { onConflict: 'keep' })).toMatchObject({
    added: 1,
    skipped: [{ reason: 'conflicting duplicates', count: 1 }],
  });
  expect(importer.values()).toEqual([10, 20, 30]);
  const { id, replaced } = await importer.add(rt([null, 25, 30]), { onConflict: 'replace' });
  expect([replaced, importer.values()]).toEqual([1, [10, 25, 30]]);
  undoImports(importer.context.db, [id]);
  expect(importer.values()).toEqual([10, 20, 30]);
});

test('one bad file, or a conflict between two, stores none of them', async () => {
  const importer = newImporter();
  const good = importer.write('good.csv', rt([1, 2]));
  await expect(importer.run([good, importer.write('bad.csv', rt(['x']))])).rejects.toThrow(
    'bad.csv',
  );
  await expect(importer.run([good, importer.write('other.csv', rt([5]))])).rejects.toThrow(
    'other.csv',
  );
  expect([importer.series(), listImports(importer.context.db)]).toEqual([[], []]);
});

test('a reader keeps its prices through a later import, and stops at an undo', async () => {
  const importer = newImporter();
  const { db } = importer.context;
  const { id } = await importer.add(rt([1]));
  const data = marketData(db);
  const read = () =>
    data.read(data.catalog[0], { start: data.catalog[0].first, end: data.catalog[0].first + 1 });
  await importer.add(rt([2], { version: 2 }));
  expect([...read().values]).toEqual([1e6]);
  undoImports(db, [id]);
  expect(read).toThrow('An import was undone while this was running.');
});

test('the extremes are stored exactly, and a changed byte is found', async () => {
  const importer = newImporter();
  const prices = [2147.483647, -2147.483648, null, 1_000_000, -999_999.999999];
  await importer.add(rt(prices));
  await importer.add(rt(prices.slice(0, 1), { id: 2 }));
  expect([importer.values({ node: '1' }), importer.values({ node: '2' })]).toEqual([
    prices,
    [2147.483647],
  ]);
  importer.context.db.exec(`UPDATE layers SET total = X'00000000' WHERE length(total) = 4`);
  expect(() => importer.values({ node: '2' })).toThrow('Stored prices fail their checksum.');
});

import { appendFileSync, mkdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeDataMinerFile } from '../../bench/workload.ts';
import { newDesk } from '../../support/cli.ts';
import { dataMinerFile, dataMinerRows, lines } from '../importers/files.ts';

const twoNodes = (market) =>
  dataMinerFile(
    market,
    dataMinerRows([10, 30]),
    dataMinerRows([5, 6], { id: 7, name: 'A HUB' }),
    dataMinerRows([1, 2], { id: 8, name: 'B' }),
  );

test('a folder is imported with a node filter, listed, summed up and undone', () => {
  const desk = newDesk();
  expect(desk.cli('series').stdout).toContain('Nothing is stored.');
  mkdirSync(desk.path('in/2023'), { recursive: true });
  desk.write('in/2023/rt.CSV', twoNodes('rt'));
  desk.write('in/da.txt', twoNodes('da'));
  desk.write('in/notes.txt', 'Downloaded on Monday');
  desk.write('in/~$open.xlsx', 'a lock file');

  const { status, stdout, stderr } = desk.cli(
    'import',
    desk.path('in'),
    '--node',
    '1,a hub',
    '--node',
    'C',
    '--market',
    'rt',
  );
  expect(status).toBe(0);
  expect(stdout).toContain(
    'in/2023/rt.CSV (import 1)\n  PJM Data Miner LMPs: PJM-RTO RT LMP and A HUB RT LMP, hourly.',
  );
  expect(stdout).toContain('4 added, 0 replaced, 0 unchanged, 2 skipped: nodes not asked for (2).');
  expect(stderr.trim().split('\n')).toEqual([
    'Warning: in/da.txt: It says that it holds DA prices, so --market rt was not used.',
    'Warning: No file has the node "C".',
    'Warning: Passed over in/notes.txt: It has a header but no rows.',
  ]);
  expect(desk.cli('stats', '--node', '1', '--market', 'da').stdout).toMatch(
    /2023 +1 +30\.00 +20 Jan 2023 01:00 +20\.00 +20 Jan 2023 +20\.00 +15 Jan 2023/,
  );
  expect(
    desk.json('stats', '--node', '1', '--market', 'da', '--time-zone', 'America/Chicago').years[0],
  ).toMatchObject({ days: 2, highestDay: '30.00' });

  expect(desk.cli('undo-import', '1', '9')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('There is no import 9.'),
  });
  expect(desk.cli('undo-import', '1').stdout).toBe('Undid import 1, in/2023/rt.CSV.\n');
  expect(desk.json('imports').imports).toMatchObject([{ id: 2, file: 'in/da.txt', added: 4 }]);
  expect(desk.json('series').series.map(({ market }) => market)).toEqual(['da', 'da']);
  expect(desk.cli('import', desk.path('absent.csv'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('absent.csv: there is no such file'),
  });
});

test('every part of a mapping is a flag, and a preview stores nothing', () => {
  const desk = newDesk();
  const file = desk.write(
    'own.csv',
    lines('D;H;W;P;Q', '01/02/2024;1;x;1,234;5', '01/02/2024;2;x;2,345;6'),
  );
  const flags =
    '--time-column D --hour-column H --time-zone America/Chicago --stamps ending --node-column W --price-column P --mw-column Q --market da --date-order day-first --decimal comma'.split(
      ' ',
    );
  expect(desk.cli('import', file, ...flags, '--preview').stdout).toMatch(
    /x DA LMP +60 +2024-02-01T06:00:00Z +1 Feb 2024 00:00 +1\.234/,
  );
  expect(desk.json('series').series).toEqual([]);
  desk.json('import', file, ...flags);
  expect(desk.json('series').series).toMatchObject([
    { kind: 'lmp', node: 'x', first: '2024-02-01T06:00:00Z', max: '2.345' },
    { kind: 'mw', node: 'x', max: '6.000' },
  ]);
});

test('a file that is shared among threads gives every row once, and a fault its true row', () => {
  const desk = newDesk();
  const file = desk.path('large.csv');
  const { rows, totalMicros } = writeDataMinerFile(file, { nodes: 1, days: 1200 });
  expect(desk.json('import', file).imports[0]).toMatchObject({ added: rows, skipped: [] });
  const { series } = desk.json('series');
  expect(series).toMatchObject([{ count: rows, missing: 0 }]);
  expect(Number(series[0].mean)).toBeCloseTo(Number(totalMicros) / rows / 1e6, 5);

  // The cut between two threads falls inside a quoted cell that looks like more rows.
  const text = readFileSync(file, 'latin1');
  const at = text.indexOf(',HUB,', text.length / 2);
  const decoy = dataMinerRows(Array(2000).fill(1), { id: 99 }).join('\n');
  const quoted = desk.write(
    'quoted.csv',
    `${text.slice(0, at)},"\n${decoy}\n",${text.slice(at + 5)}`,
  );
  expect(desk.json('import', quoted).imports[0]).toMatchObject({ added: 0, unchanged: rows });

  appendFileSync(file, lines(dataMinerRows(['oops'])));
  expect(desk.cli('import', file)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`Row ${rows + 2}, total_lmp_rt`),
  });
});

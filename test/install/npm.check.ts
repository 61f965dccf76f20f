// These run on the Node that is first on the user's PATH, which may be as old as 20.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { pricesCsv, STUDY } from '../main/workspace/support.ts';
import { callService } from '../support/browser.ts';
import { ROOT } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expectToServe, freshRepository, run } from './support.ts';

/** Imports, runs, exports and serves, from a folder that has nothing to do with the install. */
async function expectToWork(...command) {
  const { folder, path } = scratchFolder();
  writeFileSync(path('prices.csv'), pricesCsv());
  writeFileSync(path('study.json'), JSON.stringify(STUDY));
  const json = (...args) => JSON.parse(run(folder, ...command, ...args, '--db', 'a.db', '--json'));
  json('import', 'prices.csv');
  expect(json('run', 'study.json', '--xlsx', 'out.xlsx').proposals[0].net).toBe('1200.00');
  expect(readFileSync(path('out.xlsx'), 'latin1')).toContain('xl/workbook.xml');
  const address = await expectToServe(folder, ...command, 'serve', '--db', 'a.db');
  const report = await callService(address, 'study.report', { study: STUDY });
  expect(report.proposals[0].net).toBe('1200.00');
}

describe.skipIf(process.platform === 'win32')('with only Node and npm', () => {
  test('a global install of the packed tarball works', async () => {
    const { folder, path } = scratchFolder();
    const [{ filename, files }] = JSON.parse(
      run(ROOT, 'npm', 'pack', '--json', '--pack-destination', folder),
    );
    const strays = files.filter(
      (file) => !/^(dist\/|main\/launch\/|package.json|README)/.test(file.path),
    );
    expect(strays).toEqual([]);
    run(folder, 'npm', 'install', '--global', '--prefix', path('global'), path(filename));
    await expectToWork(path('global/bin/breakerbench'));
  });

  test('an install from a git URL works', async () => {
    const { path, folder } = scratchFolder();
    const url = `git+${pathToFileURL(freshRepository(path('origin'))).href}`;
    const globally = ['install', '--global', '--prefix', path('global'), url];
    expect(() => run(folder, 'npm', ...globally)).toThrow('needs the flag --install-links');

    writeFileSync(path('package.json'), '{}');
    run(folder, 'npm', 'install', url);
    expect(existsSync(path('node_modules/electron'))).toBe(false);
    await expectToWork(path('node_modules/.bin/breakerbench'));
  });

  test('a fresh clone needs only npm start, and npm test and the command line then work', async () => {
    const { path } = scratchFolder();
    const clone = freshRepository(path('a clone'));
    const address = await expectToServe(clone, 'npm', '-s', 'start', '--', '--db', path('a.db'));
    expect((await callService(address, 'prices.series')).series).toEqual([]);
    await expectToWork('npm', '--prefix', clone, 'run', '-s', 'cli', '--');
    expect(run(clone, 'npm', 'test', '--', 'test/main/serve')).toContain('passed');
    expect(run(clone, 'git', 'status', '--porcelain')).toBe('');
  });
});

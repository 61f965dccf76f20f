// The launchers, in a checkout whose npm, Vite and Electron installer are stand-ins.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fetchElectron } from '../../../main/launch/electron-runtime.js';
import { ROOT } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { start } from '../workspace/support.ts';

const VITE = `
  const fs = require('node:fs');
  console.log('chatter from the build');
  fs.appendFileSync('steps', 'build ');
  if (fs.existsSync('core/broken.ts')) process.exit(1);
  for (const half of ['main', 'renderer']) fs.mkdirSync('dist/' + half, { recursive: true });
  fs.writeFileSync('dist/renderer/index.html', '');
  fs.writeFileSync('dist/main/cli.js', 'console.log(process.argv.slice(2).join(" "))');`;

const NPM = `#!/bin/sh
  echo chatter from the install; printf 'install ' >> steps; sleep 0.5
  mkdir -p node_modules/vite/bin; cp vite.cjs node_modules/vite/bin/vite.js
  node main/launch/build.js`;

/** An installer that leaves `script` as the runtime. */
const installing = (script) => `
  const fs = require('node:fs');
  fs.mkdirSync(__dirname + '/dist', { recursive: true });
  fs.writeFileSync(__dirname + '/dist/electron', ${JSON.stringify(`#!/bin/sh\n${script}`)}, { mode: 0o755 });
  fs.writeFileSync(__dirname + '/path.txt', 'electron');`;

function newCheckout() {
  const { folder, path } = scratchFolder();
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content, { mode: 0o755 });
  };
  cpSync(join(ROOT, 'main', 'launch'), path('main/launch'), { recursive: true });
  write('package.json', '{ "type": "module" }');
  for (const name of ['vite.config.ts', 'package-lock.json', 'core/a.ts', 'tmp/.keep'])
    write(name, '');
  write('vite.cjs', VITE);
  write('bin/npm', NPM);
  const PATH = [path('bin'), dirname(process.execPath), process.env.PATH].join(delimiter);
  const launch = (name, args = [], env = {}) =>
    start(process.execPath, [path(`main/launch/${name}.js`), ...args], {
      cwd: folder,
      env: { PATH, TMPDIR: path('tmp'), DISPLAY: 'stand-in', ...env },
    });
  return { path, write, launch, steps: () => readFileSync(path('steps'), 'utf8').trim() };
}

describe.skipIf(process.platform === 'win32')('in a checkout', () => {
  test('launches at once install and build once, and keep standard output clean', async () => {
    const { launch, steps } = newCheckout();
    const results = await Promise.all([1, 2, 3].map(() => launch('breakerbench', ['series']).done));
    for (const result of results) expect(result).toMatchObject({ status: 0, stdout: 'series\n' });
    expect(steps()).toBe('install build');
    expect((await launch('breakerbench', ['series']).done).stderr).toBe('');
  });

  test('only what is out of date is redone, and a failed build is not run', async () => {
    const { launch, steps, write } = newCheckout();
    // As a killed launcher leaves it.
    write('dist/.lock', String(spawnSync(process.execPath, ['--version']).pid));
    await launch('build').done;
    write('core/a.ts', 'changed');
    await launch('build').done;
    write('package-lock.json', 'changed');
    await launch('build').done;
    expect(steps()).toBe('install build build install build');

    write('core/broken.ts', '');
    const { status, stdout, stderr } = await launch('breakerbench', ['series']).done;
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/Building failed; see the messages above.\n$/);
  });

  test('start opens the desktop app, or says in one line why it serves instead', async () => {
    async function startWith(installer, env?) {
      const { launch, write, path } = newCheckout();
      write('node_modules/electron/install.js', installer);
      await launch('build').done;
      const result = await launch('start', ['--db', 'a.db'], env).done;
      expect(readdirSync(path('tmp'))).toEqual(['.keep']);
      const stderr = result.stderr.replace(/^Fetching.*\n/, '');
      return { ...result, stderr, wasFetched: existsSync(path('node_modules/electron/dist')) };
    }
    const served = (reason) => ({
      status: 0,
      stdout: 'serve --open --db a.db\n',
      stderr: `${reason}, so the same workbench is served to a browser.\n`,
    });
    const working = installing('echo desktop $2 $3 $ELECTRON_RUN_AS_NODE');
    expect(
      await Promise.all([
        startWith(working, { ELECTRON_RUN_AS_NODE: '1' }),
        startWith(working, { BREAKERBENCH_NO_ELECTRON: '1' }),
        startWith('console.error("a long stack"); process.exit(1)'),
        startWith(installing('exit 127')),
        startWith(installing('exit 2')),
      ]),
    ).toMatchObject([
      { status: 0, stdout: 'desktop --db a.db\n', stderr: '' },
      { ...served('BREAKERBENCH_NO_ELECTRON is set'), wasFetched: false },
      served("Electron's runtime could not be downloaded"),
      served('Electron could not start'),
      { status: 2, stdout: '' },
    ]);
  });

  test('stopping the desktop app early does not start a server', async () => {
    const { launch, write, path } = newCheckout();
    write('node_modules/electron/install.js', installing('touch running; exec sleep 60'));
    const { child, done } = launch('start');
    await expect.poll(() => existsSync(path('running'))).toBe(true);
    child.kill('SIGTERM');
    expect(await done).toMatchObject({ status: 143, stdout: '' });
  });
});

describe("Electron's download", () => {
  const HANG = 'setTimeout(() => {}, 600_000);';
  const RECEIVE = `require('node:fs').appendFileSync(require('node:os').tmpdir() + '/zip', 'x');`;
  const NEVER = 600_000;

  function fetchWith(installer, patience) {
    const { folder, path } = scratchFolder();
    writeFileSync(path('install.js'), installer);
    // What an interrupted attempt leaves must not pass for progress.
    mkdirSync(path('dist'));
    writeFileSync(path('dist/half'), 'of a runtime');
    return fetchElectron(folder, process.execPath, patience);
  }

  test('is given up if no bytes come', async () => {
    expect(await fetchWith(HANG, { firstBytesMs: 300, moreBytesMs: NEVER })).toBeUndefined();
  });

  test('is given up if the bytes stop', async () => {
    expect(
      await fetchWith(RECEIVE + HANG, { firstBytesMs: NEVER, moreBytesMs: 300 }),
    ).toBeUndefined();
  });

  test('may take long while bytes keep coming', async () => {
    const slow = `setInterval(() => { ${RECEIVE} }, 50); setTimeout(() => { ${installing('')}; process.exit() }, 4000);`;
    expect(await fetchWith(slow, { firstBytesMs: 3000, moreBytesMs: 3000 })).toMatch(/electron$/);
  });
});

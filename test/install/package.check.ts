// Builds the desktop package around a stand-in for Electron's runtime, and tests what it holds.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extractAll, listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { FuseState, SENTINEL } from '@electron/fuses/dist/constants.js';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { fixtureOf } from '../main/workspace/support.ts';
import { ROOT } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { run } from './support.ts';

function buildPackage() {
  const { path } = scratchFolder();
  mkdirSync(path('runtime/resources'), { recursive: true });
  // A fuse wire of version 1, with nine fuses that are neither on nor off until they are set.
  writeFileSync(path('runtime/electron'), `${SENTINEL}\x01\x09${'?'.repeat(9)}`);
  const settings = [`electronDist=${path('runtime')}`, `directories.output=${path('release')}`];
  run(
    ROOT,
    'npm',
    'run',
    'dist',
    '--',
    '--linux',
    'dir',
    '--x64',
    ...settings.map((each) => `--config.${each}`),
  );
  return path('release/linux-unpacked');
}

/** Runs the packaged shell on Node. A folder stands in for the archive, which Node cannot read. */
function askPackagedApp(resources, workspace, requests) {
  const archive = join(resources, 'app.asar');
  extractAll(archive, `${archive}.folder`);
  rmSync(archive);
  renameSync(`${archive}.folder`, archive);
  // Only the unpacked worker can now answer.
  rmSync(join(archive, 'dist/main/worker.js'));
  cpSync(
    join(import.meta.dirname, 'stand-in-electron.js'),
    join(archive, 'node_modules/electron/index.js'),
  );
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [join(archive, manifest.main), '--db', workspace],
    {
      cwd: resources,
      env: { STAND_IN_REQUESTS: JSON.stringify(requests) },
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    },
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

test.skipIf(process.platform === 'win32')(
  'the desktop package holds what it needs, and works outside the checkout',
  async () => {
    const folder = buildPackage();
    const resources = join(folder, 'resources');

    const files = listPackage(join(resources, 'app.asar'), { isPack: false });
    const inside = (parent) =>
      files.filter((file) => new RegExp(`^${parent}/[^/]+$`).test(file)).sort();
    expect(inside('')).toEqual(['/dist', '/node_modules', '/package.json']);
    const libraries = Object.keys(manifest.dependencies).filter((name) => name !== 'node');
    expect(inside('/node_modules')).toEqual(libraries.map((name) => `/node_modules/${name}`));

    const licences = readFileSync(join(resources, 'THIRD-PARTY-LICENSES.txt'), 'utf8');
    for (const name of [
      ...libraries,
      'react',
      'ag-grid-community',
      'plotly.js',
      '@plotly/d3',
      'hono',
    ]) {
      expect(licences).toContain(`=\n${name} `);
    }

    expect(await getCurrentFuseWire(join(folder, 'breakerbench'))).toMatchObject({
      [FuseV1Options.RunAsNode]: FuseState.DISABLE,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: FuseState.DISABLE,
      [FuseV1Options.EnableNodeCliInspectArguments]: FuseState.DISABLE,
      [FuseV1Options.GrantFileProtocolExtraPrivileges]: FuseState.DISABLE,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: FuseState.ENABLE,
      [FuseV1Options.OnlyLoadAppFromAsar]: FuseState.ENABLE,
    });

    const { desk, study, expected } = fixtureOf(1);
    const [page, workbook, ...reports] = askPackagedApp(resources, desk.db, [
      ['/'],
      ['/api/commands/export.workbook', { study }],
      // One of the scenarios clears a fleet, which loads HiGHS.
      ...expected.runs.map(({ scenario }) => [
        '/api/commands/study.report',
        { study: { ...study, scenario } },
      ]),
    ]);
    expect(page).toContain('<title>Breakerbench');
    expect(workbook).toContain('xl/workbook.xml');
    expect(
      reports.map((report) => JSON.parse(report).output.proposals.map(({ net }) => net)),
    ).toEqual(expected.runs.map(({ nets }) => Object.values(nets)));
  },
);

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished } from 'vitest';
import { ROOT } from '../support/cli.ts';

/** The user's own shell: none of the settings of the npm that runs these tests, nor its Node. */
export const HOST_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(?!config_(registry|cache|userconfig)$)|VITEST|NODE$|NODE_ENV|INIT_CWD)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  npm_config_prefer_offline: 'true',
};

/** Runs a command as the user would, and gives its standard output; throws unless it succeeds. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env: HOST_ENV,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}: ${error ?? stdout + stderr}`);
  return stdout;
}

/** A repository that holds the checkout's files as they are now, committed or not. */
export function freshRepository(folder) {
  const files = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(folder, file));
  }
  run(folder, 'git', 'init', '--quiet');
  run(folder, 'git', 'add', '.');
  const settings = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  run(folder, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-qm', 'Test');
  return folder;
}

/** Starts a command that serves, checks its page and its service, and stops it. */
export async function expectToServe(cwd, command, ...args) {
  const server = spawn(command, args, {
    cwd,
    // With no display, no browser is opened.
    env: { ...HOST_ENV, DISPLAY: '', WAYLAND_DISPLAY: '' },
    stdio: ['ignore', 'pipe', 'inherit'],
    detached: true,
  });
  const closed = once(server, 'close');
  onTestFinished(async () => {
    // As Ctrl+C does, to npm and all that it started.
    process.kill(-server.pid!, 'SIGINT');
    await closed;
  });
  const lines = createInterface({ input: server.stdout })[Symbol.asyncIterator]();
  const { value: address } = await lines.next();
  expect(await (await fetch(address)).text()).toContain('<title>Breakerbench');
  return address;
}

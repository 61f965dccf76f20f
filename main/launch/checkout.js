// The launchers are plain JavaScript, as they run on the user's Node 20 before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LaunchError, ROOT } from './launch.js';
import { whileLocked } from './lock.js';
import { modernNode } from './runtime.js';

const SOURCES = ['core', 'main', 'renderer', 'vite.config.ts', 'package.json', 'package-lock.json'];
const INSTALL_STAMP = join(ROOT, 'node_modules', '.breakerbench-installed');
const BUILD_STAMP = join(ROOT, 'dist', '.built');
const BUILT_FILES = ['main/cli.js', 'renderer/index.html'];
const VITE = join(ROOT, 'node_modules', 'vite', 'bin', 'vite.js');

/** The flags undo settings that a calling npm, such as that of a global install, passes down. */
const INSTALL = 'npm install --include=dev --no-save --global=false --loglevel=error';

/** @param {string} file */
const readIfThere = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : '');
/** @param {string} text */
const hashOf = (text) => createHash('sha256').update(text).digest('hex');

/**
 * @param {string} path from the root, so that a checkout can be moved
 * @returns {string}
 */
function listing(path) {
  const stats = lstatSync(join(ROOT, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return `${path} ${stats?.size} ${stats?.mtimeMs}\n`;
  return readdirSync(join(ROOT, path))
    .map((name) => listing(join(path, name)))
    .join('');
}

const lockHash = () => hashOf(readIfThere(join(ROOT, 'package-lock.json')));
const sourceHash = () => hashOf(SOURCES.map(listing).join(''));
const isInstalled = () => existsSync(VITE) && readIfThere(INSTALL_STAMP) === lockHash();
const isBuilt = () =>
  readIfThere(BUILD_STAMP) === sourceHash() &&
  BUILT_FILES.every((file) => existsSync(join(ROOT, 'dist', file)));

/**
 * Its output goes to standard error, which keeps `--json` results clean.
 * @param {string} what
 * @param {string} command
 * @param {string[]} [args] without them, `command` is a line for the shell, as Windows needs for npm
 */
function step(what, command, args) {
  console.error(`${what}…`);
  // The caller's NODE_ENV would bundle a development React.
  const { NODE_ENV: _, ...inherited } = process.env;
  const env = { ...inherited, BREAKERBENCH_PREPARING: '1' };
  const { status } = spawnSync(command, args ?? [], {
    cwd: ROOT,
    env,
    shell: !args,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) throw new LaunchError(`${what} failed; see the messages above.`);
}

/** Records that npm has installed what the lock file lists. */
export function markInstalled() {
  if (existsSync(VITE)) writeFileSync(INSTALL_STAMP, lockHash());
}

function build() {
  const hash = sourceHash();
  rmSync(BUILD_STAMP, { force: true });
  step('Building', modernNode(), [VITE, 'build']);
  writeFileSync(BUILD_STAMP, hash);
}

/** In a checkout, installs and builds whatever is out of date. A package comes ready. */
export async function makeReady() {
  if (!existsSync(join(ROOT, 'vite.config.ts')) || (isInstalled() && isBuilt())) return;
  await whileLocked(join(ROOT, 'dist', '.lock'), () => {
    if (!isInstalled()) {
      step('Installing', INSTALL);
      markInstalled();
    }
    if (!isBuilt()) build();
  });
}

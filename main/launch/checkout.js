// Plain JavaScript, as it runs on the user's own Node 20 before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), '..', '..');
const SOURCES = ['core', 'main', 'renderer', 'vite.config.ts', 'package.json'];
const INSTALL_STAMP = join(ROOT, 'node_modules', '.breakerbench-installed');
const BUILD_STAMP = join(ROOT, 'dist', '.built');

/** A fault that the launchers print as one line. */
export class LaunchError extends Error {}

/** @param {() => unknown} work */
export async function launch(work) {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof LaunchError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}

/** Whether this Node can load better-sqlite3, which crashes older ones. */
export const isModernNode = () => Number.parseInt(process.versions.node) >= 22;

/** This Node if it will do, otherwise the one from the `node` package. */
export function modernNode() {
  if (isModernNode()) return process.execPath;
  const manifest = createRequire(import.meta.url).resolve('node/package.json');
  const binary = join(dirname(manifest), 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
  if (existsSync(binary)) return binary;
  throw new LaunchError(
    'Breakerbench needs Node 22 or later. Its own copy is missing because install scripts ' +
      'were off: run "npm rebuild node", or use a newer Node.',
  );
}

/** @param {string} file */
const readStamp = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : '');
const lockHash = () =>
  createHash('sha256')
    .update(readFileSync(join(ROOT, 'package-lock.json')))
    .digest('hex');

/**
 * @param {string} path
 * @returns {string}
 */
function listing(path) {
  const stats = statSync(path);
  if (!stats.isDirectory()) return `${path} ${stats.size} ${stats.mtimeMs}\n`;
  return readdirSync(path)
    .map((name) => listing(join(path, name)))
    .join('');
}

const sourceHash = () =>
  createHash('sha256')
    .update(SOURCES.map((name) => listing(join(ROOT, name))).join(''))
    .digest('hex');

/**
 * Its output goes to standard error, which keeps `--json` results clean.
 * @param {string} what
 * @param {string} command
 * @param {string[]} args
 */
function step(what, command, args) {
  console.error(`${what}…`);
  // The caller's NODE_ENV would leave out development packages, or bundle a development React.
  const { NODE_ENV: _, ...env } = process.env;
  const shell = command === 'npm' && process.platform === 'win32';
  const { status } = spawnSync(command, args, { cwd: ROOT, env, shell, stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new LaunchError(`${what} failed; see the messages above.`);
}

export function markInstalled() {
  if (existsSync(join(ROOT, 'package-lock.json'))) writeFileSync(INSTALL_STAMP, lockHash());
}

export function buildIfStale() {
  const hash = sourceHash();
  if (readStamp(BUILD_STAMP) === hash) return;
  step('Building', modernNode(), [join(ROOT, 'node_modules', 'vite', 'bin', 'vite.js'), 'build']);
  writeFileSync(BUILD_STAMP, hash);
}

/** In a checkout, installs and builds whatever is out of date. A package comes ready. */
export function makeReady() {
  if (!existsSync(join(ROOT, 'vite.config.ts'))) return;
  if (readStamp(INSTALL_STAMP) !== lockHash()) {
    step('Installing', 'npm', ['install', '--include=dev', '--no-save', '--loglevel=error']);
    markInstalled();
  }
  buildIfStale();
}

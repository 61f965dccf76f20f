import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { LaunchError, ROOT } from './launch.js';

/** The release that the product is tested on. On 20, better-sqlite3 crashes the process. */
const NODE_MAJOR = 24;
const SIGNALS = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']);

/** This Node if it will do, otherwise the one from the `node` package. */
export function modernNode() {
  if (Number.parseInt(process.versions.node) >= NODE_MAJOR) return process.execPath;
  const name = process.platform === 'win32' ? 'node.exe' : 'node';
  const binary = (createRequire(import.meta.url).resolve.paths('node') ?? [])
    .map((folder) => join(folder, 'node', 'bin', name))
    .find(existsSync);
  if (binary) return binary;
  throw new LaunchError(
    `Breakerbench needs Node ${NODE_MAJOR}. Its own copy is missing because install scripts ` +
      'were off: install it again, allowing those of the package "node", or use a newer Node.',
  );
}

/**
 * Runs a program in this process's place: it gets the signals, and its exit code is given back.
 * @param {string} command
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} env
 * @returns {Promise<{ code: number, wasStopped: boolean }>}
 */
export function handOver(command, args, env) {
  const child = spawn(command, args, { stdio: 'inherit', env });
  let wasStopped = false;
  const forward = (/** @type {NodeJS.Signals} */ signal) => {
    wasStopped = true;
    // On Windows the console signals the child too, and `kill` would end it with no clean-up.
    if (process.platform !== 'win32') child.kill(signal);
  };
  for (const signal of SIGNALS) process.on(signal, forward);
  return new Promise((resolve) => {
    const finish = (/** @type {number} */ code) => {
      for (const signal of SIGNALS) process.off(signal, forward);
      resolve({ code, wasStopped });
    };
    child.on('error', (error) => {
      console.error(error.message);
      finish(1);
    });
    child.on('exit', (code, signal) =>
      finish(code ?? 128 + constants.signals[signal ?? 'SIGKILL']),
    );
  });
}

/** @param {string[]} args */
export async function runCli(args) {
  const [node, cli] = [modernNode(), join(ROOT, 'dist', 'main', 'cli.js')];
  if (node === process.execPath) {
    process.argv = [node, cli, ...args];
    await import(pathToFileURL(cli).href);
    return;
  }
  // With no way to pass on a SIGKILL, a server watches for its launcher's death instead.
  const env = { ...process.env, BREAKERBENCH_LAUNCHER_PID: String(process.pid) };
  process.exitCode = (await handOver(node, [cli, ...args], env)).code;
}

import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isModernNode, modernNode, ROOT } from './checkout.js';

/**
 * Runs a program in this process's place: it gets the signals, and its exit is ours.
 * @param {string} command
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {Promise<number>}
 */
export function handOver(command, args, env) {
  const child = spawn(command, args, { stdio: 'inherit', env });
  const signals = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']);
  const forward = (/** @type {NodeJS.Signals} */ signal) => void child.kill(signal);
  for (const signal of signals) process.on(signal, forward);
  return new Promise((resolve) => {
    const finish = (/** @type {number} */ code) => {
      for (const signal of signals) process.off(signal, forward);
      resolve(code);
    };
    child.on('error', () => finish(1));
    child.on('exit', (code) => finish(code ?? 1));
  });
}

/** @param {string[]} args */
export async function runCli(args) {
  const cli = join(ROOT, 'dist', 'main', 'cli.js');
  if (isModernNode()) {
    process.argv = [process.execPath, cli, ...args];
    await import(pathToFileURL(cli).href);
    return;
  }
  // With no way to pass on a SIGKILL, a server watches for its launcher's death instead.
  const env = { ...process.env, BREAKERBENCH_LAUNCHER_PID: String(process.pid) };
  process.exitCode = await handOver(modernNode(), [cli, ...args], env);
}

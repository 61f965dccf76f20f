import { spawn } from 'node:child_process';
import { existsSync, lstatSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** How long the installer may go without its first bytes, and then without any more. */
const PATIENCE = { firstBytesMs: 8000, moreBytesMs: 30_000 };
const POLL_MS = 100;

/**
 * The path of Electron's executable, if it has been fetched.
 * @param {string} electronPackage
 */
export function installedElectron(electronPackage) {
  const pathFile = join(electronPackage, 'path.txt');
  if (!existsSync(pathFile)) return undefined;
  const binary = join(electronPackage, 'dist', readFileSync(pathFile, 'utf8'));
  return existsSync(binary) ? binary : undefined;
}

/**
 * @param {string} path
 * @returns {number}
 */
function bytesIn(path) {
  try {
    const stats = lstatSync(path);
    if (!stats.isDirectory()) return stats.size;
    return readdirSync(path).reduce((sum, name) => sum + bytesIn(join(path, name)), 0);
  } catch {
    // The installer moves its files while they are being counted.
    return 0;
  }
}

/**
 * Calls `giveUp` once the folders have stopped changing. Gives the timer to clear.
 * @param {string[]} folders
 * @param {typeof PATIENCE} patience
 * @param {() => void} giveUp
 */
function watchForStall(folders, patience, giveUp) {
  const measure = () => folders.map(bytesIn).join();
  let [last, deadline, hasBegun] = [measure(), Date.now() + patience.firstBytesMs, false];
  return setInterval(() => {
    const now = measure();
    if (now !== last) {
      if (!hasBegun) console.error("Fetching Electron's runtime (once only)…");
      [last, deadline, hasBegun] = [now, Date.now() + patience.moreBytesMs, true];
    } else if (Date.now() > deadline) giveUp();
  }, POLL_MS);
}

/**
 * The path of Electron's executable, fetched by its own installer if need be; undefined if it
 * cannot be had. A proxy may swallow the request, and the installer reports nothing, so it gets a
 * temporary folder of its own in which its progress can be seen.
 * @param {string} electronPackage
 * @param {string} node
 */
export async function fetchElectron(electronPackage, node, patience = PATIENCE) {
  const ready = installedElectron(electronPackage);
  if (ready) return ready;

  const scratch = mkdtempSync(join(tmpdir(), 'breakerbench-electron-'));
  const env = { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch };
  const installer = spawn(node, [join(electronPackage, 'install.js')], { env, stdio: 'ignore' });
  const folders = [scratch, join(electronPackage, 'dist')];
  const watch = watchForStall(folders, patience, () => installer.kill('SIGKILL'));
  await new Promise((resolve) => installer.on('exit', resolve).on('error', resolve));
  clearInterval(watch);
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  return installedElectron(electronPackage);
}

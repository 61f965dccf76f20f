// Written by hand, as it is needed before any library is installed.
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 100;
/** Past this, the holder's process id is taken to have been reused. */
const LONGEST_HOLD_MS = 30 * 60_000;
/** Between creating the file and writing the process id in it. */
const LONGEST_WRITE_MS = 5000;

/** @param {unknown} error */
const codeOf = (error) => /** @type {NodeJS.ErrnoException} */ (error).code;

/** @param {string} file */
function isAbandoned(file) {
  try {
    const [holder, age] = [Number(readFileSync(file, 'utf8')), Date.now() - statSync(file).mtimeMs];
    if (!(holder > 0)) return age > LONGEST_WRITE_MS;
    // Signal 0 only asks whether the process exists.
    process.kill(holder, 0);
    return age > LONGEST_HOLD_MS;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** @param {string} file */
function take(file) {
  try {
    writeFileSync(file, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
    return false;
  }
}

/**
 * Runs `work` while no other launcher holds `file`.
 * @template T
 * @param {string} file
 * @param {() => T} work
 * @returns {Promise<Awaited<T>>}
 */
export async function whileLocked(file, work) {
  mkdirSync(dirname(file), { recursive: true });
  let hasSaid = false;
  while (!take(file)) {
    if (isAbandoned(file)) {
      rmSync(file, { force: true });
      continue;
    }
    if (!hasSaid) console.error('Waiting for another launch to finish installing or building…');
    hasSaid = true;
    await sleep(POLL_MS);
  }
  try {
    return await work();
  } finally {
    rmSync(file, { force: true });
  }
}

import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** @param {string} electronPackage */
function installedBinary(electronPackage) {
  const pathFile = join(electronPackage, 'path.txt');
  if (!existsSync(pathFile)) return undefined;
  const binary = join(electronPackage, 'dist', readFileSync(pathFile, 'utf8'));
  return existsSync(binary) ? binary : undefined;
}

/** @param {string} folder */
function hasBytes(folder) {
  try {
    return readdirSync(folder, { recursive: true, encoding: 'utf8' }).some((name) => {
      const stats = statSync(join(folder, name));
      return stats.isFile() && stats.size > 0;
    });
  } catch {
    // Files that vanish are being moved into place, so the download did get going.
    return true;
  }
}

/**
 * The path of Electron's executable, fetched by its own installer if need be; undefined if it
 * cannot be had. A proxy may swallow the request, so the installer gets only `patienceMs` to
 * receive its first bytes.
 * @param {string} electronPackage
 * @param {string} node
 */
export async function fetchElectron(electronPackage, node, patienceMs = 8000) {
  const ready = installedBinary(electronPackage);
  if (ready) return ready;

  const scratch = mkdtempSync(join(tmpdir(), 'breakerbench-electron-'));
  const env = { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch };
  const installer = spawn(node, [join(electronPackage, 'install.js')], { env, stdio: 'ignore' });
  const deadline = Date.now() + patienceMs;
  const watch = setInterval(() => {
    // A copy in Electron's cache is unpacked with no download.
    const isUnpacking = existsSync(join(electronPackage, 'dist'));
    if (isUnpacking || hasBytes(scratch)) {
      clearInterval(watch);
      console.error("Fetching Electron's runtime (once only)…");
    } else if (Date.now() > deadline) installer.kill();
  }, 100);
  await new Promise((resolve) => installer.on('exit', resolve).on('error', resolve));
  clearInterval(watch);
  rmSync(scratch, { recursive: true, force: true });
  return installedBinary(electronPackage);
}

import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), '..', '..');

/** A fault that the launchers print as one line. */
export class LaunchError extends Error {}

/** npm runs a script in the package's folder, but the user's paths start from their own. */
function returnToUsersFolder() {
  const { npm_lifecycle_event: script, npm_package_name: owner, INIT_CWD } = process.env;
  const isOwnScript = owner === 'breakerbench' && (script === 'cli' || script === 'start');
  if (isOwnScript && INIT_CWD) process.chdir(INIT_CWD);
}

/** @param {() => Promise<unknown>} work */
export async function launch(work) {
  try {
    returnToUsersFolder();
    await work();
  } catch (error) {
    if (!(error instanceof LaunchError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}

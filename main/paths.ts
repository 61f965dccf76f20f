import { homedir } from 'node:os';
import { join } from 'node:path';

/** The folder that Electron calls `userData`, found without Electron so that all hosts agree. */
function userDataFolder(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  const appData =
    process.platform === 'win32'
      ? APPDATA || join(homedir(), 'AppData', 'Roaming')
      : process.platform === 'darwin'
        ? join(homedir(), 'Library', 'Application Support')
        : XDG_CONFIG_HOME || join(homedir(), '.config');
  return join(appData, 'Breakerbench');
}

export function defaultWorkspaceFile(): string {
  return process.env.BREAKERBENCH_DB || join(userDataFolder(), 'workspace.db');
}

/** Every bundle and chunk of `main` is built into this one folder. */
const BUNDLE_FOLDER = import.meta.dirname;

export const RENDERER_FOLDER = join(BUNDLE_FOLDER, '..', 'renderer');

/** A package keeps the worker outside its archive. Run from source, Node strips its types. */
export const WORKER_FILE = import.meta.filename.endsWith('.ts')
  ? join(BUNDLE_FOLDER, 'jobs', 'worker.ts')
  : join(BUNDLE_FOLDER.replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked'), 'worker.js');

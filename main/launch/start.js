import { join } from 'node:path';
import { makeReady } from './checkout.js';
import { fetchElectron } from './electron-runtime.js';
import { launch, ROOT } from './launch.js';
import { whileLocked } from './lock.js';
import { handOver, modernNode, runCli } from './runtime.js';

/** Within this time, a failed exit means that Electron could not start at all. */
const START_UP_MS = 10_000;
/** The app ran, and showed why it would not open the workspace. */
const REFUSED = 2;

/** Runs the desktop app, or says why it cannot be run. */
async function runDesktop() {
  if (!['', '0'].includes(process.env.BREAKERBENCH_NO_ELECTRON ?? '')) {
    return 'BREAKERBENCH_NO_ELECTRON is set';
  }
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return 'Electron has no display here';
  }
  const electron = await whileLocked(join(ROOT, 'dist', '.electron-lock'), () =>
    fetchElectron(join(ROOT, 'node_modules', 'electron'), modernNode()),
  );
  if (!electron) return "Electron's runtime could not be downloaded";

  // Editors built on Electron leave this set, which would run the app as plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const started = Date.now();
  const { code, wasStopped } = await handOver(electron, [ROOT, ...process.argv.slice(2)], env);
  const hasFailed = code !== 0 && code !== REFUSED && !wasStopped;
  if (hasFailed && Date.now() - started < START_UP_MS) return 'Electron could not start';
  process.exitCode = code;
  return undefined;
}

await launch(async () => {
  await makeReady();
  const obstacle = await runDesktop();
  if (obstacle === undefined) return;
  console.error(`${obstacle}, so the same workbench is served to a browser.`);
  await runCli(['serve', '--open', ...process.argv.slice(2)]);
});

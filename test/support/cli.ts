import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './scratch.ts';

export const ROOT = join(import.meta.dirname, '..', '..');
/** The built command line. `npm test` builds it first. */
export const CLI = join(ROOT, 'dist', 'main', 'cli.js');

/** The real command line on a new workspace, which is removed when the running test ends. */
export function newDesk() {
  const scratch = scratchFolder();
  const db = scratch.path('workspace.db');
  const cli = (...args) =>
    spawnSync(process.execPath, [CLI, ...args, '--db', db], {
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
  return {
    ...scratch,
    db,
    cli,
    /** The command's JSON result; throws unless it succeeds. */
    json(...args) {
      const { status, stdout, stderr } = cli(...args, '--json');
      if (status !== 0) throw new Error(`${args.join(' ')} exited with ${status}: ${stderr}`);
      return JSON.parse(stdout);
    },
    /** Starts `serve`, and gives its address and its process. */
    async serve() {
      const server = spawn(process.execPath, [CLI, 'serve', '--db', db], {
        stdio: ['ignore', 'pipe', 'inherit'],
        env: { ...process.env, TMPDIR: scratch.folder },
      });
      const exited = once(server, 'exit');
      onTestFinished(async () => {
        server.kill();
        await exited;
      });
      const [address] = await Promise.race([
        once(createInterface({ input: server.stdout }), 'line'),
        exited.then(() => Promise.reject(new Error('serve ended before it printed its address'))),
      ]);
      return { address, server, exited };
    },
  };
}

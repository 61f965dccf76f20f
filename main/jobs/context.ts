import { availableParallelism } from 'node:os';
import { InputError } from '../../core/errors.ts';
import type { Context, Progress } from '../api/command.ts';
import { uploadPath } from '../api/uploads.ts';
import { Cancelled } from '../failure.ts';
import { openWorkspace, type Workspace } from '../store/workspace.ts';
import { type CancelFlag, newCancelFlag, type Setup } from './protocol.ts';

const PROGRESS_EVERY_MS = 100;

async function runOnThreads(
  setup: Setup,
  name: string,
  inputs: readonly unknown[],
  threadCount: number,
  report: (share: number) => void,
): Promise<unknown[]> {
  const { Thread } = await import('./thread.ts');
  const threads = Array.from(
    { length: Math.min(threadCount, inputs.length) },
    () => new Thread(setup),
  );
  const stop = newCancelFlag();
  const shares = inputs.map(() => 0);
  const outputs: unknown[] = [];
  const errors: unknown[] = [];
  const fail = (error: unknown) => {
    errors.push(error);
    Atomics.store(stop, 0, 1);
  };
  const advance = (i: number, share: number) => {
    shares[i] = share;
    try {
      report(shares.reduce((a, b) => a + b) / shares.length);
    } catch (error) {
      fail(error);
    }
  };

  let next = 0;
  await Promise.all(
    threads.map(async (thread) => {
      while (next < inputs.length && errors.length === 0) {
        const i = next++;
        outputs[i] = await thread
          .run(name, inputs[i], stop, ({ share }) => advance(i, share))
          .catch(fail);
        advance(i, 1);
      }
      await thread.close();
    }),
  );
  if (errors.length > 0) throw errors[0];
  return outputs;
}

/** One thread's hold on the workspace. It gives each command its context. */
export class Session {
  readonly #setup: Setup;
  #db: Workspace | undefined;

  constructor(setup: Setup) {
    this.#setup = setup;
  }

  context(
    onProgress?: (progress: Progress) => void,
    cancel: CancelFlag = newCancelFlag(),
  ): Context {
    const setup = this.#setup;
    const open = () => (this.#db ??= openWorkspace(setup.workspaceFile));
    let reportedAt = performance.now();
    const progress = (share: number, message?: string) => {
      if (Atomics.load(cancel, 0) !== 0) throw new Cancelled();
      if (performance.now() - reportedAt < PROGRESS_EVERY_MS) return;
      reportedAt = performance.now();
      onProgress?.({ share, message });
    };
    return {
      workspaceFile: setup.workspaceFile,
      get db() {
        return open();
      },
      progress,
      parallel: (command, inputs, { threads = availableParallelism(), message } = {}) =>
        runOnThreads(setup, command.name, inputs, threads, (share) =>
          progress(share, message),
        ) as never,
      uploadPath(id) {
        if (setup.uploadFolder === undefined)
          throw new InputError('Only the window uploads files.');
        return uploadPath(setup.uploadFolder, id);
      },
    };
  }

  close(): void {
    this.#db?.close();
    this.#db = undefined;
  }
}

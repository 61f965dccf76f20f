import { randomUUID } from 'node:crypto';
import type { Lane, Progress } from '../api/command.ts';
import { type CancelFlag, newCancelFlag, type Setup } from './protocol.ts';
import { Thread } from './thread.ts';

/** Runs the window's commands off the host's thread, and keeps their progress. */
export class Jobs {
  readonly #setup: Setup;
  readonly #lanes = new Map<Lane, Thread>();
  readonly #longThreads = new Set<Thread>();
  readonly #running = new Map<string, { lane: Lane; cancel: CancelFlag; progress?: Progress }>();

  constructor(setup: Setup) {
    this.#setup = setup;
  }

  #threadFor(lane: Lane): Thread {
    const kept = this.#lanes.get(lane);
    if (kept?.alive) return kept;
    const thread = new Thread(this.#setup);
    if (lane === 'long') this.#longThreads.add(thread);
    else this.#lanes.set(lane, thread);
    return thread;
  }

  async run(lane: Lane, name: string, input: unknown, id: string = randomUUID()): Promise<unknown> {
    const job = { lane, cancel: newCancelFlag(), progress: undefined as Progress | undefined };
    const thread = this.#threadFor(lane);
    this.#running.set(id, job);
    try {
      return await thread.run(name, input, job.cancel, (progress) => (job.progress = progress));
    } finally {
      this.#running.delete(id);
      if (lane === 'long') void thread.close().then(() => this.#longThreads.delete(thread));
    }
  }

  progressOf(id: string): Progress | undefined {
    return this.#running.get(id)?.progress;
  }

  cancel(id: string): void {
    const job = this.#running.get(id);
    if (job) Atomics.store(job.cancel, 0, 1);
  }

  /** Cancels everything but the saves, and waits for the threads to end. */
  async close(): Promise<void> {
    for (const [id, { lane }] of this.#running) if (lane !== 'write') this.cancel(id);
    await Promise.all(
      [...this.#lanes.values(), ...this.#longThreads].map((thread) => thread.close()),
    );
  }
}

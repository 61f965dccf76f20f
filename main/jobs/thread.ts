import { Worker } from 'node:worker_threads';
import type { Progress } from '../api/command.ts';
import { fromFailure } from '../failure.ts';
import { WORKER_FILE } from '../paths.ts';
import type { CancelFlag, FromWorker, Setup, ToWorker } from './protocol.ts';

interface Pending {
  resolve: (output: unknown) => void;
  reject: (error: Error) => void;
  onProgress?: (progress: Progress) => void;
}

/** A worker thread that runs commands one after another. */
export class Thread {
  readonly #worker: Worker;
  readonly #pending = new Map<number, Pending>();
  readonly #exited: Promise<void>;
  #lastId = 0;
  alive = true;

  constructor(setup: Setup) {
    this.#worker = new Worker(WORKER_FILE, { workerData: setup });
    this.#worker.on('message', (message: FromWorker) => this.#receive(message));
    let crash = new Error('A worker thread stopped before it had finished.');
    this.#worker.on('error', (error: Error) => (crash = error));
    this.#exited = new Promise((resolve) => {
      this.#worker.on('exit', () => {
        this.alive = false;
        for (const { reject } of this.#pending.values()) reject(crash);
        resolve();
      });
    });
  }

  #receive(message: FromWorker): void {
    const pending = this.#pending.get(message.id);
    if ('progress' in message) return pending?.onProgress?.(message.progress);
    this.#pending.delete(message.id);
    if ('failure' in message) pending?.reject(fromFailure(message.failure));
    else pending?.resolve(message.output);
  }

  run(name: string, input: unknown, cancel: CancelFlag, onProgress?: Pending['onProgress']) {
    return new Promise<unknown>((resolve, reject) => {
      if (!this.alive) return reject(new Error('The worker thread has stopped.'));
      const id = ++this.#lastId;
      this.#pending.set(id, { resolve, reject, onProgress });
      this.#worker.postMessage({ id, name, input, cancel } satisfies ToWorker);
    });
  }

  /** Lets it finish what it has been given, then closes its workspace. */
  close(): Promise<void> {
    this.#worker.postMessage('close' satisfies ToWorker);
    return this.#exited;
  }
}

import type { Progress } from '../api/command.ts';
import type { Failure } from '../failure.ts';

/** What every thread is started with. */
export interface Setup {
  workspaceFile: string;
  uploadFolder?: string;
}

/** Shared memory, as a busy thread reads no messages. Non-zero means cancel. */
export type CancelFlag = Int32Array<SharedArrayBuffer>;

export const newCancelFlag = (): CancelFlag => new Int32Array(new SharedArrayBuffer(4));

export type ToWorker = { id: number; name: string; input: unknown; cancel: CancelFlag } | 'close';

export type FromWorker = { id: number } & (
  { progress: Progress } | { output: unknown } | { failure: Failure }
);

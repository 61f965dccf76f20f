import { create } from 'zustand';
import type { Progress } from '../../main/api/command.ts';
import { type CallOptions, failureOf } from '../api/client.ts';

export interface Job {
  id: number;
  title: string;
  progress?: Progress;
  cancel: () => void;
}

export interface Notice {
  id: number;
  text: string;
  tone: 'info' | 'error';
  action?: { label: string; run: () => void };
}

const NOTICE_MS = 8000;

/** The long work that is running, and the messages that are showing. */
export const useActivity = create<{ jobs: Job[]; notices: Notice[] }>(() => ({
  jobs: [],
  notices: [],
}));
let lastId = 0;

export function dismiss(id: number): void {
  useActivity.setState(({ notices }) => ({
    notices: notices.filter((notice) => notice.id !== id),
  }));
}

/** Shows a message. An error stays until it is dismissed. */
export function notify(text: string, { tone = 'info', action }: Partial<Notice> = {}): void {
  const id = ++lastId;
  useActivity.setState(({ notices }) => ({
    notices: [
      ...notices.filter((notice) => notice.text !== text),
      { id, text, tone, action },
    ].slice(-3),
  }));
  if (tone === 'info') setTimeout(() => dismiss(id), action ? 2 * NOTICE_MS : NOTICE_MS);
}

export function notifyFailure(error: unknown): void {
  const { kind, message } = failureOf(error);
  notify(kind === 'cancelled' ? 'Cancelled.' : message, {
    tone: kind === 'cancelled' ? 'info' : 'error',
  });
}

/** Shows progress and a Cancel button in the status bar while `work` runs. Failures pass through. */
export async function withProgress<T>(
  title: string,
  work: (options: Required<CallOptions>) => Promise<T>,
): Promise<T> {
  const id = ++lastId;
  const controller = new AbortController();
  const change = (update: (jobs: Job[]) => Job[]) =>
    useActivity.setState(({ jobs }) => ({ jobs: update(jobs) }));
  change((jobs) => [...jobs, { id, title, cancel: () => controller.abort() }]);
  try {
    return await work({
      signal: controller.signal,
      onProgress: (progress) =>
        change((jobs) => jobs.map((job) => (job.id === id ? { ...job, progress } : job))),
    });
  } finally {
    change((jobs) => jobs.filter((job) => job.id !== id));
  }
}

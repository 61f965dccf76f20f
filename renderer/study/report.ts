import { create } from 'zustand';
import type { FieldPath, Problem } from '../../core/errors.ts';
import type { Report } from '../../core/report/types.ts';
import type { Progress } from '../../main/api/command.ts';
import type { Failure } from '../../main/failure.ts';
import { call, failureOf } from '../api/client.ts';
import { usePricesVersion } from '../api/use-command.ts';
import { type Draft, useStudy } from './store.ts';

export interface ReportState {
  /** `blocked`: the study as it stands has no report, for the reason in `failure`. */
  status: 'current' | 'running' | 'blocked';
  /** The last report that was made. Unless `status` is `current`, it is out of date. */
  report?: Report;
  /** The draft that `report` was made from: what to pass to commands that explain or chart it. */
  study?: Draft;
  failure?: Failure;
  progress?: Progress;
}

/** Long enough to let a burst of keystrokes become one run. */
const SETTLE_MS = 40;
const NO_PROBLEMS: readonly Problem[] = [];

export const useReport = create<ReportState>(() => ({ status: 'running' }));
let running: AbortController | undefined;

async function rerun(signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
  const study = useStudy.getState().draft;
  if (!study || signal.aborted) return;
  const update = (state: Partial<ReportState>) => signal.aborted || useReport.setState(state);
  try {
    const report = await call(
      'study.report',
      { study },
      { signal, onProgress: (progress) => update({ progress }) },
    );
    update({ status: 'current', report, study, failure: undefined, progress: undefined });
  } catch (error) {
    update({ status: 'blocked', failure: failureOf(error), progress: undefined });
  }
}

export function refreshReport(): void {
  running?.abort();
  running = new AbortController();
  useReport.setState({ status: 'running', progress: undefined });
  void rerun(running.signal);
}

export function cancelReport(): void {
  running?.abort();
  const failure: Failure = { kind: 'cancelled', message: 'The run was cancelled.', problems: [] };
  useReport.setState({ status: 'blocked', failure, progress: undefined });
}

/** Results follow each edit and each import. */
export function reportAsTyped(): void {
  useStudy.subscribe((now, before) => {
    if (now.opening !== before.opening) useReport.setState({ status: 'running' }, true);
    if (now.draft !== before.draft) refreshReport();
  });
  usePricesVersion.subscribe(refreshReport);
}

/** What is wrong with the open study, by field. */
export const useProblems = (): readonly Problem[] =>
  useReport((state) => state.failure?.problems ?? NO_PROBLEMS);

/** The message for the field at `path`, or for anything inside it. */
export function problemAt(problems: readonly Problem[], path: FieldPath): string | undefined {
  return problems.find((problem) => path.every((key, i) => problem.path[i] === key))?.message;
}

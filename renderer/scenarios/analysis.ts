import { create } from 'zustand';
import type { Progress } from '../../main/api/command.ts';
import type { Failure } from '../../main/failure.ts';
import { call, failureOf, type Input, type Output } from '../api/client.ts';
import { usePricesVersion } from '../api/use-command.ts';
import { notify, notifyFailure, withProgress } from '../app/activity.ts';
import { goTo } from '../app/navigation.ts';
import { createStudy, openStudy } from '../study/library.ts';
import { type Draft, useDraft, useStudy } from '../study/store.ts';
import { type AnalysisKey, keeping } from './edits.ts';

export type Tool = AnalysisKey | 'events';
type ResultOf<T extends Tool> = Output<`scenarios.${T}`>;

interface Work<Result> {
  running?: { progress?: Progress; cancel: () => void };
  failure?: Failure;
  /** `asked` is all that the result depends on. */
  last?: { result: Result; study: Draft; asked: string };
}

export interface Analysis<T extends Tool> extends Work<ResultOf<T>> {
  tool: T;
  isOutOfDate: boolean;
  run: () => void;
}

/** By study and tool, so that results outlast a visit to another tab, screen or study. */
const useWork = create<Record<string, Work<unknown>>>(() => ({}));

function question(tool: Tool, draft: Draft, extra: object): string {
  const { proposals, timeZone, holidays, prices } = draft;
  const read =
    tool === 'events'
      ? { proposals, timeZone, holidays, prices }
      : {
          ...keeping(draft, tool),
          name: undefined,
          [tool]: draft[tool] ?? {},
          ...(tool === 'matrix' && { scenario: undefined }),
        };
  const entries = Object.entries(read).filter(([, value]) => value !== undefined);
  return JSON.stringify([
    entries.sort(([a], [b]) => a.localeCompare(b)),
    extra,
    usePricesVersion.getState(),
  ]);
}

async function start(key: string, tool: Tool, title: string, extra: object): Promise<void> {
  const update = (change: Work<unknown>) =>
    useWork.setState((all) => ({ [key]: { ...all[key], ...change } }));
  const draft = useStudy.getState().draft!;
  const [study, asked] = [keeping(draft, tool), question(tool, draft, extra)];
  const own = new AbortController();
  const cancel = () => own.abort();
  update({ running: { cancel }, failure: undefined });
  try {
    const result = await withProgress(title, ({ signal, onProgress }) =>
      call(
        `scenarios.${tool}`,
        { study, ...extra },
        {
          signal: AbortSignal.any([signal, own.signal]),
          onProgress(progress) {
            onProgress(progress);
            update({ running: { progress, cancel } });
          },
        },
      ),
    );
    update({ running: undefined, last: { result, study, asked } });
  } catch (error) {
    update({ running: undefined, failure: failureOf(error) });
  }
}

/** One of the long analyses of the open study: its last result, and the means to run it again. */
export function useAnalysis<T extends Tool>(
  tool: T,
  title: string,
  extra: object = {},
): Analysis<T> {
  const key = `${useStudy((state) => state.stored?.id)} ${tool}`;
  const draft = useDraft();
  const work = useWork((all) => all[key]) as Work<ResultOf<T>> | undefined;
  usePricesVersion();
  return {
    ...work,
    tool,
    isOutOfDate: work?.last !== undefined && work.last.asked !== question(tool, draft, extra),
    run: () => void start(key, tool, title, extra),
  };
}

/** Stores one cell, path, trial or event as a study of its own, and shows its exposure. */
export function openAsStudy(input: Input<'scenarios.extract'>): void {
  const before = useStudy.getState().stored!.id;
  const goBack = () => void openStudy(before).then(() => goTo('Scenarios'), notifyFailure);
  call('scenarios.extract', input)
    .then(createStudy)
    .then(() => {
      goTo('Exposure');
      notify('Opened as a new study.', { action: { label: 'Go back', run: goBack } });
    }, notifyFailure);
}

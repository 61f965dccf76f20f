import { useEffect, useMemo, useState } from 'react';
import { create } from 'zustand';
import type { Failure } from '../../main/failure.ts';
import { call, type CommandName, failureOf, type Input, type Output } from './client.ts';

/** Counts changes to the stored prices, so that everything read from them is read again. */
export const usePricesVersion = create(() => 0);
export const pricesChanged = (): void => usePricesVersion.setState((version) => version + 1);

export interface Query<T> {
  /** The latest answer. While `loading`, it is the one to the previous input. */
  data?: T;
  failure?: Failure;
  loading: boolean;
}

/** Keeps a command's answer up to date with its input and the prices. No input, no call. */
export function useCommand<N extends CommandName>(
  name: N,
  input: Input<N> | undefined,
): Query<Output<N>> {
  const version = usePricesVersion();
  const json = JSON.stringify(input) as string | undefined;
  const question = useMemo(() => ({ name, json, version }), [name, json, version]);
  const [answer, setAnswer] = useState<{ to?: object; data?: Output<N>; failure?: Failure }>({});

  useEffect(() => {
    if (question.json === undefined) return;
    const controller = new AbortController();
    const { signal } = controller;
    call(question.name, JSON.parse(question.json) as Input<N>, { signal }).then(
      (data) => signal.aborted || setAnswer({ to: question, data }),
      (error: unknown) => signal.aborted || setAnswer({ to: question, failure: failureOf(error) }),
    );
    return () => controller.abort();
  }, [question]);

  if (json === undefined) return { loading: false };
  return { data: answer.data, failure: answer.failure, loading: answer.to !== question };
}

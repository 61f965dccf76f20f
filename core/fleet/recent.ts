import { remember } from '../memo.ts';

/** An edit and its undo, or a study and the variant that is compared with it. */
const USUALLY_KEPT = 2;

/** Keeps the last few results for each owner, such as a workspace's prices, while it lives. */
export function recentResults<T>(
  most = USUALLY_KEPT,
): (owner: object, inputs: unknown, make: () => T) => T {
  const byOwner = new WeakMap<object, Map<string, T>>();
  return (owner, inputs, make) => {
    const kept = remember(byOwner, owner, () => new Map<string, T>());
    const key = JSON.stringify(inputs);
    const result = kept.get(key) ?? make();
    kept.delete(key);
    kept.set(key, result);
    if (kept.size > most) kept.delete(kept.keys().next().value!);
    return result;
  };
}

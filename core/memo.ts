interface Keyed<K, V> {
  get(key: K): V | undefined;
  has(key: K): boolean;
  set(key: K, value: V): unknown;
}

/** The value under `key`, made and kept on first use. */
export function remember<K, V>(store: Keyed<K, V>, key: K, make: () => V): V {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as V;
  const value = make();
  store.set(key, value);
  return value;
}

/** Keeps what the current and the previous run computed, so that an edit redoes only its part. */
export class RunMemo {
  #current = new Map<string, unknown>();
  #previous = new Map<string, unknown>();

  startRun(): void {
    this.#previous = this.#current;
    this.#current = new Map();
  }

  /** `key` must hold every input of `make`. */
  get<T>(key: string, make: () => T): T {
    return remember(this.#current, key, () =>
      this.#previous.has(key) ? this.#previous.get(key) : make(),
    ) as T;
  }
}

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

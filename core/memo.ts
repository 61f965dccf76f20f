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

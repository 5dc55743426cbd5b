/** Where cached output is kept. Keys and values are opaque text; a value that comes back damaged is a miss. */
export interface CacheStore {
  get(key: string): string | undefined;
  set(key: string, value: string): void;
  delete(key: string): void;
  keys(): Iterable<string>;
}

/** Keeps the most recently used entries, up to `maxSize` characters in all. */
export function memoryStore(maxSize = 32_000_000): CacheStore {
  const entries = new Map<string, string>();
  let size = 0;
  const remove = (key: string): void => {
    const value = entries.get(key);
    if (value !== undefined) size -= key.length + value.length;
    entries.delete(key);
  };
  return {
    get(key: string): string | undefined {
      const value = entries.get(key);
      if (value !== undefined && entries.delete(key)) entries.set(key, value);
      return value;
    },
    set(key: string, value: string): void {
      remove(key);
      if (key.length + value.length > maxSize) return;
      entries.set(key, value);
      size += key.length + value.length;
      for (const oldest of entries.keys()) {
        if (size <= maxSize) break;
        remove(oldest);
      }
    },
    delete: remove,
    keys: (): string[] => [...entries.keys()],
  };
}

let fallback: CacheStore | undefined;

/** The store of renders that name none. */
export function defaultStore(): CacheStore {
  fallback ??= memoryStore();
  return fallback;
}

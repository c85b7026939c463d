const MAX_ENTRIES = 500;
const MAX_KEY_LENGTH = 4096;

/** Remembers what `make` returns for recent keys, in bounded memory. */
export function cached<T>(make: (key: string) => T): (key: string) => T {
  const entries = new Map<string, { key: string; value: T }>();
  let last: { key: string; value: T } | undefined;
  return (key) => {
    // Fast path: a loop asks for the same key each time.
    if (last !== undefined && last.key === key) return last.value;
    let entry = entries.get(key);
    if (entry === undefined) {
      entry = { key, value: make(key) };
      if (key.length > MAX_KEY_LENGTH) return entry.value;
      if (entries.size === MAX_ENTRIES) entries.clear();
      entries.set(key, entry);
    }
    last = entry;
    return entry.value;
  };
}

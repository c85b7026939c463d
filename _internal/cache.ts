const MAX_ENTRIES = 500;
const MAX_KEY_LENGTH = 4096;

/** Remembers what `make` returns for recent keys, in bounded memory. */
export function cached<T>(make: (key: string) => T): (key: string) => T {
  const entries = new Map<string, T>();
  return (key) => {
    let value = entries.get(key);
    if (value === undefined) {
      value = make(key);
      if (key.length > MAX_KEY_LENGTH) return value;
      if (entries.size === MAX_ENTRIES) entries.clear();
      entries.set(key, value);
    }
    return value;
  };
}

// What stands behind an `Iter`: a source that can be run in two ways, with the same effects.

/**
 * Takes an item, and returns whether it wants another.
 *
 * @internal
 */
export type Sink<T> = (item: T) => boolean;

/**
 * `for…of` pulls. An end such as `reduce` pushes, which needs no result object for each item.
 *
 * @internal
 */
export interface Source<T> extends Iterable<T> {
  /** Hands each item to `sink`. Returns false if `sink` stopped it, and true if it ran out. */
  push(sink: Sink<T>): boolean;
}

/** A source over `items`, which restarts if they do. Leaving the loop closes them. */
export function fromIterable<T>(items: Iterable<T>): Source<T> {
  return {
    [Symbol.iterator]: () => items[Symbol.iterator](),
    push(sink) {
      for (const item of items) if (!sink(item)) return false;
      return true;
    },
  };
}

/** A source that calls `pull` for each run. */
export function fromPull<T>(pull: () => Iterator<T>): Source<T> {
  return fromIterable({ [Symbol.iterator]: pull });
}

/** A source of `itemAt(0)`, `itemAt(1)` and so on, `length` in all. */
export function fromIndex<T>(length: number, itemAt: (index: number) => T): Source<T> {
  return {
    *[Symbol.iterator]() {
      for (let i = 0; i < length; i++) yield itemAt(i);
    },
    push(sink) {
      for (let i = 0; i < length; i++) if (!sink(itemAt(i))) return false;
      return true;
    },
  };
}

import { checkIterable } from "../_internal/check.ts";
import { none, type Option, some } from "../option/mod.ts";

/** Reads an iterable one item at a time, without a loop. */
export interface Cursor<T> {
  /** Closes the current run, and starts again if the iterable can be iterated again. */
  start(): void;
  /** Whether no item is left. To find out, it reads the next item and keeps it for `next`. */
  isDone(): boolean;
  /** The next item, or `none` if no item is left. */
  next(): Option<T>;
  /** Closes the source, if it has not ended. */
  close(): void;
}

/**
 * Makes a {@linkcode Cursor} over `items`. You do not need to call `start` before the first use.
 *
 * @example
 * ```ts
 * import { cursor } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const letters = cursor("ab");
 * assertEquals([letters.next().get(), letters.isDone()], ["a", false]);
 * letters.start();
 * assertEquals(letters.next().get(), "a");
 * ```
 */
export function cursor<T>(items: Iterable<T>): Cursor<T> {
  checkIterable("make a cursor", "items", items);
  let iterator: Iterator<T> | undefined;
  /** The next item if it has been pulled, or none once the run is over. */
  let ahead: Option<T> | undefined;

  function peek(): Option<T> {
    if (ahead) return ahead;
    ahead = none(); // A source that throws is over.
    const next = (iterator ??= items[Symbol.iterator]()).next();
    return ahead = next.done ? none() : some(next.value);
  }

  function close(): void {
    const running = ahead?.isNone() ? undefined : iterator;
    iterator = undefined;
    ahead = none();
    running?.return?.();
  }

  return {
    start() {
      close();
      ahead = undefined;
    },
    isDone: () => peek().isNone(),
    next() {
      const item = peek();
      if (item.isSome()) ahead = undefined;
      return item;
    },
    close,
  };
}

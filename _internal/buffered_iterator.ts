// How an async iterator of `streams` lets `iter` take its buffered items with no await each, though
// neither module imports the other.

/**
 * The key of {@linkcode ItemsAtHand}'s method.
 *
 * @internal
 */
export const NEXT_AT_HAND: unique symbol = /* @__PURE__ */ Symbol("next at hand");

/**
 * An async iterator that may have its next item without waiting.
 *
 * @internal
 */
export interface ItemsAtHand<T> extends AsyncIterator<T> {
  /** Consumes and returns the next item. `undefined` means that only `next()` can tell. */
  [NEXT_AT_HAND]?(): T | undefined;
}

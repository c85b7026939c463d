// A private extension of the async iterator protocol. A reader of lines holds thousands of them in
// its buffer, and a consumer that knows this protocol takes those without an `await` for each.

/**
 * The key of the method of {@linkcode BufferedIterator}.
 *
 * @internal
 */
export const NEXT_BUFFERED: unique symbol = /* @__PURE__ */ Symbol("next buffered");

/**
 * An async iterator that may have its next item in a buffer.
 *
 * @internal
 */
export interface BufferedIterator<T> extends AsyncIterator<T> {
  /** Consumes and returns the next item. If it returns `undefined`, the caller calls `next()`. */
  [NEXT_BUFFERED]?(): T | undefined;
}

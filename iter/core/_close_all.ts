import type { Caught } from "./_demand.ts";

export type AnyIterator = Iterator<unknown> | AsyncIterator<unknown>;

/**
 * Closes each of `iterators`, even if some throw, and then throws the first failure. In an
 * asynchronous run it yields each promise to wait for. In a synchronous run, one `next()` does
 * all the work.
 */
export function* closeAll(
  iterators: (AnyIterator | undefined)[],
  isAsync: boolean,
  failure: Caught,
): Generator<unknown, void, unknown> {
  for (const iterator of iterators) {
    try {
      const closing = iterator?.return?.();
      if (isAsync) yield closing;
    } catch (error) {
      failure ??= { error };
    }
  }
  if (failure) throw failure.error;
}

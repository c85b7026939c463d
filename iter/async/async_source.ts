// The sources of an asynchronous run, made from what the user passed in.

import { knownLength } from "../../_internal/array_limit.ts";
import { wrongType } from "../../_internal/check.ts";
import { type Awaitable, mustWait } from "../core/_demand.ts";
import { fromPush, type ItemSource } from "../core/_item_source.ts";
import { PullToPush } from "./_pull_to_push.ts";

/**
 * A web `ReadableStream`, which in Safari and in some type libraries is not async iterable.
 *
 * @internal
 */
export interface WebStream<T> {
  /** Locks the stream. */
  getReader(): {
    read(): Promise<{ done: boolean; value?: T | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
  /** Overloads are paired from the last, so this one lets `T` be inferred from the one before. */
  getReader(options: never): unknown;
}

/**
 * What `asyncIter` reads: an async iterable, a web stream, or an iterable of values or promises.
 */
export type AsyncSource<T> = AsyncIterable<T> | WebStream<T> | Iterable<T | PromiseLike<T>>;

/** The source for any {@linkcode AsyncSource}. */
export function asyncSourceOver<T>(
  action: string,
  name: string,
  items: AsyncSource<T>,
): ItemSource<T> {
  const all = items as Partial<AsyncIterable<T> & WebStream<T> & Iterable<T>> | undefined;
  const isIterable = typeof all?.[Symbol.asyncIterator] === "function";
  const isStream = typeof all?.getReader === "function";
  if (isIterable || isStream) {
    return fromPush((sink, token) => {
      // The `return()` of a stream's own iterator would wait behind a `next()`.
      const iterator = isStream && (!isIterable || token?.interrupts)
        ? chunksOf(items as WebStream<T>)
        : all[Symbol.asyncIterator]!();
      return new PullToPush(iterator, true, sink).run(token);
    });
  }
  if (typeof all?.[Symbol.iterator] === "function") {
    if (Array.isArray(items)) markHandled(items);
    return awaitEach(items as Iterable<T>);
  }
  throw wrongType(action, name, "an async iterable, a web stream or an iterable", items);
}

/**
 * The promises in an array are already running. One may reject before the run awaits it, or the run
 * may never reach it, and the host ends the process on an unhandled rejection. Other thenables are
 * left alone, because calling `then` may start them.
 */
function markHandled(items: readonly unknown[]): void {
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (!mustWait(true, item)) continue;
    try {
      Promise.prototype.then.call(item, undefined, () => {});
    } catch {
      // It throws for all but a real promise, of any realm.
    }
  }
}

/**
 * An asynchronous source over `items`. It waits for those that are promises, as `for await` does.
 */
export function awaitEach<T>(items: Iterable<Awaitable<T>>): ItemSource<T> {
  return fromPush(
    (sink, token) => new PullToPush(items[Symbol.iterator](), false, sink).run(token),
    knownLength(items),
  );
}

/** Reads `stream` as its own async iterator would: `return()` cancels the stream. */
function chunksOf<T>(stream: WebStream<T>): AsyncIterator<T> {
  const reader = stream.getReader();
  return {
    async next() {
      let next;
      try {
        return next = await reader.read() as IteratorResult<T>;
      } finally {
        if (!next || next.done) reader.releaseLock();
      }
    },
    async return() {
      const cancelled = reader.cancel();
      reader.releaseLock();
      await cancelled;
      return { done: true, value: undefined };
    },
  };
}

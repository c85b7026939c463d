// The push protocol, on which every `Iter` and `AsyncIter` runs.
//
// A pipeline is a chain of sources: each step is an `ItemSource` that wraps the one before it. One
// call of `source.push(sink, token)` is a run. All state belongs to the run, so a source can run
// again. A synchronous source can also be pulled by `for…of`, with the same effects in the same
// order.
//
// Who calls the sink, and when:
// - Only the source that was given the sink calls it, with one item at a time.
// - The sink returns a `Demand`: true for another item, false to stop, or a promise of one of
//   those. The source calls the sink again only after it has learnt that the demand is true. So a
//   slow sink holds the source back, and a sink is never called after it has said false or has
//   thrown.
// - If `isAsync` is false, no demand is a promise, and the run is over when `push` returns. A
//   promise from a user's callback is then an ordinary value.
//
// How a run ends:
// - `push` gives true if the source ran out of items, and false if the sink or the token stopped
//   it. It throws, or rejects, with the first error of the source, a callback or the sink.
// - A step that stops its own source, as `take` does, has run out, so it gives true.
// - A sink can stop a run only when it has an item. To stop a run that is waiting for an item,
//   cancel the token. Each step passes its token on to its source. A step that reads ahead passes
//   on the token of its `TaskGroup`, and cancels that when its own token is cancelled.
//
// Who closes the user's iterator:
// - The code that opened an iterator closes it. Other steps only pass on a false demand or an
//   error.
// - It calls `return()` once, unless the iterator has ended or its `next()` has thrown.
// - When `push` settles, the closing has finished, and no callback or timer is pending. There is
//   one exception: a cancelled run does not wait for a `return()` that is queued behind a `next()`.

import { checkArrayLength } from "../../_internal/array_limit.ts";
import type { CancelToken } from "./_cancel_token.ts";
import type { Awaitable, Demand } from "./_demand.ts";

/**
 * Takes an item, and returns whether it wants another.
 *
 * @internal
 */
export type ItemSink<T> = (item: T) => Demand;

/**
 * A sequence that can push its items into a sink. Pushing needs no result object for each item.
 *
 * @internal
 */
export interface ItemSource<T> extends Iterable<T> {
  /** Whether a run may wait. Such a source is never pulled, even by `for await`. */
  readonly isAsync: boolean;
  /** Runs the source, by the protocol at the top of this file. */
  push(sink: ItemSink<T>, token?: CancelToken): Demand;
  /** A lower bound on the number of items, if one is known without a run. */
  readonly length?: number | undefined;

  // The other members are fast paths, which only some synchronous sources have.

  /** The array behind this source, if the items are exactly those of the array. */
  readonly array?: readonly T[] | undefined;
  /** This source followed by `map`, if it can call `fn` from its own loop. */
  withMap?<U>(fn: (item: T) => Awaitable<U>): ItemSource<U> | undefined;
  /** This source followed by `filter`, if it can call `test` from its own loop. */
  withFilter?(test: (item: T) => unknown): ItemSource<T> | undefined;
  /** `reduce`, with no sink between the loop and `combine`. */
  fold?<U>(combine: (total: U, item: T) => Awaitable<U>, total: U): U;
  /** `forEach`, with no sink between the loop and `fn`. */
  forEach?(fn: (item: T) => unknown): Demand;
}

/** Throws if the first `count` items of `source` are known to be more than an array can hold. */
export function checkHoldable(action: string, source: ItemSource<unknown>, count = Infinity): void {
  checkArrayLength(action, Math.min(source.length ?? 0, count));
}

/** A source over `items`. It can run again if `items` can be iterated again. */
export function fromIterable<T>(items: Iterable<T>, length = 0): ItemSource<T> {
  return {
    isAsync: false,
    length,
    [Symbol.iterator]: () => items[Symbol.iterator](),
    push(sink) {
      for (const item of items) if (!sink(item)) return false;
      return true;
    },
  };
}

/** An asynchronous source that calls `push` for each run. */
export function fromPush<T>(push: ItemSource<T>["push"], length = 0): ItemSource<T> {
  return { isAsync: true, length, [Symbol.iterator]: refusePull, push };
}

function refusePull(): never {
  throw new TypeError("Cannot pull an item at once: the source is asynchronous");
}

/** A source that calls `pull` for each run. */
export function fromPull<T>(pull: () => Iterator<T>): ItemSource<T> {
  return fromIterable({ [Symbol.iterator]: pull });
}

/** A source of `itemAt(index)`, for each index from `start` up to `stop`. */
export function fromIndex<T>(stop: number, itemAt: (index: number) => T, start = 0): ItemSource<T> {
  return {
    isAsync: false,
    length: stop - start,
    *[Symbol.iterator]() {
      for (let i = start; i < stop; i++) yield itemAt(i);
    },
    push(sink) {
      for (let i = start; i < stop; i++) if (!sink(itemAt(i))) return false;
      return true;
    },
  };
}

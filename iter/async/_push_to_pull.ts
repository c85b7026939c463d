// An async iterator over a source, for `for await` and `zip`. Its sink defers its demand until
// `next()` is called again. An async generator would make several promises for each item, and its
// `return()` could not reach a source that is waiting.

import type { CancelToken } from "../core/_cancel_token.ts";
import {
  type Awaitable,
  type Caught,
  DeferredDemand,
  type Demand,
  later,
  mustWait,
} from "../core/_demand.ts";
import type { ItemSource } from "../core/_item_source.ts";
import { Queue } from "./_queue.ts";

export class PushToPull<T> implements AsyncIterableIterator<T> {
  readonly #source: ItemSource<T>;
  readonly #token: CancelToken | undefined;
  /** The calls of `next()` that wait for an item. */
  readonly #requests = new Queue<(result: Awaitable<IteratorResult<T>>) => void>();
  /** Fulfils when the run is over, and every request has been answered. */
  #run: Promise<void> | undefined;
  /** An error of the run that has not yet been thrown to the caller. */
  #failure: Caught;
  /** The demand that pauses the run between two calls of `next()`. */
  #deferred: DeferredDemand | undefined;
  /** Whether `next()` is running the source, and has no item yet. */
  #isInNext = false;
  #result: IteratorResult<T> | undefined;
  #isClosed = false;

  /** A `return()` during a pending `next()` cancels `token`. */
  constructor(source: ItemSource<T>, token: CancelToken | undefined) {
    this.#source = source;
    this.#token = token;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<T>> {
    if (this.#isClosed) return this.#afterRun(undefined);
    if (this.#requests.size === 0 && !this.#isInNext) {
      this.#isInNext = true;
      if (this.#run) this.#release(true);
      else this.#run = this.#start();
      // Fast path: the source pushed an item without waiting.
      if (!this.#isInNext) return Promise.resolve(this.#result!);
      this.#isInNext = false;
    }
    return this.#request();
  }

  return(value?: unknown): Promise<IteratorResult<T>> {
    this.#isClosed = true;
    if (this.#requests.size > 0) this.#token?.cancel();
    else this.#release(false);
    return this.#afterRun(value);
  }

  async throw(error: unknown): Promise<never> {
    await this.return();
    throw error;
  }

  #request(): Promise<IteratorResult<T>> {
    return new Promise((resolve) => this.#requests.push(resolve));
  }

  #release(wanted: boolean): void {
    const deferred = this.#deferred;
    this.#deferred = undefined;
    deferred?.resolve(wanted);
  }

  readonly #sink = (value: T): Demand => {
    if (mustWait(true, value)) return later(value as PromiseLike<T>, this.#sink);
    const result = { done: false as const, value };
    if (this.#isInNext) this.#result = result;
    else this.#requests.shift()(result);
    this.#isInNext = false;
    return this.#requests.size > 0 || (!this.#isClosed && (this.#deferred = new DeferredDemand()));
  };

  async #start(): Promise<void> {
    try {
      // The executor turns a throw into a rejection, so that `next()` has made its request by then.
      await new Promise((resolve) => resolve(this.#source.push(this.#sink, this.#token)));
    } catch (error) {
      this.#failure = { error };
    }
    this.#isClosed = true;
    while (this.#requests.size > 0) this.#requests.shift()(this.#last(undefined));
  }

  async #afterRun(value: unknown): Promise<IteratorResult<T>> {
    await this.#run;
    return this.#last(value);
  }

  /** Throws the error of the run, once. After that, it gives the result that ends an iterator. */
  async #last(value: unknown): Promise<IteratorResult<T>> {
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure.error;
    return { done: true, value: await value };
  }
}

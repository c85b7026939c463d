// The start of an asynchronous run: the loop that pulls from a user's iterator and pushes into a
// sink. It does what `for await` does, except that it does not await an item that is ready, and
// that it can be cancelled while it waits.

import { type BufferedIterator, NEXT_BUFFERED } from "../../_internal/buffered_iterator.ts";
import { checkObject } from "../../_internal/check.ts";
import type { CancelToken } from "../core/_cancel_token.ts";
import { type Awaitable, type Caught, type Demand, mustWait, onSettled } from "../core/_demand.ts";
import type { ItemSink } from "../core/_item_source.ts";

export class PullToPush<T> {
  readonly #iterator: BufferedIterator<T> | Iterator<Awaitable<T>>;
  readonly #isAsync: boolean;
  readonly #sink: ItemSink<T>;
  /** Whether the iterator comes from `streams`. Its `return()` never waits behind a `next()`. */
  readonly #isBuffered: boolean;
  #resolve!: (hasRunOut: boolean) => void;
  #reject!: (error: unknown) => void;
  #stopListening: (() => void) | undefined;
  /** Whether an error now would come from `next()`. The iterator must not be closed after that. */
  #isInNext = false;
  /** Whether the run is waiting for an item, and not for the sink. */
  #isWaiting = false;
  #isCancelled = false;
  #isOver = false;
  #hasRunOut = false;

  constructor(
    iterator: BufferedIterator<T> | Iterator<Awaitable<T>>,
    isAsync: boolean,
    sink: ItemSink<T>,
  ) {
    this.#iterator = iterator;
    this.#isAsync = isAsync;
    this.#sink = sink;
    this.#isBuffered = isAsync && NEXT_BUFFERED in iterator;
  }

  run(token: CancelToken | undefined): Demand {
    const outcome = new Promise<boolean>((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    if (token?.interrupts || this.#isBuffered) {
      this.#stopListening = token?.onCancel(() => this.#cancel());
    }
    this.#resume(true);
    // A plain `true` saves the outer run a promise, as when `flatMap` reads an array.
    return this.#hasRunOut || outcome;
  }

  readonly #resume = (wanted: boolean): void => {
    if (!wanted || this.#isCancelled) return void this.#close(undefined);
    try {
      if (this.#isAsync) this.#pushAsync(this.#iterator as BufferedIterator<T>);
      else this.#pushSync(this.#iterator as Iterator<Awaitable<T>>);
    } catch (error) {
      this.#fail(error);
    }
  };

  #pushAsync(iterator: BufferedIterator<T>): void {
    const demand = !this.#isBuffered || pushBuffered(iterator, this.#sink);
    if (demand !== true || this.#isCancelled) return onSettled(demand, this.#resume, this.#fail);
    this.#isInNext = true;
    this.#waitFor(iterator.next());
  }

  #pushSync(iterator: Iterator<Awaitable<T>>): void {
    const sink = this.#sink;
    let demand: Demand = true;
    while (demand === true && !this.#isCancelled) {
      this.#isInNext = true;
      const next = iterator.next();
      if (this.#endsAt(next)) return;
      const item = next.value;
      if (mustWait(true, item)) return this.#waitFor(resultOf(item as PromiseLike<T>));
      demand = sink(item);
    }
    onSettled(demand, this.#resume, this.#fail);
  }

  #waitFor(next: Promise<IteratorResult<T>>): void {
    this.#isWaiting = true;
    Promise.resolve(next).then(this.#receive, this.#fail);
    if (this.#isCancelled) this.#cancel();
  }

  readonly #receive = (next: IteratorResult<T>): void => {
    if (this.#isOver) return;
    this.#isWaiting = false;
    try {
      if (!this.#endsAt(next)) onSettled(this.#sink(next.value), this.#resume, this.#fail);
    } catch (error) {
      this.#fail(error);
    }
  };

  /** Checks the result of `next()`, and ends the run if the iterator is done. */
  #endsAt(next: IteratorResult<unknown>): boolean {
    checkObject("iterate", "the result of next()", next);
    if (!next.done) return this.#isInNext = false;
    this.#end();
    this.#resolve(true);
    return this.#hasRunOut = true;
  }

  readonly #fail = (error: unknown): void => {
    if (this.#isOver) return;
    if (!this.#isInNext) return void this.#close({ error });
    this.#end();
    this.#reject(error);
  };

  /** If the sink has an item, that item may still need its source. `#resume` then closes later. */
  #cancel(): void {
    this.#isCancelled = true;
    if (this.#isWaiting) this.#close(undefined);
  }

  async #close(failure: Caught): Promise<void> {
    this.#end();
    try {
      const closing = this.#iterator.return?.();
      // A generator's `return()` waits for the pending `next()`, which may never settle.
      if (this.#isWaiting && !this.#isBuffered) Promise.resolve(closing).catch(() => {});
      else if (this.#isAsync) await closing;
    } catch (error) {
      failure ??= { error };
    }
    if (failure) this.#reject(failure.error);
    else this.#resolve(false);
  }

  #end(): void {
    this.#isOver = true;
    this.#stopListening?.();
  }
}

/** Fast path: pushes the items in the buffer of `iterator`, until `sink` stops or has to wait. */
function pushBuffered<T>(iterator: BufferedIterator<T>, sink: ItemSink<T>): Demand {
  let demand: Demand = true;
  for (let next; demand === true && (next = iterator[NEXT_BUFFERED]!()) !== undefined;) {
    demand = sink(next);
  }
  return demand;
}

async function resultOf<T>(item: PromiseLike<T>): Promise<IteratorResult<T>> {
  return { done: false, value: await item };
}

// Where an asynchronous run begins: the loop that pushes a caller's iterator into a sink. It does
// what `for await` would, but can go on with no await, and can be left in the middle of one.

import { type BufferedIterator, NEXT_BUFFERED } from "../_internal/buffered_iterator.ts";
import { checkObject } from "../_internal/check.ts";
import type { Exit } from "./_exit.ts";
import { type Awaitable, type Failure, type Flow, mustWait, when } from "./_flow.ts";
import type { Sink } from "./_source.ts";

export class Pump<T> {
  readonly #iterator: BufferedIterator<T> | Iterator<Awaitable<T>>;
  readonly #isAsync: boolean;
  readonly #sink: Sink<T>;
  /** Whether the iterator is one of `streams`, whose `return()` never waits behind a `next()`. */
  readonly #isOwn: boolean;
  #resolve!: (hasRunOut: boolean) => void;
  #reject!: (error: unknown) => void;
  #stopListening: (() => void) | undefined;
  /** Whether a failure now would be that of `next()`, after which no `return()` is owed. */
  #isInNext = false;
  /** Whether it waits for an item, and not for the sink. */
  #isWaiting = false;
  #isLeft = false;
  #isOver = false;
  #hasRunOut = false;

  constructor(
    iterator: BufferedIterator<T> | Iterator<Awaitable<T>>,
    isAsync: boolean,
    sink: Sink<T>,
  ) {
    this.#iterator = iterator;
    this.#isAsync = isAsync;
    this.#sink = sink;
    this.#isOwn = isAsync && NEXT_BUFFERED in iterator;
  }

  run(exit: Exit | undefined): Flow {
    const outcome = new Promise<boolean>((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    if (exit?.isUrgent || this.#isOwn) this.#stopListening = exit?.listen(() => this.#leave());
    this.#resume(true);
    // If it ran out with no wait, then neither need the run that it is a part of.
    return this.#hasRunOut || outcome;
  }

  readonly #resume = (wanted: boolean): void => {
    if (!wanted || this.#isLeft) return void this.#close(undefined);
    try {
      if (this.#isAsync) this.#pushAsync(this.#iterator as BufferedIterator<T>);
      else this.#pushSync(this.#iterator as Iterator<Awaitable<T>>);
    } catch (error) {
      this.#fail(error);
    }
  };

  #pushAsync(iterator: BufferedIterator<T>): void {
    const flow = !this.#isOwn || pushAtHand(iterator, this.#sink);
    if (flow !== true || this.#isLeft) return when(flow, this.#resume, this.#fail);
    this.#isInNext = true;
    this.#waitFor(iterator.next());
  }

  #pushSync(iterator: Iterator<Awaitable<T>>): void {
    const sink = this.#sink;
    let flow: Flow = true;
    while (flow === true && !this.#isLeft) {
      this.#isInNext = true;
      const next = iterator.next();
      if (this.#endsAt(next)) return;
      const item = next.value;
      if (mustWait(true, item)) return this.#waitFor(resultOf(item as PromiseLike<T>));
      flow = sink(item);
    }
    when(flow, this.#resume, this.#fail);
  }

  #waitFor(next: Promise<IteratorResult<T>>): void {
    this.#isWaiting = true;
    Promise.resolve(next).then(this.#receive, this.#fail);
    if (this.#isLeft) this.#leave();
  }

  readonly #receive = (next: IteratorResult<T>): void => {
    if (this.#isOver) return;
    this.#isWaiting = false;
    try {
      if (!this.#endsAt(next)) when(this.#sink(next.value), this.#resume, this.#fail);
    } catch (error) {
      this.#fail(error);
    }
  };

  /** Takes what `next()` gave, and ends the run if that is the end. */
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

  /** An item that is with the sink may need its source, which is then closed afterwards. */
  #leave(): void {
    this.#isLeft = true;
    if (this.#isWaiting) this.#close(undefined);
  }

  async #close(failure: Failure): Promise<void> {
    this.#end();
    try {
      const closing = this.#iterator.return?.();
      // A generator answers only after the `next()` under way, which may be never.
      if (this.#isWaiting && !this.#isOwn) Promise.resolve(closing).catch(() => {});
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

/** Fast path: the items that `iterator` has at hand, for as long as `sink` does not wait. */
function pushAtHand<T>(iterator: BufferedIterator<T>, sink: Sink<T>): Flow {
  let flow: Flow = true;
  for (let next; flow === true && (next = iterator[NEXT_BUFFERED]!()) !== undefined;) {
    flow = sink(next);
  }
  return flow;
}

async function resultOf<T>(item: PromiseLike<T>): Promise<IteratorResult<T>> {
  return { done: false, value: await item };
}

// The two edges of an asynchronous run: the loops that push what a caller gave, and the generator
// that turns pushing back into pulling. The steps between them are those of a synchronous run.

import { type ItemsAtHand, NEXT_AT_HAND } from "../_internal/at_hand.ts";
import { wrongType } from "../_internal/check.ts";
import { type Awaitable, type Flow, mustWait } from "./_flow.ts";
import type { Sink, Source } from "./_source.ts";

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

/** What `asyncIter` reads: an async iterable, a web stream, or an iterable of values or promises. */
export type AsyncSource<T> = AsyncIterable<T> | WebStream<T> | Iterable<T | PromiseLike<T>>;

/** The source for any {@linkcode AsyncSource}. */
export function asyncSourceOver<T>(action: string, name: string, items: AsyncSource<T>): Source<T> {
  const all = items as Partial<AsyncIterable<T> & WebStream<T> & Iterable<T>> | undefined;
  if (typeof all?.[Symbol.asyncIterator] === "function") {
    return new AsyncRoot((sink) => pushAsync(all[Symbol.asyncIterator]!(), sink));
  }
  if (typeof all?.getReader === "function") {
    return new AsyncRoot((sink) => pushAsync(chunksOf(items as WebStream<T>), sink));
  }
  if (typeof all?.[Symbol.iterator] === "function") {
    if (Array.isArray(items)) markHandled(items);
    return awaitEach(items as Iterable<T>);
  }
  throw wrongType(action, name, "an async iterable, a web stream or an iterable", items);
}

/**
 * The promises in an array are already running. One may reject before its turn, or never get a turn,
 * and the host would end the process for that. Other thenables are left alone: `then` may start them.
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

export class AsyncRoot<T> implements Source<T> {
  readonly isAsync = true;
  readonly push: (sink: Sink<T>) => Flow;

  constructor(push: (sink: Sink<T>) => Flow) {
    this.push = push;
  }

  [Symbol.iterator](): never {
    throw new TypeError("Cannot pull an item at once: the source is asynchronous");
  }
}

/** An asynchronous source over `items`. It waits for those that are promises, as `for await` does. */
export function awaitEach<T>(items: Iterable<Awaitable<T>>): Source<T> {
  return new AsyncRoot((sink) => {
    let outcome: boolean | undefined;
    const run = (async () => {
      for (const item of items) {
        const flow = sink(mustWait(true, item) ? await item : item);
        if (!(typeof flow === "boolean" ? flow : await flow)) return false;
      }
      return outcome = true;
    })();
    // If it ran out with no wait, then neither need the run that it is a part of.
    return outcome ?? run;
  });
}

async function pushAsync<T>(iterator: ItemsAtHand<T>, sink: Sink<T>): Promise<boolean> {
  for await (const item of { [Symbol.asyncIterator]: () => iterator }) {
    const flow = iterator[NEXT_AT_HAND] ? pushAtHand(iterator, item, sink) : sink(item);
    if (flow !== true && !await flow) return false;
  }
  return true;
}

/** Fast path: after `item`, those that `iterator` has at hand, for as long as `sink` does not wait. */
function pushAtHand<T>(iterator: ItemsAtHand<T>, item: T, sink: Sink<T>): Flow {
  let flow = sink(item);
  for (let next; flow === true && (next = iterator[NEXT_AT_HAND]!()) !== undefined;) {
    flow = sink(next);
  }
  return flow;
}

/** Reads `stream` as its own async iterator would: leaving early cancels it. */
async function* chunksOf<T>(stream: WebStream<T>): AsyncGenerator<T, void, undefined> {
  const reader = stream.getReader();
  try {
    for (let next; !(next = await reader.read()).done;) yield next.value as T;
  } finally {
    const cancelled = reader.cancel();
    reader.releaseLock();
    await cancelled;
  }
}

/** Pulls from `source`, with a sink that holds back its answer until the next item is asked for. */
export async function* pull<T>(source: Source<T>): AsyncGenerator<T, void, undefined> {
  let offer: (next: IteratorResult<T, undefined>) => void;
  let answer: ((wanted: boolean) => void) | undefined;
  const nextOffer = (): Promise<IteratorResult<T, undefined>> => new Promise((r) => offer = r);
  const end = (): void => offer({ done: true, value: undefined });

  let offered = nextOffer();
  const run = (async () =>
    await source.push((value) => {
      offer({ done: false, value });
      return new Promise((resolve) => answer = resolve);
    }))();
  run.then(end, end);
  try {
    for (let next; !(next = await offered).done;) {
      yield next.value;
      offered = nextOffer();
      answer!(true);
    }
  } finally {
    answer?.(false);
    await run;
  }
}

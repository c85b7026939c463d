import type { Sortable } from "../_internal/order.ts";
import type { Option } from "../option/mod.ts";
import { PushToPull } from "./async/_push_to_pull.ts";
import { type AsyncSource, asyncSourceOver, awaitEach } from "./async/async_source.ts";
import * as consumers from "./consumers/_consumers.ts";
import { aggregate, countBy, groupBy } from "./consumers/_group_by.ts";
import { rank } from "./consumers/_rank.ts";
import { CancelToken } from "./core/_cancel_token.ts";
import type { Awaitable } from "./core/_demand.ts";
import type { ItemSource } from "./core/_item_source.ts";
import { chunks, splitBefore } from "./steps/_batch.ts";
import * as concurrent from "./steps/_concurrent.ts";
import * as steps from "./steps/_item_steps.ts";
import { pushWithin } from "./steps/_max_wait.ts";
import { mergeSorted } from "./steps/_merge.ts";
import { slice } from "./steps/_slice.ts";
import { zipAsync } from "./steps/_zip.ts";
import type { Enumerated, EnumerateOptions } from "./iter.ts";

/**
 * For a tuple of sources, the tuple of their item types.
 *
 * @internal
 */
export type AsyncItemsOf<I> = { [K in keyof I]: AsyncItemOf<I[K]> };

/**
 * The type of the items that `asyncIter` gets from `S`.
 *
 * @internal
 */
export type AsyncItemOf<S> = S extends AsyncIterable<infer T> ? T
  : S extends Iterable<infer T> ? Awaited<T>
  : S extends AsyncSource<infer T> ? T
  : never;

/** With no `concurrency`, the overloads take only a callback that needs no signal. */
type Unary<F> = F extends (item: infer T, signal: never) => infer R ? (item: T) => R : never;

/** Options for `map`, `flatMap` and `forEach` of an {@linkcode AsyncIter}. */
export interface ConcurrencyOptions {
  /**
   * How many calls, or sources of `flatMap`, may be under way at once: an integer of at least 1, or
   * `Infinity`. Each call then gets an `AbortSignal`, which an error or an early exit aborts.
   */
  concurrency: number;
}

/** Options for `chunks` and `splitBefore` of an {@linkcode AsyncIter}. */
export interface WaitOptions {
  /**
   * The age in milliseconds, of its oldest item, at which an array stops waiting for an idle source
   * and is given as it stands. Defaults to `Infinity`.
   */
  maxWait?: number | undefined;
}

/**
 * A lazy sequence whose items may have to be waited for, with the steps, ends and guarantees of
 * `Iter`. Its ends return promises. A callback may return a promise, which is awaited before the
 * next item is read, unless the step has a `concurrency`.
 *
 * @example
 * ```ts
 * import { asyncIter } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const bodies = asyncIter([new Response("a"), new Response("bc")]).map((reply) => reply.text());
 * assertEquals(await bodies.largest(1, (text) => text.length), ["bc"]);
 * ```
 */
export class AsyncIter<T> implements AsyncIterable<T> {
  readonly #source: ItemSource<T>;

  /** @internal */
  constructor(source: ItemSource<T>) {
    this.#source = source;
  }

  static #sourceOf<T>(action: string, name: string, items: AsyncSource<T>): ItemSource<T> {
    return items instanceof AsyncIter ? items.#source : asyncSourceOver(action, name, items);
  }

  #with(action: string, others: AsyncSource<unknown>[]): ItemSource<unknown>[] {
    return [this, ...others].map((items) => AsyncIter.#sourceOf(action, "each argument", items));
  }

  /** Starts a run. An end is quicker, since this makes a promise for each item. */
  [Symbol.asyncIterator](): AsyncIterator<T> {
    return new PushToPull(this.#source, new CancelToken({ interrupts: false }));
  }

  /**
   * What `fn` returns for each item, in order, with several calls at once. A slow call holds up the
   * others only when 16 times `concurrency` results wait behind it.
   *
   * @example
   * ```ts
   * import { asyncIter } from "@platen/kit/iter";
   * import { assertEquals } from "@std/assert";
   *
   * const texts = asyncIter(["data:,a", "data:,b"])
   *   .map(async (url, signal) => (await fetch(url, { signal })).text(), { concurrency: 8 });
   * assertEquals(await texts.toArray(), ["a", "b"]);
   * ```
   */
  map<U>(
    fn: (item: T, signal: AbortSignal) => Awaitable<U>,
    options: ConcurrencyOptions,
  ): AsyncIter<U>;
  /** What `fn` returns for each item. */
  map<U>(fn: (item: T) => Awaitable<U>, options?: Partial<ConcurrencyOptions>): AsyncIter<U>;
  map<U>(fn: concurrent.ConcurrentCall<T, U>, options: object = {}): AsyncIter<U> {
    const limit = concurrent.readConcurrency("map", options);
    return new AsyncIter(
      limit
        ? concurrent.map(this.#source, fn, limit)
        : steps.map(this.#source, fn as Unary<typeof fn>),
    );
  }

  /** The items that pass a type guard. */
  filter<U extends T>(test: (item: T) => item is U): AsyncIter<U>;
  /** The items that pass `test`. */
  filter(test: (item: T) => unknown): AsyncIter<T>;
  filter(test: (item: T) => unknown): AsyncIter<T> {
    return new AsyncIter(steps.filter(this.#source, test));
  }

  /**
   * The items of several sources at once, as they arrive. With a `concurrency` of `Infinity`, it
   * merges live sources.
   */
  flatMap<U>(
    fn: (item: T, signal: AbortSignal) => Awaitable<AsyncSource<U>>,
    options: ConcurrencyOptions,
  ): AsyncIter<U>;
  /** The items of each source that `fn` returns. An option is an iterable of its value. */
  flatMap<U>(
    fn: (item: T) => Awaitable<AsyncSource<U>>,
    options?: Partial<ConcurrencyOptions>,
  ): AsyncIter<U>;
  flatMap<U>(fn: concurrent.ConcurrentCall<T, AsyncSource<U>>, options: object = {}): AsyncIter<U> {
    const limit = concurrent.readConcurrency("flatMap", options);
    const open = (part: AsyncSource<U>): ItemSource<U> =>
      AsyncIter.#sourceOf("flatten", "each part", part);
    return new AsyncIter(
      limit
        ? concurrent.flatMap(this.#source, fn, open, limit)
        : steps.flatMap(this.#source, fn as Unary<typeof fn>, open),
    );
  }

  /**
   * Every `step`th item from `start` up to `stop`, as in Python. A negative `stop` reads that many
   * items ahead. A negative `start` or `step` has to reach the end before it yields.
   */
  slice(start?: number | null, stop?: number | null, step?: number | null): AsyncIter<T> {
    return new AsyncIter(slice(this.#source, start, stop, step));
  }

  /** The first `count` items. It does not wait for one more, and with 0 starts nothing. */
  take(count: number): AsyncIter<T> {
    steps.checkItemCount("take", count);
    return new AsyncIter(steps.take(this.#source, count));
  }

  /** All but the first `count` items. */
  drop(count: number): AsyncIter<T> {
    return new AsyncIter(steps.drop(this.#source, count));
  }

  /** The items before the first that fails a type guard. */
  takeWhile<U extends T>(test: (item: T) => item is U): AsyncIter<U>;
  /** The items before the first that fails `test`. */
  takeWhile(test: (item: T) => unknown): AsyncIter<T>;
  takeWhile(test: (item: T) => unknown): AsyncIter<T> {
    return new AsyncIter(steps.takeWhile(this.#source, test));
  }

  /** The items from the first that fails `test` on. */
  dropWhile(test: (item: T) => unknown): AsyncIter<T> {
    return new AsyncIter(steps.dropWhile(this.#source, test));
  }

  /** The first item with each key. Keys are equal by SameValueZero, and options by content. */
  unique(key?: (item: T) => unknown): AsyncIter<T> {
    return new AsyncIter(steps.unique(this.#source, key));
  }

  /** Each item with its number, which comes first. */
  enumerate<Invert extends boolean = false>(
    options: EnumerateOptions<Invert> = {},
  ): AsyncIter<Enumerated<T, Invert>> {
    return new AsyncIter(
      steps.enumerate(this.#source, options) as ItemSource<Enumerated<T, Invert>>,
    );
  }

  /** Tuples of each item and those of `others`, read in turn, as far as the shortest goes. */
  zip<I extends AsyncSource<unknown>[]>(...others: I): AsyncIter<[T, ...AsyncItemsOf<I>]> {
    return new AsyncIter(
      zipAsync(this.#with("zip", others)) as ItemSource<[T, ...AsyncItemsOf<I>]>,
    );
  }

  /** These items, and then those of each of `others`. */
  chain<I extends AsyncSource<unknown>[]>(...others: I): AsyncIter<T | AsyncItemOf<I[number]>> {
    return new AsyncIter(steps.chain(awaitEach(this.#with("chain", others) as ItemSource<T>[])));
  }

  /** The running total after each item. `initial` itself is not among them. */
  scan<U>(fn: (total: U, item: T) => Awaitable<U>, initial: U): AsyncIter<U> {
    return new AsyncIter(steps.scan(this.#source, fn, initial));
  }

  /** Arrays of `size` items. The last may be shorter, and comes before an error of the source. */
  chunks(size: number, options: WaitOptions = {}): AsyncIter<T[]> {
    return new AsyncIter(chunks(this.#source, size, pushWithin("make chunks", options)));
  }

  /**
   * The items in arrays, cut in front of every one that passes `test`. None is empty, and the last
   * comes before an error of the source.
   *
   * @example
   * ```ts
   * import { asyncIter } from "@platen/kit/iter";
   * import { assertEquals } from "@std/assert";
   *
   * const entries = asyncIter(["E1", "  at a", "E2"])
   *   .splitBefore((line) => !line.startsWith(" "), { maxWait: 200 });
   * assertEquals(await entries.toArray(), [["E1", "  at a"], ["E2"]]);
   * ```
   */
  splitBefore(test: (item: T) => unknown, options: WaitOptions = {}): AsyncIter<T[]> {
    return new AsyncIter(splitBefore(this.#source, test, pushWithin("split", options)));
  }

  /**
   * Merges a pipeline of sources, each in the order of `seq.sorted`, into one run in that order. It
   * holds one item of each, and so waits for a source that is quiet.
   *
   * @example
   * ```ts
   * import { asyncIter } from "@platen/kit/iter";
   * import { assertEquals } from "@std/assert";
   *
   * const sources = [ReadableStream.from([1, 4]), ReadableStream.from([2, 3])];
   * assertEquals(await asyncIter(sources).mergeSorted().toArray(), [1, 2, 3, 4]);
   * ```
   */
  mergeSorted<P extends AsyncSource<Sortable>>(this: AsyncIter<P>): AsyncIter<AsyncItemOf<P>>;
  /** The same, for sources that are in the order of `key`. Ties go to the earlier one. */
  mergeSorted<P extends AsyncSource<unknown>>(
    this: AsyncIter<P>,
    key: (item: AsyncItemOf<P>) => Awaitable<Sortable>,
  ): AsyncIter<AsyncItemOf<P>>;
  mergeSorted<U>(this: AsyncIter<AsyncSource<U>>, key?: (item: U) => unknown): AsyncIter<U> {
    const open = (part: AsyncSource<U>): ItemSource<U> =>
      AsyncIter.#sourceOf("merge", "each source", part);
    return new AsyncIter(mergeSorted(steps.map(this.#source, open), key));
  }

  /** Each run of `size` adjacent items, as a new array. */
  windows(size: number): AsyncIter<T[]> {
    return new AsyncIter(steps.windows(this.#source, size));
  }

  /** All the items. */
  async toArray(): Promise<T[]> {
    return await consumers.toArray(this.#source);
  }

  /** Calls `fn` with each item, several calls at once. It settles when no call is under way. */
  forEach(
    fn: (item: T, signal: AbortSignal) => unknown,
    options: ConcurrencyOptions,
  ): Promise<void>;
  /** Calls `fn` with each item. */
  forEach(fn: (item: T) => unknown, options?: Partial<ConcurrencyOptions>): Promise<void>;
  async forEach(fn: concurrent.ConcurrentCall<T, unknown>, options: object = {}): Promise<void> {
    const limit = concurrent.readConcurrency("loop", options);
    if (limit) await concurrent.forEach(this.#source, fn, limit);
    else await consumers.forEach(this.#source, fn as Unary<typeof fn>);
  }

  /** Combines the items from the left. It rejects with a `RangeError` if there are none. */
  reduce(fn: (total: T, item: T) => Awaitable<T>): Promise<T>;
  /** Combines the items from the left, starting with `initial`. */
  reduce<U>(fn: (total: U, item: T) => Awaitable<U>, initial: U): Promise<U>;
  async reduce(fn: (total: T, item: T) => Awaitable<T>, ...initial: T[]): Promise<T> {
    return await consumers.reduce(this.#source, fn, initial);
  }

  /** How many items there are. */
  async count(): Promise<number> {
    return await consumers.count(this.#source);
  }

  /** The sum of the numbers, added in order; 0 if there are none. */
  async sum(this: AsyncIter<number>): Promise<number> {
    return await consumers.sum(this.#source);
  }

  /** Whether any item passes `test`, or is truthy if there is no test. */
  async some(test: (item: T) => unknown = Boolean): Promise<boolean> {
    return (await this.find(test)).isSome();
  }

  /** Whether every item passes `test`, or is truthy if there is no test. */
  async every(test: (item: T) => unknown = Boolean): Promise<boolean> {
    return await consumers.every(this.#source, test);
  }

  /** The first item. */
  first(): Promise<Option<T>> {
    return this.find(() => true);
  }

  /** The last item. */
  async last(): Promise<Option<T>> {
    return await consumers.last(this.#source);
  }

  /** The first item that passes a type guard. */
  find<U extends T>(test: (item: T) => item is U): Promise<Option<U>>;
  /** The first item that passes `test`. */
  find(test: (item: T) => unknown): Promise<Option<T>>;
  async find(test: (item: T) => unknown): Promise<Option<T>> {
    return await consumers.find(this.#source, test);
  }

  /** The items with each key. Keys are those of a `Map`, in the order met. */
  async groupBy<K>(key: (item: T) => Awaitable<K>): Promise<Map<K, T[]>> {
    return await groupBy(this.#source, key);
  }

  /** How many items have each key, in the order met. */
  async countBy<K>(key: (item: T) => Awaitable<K>): Promise<Map<K, number>> {
    return await countBy(this.#source, key);
  }

  /**
   * A total for each key, in the order met. `start` makes it when the key is first met, and `step`
   * returns the next total for each item. The items themselves are not kept.
   */
  async aggregate<K, A>(
    key: (item: T) => Awaitable<K>,
    start: (key: K) => Awaitable<A>,
    step: (total: A, item: T) => Awaitable<A>,
  ): Promise<Map<K, A>> {
    return await aggregate(this.#source, key, start, step);
  }

  /** The `count` least items, the least first, in the order of `seq.sorted`. It holds no others. */
  smallest(this: AsyncIter<Sortable>, count: number): Promise<T[]>;
  /** The `count` items with the least keys. Ties keep their order. */
  smallest(count: number, key: (item: T) => Awaitable<Sortable>): Promise<T[]>;
  async smallest(count: number, key?: (item: T) => unknown): Promise<T[]> {
    return await rank(this.#source, 1, count, key);
  }

  /** The `count` greatest items, the greatest first, and NaN and missing ones last. */
  largest(this: AsyncIter<Sortable>, count: number): Promise<T[]>;
  /** The `count` items with the greatest keys. Ties keep their order. */
  largest(count: number, key: (item: T) => Awaitable<Sortable>): Promise<T[]>;
  async largest(count: number, key?: (item: T) => unknown): Promise<T[]> {
    return await rank(this.#source, -1, count, key);
  }
}

/**
 * A lazy sequence over an async iterable, a web stream or an iterable. Items that are at hand, such
 * as the lines that a `StreamReader` has buffered, cost no await each.
 *
 * @example
 * ```ts
 * import { asyncIter } from "@platen/kit/iter";
 * import { StreamReader } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * await using reader = new StreamReader(new Response("GET /\nPUT /a\nGET /b\n").body!);
 * const methods = await asyncIter(reader.lines()).countBy((line) => line.split(" ")[0]);
 * assertEquals([...methods], [["GET", 2], ["PUT", 1]]);
 * ```
 */
export function asyncIter<T>(source: AsyncSource<T>): AsyncIter<T> {
  if (source instanceof AsyncIter) return source;
  return new AsyncIter(asyncSourceOver("iterate", "the source", source));
}

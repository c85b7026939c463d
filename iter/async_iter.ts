import type { Sortable } from "../_internal/order.ts";
import type { Option } from "../option/mod.ts";
import { PushToPull } from "./async/_push_to_pull.ts";
import { type AsyncSource, asyncSourceOver, awaitEach } from "./async/async_source.ts";
import * as consumers from "./consumers/_consumers.ts";
import { aggregate, countBy, groupBy } from "./consumers/_group_by.ts";
import { best, rank, sortAll } from "./consumers/_rank.ts";
import type { Consumed, PipelineItem, Promised } from "./consumers/_union_types.ts";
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
import * as summary from "./summary/_summarize.ts";
import type {
  ComparedByIdentity,
  FieldName,
  Flatten,
  GroupKey,
  GroupKeys,
  KeyColumns,
  MaybeNumber,
  NamedStatistics,
  Results,
  Statistics,
} from "./summary/summary_types.ts";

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
   * How many calls may run at once. For `flatMap`, it is how many sources may be open at once. It
   * is an integer of at least 1, or `Infinity`. Each call gets an `AbortSignal`, which is aborted
   * if the run fails or stops early.
   */
  concurrency: number;
}

/** Options for `chunks` and `splitBefore` of an {@linkcode AsyncIter}. */
export interface WaitOptions {
  /**
   * How long an unfinished array may wait for an idle source, in milliseconds from the array's
   * first item. After that, the array is passed on as it is. Defaults to `Infinity`.
   */
  maxWait?: number | undefined;
}

/**
 * A lazy sequence whose items arrive asynchronously. It has the same methods and guarantees as
 * `Iter`, but its consumers, such as `toArray`, return promises.
 *
 * Any callback may return a promise. That promise is awaited before the next item is read, unless
 * you set `concurrency`.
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

  /**
   * Starts a run for `for await`. A consumer such as `forEach` is faster, because this iterator
   * makes a promise for each item.
   */
  [Symbol.asyncIterator](): AsyncIterator<T> {
    return new PushToPull(this.#source, new CancelToken({ interrupts: false }));
  }

  /**
   * Replaces each item with the result of `fn`, and runs several calls at once. The results keep
   * their order. Later calls continue past a slow call until 16 × `concurrency` results are
   * waiting.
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
  /** Replaces each item with the result of `fn`. */
  map<U>(fn: (item: T) => Awaitable<U>, options?: Partial<ConcurrencyOptions>): AsyncIter<U>;
  map<U>(fn: concurrent.ConcurrentCall<T, U>, options: object = {}): AsyncIter<U> {
    const limit = concurrent.readConcurrency("map", options);
    return new AsyncIter(
      limit
        ? concurrent.map(this.#source, fn, limit)
        : steps.map(this.#source, fn as Unary<typeof fn>),
    );
  }

  /** Keeps the items that pass a type guard, and narrows their type. */
  filter<U extends T>(test: (item: T) => item is U): AsyncIter<U>;
  /** Keeps the items that pass `test`. */
  filter(test: (item: T) => unknown): AsyncIter<T>;
  filter(test: (item: T) => unknown): AsyncIter<T> {
    return new AsyncIter(steps.filter(this.#source, test));
  }

  /**
   * Reads several of the sources that `fn` returns at once, and gives their items as they arrive.
   * To merge sources that never end, set `concurrency` to `Infinity`.
   */
  flatMap<U>(
    fn: (item: T, signal: AbortSignal) => Awaitable<AsyncSource<U>>,
    options: ConcurrencyOptions,
  ): AsyncIter<U>;
  /**
   * Replaces each item with the items of the source that `fn` returns. If `fn` returns an option,
   * its value is kept, and `none` is skipped.
   */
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
   * Keeps every `step`th item from `start` up to `stop`, like a slice in Python. A negative `stop`
   * reads that many items ahead. With a negative `start` or `step`, the source is read before the
   * first item is given.
   */
  slice(start?: number | null, stop?: number | null, step?: number | null): AsyncIter<T> {
    return new AsyncIter(slice(this.#source, start, stop, step));
  }

  /**
   * Keeps the first `count` items, and does not wait for another. `take(0)` does not start the
   * source.
   */
  take(count: number): AsyncIter<T> {
    steps.checkItemCount("take", count);
    return new AsyncIter(steps.take(this.#source, count));
  }

  /** Skips the first `count` items. */
  drop(count: number): AsyncIter<T> {
    return new AsyncIter(steps.drop(this.#source, count));
  }

  /** Keeps items until one fails a type guard, and narrows their type. */
  takeWhile<U extends T>(test: (item: T) => item is U): AsyncIter<U>;
  /** Keeps items until one fails `test`. */
  takeWhile(test: (item: T) => unknown): AsyncIter<T>;
  takeWhile(test: (item: T) => unknown): AsyncIter<T> {
    return new AsyncIter(steps.takeWhile(this.#source, test));
  }

  /** Skips items until one fails `test`, and keeps that item and all later ones. */
  dropWhile(test: (item: T) => unknown): AsyncIter<T> {
    return new AsyncIter(steps.dropWhile(this.#source, test));
  }

  /**
   * Keeps the first item with each key. Keys are compared as in a `Set`, but options are compared
   * by content. Without `key`, the item is its own key.
   */
  unique(key?: (item: T) => unknown): AsyncIter<T> {
    return new AsyncIter(steps.unique(this.#source, key));
  }

  /** Pairs each item with its index, as `[index, item]`. */
  enumerate<Invert extends boolean = false>(
    options: EnumerateOptions<Invert> = {},
  ): AsyncIter<Enumerated<T, Invert>> {
    return new AsyncIter(
      steps.enumerate(this.#source, options) as ItemSource<Enumerated<T, Invert>>,
    );
  }

  /**
   * Makes tuples of one item from each source, read from left to right. It stops when the shortest
   * source ends.
   */
  zip<I extends AsyncSource<unknown>[]>(...others: I): AsyncIter<[T, ...AsyncItemsOf<I>]> {
    return new AsyncIter(
      zipAsync(this.#with("zip", others)) as ItemSource<[T, ...AsyncItemsOf<I>]>,
    );
  }

  /** Gives these items, and then the items of each of `others`. */
  chain<I extends AsyncSource<unknown>[]>(...others: I): AsyncIter<T | AsyncItemOf<I[number]>> {
    return new AsyncIter(steps.chain(awaitEach(this.#with("chain", others) as ItemSource<T>[])));
  }

  /** Gives the running total after each item. It does not give `initial` itself. */
  scan<U>(fn: (total: U, item: T) => Awaitable<U>, initial: U): AsyncIter<U> {
    return new AsyncIter(steps.scan(this.#source, fn, initial));
  }

  /**
   * Collects the items into arrays of `size`. The last array may be shorter. If the source fails,
   * the unfinished array is given before the error is thrown.
   */
  chunks(size: number, options: WaitOptions = {}): AsyncIter<T[]> {
    return new AsyncIter(chunks(this.#source, size, pushWithin("make chunks", options)));
  }

  /**
   * Collects the items into arrays, and starts a new array at each item that passes `test`. No
   * array is empty. If the source fails, the unfinished array is given before the error is thrown.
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
   * Merges sorted sources into one sorted sequence. Each item of this pipeline must be a source
   * that is in the order of `seq.sorted`. The merge needs the next item of every source, so it
   * waits for an idle source.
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
  /** Merges sources that are sorted by `key`. In a tie, the earlier source comes first. */
  mergeSorted<P extends AsyncSource<unknown>>(
    this: AsyncIter<P>,
    key: (item: AsyncItemOf<P>) => Awaitable<Sortable>,
  ): AsyncIter<AsyncItemOf<P>>;
  mergeSorted<U>(this: AsyncIter<AsyncSource<U>>, key?: (item: U) => unknown): AsyncIter<U> {
    const open = (part: AsyncSource<U>): ItemSource<U> =>
      AsyncIter.#sourceOf("merge", "each source", part);
    return new AsyncIter(mergeSorted(steps.map(this.#source, open), key));
  }

  /** Gives a sliding window of `size` adjacent items. Each window is a new array. */
  windows(size: number): AsyncIter<T[]> {
    return new AsyncIter(steps.windows(this.#source, size));
  }

  /** Collects all the items into an array. */
  async toArray(): Promise<T[]> {
    return await consumers.toArray(this.#source);
  }

  /** Calls `fn` with each item, several calls at once. It settles after every call has settled. */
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

  /** Combines the items from the left. It rejects with a `RangeError` if there are no items. */
  reduce(fn: (total: T, item: T) => Awaitable<T>): Promise<T>;
  /** Combines the items from the left, starting with `initial`. */
  reduce<U>(fn: (total: U, item: T) => Awaitable<U>, initial: U): Promise<U>;
  async reduce(fn: (total: T, item: T) => Awaitable<T>, ...initial: T[]): Promise<T> {
    return await consumers.reduce(this.#source, fn, initial);
  }

  /** Counts the items. With `test`, it counts only those for which that is true. */
  async count(test?: (item: T) => unknown): Promise<number> {
    const source = typeof test === "function" ? steps.filter(this.#source, test) : this.#source;
    return await consumers.count(source);
  }

  /** The sum of a field or a function of each item. Missing values are skipped. */
  sum<U>(
    this: AsyncIter<U>,
    value: FieldName<U, MaybeNumber> & string | ((item: U) => Awaitable<MaybeNumber>),
  ): Promise<number>;
  /** The sum of the numbers, correctly rounded, so their order does not matter. It is 0 for none. */
  sum(this: AsyncIter<number>): Promise<number>;
  async sum(value?: unknown): Promise<number> {
    return await summary.sum(this.#source, value);
  }

  /** Whether any item passes `test`. Without `test`, whether any item is truthy. */
  async some(test: (item: T) => unknown = Boolean): Promise<boolean> {
    return (await this.find(test)).isSome();
  }

  /** Whether every item passes `test`. Without `test`, whether every item is truthy. */
  async every(test: (item: T) => unknown = Boolean): Promise<boolean> {
    return await consumers.every(this.#source, test);
  }

  /** The first item, or `none` if there are no items. */
  first(): Promise<Option<T>> {
    return this.find(() => true);
  }

  /** The last item, or `none` if there are no items. */
  async last(): Promise<Option<T>> {
    return await consumers.last(this.#source);
  }

  /** The first item that passes a type guard, or `none`. */
  find<U extends T>(test: (item: T) => item is U): Promise<Option<U>>;
  /** The first item that passes `test`, or `none`. */
  find(test: (item: T) => unknown): Promise<Option<T>>;
  async find(test: (item: T) => unknown): Promise<Option<T>> {
    return await consumers.find(this.#source, test);
  }

  /**
   * With a date, an option or an array as its key, `groupBy` may put each item in a group of its own.
   *
   * @deprecated A `Map` compares these keys by identity. Use `summarizeBy`, which compares their content.
   */
  groupBy<K>(key: (item: T) => Awaitable<K> & ComparedByIdentity<K>): Promise<Map<K, T[]>>;
  /** Groups the items by key, in order of first appearance. Keys are compared as in a `Map`. */
  groupBy<K>(key: (item: T) => Awaitable<K>): Promise<Map<K, T[]>>;
  /** The same method, for a union of pipelines. */
  groupBy<P, K>(
    this: P,
    key: (item: PipelineItem<P>) => K | Promised<P, K>,
  ): Consumed<P, Map<K, PipelineItem<P>[]>>;
  async groupBy<K>(key: (item: T) => Awaitable<K>): Promise<Map<K, T[]>> {
    return await groupBy(this.#source, key);
  }

  /**
   * With a date, an option or an array as its key, `countBy` may put each item in a group of its own.
   *
   * @deprecated A `Map` compares these keys by identity. Use `tally`, which compares their content.
   */
  countBy<K>(
    key: (item: T) => Awaitable<K> & ComparedByIdentity<K>,
  ): Promise<Map<K, number>>;
  /** Counts the items by key, in order of first appearance. Keys are compared as in a `Map`. */
  countBy<K>(key: (item: T) => Awaitable<K>): Promise<Map<K, number>>;
  /** The same method, for a union of pipelines. */
  countBy<P, K>(
    this: P,
    key: (item: PipelineItem<P>) => K | Promised<P, K>,
  ): Consumed<P, Map<K, number>>;
  async countBy<K>(key: (item: T) => Awaitable<K>): Promise<Map<K, number>> {
    return await countBy(this.#source, key);
  }

  /**
   * With a date, an option or an array as its key, `aggregate` may put each item in a group of its own.
   *
   * @deprecated A `Map` compares these keys by identity. Use `summarizeBy`, which compares their content.
   */
  aggregate<K, A>(
    key: (item: T) => Awaitable<K> & ComparedByIdentity<K>,
    start: (key: K) => Awaitable<A>,
    step: (total: A, item: T) => Awaitable<A>,
  ): Promise<Map<K, A>>;
  /**
   * Computes a total for each key, in order of first appearance. `start` makes the total for a new
   * key, and `step` returns the next total for each item. The items are not kept.
   */
  aggregate<K, A>(
    key: (item: T) => Awaitable<K>,
    start: (key: K) => Awaitable<A>,
    step: (total: A, item: T) => Awaitable<A>,
  ): Promise<Map<K, A>>;
  /** The same method, for a union of pipelines. */
  aggregate<P, K, A>(
    this: P,
    key: (item: PipelineItem<P>) => K | Promised<P, K>,
    start: (key: K) => A | Promised<P, A>,
    step: (total: A, item: PipelineItem<P>) => A | Promised<P, A>,
  ): Consumed<P, Map<K, A>>;
  async aggregate<K, A>(
    key: (item: T) => Awaitable<K>,
    start: (key: K) => Awaitable<A>,
    step: (total: A, item: T) => Awaitable<A>,
  ): Promise<Map<K, A>> {
    return await aggregate(this.#source, key, start, step);
  }

  /**
   * Computes statistics in one pass. `build` returns an object with a statistic for each name, and the
   * result has their values under the same names.
   *
   * @example
   * ```ts
   * import { asyncIter } from "@platen/kit/iter";
   * import { assertEquals } from "@std/assert";
   *
   * const sales = [{ price: 2 }, { price: 3 }];
   * const summary = await asyncIter(sales).summarize((of) => ({ sales: of.count(), total: of.sum("price") }));
   * assertEquals(summary, { sales: 2, total: 5 });
   * ```
   */
  async summarize<U, S extends NamedStatistics>(
    this: AsyncIter<U>,
    build: (of: Statistics<U>) => S,
  ): Promise<Flatten<Results<S>>> {
    return await summary.summarize(this.#source, build) as never;
  }

  /**
   * Computes statistics for each group of items. Each row has the group's keys and then its
   * statistics, and the rows are sorted by key.
   *
   * Group by one field, by a list of fields, by a function (its column is named `key`), or by an
   * object of names and functions. Dates, options and arrays are compared by their content.
   *
   * @example
   * ```ts
   * import { asyncIter } from "@platen/kit/iter";
   * import { assertEquals } from "@std/assert";
   *
   * const sales = [{ city: "Oslo", price: 2 }, { city: "Lima", price: 3 }, { city: "Oslo", price: 4 }];
   * const rows = await asyncIter(sales).summarizeBy("city", (of) => ({ total: of.sum("price") }));
   * assertEquals(rows, [{ city: "Lima", total: 3 }, { city: "Oslo", total: 6 }]);
   * ```
   */
  async summarizeBy<U, const K extends GroupKeys<U>, S extends NamedStatistics>(
    this: AsyncIter<U>,
    keys: K,
    build: (of: Statistics<U>) => S,
  ): Promise<Flatten<KeyColumns<U, K> & Results<S>>[]> {
    return await summary.summarizeBy(this.#source, keys, build) as never;
  }

  /**
   * Counts equal items. The most frequent is first, and ties are in the order of their keys.
   *
   * @example
   * ```ts
   * import { asyncIter } from "@platen/kit/iter";
   * import { assertEquals } from "@std/assert";
   *
   * const rows = await asyncIter(["b", "a", "b"]).tally();
   * assertEquals(rows, [{ key: "b", count: 2 }, { key: "a", count: 1 }]);
   * ```
   */
  tally<U extends GroupKey>(this: AsyncIter<U>): Promise<{ key: U; count: number }[]>;
  /** Counts the items with the same `keys`, which are as for `summarizeBy`. The most frequent is first. */
  tally<U, const K extends GroupKeys<U>>(
    this: AsyncIter<U>,
    keys: K,
  ): Promise<Flatten<KeyColumns<U, K> & { count: number }>[]>;
  async tally(keys?: unknown): Promise<object[]> {
    return await summary.tally(this.#source, keys);
  }

  /** All the items, in the order of `seq.sorted`. */
  sorted(this: AsyncIter<Sortable>): Promise<T[]>;
  /** All the items, in the order of their keys. Ties keep their order. */
  sorted(key: (item: T) => Awaitable<Sortable>): Promise<T[]>;
  async sorted(key?: (item: T) => unknown): Promise<T[]> {
    return await sortAll(this.#source, key);
  }

  /** The least item, or none if there are no items. */
  min(this: AsyncIter<Sortable>): Promise<Option<T>>;
  /** The first item with the least key, or none if there are no items. */
  min(key: (item: T) => Awaitable<Sortable>): Promise<Option<T>>;
  async min(key?: (item: T) => unknown): Promise<Option<T>> {
    return await best(this.#source, 1, key);
  }

  /** The greatest item, or none if there are no items. */
  max(this: AsyncIter<Sortable>): Promise<Option<T>>;
  /** The first item with the greatest key, or none if there are no items. */
  max(key: (item: T) => Awaitable<Sortable>): Promise<Option<T>>;
  async max(key?: (item: T) => unknown): Promise<Option<T>> {
    return await best(this.#source, -1, key);
  }

  /** The `count` smallest items, in the order of `seq.sorted`. No other items are kept. */
  smallest(this: AsyncIter<Sortable>, count: number): Promise<T[]>;
  /** The `count` items with the smallest keys. Ties keep their order. */
  smallest(count: number, key: (item: T) => Awaitable<Sortable>): Promise<T[]>;
  async smallest(count: number, key?: (item: T) => unknown): Promise<T[]> {
    return await rank(this.#source, 1, count, key);
  }

  /** The `count` largest items, largest first. NaN and missing values come last. */
  largest(this: AsyncIter<Sortable>, count: number): Promise<T[]>;
  /** The `count` items with the largest keys. Ties keep their order. */
  largest(count: number, key: (item: T) => Awaitable<Sortable>): Promise<T[]>;
  async largest(count: number, key?: (item: T) => unknown): Promise<T[]> {
    return await rank(this.#source, -1, count, key);
  }
}

/**
 * Starts a pipeline over an async iterable, a web stream or an iterable. Items that are ready, such
 * as the lines that a `StreamReader` has buffered, are processed without an `await` for each.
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

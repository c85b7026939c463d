import type { Sortable } from "../_internal/order.ts";
import type { Option } from "../option/mod.ts";
import { type AsyncSource, asyncSourceOver, awaitEach, pull } from "./_async_source.ts";
import * as ends from "./_ends.ts";
import type { Awaitable } from "./_flow.ts";
import { aggregate, countBy, groupBy } from "./_group.ts";
import { rank } from "./_rank.ts";
import { slice } from "./_slice.ts";
import type { Source } from "./_source.ts";
import * as steps from "./_steps.ts";
import { zipAsync } from "./_zip.ts";
import type { Enumerated, EnumerateOptions } from "./iter.ts";

/**
 * For a tuple of sources, the tuple of their item types.
 *
 * @internal
 */
export type ItemsOf<I> = { [K in keyof I]: ItemOf<I[K]> };

/**
 * The type of the items that `asyncIter` gets from `S`.
 *
 * @internal
 */
export type ItemOf<S> = S extends AsyncIterable<infer T> ? T
  : S extends Iterable<infer T> ? Awaited<T>
  : S extends AsyncSource<infer T> ? T
  : never;

/**
 * A lazy sequence whose items may have to be waited for, with the steps, ends and guarantees of
 * `Iter`. Its ends return promises. A callback may return a promise, which is awaited before the
 * next item is read.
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
  readonly #source: Source<T>;

  /** @internal */
  constructor(source: Source<T>) {
    this.#source = source;
  }

  static #sourceOf<T>(action: string, name: string, items: AsyncSource<T>): Source<T> {
    return items instanceof AsyncIter ? items.#source : asyncSourceOver(action, name, items);
  }

  #with(action: string, others: AsyncSource<unknown>[]): Source<unknown>[] {
    return [this, ...others].map((items) => AsyncIter.#sourceOf(action, "each argument", items));
  }

  /** Starts a run. An end is quicker, since this takes several awaits for each item. */
  [Symbol.asyncIterator](): AsyncIterator<T> {
    return pull(this.#source);
  }

  /** What `fn` returns for each item. */
  map<U>(fn: (item: T) => Awaitable<U>): AsyncIter<U> {
    return new AsyncIter(steps.map(this.#source, fn));
  }

  /** The items that pass a type guard. */
  filter<U extends T>(test: (item: T) => item is U): AsyncIter<U>;
  /** The items that pass `test`. */
  filter(test: (item: T) => unknown): AsyncIter<T>;
  filter(test: (item: T) => unknown): AsyncIter<T> {
    return new AsyncIter(steps.filter(this.#source, test));
  }

  /** The items of each source that `fn` returns. An option is an iterable of its value. */
  flatMap<U>(fn: (item: T) => Awaitable<AsyncSource<U>>): AsyncIter<U> {
    const open = (part: AsyncSource<U>): Source<U> =>
      AsyncIter.#sourceOf("flatten", "each part", part);
    return new AsyncIter(steps.flatMap(this.#source, fn, open));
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
    steps.checkCount("take", count);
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
    return new AsyncIter(steps.enumerate(this.#source, options) as Source<Enumerated<T, Invert>>);
  }

  /** Tuples of each item and those of `others`, read in turn, as far as the shortest goes. */
  zip<I extends AsyncSource<unknown>[]>(...others: I): AsyncIter<[T, ...ItemsOf<I>]> {
    return new AsyncIter(zipAsync(this.#with("zip", others)) as Source<[T, ...ItemsOf<I>]>);
  }

  /** These items, and then those of each of `others`. */
  chain<I extends AsyncSource<unknown>[]>(...others: I): AsyncIter<T | ItemOf<I[number]>> {
    return new AsyncIter(steps.chain(awaitEach(this.#with("chain", others) as Source<T>[])));
  }

  /** The running total after each item. `initial` itself is not among them. */
  scan<U>(fn: (total: U, item: T) => Awaitable<U>, initial: U): AsyncIter<U> {
    return new AsyncIter(steps.scan(this.#source, fn, initial));
  }

  /** Arrays of `size` items. The last may be shorter. */
  chunks(size: number): AsyncIter<T[]> {
    return new AsyncIter(steps.chunks(this.#source, size));
  }

  /** Each run of `size` adjacent items, as a new array. */
  windows(size: number): AsyncIter<T[]> {
    return new AsyncIter(steps.windows(this.#source, size));
  }

  /** All the items. */
  async toArray(): Promise<T[]> {
    return await ends.toArray(this.#source);
  }

  /** Calls `fn` with each item. */
  async forEach(fn: (item: T) => unknown): Promise<void> {
    await ends.forEach(this.#source, fn);
  }

  /** Combines the items from the left. It rejects with a `RangeError` if there are none. */
  reduce(fn: (total: T, item: T) => Awaitable<T>): Promise<T>;
  /** Combines the items from the left, starting with `initial`. */
  reduce<U>(fn: (total: U, item: T) => Awaitable<U>, initial: U): Promise<U>;
  async reduce(fn: (total: T, item: T) => Awaitable<T>, ...initial: T[]): Promise<T> {
    return await ends.reduce(this.#source, fn, initial);
  }

  /** How many items there are. */
  async count(): Promise<number> {
    return await ends.count(this.#source);
  }

  /** The sum of the numbers, added in order; 0 if there are none. */
  async sum(this: AsyncIter<number>): Promise<number> {
    return await ends.sum(this.#source);
  }

  /** Whether any item passes `test`, or is truthy if there is no test. */
  async some(test: (item: T) => unknown = Boolean): Promise<boolean> {
    return (await this.find(test)).isSome();
  }

  /** Whether every item passes `test`, or is truthy if there is no test. */
  async every(test: (item: T) => unknown = Boolean): Promise<boolean> {
    return await ends.every(this.#source, test);
  }

  /** The first item. */
  first(): Promise<Option<T>> {
    return this.find(() => true);
  }

  /** The last item. */
  async last(): Promise<Option<T>> {
    return await ends.last(this.#source);
  }

  /** The first item that passes a type guard. */
  find<U extends T>(test: (item: T) => item is U): Promise<Option<U>>;
  /** The first item that passes `test`. */
  find(test: (item: T) => unknown): Promise<Option<T>>;
  async find(test: (item: T) => unknown): Promise<Option<T>> {
    return await ends.find(this.#source, test);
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

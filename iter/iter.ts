import { KNOWN_LENGTH } from "../_internal/array_limit.ts";
import { checkIterable } from "../_internal/check.ts";
import type { Sortable } from "../_internal/order.ts";
import type { Option } from "../option/mod.ts";
import * as consumers from "./consumers/_consumers.ts";
import { aggregate, countBy, groupBy } from "./consumers/_group_by.ts";
import { best, rank, sortAll } from "./consumers/_rank.ts";
import type { Consumed, PipelineItem, Promised } from "./consumers/_union_types.ts";
import { fromIterable, type ItemSource } from "./core/_item_source.ts";
import { sourceOver } from "./steps/_array_source.ts";
import { chunks, splitBefore } from "./steps/_batch.ts";
import * as steps from "./steps/_item_steps.ts";
import { mergeSorted } from "./steps/_merge.ts";
import { slice } from "./steps/_slice.ts";
import { zip } from "./steps/_zip.ts";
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

/** Options for `enumerate`. */
export interface EnumerateOptions<Invert extends boolean = boolean> {
  /** The first index. Defaults to 0. */
  start?: number;
  /** How much the index grows for each item. Defaults to 1. */
  step?: number;
  /** Whether to give `[item, index]` instead of `[index, item]`. Defaults to false. */
  invert?: Invert;
}

/** An item paired with its index. */
export type Enumerated<T, Invert extends boolean> = Invert extends true ? [item: T, index: number]
  : [index: number, item: T];

/** For a tuple of iterables, the tuple of their item types. */
export type Zipped<I> = { -readonly [K in keyof I]: I[K] extends Iterable<infer T> ? T : never };

/**
 * A lazy sequence. A step, such as `map`, returns a new `Iter` and reads nothing. A consumer, such
 * as `toArray`, or a `for…of` loop runs the pipeline. Each run starts from the first item, if the
 * source can be iterated again.
 *
 * A run that stops early or fails calls `return()` on its source once. Callbacks get only the item.
 * Use `enumerate` if you need the index.
 *
 * @example
 * ```ts
 * import { count } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const squares = count(1).map((n) => n * n).takeWhile((n) => n < 20);
 * assertEquals(squares.toArray(), [1, 4, 9, 16]);
 * assertEquals(squares.sum(), 30);
 * ```
 */
export class Iter<T> implements Iterable<T> {
  readonly #source: ItemSource<T>;

  /** @internal */
  constructor(source: ItemSource<T>) {
    this.#source = source;
  }

  static #sourceOf<T>(action: string, name: string, items: Iterable<T>): ItemSource<T> {
    if (items instanceof Iter) return items.#source;
    checkIterable(action, name, items);
    return sourceOver(items);
  }

  /** @internal */
  get [KNOWN_LENGTH](): number | undefined {
    return this.#source.length;
  }

  /** Starts a run for `for…of`. */
  [Symbol.iterator](): Iterator<T> {
    return this.#source[Symbol.iterator]();
  }

  /** Replaces each item with the result of `fn`. */
  map<U>(fn: (item: T) => U): Iter<U> {
    return new Iter(steps.map<T, U>(this.#source, fn));
  }

  /** Keeps the items that pass a type guard, and narrows their type. */
  filter<U extends T>(test: (item: T) => item is U): Iter<U>;
  /** Keeps the items that pass `test`. */
  filter(test: (item: T) => unknown): Iter<T>;
  filter(test: (item: T) => unknown): Iter<T> {
    return new Iter(steps.filter(this.#source, test));
  }

  /**
   * Replaces each item with the items of the iterable that `fn` returns. If `fn` returns an option,
   * its value is kept, and `none` is skipped.
   */
  flatMap<U>(fn: (item: T) => Iterable<U>): Iter<U> {
    const open = (part: Iterable<U>): ItemSource<U> => Iter.#sourceOf("flatten", "each part", part);
    return new Iter(steps.flatMap(this.#source, fn, open));
  }

  /**
   * Keeps every `step`th item from `start` up to `stop`, like a slice in Python. A negative `stop`
   * reads that many items ahead. With a negative `start` or `step`, the source is read before the
   * first item is given.
   */
  slice(start?: number | null, stop?: number | null, step?: number | null): Iter<T> {
    return new Iter(slice(this.#source, start, stop, step));
  }

  /** Keeps the first `count` items. `take(0)` does not start the source. */
  take(count: number): Iter<T> {
    steps.checkItemCount("take", count);
    return new Iter(steps.take(this.#source, count));
  }

  /** Skips the first `count` items. */
  drop(count: number): Iter<T> {
    return new Iter(steps.drop(this.#source, count));
  }

  /** Keeps items until one fails a type guard, and narrows their type. */
  takeWhile<U extends T>(test: (item: T) => item is U): Iter<U>;
  /** Keeps items until one fails `test`. */
  takeWhile(test: (item: T) => unknown): Iter<T>;
  takeWhile(test: (item: T) => unknown): Iter<T> {
    return new Iter(steps.takeWhile(this.#source, test));
  }

  /** Skips items until one fails `test`, and keeps that item and all later ones. */
  dropWhile(test: (item: T) => unknown): Iter<T> {
    return new Iter(steps.dropWhile(this.#source, test));
  }

  /**
   * Keeps the first item with each key. Keys are compared as in a `Set`, but options are compared
   * by content. Without `key`, the item is its own key.
   */
  unique(key?: (item: T) => unknown): Iter<T> {
    return new Iter(steps.unique(this.#source, key));
  }

  /** Pairs each item with its index, as `[index, item]`. */
  enumerate<Invert extends boolean = false>(
    options: EnumerateOptions<Invert> = {},
  ): Iter<Enumerated<T, Invert>> {
    return new Iter(steps.enumerate(this.#source, options) as ItemSource<Enumerated<T, Invert>>);
  }

  /** Makes tuples of one item from each source. It stops when the shortest source ends. */
  zip<I extends Iterable<unknown>[]>(...others: I): Iter<[T, ...Zipped<I>]> {
    return new Iter(zip([this, ...others]) as ItemSource<[T, ...Zipped<I>]>);
  }

  /** Gives these items, and then the items of each of `others`. */
  chain<I extends Iterable<unknown>[]>(...others: I): Iter<T | Zipped<I>[number]> {
    const sources = [this, ...others].map((part) => Iter.#sourceOf("chain", "each argument", part));
    return new Iter(steps.chain(fromIterable(sources as ItemSource<T>[])));
  }

  /** Gives the running total after each item. It does not give `initial` itself. */
  scan<U>(fn: (total: U, item: T) => U, initial: U): Iter<U> {
    return new Iter(steps.scan(this.#source, fn, initial));
  }

  /**
   * Collects the items into arrays of `size`. The last array may be shorter. If the source fails,
   * the unfinished array is given before the error is thrown.
   */
  chunks(size: number): Iter<T[]> {
    return new Iter(chunks(this.#source, size));
  }

  /**
   * Collects the items into arrays, and starts a new array at each item that passes `test`. No
   * array is empty. If the source fails, the unfinished array is given before the error is thrown.
   *
   * @example
   * ```ts
   * import { iter } from "@platen/kit/iter";
   * import { assertEquals } from "@std/assert";
   *
   * const entries = iter(["E1", "  at a", "E2"]).splitBefore((line) => !line.startsWith(" "));
   * assertEquals(entries.toArray(), [["E1", "  at a"], ["E2"]]);
   * ```
   */
  splitBefore(test: (item: T) => unknown): Iter<T[]> {
    return new Iter(splitBefore(this.#source, test));
  }

  /**
   * Merges sorted iterables into one sorted sequence. Each item of this pipeline must be an
   * iterable that is in the order of `seq.sorted`. The merge holds one item from each iterable.
   *
   * @example
   * ```ts
   * import { iter } from "@platen/kit/iter";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(iter([[1, 4], [2, 3]]).mergeSorted().toArray(), [1, 2, 3, 4]);
   * ```
   */
  mergeSorted<P extends Iterable<Sortable>>(this: Iter<P>): Iter<Zipped<[P]>[0]>;
  /** Merges iterables that are sorted by `key`. In a tie, the earlier iterable comes first. */
  mergeSorted<P extends Iterable<unknown>>(
    this: Iter<P>,
    key: (item: Zipped<[P]>[0]) => Sortable,
  ): Iter<Zipped<[P]>[0]>;
  mergeSorted<U>(this: Iter<Iterable<U>>, key?: (item: U) => Sortable): Iter<U> {
    const open = (part: Iterable<U>): ItemSource<U> => Iter.#sourceOf("merge", "each source", part);
    return new Iter(mergeSorted(steps.map(this.#source, open), key));
  }

  /** Gives a sliding window of `size` adjacent items. Each window is a new array. */
  windows(size: number): Iter<T[]> {
    return new Iter(steps.windows(this.#source, size));
  }

  /** Collects all the items into an array. */
  toArray(): T[] {
    return consumers.toArray(this.#source) as T[];
  }

  /** Calls `fn` with each item. */
  forEach(fn: (item: T) => void): void {
    consumers.forEach(this.#source, fn);
  }

  /**
   * Combines the items from the left.
   *
   * @throws {RangeError} If there are no items.
   */
  reduce(fn: (total: T, item: T) => T): T;
  /** Combines the items from the left, starting with `initial`. */
  reduce<U>(fn: (total: U, item: T) => U, initial: U): U;
  reduce(fn: (total: T, item: T) => T, ...initial: T[]): T {
    return consumers.reduce(this.#source, fn, initial) as T;
  }

  /** Counts the items. With `test`, it counts only those for which that is true. */
  count(test?: (item: T) => unknown): number {
    const source = typeof test === "function" ? steps.filter(this.#source, test) : this.#source;
    return consumers.count(source) as number;
  }

  /** The sum of a field or a function of each item. Missing values are skipped. */
  sum<U>(
    this: Iter<U>,
    value: FieldName<U, MaybeNumber> & string | ((item: U) => MaybeNumber),
  ): number;
  /** The sum of the numbers, correctly rounded, so their order does not matter. It is 0 for none. */
  sum(this: Iter<number>): number;
  sum(value?: unknown): number {
    return summary.sum(this.#source, value) as number;
  }

  /** Whether any item passes `test`. Without `test`, whether any item is truthy. */
  some(test: (item: T) => unknown = Boolean): boolean {
    return this.find(test).isSome();
  }

  /** Whether every item passes `test`. Without `test`, whether every item is truthy. */
  every(test: (item: T) => unknown = Boolean): boolean {
    return consumers.every(this.#source, test) as boolean;
  }

  /** The first item, or `none` if there are no items. */
  first(): Option<T> {
    return this.find(() => true);
  }

  /** The last item, or `none` if there are no items. */
  last(): Option<T> {
    return consumers.last(this.#source) as Option<T>;
  }

  /** The first item that passes a type guard, or `none`. */
  find<U extends T>(test: (item: T) => item is U): Option<U>;
  /** The first item that passes `test`, or `none`. */
  find(test: (item: T) => unknown): Option<T>;
  find(test: (item: T) => unknown): Option<T> {
    return consumers.find(this.#source, test) as Option<T>;
  }

  /**
   * With a date, an option or an array as its key, `groupBy` may put each item in a group of its own.
   *
   * @deprecated A `Map` compares these keys by identity. Use `summarizeBy`, which compares their content.
   */
  groupBy<K>(key: (item: T) => K & ComparedByIdentity<K>): Map<K, T[]>;
  /** Groups the items by key, in order of first appearance. Keys are compared as in a `Map`. */
  groupBy<K>(key: (item: T) => K): Map<K, T[]>;
  /** The same method, for a union of pipelines. */
  groupBy<P, K>(
    this: P,
    key: (item: PipelineItem<P>) => K | Promised<P, K>,
  ): Consumed<P, Map<K, PipelineItem<P>[]>>;
  groupBy<K>(key: (item: T) => K): Map<K, T[]> {
    return groupBy(this.#source, key) as Map<K, T[]>;
  }

  /**
   * With a date, an option or an array as its key, `countBy` may put each item in a group of its own.
   *
   * @deprecated A `Map` compares these keys by identity. Use `tally`, which compares their content.
   */
  countBy<K>(key: (item: T) => K & ComparedByIdentity<K>): Map<K, number>;
  /** Counts the items by key, in order of first appearance. Keys are compared as in a `Map`. */
  countBy<K>(key: (item: T) => K): Map<K, number>;
  /** The same method, for a union of pipelines. */
  countBy<P, K>(
    this: P,
    key: (item: PipelineItem<P>) => K | Promised<P, K>,
  ): Consumed<P, Map<K, number>>;
  countBy<K>(key: (item: T) => K): Map<K, number> {
    return countBy(this.#source, key) as Map<K, number>;
  }

  /**
   * With a date, an option or an array as its key, `aggregate` may put each item in a group of its own.
   *
   * @deprecated A `Map` compares these keys by identity. Use `summarizeBy`, which compares their content.
   */
  aggregate<K, A>(
    key: (item: T) => K & ComparedByIdentity<K>,
    start: (key: K) => A,
    step: (total: A, item: T) => A,
  ): Map<K, A>;
  /**
   * Computes a total for each key, in order of first appearance. `start` makes the total for a new
   * key, and `step` returns the next total for each item. The items are not kept.
   */
  aggregate<K, A>(
    key: (item: T) => K,
    start: (key: K) => A,
    step: (total: A, item: T) => A,
  ): Map<K, A>;
  /** The same method, for a union of pipelines. */
  aggregate<P, K, A>(
    this: P,
    key: (item: PipelineItem<P>) => K | Promised<P, K>,
    start: (key: K) => A | Promised<P, A>,
    step: (total: A, item: PipelineItem<P>) => A | Promised<P, A>,
  ): Consumed<P, Map<K, A>>;
  aggregate<K, A>(
    key: (item: T) => K,
    start: (key: K) => A,
    step: (total: A, item: T) => A,
  ): Map<K, A> {
    return aggregate<T, K, A>(this.#source, key, start, step) as Map<K, A>;
  }

  /**
   * Computes statistics in one pass. `build` returns an object with a statistic for each name, and the
   * result has their values under the same names.
   *
   * @example
   * ```ts
   * import { iter } from "@platen/kit/iter";
   * import { assertEquals } from "@std/assert";
   *
   * const sales = [{ price: 2 }, { price: 3 }];
   * const summary = iter(sales).summarize((of) => ({ sales: of.count(), total: of.sum("price") }));
   * assertEquals(summary, { sales: 2, total: 5 });
   * ```
   */
  summarize<U, S extends NamedStatistics>(
    this: Iter<U>,
    build: (of: Statistics<U>) => S,
  ): Flatten<Results<S>> {
    return summary.summarize(this.#source, build) as never;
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
   * import { iter } from "@platen/kit/iter";
   * import { assertEquals } from "@std/assert";
   *
   * const sales = [{ city: "Oslo", price: 2 }, { city: "Lima", price: 3 }, { city: "Oslo", price: 4 }];
   * const rows = iter(sales).summarizeBy("city", (of) => ({ total: of.sum("price") }));
   * assertEquals(rows, [{ city: "Lima", total: 3 }, { city: "Oslo", total: 6 }]);
   * ```
   */
  summarizeBy<U, const K extends GroupKeys<U>, S extends NamedStatistics>(
    this: Iter<U>,
    keys: K,
    build: (of: Statistics<U>) => S,
  ): Flatten<KeyColumns<U, K> & Results<S>>[] {
    return summary.summarizeBy(this.#source, keys, build) as never;
  }

  /**
   * Counts equal items. The most frequent is first, and ties are in the order of their keys.
   *
   * @example
   * ```ts
   * import { iter } from "@platen/kit/iter";
   * import { assertEquals } from "@std/assert";
   *
   * const rows = iter(["b", "a", "b"]).tally();
   * assertEquals(rows, [{ key: "b", count: 2 }, { key: "a", count: 1 }]);
   * ```
   */
  tally<U extends GroupKey>(this: Iter<U>): { key: U; count: number }[];
  /** Counts the items with the same `keys`, which are as for `summarizeBy`. The most frequent is first. */
  tally<U, const K extends GroupKeys<U>>(
    this: Iter<U>,
    keys: K,
  ): Flatten<KeyColumns<U, K> & { count: number }>[];
  tally(keys?: unknown): object[] {
    return summary.tally(this.#source, keys) as object[];
  }

  /** All the items, in the order of `seq.sorted`. */
  sorted(this: Iter<Sortable>): T[];
  /** All the items, in the order of their keys. Ties keep their order. */
  sorted(key: (item: T) => Sortable): T[];
  sorted(key?: (item: T) => unknown): T[] {
    return sortAll(this.#source, key) as T[];
  }

  /** The least item, or none if there are no items. */
  min(this: Iter<Sortable>): Option<T>;
  /** The first item with the least key, or none if there are no items. */
  min(key: (item: T) => Sortable): Option<T>;
  min(key?: (item: T) => unknown): Option<T> {
    return best(this.#source, 1, key) as Option<T>;
  }

  /** The greatest item, or none if there are no items. */
  max(this: Iter<Sortable>): Option<T>;
  /** The first item with the greatest key, or none if there are no items. */
  max(key: (item: T) => Sortable): Option<T>;
  max(key?: (item: T) => unknown): Option<T> {
    return best(this.#source, -1, key) as Option<T>;
  }

  /** The `count` smallest items, in the order of `seq.sorted`. No other items are kept. */
  smallest(this: Iter<Sortable>, count: number): T[];
  /** The `count` items with the smallest keys. Ties keep their order. */
  smallest(count: number, key: (item: T) => Sortable): T[];
  smallest(count: number, key?: (item: T) => Sortable): T[] {
    return rank(this.#source, 1, count, key) as T[];
  }

  /** The `count` largest items, largest first. NaN and missing values come last. */
  largest(this: Iter<Sortable>, count: number): T[];
  /** The `count` items with the largest keys. Ties keep their order. */
  largest(count: number, key: (item: T) => Sortable): T[];
  largest(count: number, key?: (item: T) => Sortable): T[] {
    return rank(this.#source, -1, count, key) as T[];
  }
}

/**
 * Starts a pipeline over any iterable. The items of a string are its code points.
 *
 * @example
 * ```ts
 * import { iter } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(iter([1, 2, 3]).map((n) => n * 2).filter((n) => n > 2).toArray(), [4, 6]);
 * ```
 */
export function iter<T>(items: Iterable<T>): Iter<T> {
  if (items instanceof Iter) return items;
  checkIterable("iterate", "items", items);
  return new Iter(sourceOver(items));
}

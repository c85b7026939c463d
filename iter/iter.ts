import { KNOWN_LENGTH } from "../_internal/array_limit.ts";
import { checkIterable } from "../_internal/check.ts";
import type { Sortable } from "../_internal/order.ts";
import type { Option } from "../option/mod.ts";
import * as consumers from "./consumers/_consumers.ts";
import { aggregate, countBy, groupBy } from "./consumers/_group_by.ts";
import { rank } from "./consumers/_rank.ts";
import { fromIterable, type ItemSource } from "./core/_item_source.ts";
import { sourceOver } from "./steps/_array_source.ts";
import { chunks, splitBefore } from "./steps/_batch.ts";
import * as steps from "./steps/_item_steps.ts";
import { mergeSorted } from "./steps/_merge.ts";
import { slice } from "./steps/_slice.ts";
import { zip } from "./steps/_zip.ts";

/** Options for `enumerate`. */
export interface EnumerateOptions<Invert extends boolean = boolean> {
  /** The first number. Defaults to 0. */
  start?: number;
  /** What is added for each item. Defaults to 1. */
  step?: number;
  /** Whether the item comes before its number. Defaults to false. */
  invert?: Invert;
}

/** An item with its number. */
export type Enumerated<T, Invert extends boolean> = Invert extends true ? [item: T, index: number]
  : [index: number, item: T];

/** For a tuple of iterables, the tuple of their item types. */
export type Zipped<I> = { -readonly [K in keyof I]: I[K] extends Iterable<infer T> ? T : never };

/**
 * A lazy sequence. Each loop, and each end such as `toArray`, runs it from the start if its source
 * can restart. Items are read on demand, and a run that stops early or fails calls `return()` on its
 * source once. Callbacks get the item alone; `enumerate` adds an index.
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

  /** Starts a run. */
  [Symbol.iterator](): Iterator<T> {
    return this.#source[Symbol.iterator]();
  }

  /** What `fn` returns for each item. */
  map<U>(fn: (item: T) => U): Iter<U> {
    return new Iter(steps.map<T, U>(this.#source, fn));
  }

  /** The items that pass a type guard. */
  filter<U extends T>(test: (item: T) => item is U): Iter<U>;
  /** The items that pass `test`. */
  filter(test: (item: T) => unknown): Iter<T>;
  filter(test: (item: T) => unknown): Iter<T> {
    return new Iter(steps.filter(this.#source, test));
  }

  /** The items of each iterable that `fn` returns. An option is an iterable of its value. */
  flatMap<U>(fn: (item: T) => Iterable<U>): Iter<U> {
    const open = (part: Iterable<U>): ItemSource<U> => Iter.#sourceOf("flatten", "each part", part);
    return new Iter(steps.flatMap(this.#source, fn, open));
  }

  /**
   * Every `step`th item from `start` up to `stop`, as in Python. A negative `stop` reads that many
   * items ahead. A negative `start` or `step` has to reach the end before it yields.
   */
  slice(start?: number | null, stop?: number | null, step?: number | null): Iter<T> {
    return new Iter(slice(this.#source, start, stop, step));
  }

  /** The first `count` items. With 0, the source is not even started. */
  take(count: number): Iter<T> {
    steps.checkItemCount("take", count);
    return new Iter(steps.take(this.#source, count));
  }

  /** All but the first `count` items. */
  drop(count: number): Iter<T> {
    return new Iter(steps.drop(this.#source, count));
  }

  /** The items before the first that fails a type guard. */
  takeWhile<U extends T>(test: (item: T) => item is U): Iter<U>;
  /** The items before the first that fails `test`. */
  takeWhile(test: (item: T) => unknown): Iter<T>;
  takeWhile(test: (item: T) => unknown): Iter<T> {
    return new Iter(steps.takeWhile(this.#source, test));
  }

  /** The items from the first that fails `test` on. */
  dropWhile(test: (item: T) => unknown): Iter<T> {
    return new Iter(steps.dropWhile(this.#source, test));
  }

  /** The first item with each key. Keys are equal by SameValueZero, and options by content. */
  unique(key?: (item: T) => unknown): Iter<T> {
    return new Iter(steps.unique(this.#source, key));
  }

  /** Each item with its number, which comes first. */
  enumerate<Invert extends boolean = false>(
    options: EnumerateOptions<Invert> = {},
  ): Iter<Enumerated<T, Invert>> {
    return new Iter(steps.enumerate(this.#source, options) as ItemSource<Enumerated<T, Invert>>);
  }

  /** Tuples of each item and those of `others`, as far as the shortest goes. */
  zip<I extends Iterable<unknown>[]>(...others: I): Iter<[T, ...Zipped<I>]> {
    return new Iter(zip([this, ...others]) as ItemSource<[T, ...Zipped<I>]>);
  }

  /** These items, and then those of each of `others`. */
  chain<I extends Iterable<unknown>[]>(...others: I): Iter<T | Zipped<I>[number]> {
    const sources = [this, ...others].map((part) => Iter.#sourceOf("chain", "each argument", part));
    return new Iter(steps.chain(fromIterable(sources as ItemSource<T>[])));
  }

  /** The running total after each item. `initial` itself is not among them. */
  scan<U>(fn: (total: U, item: T) => U, initial: U): Iter<U> {
    return new Iter(steps.scan(this.#source, fn, initial));
  }

  /** Arrays of `size` items. The last may be shorter, and comes before an error of the source. */
  chunks(size: number): Iter<T[]> {
    return new Iter(chunks(this.#source, size));
  }

  /**
   * The items in arrays, cut in front of every one that passes `test`. None is empty, and the last
   * comes before an error of the source.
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
   * The items of the iterables that are this one's items, each in the order of `seq.sorted`, as one
   * run in that order. It holds one item of each.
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
  /** The same, for iterables that are in the order of `key`. Ties go to the earlier one. */
  mergeSorted<P extends Iterable<unknown>>(
    this: Iter<P>,
    key: (item: Zipped<[P]>[0]) => Sortable,
  ): Iter<Zipped<[P]>[0]>;
  mergeSorted<U>(this: Iter<Iterable<U>>, key?: (item: U) => Sortable): Iter<U> {
    const open = (part: Iterable<U>): ItemSource<U> => Iter.#sourceOf("merge", "each source", part);
    return new Iter(mergeSorted(steps.map(this.#source, open), key));
  }

  /** Each run of `size` adjacent items, as a new array. */
  windows(size: number): Iter<T[]> {
    return new Iter(steps.windows(this.#source, size));
  }

  /** All the items. */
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
   * @throws {RangeError} If there are none.
   */
  reduce(fn: (total: T, item: T) => T): T;
  /** Combines the items from the left, starting with `initial`. */
  reduce<U>(fn: (total: U, item: T) => U, initial: U): U;
  reduce(fn: (total: T, item: T) => T, ...initial: T[]): T {
    return consumers.reduce(this.#source, fn, initial) as T;
  }

  /** How many items there are. */
  count(): number {
    return consumers.count(this.#source) as number;
  }

  /** The sum of the numbers, added in order; 0 if there are none. */
  sum(this: Iter<number>): number {
    return consumers.sum(this.#source) as number;
  }

  /** Whether any item passes `test`, or is truthy if there is no test. */
  some(test: (item: T) => unknown = Boolean): boolean {
    return this.find(test).isSome();
  }

  /** Whether every item passes `test`, or is truthy if there is no test. */
  every(test: (item: T) => unknown = Boolean): boolean {
    return consumers.every(this.#source, test) as boolean;
  }

  /** The first item. */
  first(): Option<T> {
    return this.find(() => true);
  }

  /** The last item. */
  last(): Option<T> {
    return consumers.last(this.#source) as Option<T>;
  }

  /** The first item that passes a type guard. */
  find<U extends T>(test: (item: T) => item is U): Option<U>;
  /** The first item that passes `test`. */
  find(test: (item: T) => unknown): Option<T>;
  find(test: (item: T) => unknown): Option<T> {
    return consumers.find(this.#source, test) as Option<T>;
  }

  /** The items with each key. Keys are those of a `Map`, in the order met. */
  groupBy<K>(key: (item: T) => K): Map<K, T[]> {
    return groupBy(this.#source, key) as Map<K, T[]>;
  }

  /** How many items have each key, in the order met. */
  countBy<K>(key: (item: T) => K): Map<K, number> {
    return countBy(this.#source, key) as Map<K, number>;
  }

  /**
   * A total for each key, in the order met. `start` makes it when the key is first met, and `step`
   * returns the next total for each item. The items themselves are not kept.
   */
  aggregate<K, A>(
    key: (item: T) => K,
    start: (key: K) => A,
    step: (total: A, item: T) => A,
  ): Map<K, A> {
    return aggregate<T, K, A>(this.#source, key, start, step) as Map<K, A>;
  }

  /** The `count` least items, the least first, in the order of `seq.sorted`. It holds no others. */
  smallest(this: Iter<Sortable>, count: number): T[];
  /** The `count` items with the least keys. Ties keep their order. */
  smallest(count: number, key: (item: T) => Sortable): T[];
  smallest(count: number, key?: (item: T) => Sortable): T[] {
    return rank(this.#source, 1, count, key) as T[];
  }

  /** The `count` greatest items, the greatest first, and NaN and missing ones last. */
  largest(this: Iter<Sortable>, count: number): T[];
  /** The `count` items with the greatest keys. Ties keep their order. */
  largest(count: number, key: (item: T) => Sortable): T[];
  largest(count: number, key?: (item: T) => Sortable): T[] {
    return rank(this.#source, -1, count, key) as T[];
  }
}

/**
 * A lazy sequence over any iterable. The items of a string are its code points.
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

import {
  checkInteger,
  checkIterable,
  checkObject,
  checkType,
  wrongType,
} from "../_internal/check.ts";
import { checkSlice } from "../_internal/slice.ts";
import { none, type Option, some } from "../option/mod.ts";
import { ArraySource, sourceOver } from "./_array_source.ts";
import { slice } from "./_slice.ts";
import { fromIterable, type Source } from "./_source.ts";
import * as steps from "./_steps.ts";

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

export function checkCount(action: string, count: number): void {
  if (count !== Infinity) checkInteger(action, "count", count, 0);
}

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
  readonly #source: Source<T>;

  /** @internal */
  constructor(source: Source<T>) {
    this.#source = source;
  }

  static #sourceOf<T>(action: string, name: string, items: Iterable<T>): Source<T> {
    if (items instanceof Iter) return items.#source;
    checkIterable(action, name, items);
    return sourceOver(items);
  }

  /** Starts a run. */
  [Symbol.iterator](): Iterator<T> {
    return this.#source[Symbol.iterator]();
  }

  /** What `fn` returns for each item. */
  map<U>(fn: (item: T) => U): Iter<U> {
    checkType("map", "fn", fn, "function");
    const source = this.#source;
    return new Iter(source instanceof ArraySource ? source.map(fn) : steps.map(source, fn));
  }

  /** The items that pass a type guard. */
  filter<U extends T>(test: (item: T) => item is U): Iter<U>;
  /** The items that pass `test`. */
  filter(test: (item: T) => unknown): Iter<T>;
  filter(test: (item: T) => unknown): Iter<T> {
    checkType("filter", "test", test, "function");
    const source = this.#source;
    return new Iter(
      source instanceof ArraySource ? source.filter(test) : steps.filter(source, test),
    );
  }

  /** The items of each iterable that `fn` returns. An option is an iterable of its value. */
  flatMap<U>(fn: (item: T) => Iterable<U>): Iter<U> {
    checkType("flatMap", "fn", fn, "function");
    return new Iter(
      steps.flatMap(this.#source, (item) => Iter.#sourceOf("flatten", "each part", fn(item))),
    );
  }

  /**
   * Every `step`th item from `start` up to `stop`, as in Python. A negative `stop` reads that many
   * items ahead. A negative `start` or `step` has to reach the end before it yields.
   */
  slice(start?: number | null, stop?: number | null, step?: number | null): Iter<T> {
    step ??= 1;
    checkSlice(start, stop, step);
    return new Iter(slice(this.#source, start, stop, step));
  }

  /** The first `count` items. With 0, the source is not even started. */
  take(count: number): Iter<T> {
    checkCount("take", count);
    return new Iter(steps.take(this.#source, count));
  }

  /** All but the first `count` items. */
  drop(count: number): Iter<T> {
    checkCount("drop", count);
    return new Iter(steps.filterIndex(this.#source, (index) => index >= count));
  }

  /** The items before the first that fails a type guard. */
  takeWhile<U extends T>(test: (item: T) => item is U): Iter<U>;
  /** The items before the first that fails `test`. */
  takeWhile(test: (item: T) => unknown): Iter<T>;
  takeWhile(test: (item: T) => unknown): Iter<T> {
    checkType("take", "test", test, "function");
    return new Iter(steps.takeWhile(this.#source, test));
  }

  /** The items from the first that fails `test` on. */
  dropWhile(test: (item: T) => unknown): Iter<T> {
    checkType("drop", "test", test, "function");
    return new Iter(steps.dropWhile(this.#source, test));
  }

  /** Each item with its number, which comes first. */
  enumerate<Invert extends boolean = false>(
    options: EnumerateOptions<Invert> = {},
  ): Iter<Enumerated<T, Invert>> {
    checkObject("enumerate", "options", options);
    const { start = 0, step = 1, invert = false } = options;
    checkInteger("enumerate", "start", start);
    checkInteger("enumerate", "step", step);
    return new Iter(steps.mapIndexed(this.#source, (item, index) => {
      const number = start + index * step;
      return (invert ? [item, number] : [number, item]) as Enumerated<T, Invert>;
    }));
  }

  /** Tuples of each item and those of `others`, as far as the shortest goes. */
  zip<I extends Iterable<unknown>[]>(...others: I): Iter<[T, ...Zipped<I>]> {
    for (const other of others) checkIterable("zip", "each argument", other);
    return new Iter(steps.zip([this, ...others]) as Source<[T, ...Zipped<I>]>);
  }

  /** These items, and then those of each of `others`. */
  chain<I extends Iterable<unknown>[]>(...others: I): Iter<T | Zipped<I>[number]> {
    const sources = [this, ...others].map((part) => Iter.#sourceOf("chain", "each argument", part));
    return new Iter(steps.flatMap(fromIterable(sources), (source) => source as Source<T>));
  }

  /** The running total after each item. `initial` itself is not among them. */
  scan<U>(fn: (total: U, item: T) => U, initial: U): Iter<U> {
    checkType("scan", "fn", fn, "function");
    return new Iter(steps.scan(this.#source, fn, initial));
  }

  /** Arrays of `size` items. The last may be shorter. */
  chunks(size: number): Iter<T[]> {
    checkInteger("make chunks", "size", size, 1);
    return new Iter(steps.chunks(this.#source, size));
  }

  /** Each run of `size` adjacent items, as a new array. */
  windows(size: number): Iter<T[]> {
    checkInteger("make windows", "size", size, 1);
    return new Iter(steps.windows(this.#source, size));
  }

  /** All the items. */
  toArray(): T[] {
    const items: T[] = [];
    this.#source.push((item) => items.push(item) > 0);
    return items;
  }

  /** Calls `fn` with each item. */
  forEach(fn: (item: T) => void): void {
    checkType("loop", "fn", fn, "function");
    this.#source.push((item) => {
      fn(item);
      return true;
    });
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
    checkType("reduce", "fn", fn, "function");
    let started = initial.length > 0;
    let total = initial[0];
    if (started && this.#source instanceof ArraySource) return this.#source.fold(fn, total);
    this.#source.push((item) => {
      total = started ? fn(total, item) : item;
      return started = true;
    });
    if (started) return total;
    throw new RangeError("Cannot reduce: there are no items, and no initial value");
  }

  /** How many items there are. */
  count(): number {
    return this.reduce((total) => total + 1, 0);
  }

  /** The sum of the numbers, added in order; 0 if there are none. */
  sum(this: Iter<number>): number {
    return this.reduce((total, item) => {
      if (typeof item !== "number") throw wrongType("sum", "each item", "a number", item);
      return total + item;
    }, 0);
  }

  /** Whether any item passes `test`, or is truthy if there is no test. */
  some(test: (item: T) => unknown = Boolean): boolean {
    return this.find(test).isSome();
  }

  /** Whether every item passes `test`, or is truthy if there is no test. */
  every(test: (item: T) => unknown = Boolean): boolean {
    checkType("search", "test", test, "function");
    return this.#source.push((item) => !!test(item));
  }

  /** The first item. */
  first(): Option<T> {
    return this.find(() => true);
  }

  /** The last item. */
  last(): Option<T> {
    let last: T;
    let isEmpty = true;
    this.forEach((item) => {
      last = item;
      isEmpty = false;
    });
    return isEmpty ? none() : some(last!);
  }

  /** The first item that passes a type guard. */
  find<U extends T>(test: (item: T) => item is U): Option<U>;
  /** The first item that passes `test`. */
  find(test: (item: T) => unknown): Option<T>;
  find(test: (item: T) => unknown): Option<T> {
    checkType("search", "test", test, "function");
    let found = none<T>();
    this.filter(test).#source.push((item) => {
      found = some(item);
      return false;
    });
    return found;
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

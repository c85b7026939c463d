import { arrayFrom } from "../_internal/array_limit.ts";
import { checkIterable, checkObject, checkType, isMap, wrongType } from "../_internal/check.ts";
import { fromIndex, fromPull, type ItemSource } from "./core/_item_source.ts";
import { checkItemCount } from "./steps/_item_steps.ts";
import { zip as zipSources } from "./steps/_zip.ts";
import { type Enumerated, type EnumerateOptions, Iter, iter, type Zipped } from "./iter.ts";

/**
 * Repeats `item` `times` times, or forever if `times` is not given.
 *
 * @example
 * ```ts
 * import { repeat } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(repeat("hi", 2).toArray(), ["hi", "hi"]);
 * ```
 */
export function repeat<T>(item: T, times = Infinity): Iter<T> {
  checkItemCount("repeat", times);
  return new Iter(fromIndex(times, () => item));
}

/**
 * Repeats the items forever. It reads them once and stores them, so it also works on a generator.
 * If there are no items, it ends at once.
 *
 * @example
 * ```ts
 * import { cycle } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(cycle("ab").take(5).toArray().join(""), "ababa");
 * ```
 */
export function cycle<T>(items: Iterable<T>): Iter<T> {
  checkIterable("cycle", "items", items);
  /** All the items of an iterator, which a later run could not read again. */
  let spent: T[] | undefined;
  return new Iter(fromPull(function* () {
    const seen = spent ?? [];
    for (const item of spent ? [] : items) {
      seen.push(item);
      yield item;
    }
    if (typeof (items as Partial<Iterator<T>>).next === "function") spent = seen;
    while (seen.length > 0) yield* seen;
  }));
}

/**
 * The items in reverse order. An array is not copied. Any other iterable is first read into memory.
 *
 * @example
 * ```ts
 * import { reversed } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(reversed("a😀").toArray(), ["😀", "a"]);
 * ```
 */
export function reversed<T>(items: Iterable<T>): Iter<T> {
  checkIterable("reverse", "items", items);
  return new Iter(fromPull(function* () {
    const array = Array.isArray(items) ? items : arrayFrom("reverse", items);
    for (let i = array.length - 1; i >= 0; i--) yield array[i];
  }));
}

/**
 * The `[key, value]` pairs of a `Map`.
 *
 * @example
 * ```ts
 * import { entries } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(entries({ a: 1 }).toArray(), [["a", 1]]);
 * ```
 */
export function entries<K, V>(container: ReadonlyMap<K, V>): Iter<[K, V]>;
/** The `[key, value]` pairs of a record's own properties. */
export function entries<R extends object>(
  container: R,
): Iter<[string, R[Exclude<keyof R, symbol>]]>;
export function entries(container: object): Iter<[unknown, unknown]> {
  checkObject("iterate", "the container", container);
  if (isMap(container)) return iter(container);
  if (Symbol.iterator in container && !Array.isArray(container)) {
    throw wrongType("iterate", "the container", "a Map or a record", container);
  }
  return new Iter(fromPull(() => Object.entries(container).values()));
}

/**
 * The keys of a `Map`.
 *
 * @example
 * ```ts
 * import { keys } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(keys(new Map([[1, "a"]])).toArray(), [1]);
 * ```
 */
export function keys<K>(container: ReadonlyMap<K, unknown>): Iter<K>;
/** The own keys of a record. */
export function keys(container: object): Iter<string>;
export function keys(container: object): Iter<unknown> {
  return entries(container).map(([key]) => key);
}

/**
 * The values of a `Map`.
 *
 * @example
 * ```ts
 * import { values } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(values({ a: 1, b: 2 }).sum(), 3);
 * ```
 */
export function values<V>(container: ReadonlyMap<unknown, V>): Iter<V>;
/** The values of a record's own properties. */
export function values<R extends object>(container: R): Iter<R[Exclude<keyof R, symbol>]>;
export function values(container: object): Iter<unknown> {
  return entries(container).map(([, value]) => value);
}

/**
 * The items of each iterable in `parts`, one iterable after another.
 *
 * @example
 * ```ts
 * import { chain } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(chain(["ab", [1, 2]]).toArray(), ["a", "b", 1, 2]);
 * ```
 */
export function chain<P extends Iterable<unknown>>(parts: Iterable<P>): Iter<Zipped<[P]>[0]>;
export function chain<T>(parts: Iterable<Iterable<T>>): Iter<T> {
  return iter(parts).flatMap((part) => part);
}

/**
 * Makes tuples of one item from each iterable. It stops when the shortest iterable ends.
 *
 * @example
 * ```ts
 * import { count, zip } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(zip("ab", count(1)).toArray(), [["a", 1], ["b", 2]]);
 * ```
 */
export function zip<I extends Iterable<unknown>[]>(...iterables: I): Iter<Zipped<I>> {
  return new Iter(zipSources(iterables) as ItemSource<Zipped<I>>);
}

/**
 * Pairs each item with its index, as `[index, item]`.
 *
 * @example
 * ```ts
 * import { enumerate } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(enumerate("ab", { start: 1 }).toArray(), [[1, "a"], [2, "b"]]);
 * ```
 */
export function enumerate<T, Invert extends boolean = false>(
  items: Iterable<T>,
  options?: EnumerateOptions<Invert>,
): Iter<Enumerated<T, Invert>> {
  return iter(items).enumerate(options);
}

/**
 * The value that the `getValue` callback of {@linkcode newIterator} returns after the last item.
 *
 * @example
 * ```ts
 * import { END, newIterator } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(newIterator(() => {}, () => END, null).count(), 0);
 * ```
 */
export const END: unique symbol = Symbol("END");

/**
 * Makes a sequence from two functions. Each run calls `start(data)` once, and then calls
 * `getValue(data)` for each item until it returns {@linkcode END}.
 *
 * @example
 * ```ts
 * import { END, newIterator } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const countdown = newIterator((d) => d.n = 3, (d) => d.n > 0 ? d.n-- : END, { n: 0 });
 * assertEquals([...countdown, ...countdown], [3, 2, 1, 3, 2, 1]);
 * ```
 */
export function newIterator<D, T>(
  start: (data: D) => unknown,
  getValue: (data: D) => T | typeof END,
  data: D,
): Iter<Exclude<T, symbol extends T ? symbol : typeof END>>;
export function newIterator<D>(
  start: (data: D) => unknown,
  getValue: (data: D) => unknown,
  data: D,
): Iter<unknown> {
  checkType("make an iterator", "start", start, "function");
  checkType("make an iterator", "getValue", getValue, "function");
  return new Iter(fromPull(function* () {
    start(data);
    for (let item; (item = getValue(data)) !== END;) yield item;
  }));
}

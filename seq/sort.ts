import { checkArrayLength } from "../_internal/array_limit.ts";
import { Descending, type Scalar, type Sortable } from "../_internal/order.ts";
import { orderOf } from "../_internal/sort_order.ts";
import { checkMutable, itemsOf, type MutableSequence, type Sequence } from "./sequence.ts";
import { map } from "./transform.ts";

/** A plain key: a {@linkcode Scalar}, or an array of them. Each is also {@linkcode Sortable}. */
export type SortKey = Scalar | readonly Scalar[];

/**
 * The items in ascending order, as a new array. The sort is stable. Numbers are compared by value,
 * strings by code point, and options by the value that they hold. NaN comes after other values, and
 * `null`, `undefined` and `none` come last.
 *
 * @throws {TypeError} If the items, or their keys, have no order.
 *
 * @example
 * ```ts
 * import { sorted } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sorted([10, NaN, 9]), [9, 10, NaN]);
 * assertEquals(sorted(["bb", "c", "aa"], (word) => [-word.length, word]), ["aa", "bb", "c"]);
 * ```
 */
export function sorted<T extends Sortable>(sequence: Sequence<T>): T[];
/** The items in ascending order of their keys. `key` is called once for each item. */
export function sorted<T>(sequence: Sequence<T>, key: (item: T) => Sortable): T[];
export function sorted<T>(sequence: Sequence<T>, key?: (item: T) => unknown): T[] {
  const items = itemsOf("sort", sequence);
  checkArrayLength("sort", items.length);
  const order = orderOf(key === undefined ? Array.from(items) : map(items, key));
  const result = new Array<T>(order.length);
  for (let i = 0; i < order.length; i++) result[i] = items[order[i]];
  return result;
}

/**
 * Sorts in place, as {@linkcode sorted} does, and returns `sequence`.
 *
 * @example
 * ```ts
 * import { sort } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sort(Float64Array.of(2, -1)), Float64Array.of(-1, 2));
 * ```
 */
export function sort<S extends MutableSequence<Sortable>>(sequence: S): S;
/** Sorts in place by key. `key` is called once for each item. */
export function sort<S extends MutableSequence<unknown>>(
  sequence: S,
  key: (item: S[number]) => Sortable,
): S;
export function sort<T>(sequence: MutableSequence<T>, key?: (item: T) => Sortable): Sequence<T> {
  checkMutable("sort", sequence);
  const items = sorted(sequence, key!);
  for (let i = 0; i < items.length; i++) sequence[i] = items[i];
  return sequence;
}

/**
 * Reverses the order of a sort key, or of one part of a key. NaN and missing values still come
 * last.
 *
 * @example
 * ```ts
 * import { descending, sorted } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sorted(["a", null, "b"], descending), ["b", "a", null]);
 * assertEquals(sorted(["a", "cc", "b"], (word) => [word.length, descending(word)]), ["b", "a", "cc"]);
 * ```
 */
export function descending<K extends Sortable>(key: K): Descending<K> {
  return new Descending(key);
}

import { checkIterable, checkType, outOfRange } from "../_internal/check.ts";
import { indexOfWhole } from "../_internal/text.ts";
import { none, type Option, some } from "../option/mod.ts";
import { areEqual } from "./_equality.ts";
import { itemsOf, resolveIndex, type Sequence } from "./sequence.ts";

/**
 * The item at `index`. A negative index counts from the end.
 *
 * @throws {RangeError} If `index` is outside the sequence.
 *
 * @example
 * ```ts
 * import { get } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(get("a😀", -1), "😀");
 * ```
 */
export function get<T>(sequence: Sequence<T>, index: number): T {
  const items = itemsOf("get an item", sequence);
  return items[resolveIndex("get", index, items.length)];
}

/** Enough items to include the first or the last one. For a string, that is two code units. */
function endOf<T>(sequence: Sequence<T>, start: number, end?: number): Sequence<T> {
  const part = typeof sequence === "string" ? (sequence as string).slice(start, end) : sequence;
  return itemsOf("get an item", part as Sequence<T>);
}

/**
 * The first item, or `none` if the sequence is empty.
 *
 * @example
 * ```ts
 * import { first } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([first([undefined, 1]).isSome(), first([]).isSome()], [true, false]);
 * ```
 */
export function first<T>(sequence: Sequence<T>): Option<T> {
  const items = Array.isArray(sequence) ? sequence : endOf(sequence, 0, 2);
  return items.length > 0 ? some(items[0]) : none();
}

/**
 * The last item, or `none` if the sequence is empty.
 *
 * @example
 * ```ts
 * import { last } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(last([1, 2]).get(), 2);
 * ```
 */
export function last<T>(sequence: Sequence<T>): Option<T> {
  const items = Array.isArray(sequence) ? sequence : endOf(sequence, -2);
  return items.length > 0 ? some(items[items.length - 1]) : none();
}

/** The index of the first item for which `test` gives `wanted`, or -1. */
export function indexWhere<T>(
  items: Sequence<T>,
  test: (item: T) => unknown,
  wanted = true,
): number {
  checkType("search", "test", test, "function");
  for (let i = 0; i < items.length; i++) {
    if (!!test(items[i]) === wanted) return i;
  }
  return -1;
}

/**
 * The first item that passes a type guard, or `none`.
 *
 * @example
 * ```ts
 * import { find } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(find([1, "a"], (item) => typeof item === "string").get(), "a");
 * ```
 */
export function find<T, U extends T>(
  sequence: Sequence<T>,
  test: (item: T) => item is U,
): Option<U>;
/** The first item that passes `test`, or `none`. */
export function find<T>(sequence: Sequence<T>, test: (item: T) => unknown): Option<T>;
export function find<T>(sequence: Sequence<T>, test: (item: T) => unknown): Option<T> {
  const items = itemsOf("search", sequence);
  const index = indexWhere(items, test);
  return index < 0 ? none() : some(items[index]);
}

/**
 * The index of the first item that passes `test`, or `none`.
 *
 * @example
 * ```ts
 * import { findIndex } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(findIndex("abc", (char) => char === "c").get(), 2);
 * ```
 */
export function findIndex<T>(sequence: Sequence<T>, test: (item: T) => unknown): Option<number> {
  const index = indexWhere(itemsOf("search", sequence), test);
  return index < 0 ? none() : some(index);
}

/**
 * Whether every item passes `test`. Without `test`, whether every item is truthy.
 *
 * @example
 * ```ts
 * import { all } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([all([1, 4], (n) => n < 5), all([1, 0]), all([])], [true, false, true]);
 * ```
 */
export function all<T>(sequence: Sequence<T>, test: (item: T) => unknown = Boolean): boolean {
  return indexWhere(itemsOf("search", sequence), test, false) < 0;
}

/**
 * Whether any item passes `test`. Without `test`, whether any item is truthy.
 *
 * @example
 * ```ts
 * import { any } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([any([1, 4], (n) => n > 5), any([0, 1]), any([])], [false, true, false]);
 * ```
 */
export function any<T>(sequence: Sequence<T>, test: (item: T) => unknown = Boolean): boolean {
  return indexWhere(itemsOf("search", sequence), test) >= 0;
}

/**
 * How many items of any iterable pass `test`.
 *
 * @example
 * ```ts
 * import { countIf } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(countIf([-1, 2, -3], (n) => n < 0), 2);
 * ```
 */
export function countIf<T>(items: Iterable<T>, test: (item: T) => unknown): number {
  checkIterable("count", "items", items);
  checkType("count", "test", test, "function");
  let total = 0;
  for (const item of items) if (test(item)) total++;
  return total;
}

/**
 * Counts the items that equal `wanted`. For a string without `equals`, it counts the occurrences of
 * the substring `wanted` that do not overlap.
 *
 * @throws {RangeError} If `sequence` is a string and `wanted` is the empty string.
 *
 * @example
 * ```ts
 * import { count } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([count([1, NaN, NaN], NaN), count("aaaaa", "aa")], [2, 2]);
 * ```
 */
export function count<T>(
  sequence: Sequence<T>,
  wanted: NoInfer<T>,
  equals?: (item: T, wanted: T) => boolean,
): number {
  if (equals !== undefined) checkType("count", "equals", equals, "function");
  if (typeof sequence !== "string" || equals) {
    return countIf(itemsOf("count", sequence), (item) => (equals ?? areEqual)(item, wanted));
  }
  if (typeof wanted !== "string") return 0;
  if (wanted === "") throw outOfRange("count", "the substring", "at least one character", wanted);
  let total = 0;
  for (let at = 0; (at = indexOfWhole(sequence, wanted, at)) >= 0; at += wanted.length) total++;
  return total;
}

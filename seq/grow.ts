// Adding to an array in place.

import { arrayCanHold, checkArrayLength } from "../_internal/array_limit.ts";
import { areEqual } from "./_equality.ts";
import { toSeq } from "./build.ts";
import { indexWhere } from "./query.ts";
import { checkResizable, resolveIndex } from "./sequence.ts";

/**
 * Adds `item` at the end, and returns `array`.
 *
 * @example
 * ```ts
 * import { append } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(append([1], 2), [1, 2]);
 * ```
 */
export function append<T>(array: T[], item: NoInfer<T>): T[] {
  checkResizable("append", array, item);
  array.push(item);
  return array;
}

/**
 * Adds `item` at the end unless the array has an equal item. Returns whether it was added.
 *
 * @example
 * ```ts
 * import { addUnique } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * const tags = ["a"];
 * assertEquals([addUnique(tags, "a"), addUnique(tags, "b"), tags], [false, true, ["a", "b"]]);
 * ```
 */
export function addUnique<T>(
  array: T[],
  item: NoInfer<T>,
  equals: (a: T, b: T) => boolean = areEqual,
): boolean {
  checkResizable("add", array, item);
  const isNew = indexWhere(array, (other) => equals(other, item)) < 0;
  if (isNew) array.push(item);
  return isNew;
}

/**
 * Inserts `item` before `index`, and returns `array`. An index equal to the length adds at the end,
 * and -1 inserts before the last item.
 *
 * @throws {RangeError} If `index` is outside the array.
 *
 * @example
 * ```ts
 * import { insertAt } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(insertAt([1, 2, 4], -1, 3), [1, 2, 3, 4]);
 * ```
 */
export function insertAt<T>(array: T[], index: number, item: NoInfer<T>): T[] {
  checkResizable("insert", array, item);
  array.splice(resolveIndex("insert at", index, array.length, array.length + 1), 0, item);
  return array;
}

/**
 * Inserts all of `items`, which may be `array` itself, before `index`, and returns `array`.
 *
 * @throws {RangeError} If `index` is outside the array.
 *
 * @example
 * ```ts
 * import { insert } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(insert([1, 4], [2, 3], 1), [1, 2, 3, 4]);
 * ```
 */
export function insert<T>(array: T[], items: Iterable<NoInfer<T>>, index = 0): T[] {
  checkResizable("insert items", array);
  const at = resolveIndex("insert at", index, array.length, array.length + 1);
  const added = toSeq(items);
  const length = array.length + added.length;
  // An array with holes may be of any length.
  if (!arrayCanHold(length) && !array.includes(undefined as T)) {
    checkArrayLength("insert items", length);
  }
  const tail = array.splice(at);
  for (const item of added) array.push(item);
  for (const item of tail) array.push(item);
  return array;
}

/**
 * Adds all of `items`, which may be `array` itself, at the end, and returns `array`.
 *
 * @example
 * ```ts
 * import { extend } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(extend(["a"], "bc"), ["a", "b", "c"]);
 * ```
 */
export function extend<T>(array: T[], items: Iterable<NoInfer<T>>): T[] {
  return insert(array, items, array?.length);
}

// Removing from an array in place.

import { checkInteger } from "../_internal/check.ts";
import { none, type Option, some } from "../option/mod.ts";
import { areEqual } from "./_equality.ts";
import { indexWhere } from "./query.ts";
import { checkResizable, describeLength, resolveIndex } from "./sequence.ts";
import { filter } from "./transform.ts";

/**
 * Removes the items that fail `test`, and returns `array`. If `test` throws, nothing is removed.
 *
 * @example
 * ```ts
 * import { keepIf } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(keepIf([13, 2, 11], (n) => n > 10), [13, 11]);
 * ```
 */
export function keepIf<T>(array: T[], test: (item: T) => unknown): T[] {
  checkResizable("drop items", array);
  const kept = filter(array, test);
  for (let i = 0; i < kept.length; i++) array[i] = kept[i];
  array.length = kept.length;
  return array;
}

/**
 * Removes the item at `index`, and returns it. A negative index counts from the end.
 *
 * @throws {RangeError} If `index` is outside the sequence.
 *
 * @example
 * ```ts
 * import { removeAt } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * const letters = ["x", "y", "z"];
 * assertEquals([removeAt(letters, 1), letters], ["y", ["x", "z"]]);
 * ```
 */
export function removeAt<T>(array: T[], index: number): T {
  checkResizable("remove index", array, index);
  return array.splice(resolveIndex("remove", index, array.length), 1)[0];
}

/**
 * Removes the first item that equals `item`, and returns whether there was one.
 *
 * @example
 * ```ts
 * import { remove } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * const numbers = [1, 2, 1];
 * assertEquals([remove(numbers, 1), numbers], [true, [2, 1]]);
 * ```
 */
export function remove<T>(
  array: T[],
  item: NoInfer<T>,
  equals: (a: T, b: T) => boolean = areEqual,
): boolean {
  checkResizable("remove", array, item);
  const index = indexWhere(array, (other) => equals(other, item));
  if (index >= 0) array.splice(index, 1);
  return index >= 0;
}

/**
 * Removes the items from index `first` to index `last`, both included, and returns `array`. A
 * negative index counts from the end, so beware: `deleteRange(array, 0, n - 1)` with an `n` of 0
 * removes every item, where Nim's `delete` removes none.
 *
 * @throws {RangeError} If either index is outside the array, or `first` comes after `last`.
 *
 * @example
 * ```ts
 * import { deleteRange } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(deleteRange([1, 2, 3, 4], 1, 2), [1, 4]);
 * ```
 */
export function deleteRange<T>(array: T[], first: number, last: number): T[] {
  checkResizable("delete from index", array, first);
  const from = resolveIndex("delete from", first, array.length);
  const to = resolveIndex("delete to", last, array.length);
  if (from > to) {
    const action = `delete from index ${first} to ${last}`;
    throw new RangeError(
      `Cannot ${action}: the first is after the last, as ${describeLength(array.length)}`,
    );
  }
  array.splice(from, to - from + 1);
  return array;
}

/**
 * Removes up to `count` items from the end. Returns the last item that was removed, or `none`.
 *
 * @example
 * ```ts
 * import { pop } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * const stack = [1, 2, 3];
 * assertEquals([pop(stack, 2).get(), stack], [2, [1]]);
 * ```
 */
export function pop<T>(array: T[], count = 1): Option<T> {
  checkResizable("pop", array);
  checkInteger("pop", "count", count, 0);
  const left = Math.max(array.length - count, 0);
  const removed = left < array.length ? some(array[left]) : none<T>();
  array.length = left;
  return removed;
}

/**
 * Removes all items, and returns `array`.
 *
 * @example
 * ```ts
 * import { clear } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(clear([1, 2]), []);
 * ```
 */
export function clear<T>(array: T[]): T[] {
  checkResizable("clear", array);
  array.length = 0;
  return array;
}

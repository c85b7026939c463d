import { checkArrayLength } from "../_internal/array_limit.ts";
import { checkInteger, checkType } from "../_internal/check.ts";
import { itemsOf, type Sequence } from "./sequence.ts";

function foldable<T>(sequence: Sequence<T>, fn: unknown, hasStart: boolean): Sequence<T> {
  const items = itemsOf("fold", sequence);
  checkType("fold", "fn", fn, "function");
  if (hasStart || items.length > 0) return items;
  throw new RangeError("Cannot fold: the sequence is empty, and there is no initial value");
}

/**
 * Combines the items from the left: `fn(fn(a, b), c)`.
 *
 * @throws {RangeError} If there are no items.
 *
 * @example
 * ```ts
 * import { foldl } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(foldl([5, 9, 11], (a, b) => a - b), -15);
 * assertEquals(foldl([0, 8], (text, digit) => text + digit, ""), "08");
 * ```
 */
export function foldl<T>(sequence: Sequence<T>, fn: (total: T, item: T) => T): T;
/** Combines the items from the left, starting with `initial`. */
export function foldl<T, U>(sequence: Sequence<T>, fn: (total: U, item: T) => U, initial: U): U;
export function foldl<T>(sequence: Sequence<T>, fn: (total: T, item: T) => T, ...initial: T[]): T {
  const items = foldable(sequence, fn, initial.length > 0);
  let i = 0;
  let total = initial.length > 0 ? initial[0] : items[i++];
  for (const { length } = items; i < length; i++) total = fn(total, items[i]);
  return total;
}

/**
 * Combines the items from the right: `fn(a, fn(b, c))`. The item comes first, and the total second.
 *
 * @throws {RangeError} If there are no items.
 *
 * @example
 * ```ts
 * import { foldr } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(foldr([5, 9, 11], (a, b) => a - b), 7);
 * ```
 */
export function foldr<T>(sequence: Sequence<T>, fn: (item: T, total: T) => T): T;
/** Combines the items from the right, starting with `initial`. */
export function foldr<T, U>(sequence: Sequence<T>, fn: (item: T, total: U) => U, initial: U): U;
export function foldr<T>(sequence: Sequence<T>, fn: (item: T, total: T) => T, ...initial: T[]): T {
  const items = foldable(sequence, fn, initial.length > 0);
  let i = items.length - 1;
  let total = initial.length > 0 ? initial[0] : items[i--];
  for (; i >= 0; i--) total = fn(items[i], total);
  return total;
}

function scanLength(length: number, maxItems: number): number {
  if (maxItems !== Infinity) checkInteger("scan", "maxItems", maxItems, 0);
  const count = Math.min(length + 1, maxItems);
  checkArrayLength("scan", count);
  return count;
}

/**
 * The running totals of {@linkcode foldl}, with `start` first. It gives at most `maxItems` totals.
 *
 * @example
 * ```ts
 * import { lscan } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(lscan([1, 2, 3], (a, b) => a + b, 0), [0, 1, 3, 6]);
 * ```
 */
export function lscan<T, U>(
  sequence: Sequence<T>,
  fn: (total: U, item: T) => U,
  start: U,
  maxItems = Infinity,
): U[] {
  const items = foldable(sequence, fn, true);
  const totals = new Array<U>(scanLength(items.length, maxItems));
  for (let i = 0; i < totals.length; i++) {
    totals[i] = i === 0 ? start : fn(totals[i - 1], items[i - 1]);
  }
  return totals;
}

/**
 * The running totals of {@linkcode foldr}, with `start` last. It gives at most `maxItems` totals.
 *
 * @example
 * ```ts
 * import { rscan } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(rscan("hello", (char, text) => char + text, "", 3), ["lo", "o", ""]);
 * ```
 */
export function rscan<T, U>(
  sequence: Sequence<T>,
  fn: (item: T, total: U) => U,
  start: U,
  maxItems = Infinity,
): U[] {
  const items = foldable(sequence, fn, true);
  const totals = new Array<U>(scanLength(items.length, maxItems));
  for (let i = 0; i < totals.length; i++) {
    totals[i] = i === 0 ? start : fn(items[items.length - i], totals[i - 1]);
  }
  return totals.reverse();
}

import { checkArrayLength } from "../_internal/array_limit.ts";
import { checkObject, checkType } from "../_internal/check.ts";
import { Seen } from "../_internal/seen.ts";
import { checkSlice, resolveSlice } from "../_internal/slice_bounds.ts";
import { isOption } from "../option/mod.ts";
import { areEqual, hasOptions } from "./_equality.ts";
import { asKindOf, type ItemOf, itemsOf, type SameKind, type Sequence } from "./sequence.ts";

/**
 * An array of the results of `fn` for each item.
 *
 * @example
 * ```ts
 * import { map } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(map([1, 2, 3], (n) => n * n), [1, 4, 9]);
 * ```
 */
export function map<T, U>(sequence: Sequence<T>, fn: (item: T) => U): U[] {
  const items = itemsOf("map", sequence);
  checkType("map", "fn", fn, "function");
  checkArrayLength("map", items.length);
  const result = new Array<U>(items.length);
  for (let i = 0; i < result.length; i++) result[i] = fn(items[i]);
  return result;
}

/**
 * The items that pass a type guard, as the same kind of sequence.
 *
 * @example
 * ```ts
 * import { filter } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(filter("a1b2", (char) => char > "9"), "ab");
 * ```
 */
export function filter<S extends Sequence<unknown>, U extends ItemOf<S>>(
  sequence: S,
  test: (item: ItemOf<S>) => item is U,
): SameKind<S, U>;
/** The items that pass `test`, as the same kind of sequence. */
export function filter<S extends Sequence<unknown>>(
  sequence: S,
  test: (item: ItemOf<S>) => unknown,
): SameKind<S>;
export function filter<T>(sequence: Sequence<T>, test: (item: T) => unknown): unknown {
  const items = itemsOf("filter", sequence);
  checkType("filter", "test", test, "function");
  const kept: T[] = [];
  for (let i = 0, { length } = items; i < length; i++) {
    const item = items[i];
    if (test(item)) kept.push(item);
  }
  return asKindOf(sequence, kept);
}

/**
 * Every `step`th item from `start` up to `stop`, as the same kind of sequence. As in Python, a
 * negative bound counts from the end, bounds are clamped, and a negative step goes backwards.
 *
 * @throws {RangeError} If `step` is 0.
 *
 * @example
 * ```ts
 * import { slice } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(slice("Hello", null, null, -1), "olleH");
 * assertEquals(slice([1, 2, 3, 4], -3, -1), [2, 3]);
 * ```
 */
export function slice<S extends Sequence<unknown>>(
  sequence: S,
  start?: number | null,
  stop?: number | null,
  step?: number | null,
): SameKind<S> {
  const items = itemsOf("slice", sequence);
  step ??= 1;
  checkSlice(start, stop, step);
  const { first, count } = resolveSlice(items.length, start, stop, step);
  // Fast path: a run of an ordinary array, or of a string with no surrogates.
  if (step === 1 && items === sequence && (typeof items === "string" || isOrdinary(items))) {
    return (items as string).slice(first, first + count) as SameKind<S>;
  }
  checkArrayLength("slice", count);
  const picked = new Array<unknown>(count);
  for (let i = 0; i < count; i++) picked[i] = items[first + i * step];
  return asKindOf(sequence, picked) as SameKind<S>;
}

function isOrdinary(items: unknown): boolean {
  return Array.isArray(items) && Object.isExtensible(items);
}

/** Options for {@linkcode deduplicate}. */
export interface DeduplicateOptions<T> {
  /** Whether equal items are known to be adjacent, so that only neighbours are compared. */
  sorted?: boolean;
  /** Returns the value to compare for an item. By default, the item itself is compared. */
  key?: (item: T) => unknown;
}

/**
 * An array that keeps only the first of each set of equal items. It takes linear time.
 *
 * @example
 * ```ts
 * import { deduplicate } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(deduplicate([1, 1, 3, 1]), [1, 3]);
 * assertEquals(deduplicate(["a", "A", "b"], { key: (s) => s.toLowerCase() }), ["a", "b"]);
 * ```
 */
export function deduplicate<T>(sequence: Sequence<T>, options: DeduplicateOptions<T> = {}): T[] {
  const items = itemsOf("deduplicate", sequence);
  checkObject("deduplicate", "options", options);
  const { sorted = false, key } = options;
  checkType("deduplicate", "sorted", sorted, "boolean");
  if (key !== undefined) checkType("deduplicate", "key", key, "function");
  // Fast path: unless there are options among the items, a Set has the right equality.
  if (!sorted && !key && Array.isArray(items)) {
    const unique = [...new Set<T>(items)];
    if (!hasOptions(unique)) return unique;
  }
  const seen = new Seen(isOption, { copiesStrings: false });
  const kept: T[] = [];
  let previous: unknown;
  for (let i = 0; i < items.length; i++) {
    const value = key ? key(items[i]) : items[i];
    if (sorted ? i === 0 || !areEqual(previous, value) : seen.add(value)) kept.push(items[i]);
    previous = value;
  }
  return kept;
}

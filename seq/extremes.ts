import {
  compareKeys,
  type Direction,
  isUnordered,
  type OrderKey,
  type Sortable,
  toKey,
} from "../_internal/order.ts";
import { none, type Option, some } from "../option/mod.ts";
import { itemsOf, type Sequence } from "./sequence.ts";
import { map } from "./transform.ts";

/** The index of the key that sorts first in `direction`, or -1. */
function extremeKey(keys: Sequence<unknown>, direction: Direction): number {
  let found = -1;
  let record: OrderKey;
  for (let i = 0; i < keys.length; i++) {
    const key = toKey(keys[i]);
    if (isUnordered(key) || compareKeys(key, record, direction) >= 0) continue;
    found = i;
    record = key;
  }
  return found;
}

/** The index of the item that sorts first in `direction`, or -1. `key` is called once for each. */
function extreme<T>(items: Sequence<T>, direction: Direction, key?: (item: T) => unknown): number {
  // Fast path: numbers, for as long as they last.
  let found = -1;
  let record = Infinity;
  for (let i = 0; i < items.length; i++) {
    const value = key === undefined ? items[i] : key(items[i]);
    if (typeof value !== "number") {
      const keys = new Array<unknown>(i).fill(NaN);
      if (found >= 0) keys[found] = record * direction;
      keys.push(value);
      while (++i < items.length) keys.push(key === undefined ? items[i] : key(items[i]));
      return extremeKey(keys, direction);
    }
    if (value * direction < record || (found < 0 && value === value)) {
      found = i;
      record = value * direction;
    }
  }
  return found;
}

/**
 * The index of the first smallest item, or `none`. NaN and missing values are skipped.
 *
 * @example
 * ```ts
 * import { minIndex } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(minIndex([NaN, 4, -9]).get(), 2);
 * ```
 */
export function minIndex(sequence: Sequence<Sortable>): Option<number>;
/** The index of the first item with the smallest key. NaN and missing keys are skipped. */
export function minIndex<T>(sequence: Sequence<T>, key: (item: T) => Sortable): Option<number>;
export function minIndex<T>(sequence: Sequence<T>, key?: (item: T) => Sortable): Option<number> {
  const index = extreme(itemsOf("find the least", sequence), 1, key);
  return index < 0 ? none() : some(index);
}

/**
 * The index of the first largest item, or `none`. NaN and missing values are skipped.
 *
 * @example
 * ```ts
 * import { maxIndex } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(maxIndex(["k", "z"]).get(), 1);
 * ```
 */
export function maxIndex(sequence: Sequence<Sortable>): Option<number>;
/** The index of the first item with the largest key. NaN and missing keys are skipped. */
export function maxIndex<T>(sequence: Sequence<T>, key: (item: T) => Sortable): Option<number>;
export function maxIndex<T>(sequence: Sequence<T>, key?: (item: T) => Sortable): Option<number> {
  const index = extreme(itemsOf("find the greatest", sequence), -1, key);
  return index < 0 ? none() : some(index);
}

/**
 * The smallest and the largest item, or `none`. NaN and missing values are skipped.
 *
 * @example
 * ```ts
 * import { minMax } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(minMax([3, NaN, -1, 2]).get(), [-1, 3]);
 * ```
 */
export function minMax<T extends Sortable>(sequence: Sequence<T>): Option<[min: T, max: T]>;
/** The items with the smallest and the largest key. NaN and missing keys are skipped. */
export function minMax<T>(
  sequence: Sequence<T>,
  key: (item: T) => Sortable,
): Option<[min: T, max: T]>;
export function minMax<T>(sequence: Sequence<T>, key?: (item: T) => Sortable): Option<[T, T]> {
  const items = itemsOf("find the extremes", sequence);
  const keys: Sequence<unknown> = key ? map(items, key) : items;
  const min = extreme(keys, 1);
  return min < 0 ? none() : some([items[min], items[extreme(keys, -1)]]);
}

import { none, type Option, some } from "../option/mod.ts";
import { checkKey, compareKeys, isUnordered, type SortKey } from "./order.ts";
import { itemsOf, type Sequence } from "./sequence.ts";

/** The indices of the first least and the first greatest item, or -1 for both. */
function extremes<T>(items: Sequence<T>, key?: (item: T) => unknown): [min: number, max: number] {
  let min = -1;
  let max = -1;
  let least: unknown;
  let greatest: unknown;
  for (let i = 0; i < items.length; i++) {
    const value = key ? key(items[i]) : items[i];
    // Fast path: a number between the two found so far.
    if (typeof value === "number" && typeof least === "number") {
      if (value >= least && value <= (greatest as number)) continue;
    }
    checkKey(value);
    if (isUnordered(value)) continue;
    if (min < 0 || compareKeys(value, least) < 0) [min, least] = [i, value];
    if (max < 0 || compareKeys(value, greatest) > 0) [max, greatest] = [i, value];
  }
  return [min, max];
}

/**
 * The index of the first least item. NaN is skipped.
 *
 * @example
 * ```ts
 * import { minIndex } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(minIndex([NaN, 4, -9]).get(), 2);
 * ```
 */
export function minIndex(sequence: Sequence<SortKey>): Option<number>;
/** The index of the first item with the least key. NaN is skipped. */
export function minIndex<T>(sequence: Sequence<T>, key: (item: T) => SortKey): Option<number>;
export function minIndex<T>(sequence: Sequence<T>, key?: (item: T) => SortKey): Option<number> {
  const [index] = extremes(itemsOf("find the least", sequence), key);
  return index < 0 ? none() : some(index);
}

/**
 * The index of the first greatest item. NaN is skipped.
 *
 * @example
 * ```ts
 * import { maxIndex } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(maxIndex(["k", "z"]).get(), 1);
 * ```
 */
export function maxIndex(sequence: Sequence<SortKey>): Option<number>;
/** The index of the first item with the greatest key. NaN is skipped. */
export function maxIndex<T>(sequence: Sequence<T>, key: (item: T) => SortKey): Option<number>;
export function maxIndex<T>(sequence: Sequence<T>, key?: (item: T) => SortKey): Option<number> {
  const [, index] = extremes(itemsOf("find the greatest", sequence), key);
  return index < 0 ? none() : some(index);
}

/**
 * The least and the greatest item. NaN is skipped.
 *
 * @example
 * ```ts
 * import { minMax } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(minMax([3, NaN, -1, 2]).get(), [-1, 3]);
 * ```
 */
export function minMax<T extends SortKey>(sequence: Sequence<T>): Option<[min: T, max: T]>;
/** The items with the least and the greatest key. NaN is skipped. */
export function minMax<T>(
  sequence: Sequence<T>,
  key: (item: T) => SortKey,
): Option<[min: T, max: T]>;
export function minMax<T>(sequence: Sequence<T>, key?: (item: T) => SortKey): Option<[T, T]> {
  const items = itemsOf("find the extremes", sequence);
  const [min, max] = extremes(items, key);
  return min < 0 ? none() : some([items[min], items[max]]);
}

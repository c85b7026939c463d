// Sorting, and the first items of a stable sort, found with a heap that never holds more than those.

import { checkType } from "../../_internal/check.ts";
import { compareKeys, type Direction, type OrderKey, toKey } from "../../_internal/order.ts";
import { orderOf } from "../../_internal/sort_order.ts";
import { none, type Option, some } from "../../option/mod.ts";
import { after, type Awaitable, type Demand, later, mustWait, thenValue } from "../core/_demand.ts";
import { checkHoldable, type ItemSource } from "../core/_item_source.ts";
import { checkItemCount } from "../steps/_item_steps.ts";

/** Replaces the top of `heap` with `entry`. In the heap, no child sorts after its parent. */
function replaceTop<E>(heap: E[], entry: E, compare: (a: E, b: E) => number): void {
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && compare(heap[child + 1], heap[child]) > 0) child++;
    if (compare(heap[child], entry) < 0) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = entry;
}

export function rank<T>(
  source: ItemSource<T>,
  direction: Direction,
  count: number,
  key: (item: T) => unknown = (item) => item,
  action = "rank",
): Awaitable<T[]> {
  checkItemCount(action, count);
  checkType(action, "key", key, "function");
  checkHoldable(action, source, count);
  const { isAsync } = source;
  type Entry = { key: OrderKey; index: number; item: T };
  const compare = (a: Entry, b: Entry): number =>
    compareKeys(a.key, b.key, direction) || a.index - b.index;
  const best: Entry[] = [];
  let index = 0;
  /** The number, times `direction`, that an item has to beat; NaN while there is no such number. */
  let threshold = NaN;

  function offer(value: unknown, item: T): Demand {
    // Fast path: a number that is no better than the worst one kept.
    if (typeof value === "number" && value * direction >= threshold) return true;
    const entry = { key: toKey(value), index: index++, item };
    if (best.length < count) {
      if (best.push(entry) < count) return true;
      best.sort(compare).reverse(); // From the worst to the best, it is a heap.
    } else if (compare(entry, best[0]) < 0) {
      replaceTop(best, entry, compare);
    }
    const worst = best[0].key;
    threshold = typeof worst === "number" ? worst * direction : NaN;
    return true;
  }

  const demand = count === 0 || source.push((item) => {
    const value = key(item);
    return mustWait(isAsync, value) ? later(value, offer, item) : offer(value, item);
  });
  return after(demand, () => best.sort(compare).map(({ item }) => item));
}

/** The item that comes first in `direction`. */
export function best<T>(
  source: ItemSource<T>,
  direction: Direction,
  key?: (item: T) => unknown,
): Awaitable<Option<T>> {
  return thenValue(
    rank(source, direction, 1, key, direction > 0 ? "find the least" : "find the greatest"),
    (items) => items.length > 0 ? some(items[0]) : none(),
  );
}

/** All the items, in the order of a stable sort by `key`. */
export function sortAll<T>(
  source: ItemSource<T>,
  key: (item: T) => unknown = (item) => item,
): Awaitable<T[]> {
  checkType("sort", "key", key, "function");
  checkHoldable("sort", source);
  const { isAsync } = source;
  const items: T[] = [];
  const keys: unknown[] = [];
  const keepKey = (value: unknown): boolean => keys.push(value) > 0;
  const demand = source.push((item) => {
    items.push(item);
    const value = key(item);
    return mustWait(isAsync, value) ? later(value, keepKey) : keepKey(value);
  });
  return after(demand, () => {
    const order = orderOf(keys);
    return items.map((_, index) => items[order[index]]);
  });
}

// The ends that keep a total for each key.

import { checkType } from "../_internal/check.ts";
import { detached } from "./_detach.ts";
import { after, type Awaitable, type Flow, later, mustWait } from "./_flow.ts";
import type { Source } from "./_source.ts";

export function aggregate<T, K, A>(
  source: Source<T>,
  key: (item: T) => Awaitable<K>,
  start: (key: K) => Awaitable<A>,
  step: (total: A, item: T) => Awaitable<A>,
): Awaitable<Map<K, A>> {
  checkType("group", "key", key, "function");
  checkType("group", "start", start, "function");
  checkType("group", "step", step, "function");
  const { isAsync } = source;
  // Each total is in a cell, so that an item costs one look in the map.
  const cells = new Map<K, { total: A }>();

  function keep(total: A, cell: { total: A }): Flow {
    cell.total = total;
    return true;
  }

  function add(group: K, item: T): Flow {
    const cell = cells.get(group);
    if (cell === undefined) return open(detached(group), item);
    const total = step(cell.total, item);
    return mustWait(isAsync, total) ? later(total, keep, cell) : keep(total, cell);
  }

  function open(group: K, item: T): Flow {
    const use = (total: A): Flow => {
      cells.set(group, { total });
      return add(group, item);
    };
    const total = start(group);
    return mustWait(isAsync, total) ? later(total, use) : use(total);
  }

  const flow = source.push((item) => {
    const group = key(item);
    return mustWait(isAsync, group) ? later(group, add, item) : add(group, item);
  });
  return after(flow, () => {
    const totals = new Map<K, A>();
    cells.forEach(({ total }, group) => totals.set(group, total));
    return totals;
  });
}

export function groupBy<T, K>(
  source: Source<T>,
  key: (item: T) => Awaitable<K>,
): Awaitable<Map<K, T[]>> {
  return aggregate(source, key, (): T[] => [], (items, item) => {
    items.push(item);
    return items;
  });
}

export function countBy<T, K>(
  source: Source<T>,
  key: (item: T) => Awaitable<K>,
): Awaitable<Map<K, number>> {
  return aggregate(source, key, () => 0, (count) => count + 1);
}

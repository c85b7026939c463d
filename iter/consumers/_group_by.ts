// The consumers that keep a total for each key. Each has its own loop and its own call of `key`,
// because the engine inlines a call only while it has seen few functions at that call site.

import { checkType } from "../../_internal/check.ts";
import { after, type Awaitable, type Demand, later, mustWait } from "../core/_demand.ts";
import type { ItemSource } from "../core/_item_source.ts";
import { ownKey } from "../core/_own_key.ts";

export function aggregate<T, K, A>(
  source: ItemSource<T>,
  key: (item: T) => Awaitable<K>,
  start: (key: K) => Awaitable<A>,
  step: (total: A, item: T) => Awaitable<A>,
): Awaitable<Map<K, A>> {
  checkType("group", "key", key, "function");
  checkType("group", "start", start, "function");
  checkType("group", "step", step, "function");
  const { isAsync, array } = source;
  // Each total is in a cell, so that an item costs one lookup in the map.
  const cells = new Map<K, { total: A }>();

  function keep(total: A, cell: { total: A }): Demand {
    cell.total = total;
    return true;
  }

  function add(group: K, item: T): Demand {
    const cell = cells.get(group);
    if (cell === undefined) return open(ownKey(group), item);
    const total = step(cell.total, item);
    return mustWait(isAsync, total) ? later(total, keep, cell) : keep(total, cell);
  }

  function open(group: K, item: T): Demand {
    const use = (total: A): Demand => {
      cells.set(group, { total });
      return add(group, item);
    };
    const total = start(group);
    return mustWait(isAsync, total) ? later(total, use) : use(total);
  }

  // Fast path: an array needs no sink.
  for (let i = 0; array && i < array.length; i++) {
    const item = array[i];
    add(key(item) as K, item);
  }
  const demand = !!array || source.push((item) => {
    const group = key(item);
    return mustWait(isAsync, group) ? later(group, add, item) : add(group, item);
  });
  return after(demand, () => unwrap(cells, (cell) => cell.total));
}

export function groupBy<T, K>(
  source: ItemSource<T>,
  key: (item: T) => Awaitable<K>,
): Awaitable<Map<K, T[]>> {
  checkType("group", "key", key, "function");
  const { isAsync, array } = source;
  const groups = new Map<K, T[]>();

  function add(group: K, item: T): Demand {
    const items = groups.get(group);
    if (items === undefined) groups.set(ownKey(group), [item]);
    else items.push(item);
    return true;
  }

  // Fast path: an array needs no sink.
  for (let i = 0; array && i < array.length; i++) {
    const item = array[i];
    add(key(item) as K, item);
  }
  const demand = !!array || source.push((item) => {
    const group = key(item);
    return mustWait(isAsync, group) ? later(group, add, item) : add(group, item);
  });
  return after(demand, () => groups);
}

export function countBy<T, K>(
  source: ItemSource<T>,
  key: (item: T) => Awaitable<K>,
): Awaitable<Map<K, number>> {
  checkType("group", "key", key, "function");
  const { isAsync, array } = source;
  const cells = new Map<K, { count: number }>();

  function add(group: K): Demand {
    const cell = cells.get(group);
    if (cell === undefined) cells.set(ownKey(group), { count: 1 });
    else cell.count++;
    return true;
  }

  // Fast path: an array needs no sink.
  for (let i = 0; array && i < array.length; i++) add(key(array[i]) as K);
  const demand = !!array || source.push((item) => {
    const group = key(item);
    return mustWait(isAsync, group) ? later(group, add) : add(group);
  });
  return after(demand, () => unwrap(cells, (cell) => cell.count));
}

/** Replaces each cell in the map with its value. */
function unwrap<K, C, V>(cells: Map<K, C>, valueOf: (cell: C) => V): Map<K, V> {
  const values = cells as Map<K, unknown> as Map<K, V>;
  cells.forEach((cell, group) => values.set(group, valueOf(cell)));
  return values;
}

// The consumers that run a source and give one value. On a synchronous source, each returns the
// value itself. On an asynchronous source, it may return a promise.

import { checkType } from "../../_internal/check.ts";
import { none, type Option, some } from "../../option/mod.ts";
import { after, type Awaitable, type Demand, later, mustWait } from "../core/_demand.ts";
import { checkHoldable, type ItemSource } from "../core/_item_source.ts";
import { filter } from "../steps/_item_steps.ts";

export function toArray<T>(source: ItemSource<T>): Awaitable<T[]> {
  checkHoldable("make an array", source);
  const items: T[] = [];
  return after(source.push((item) => items.push(item) > 0), () => items);
}

export function forEach<T>(source: ItemSource<T>, fn: (item: T) => unknown): Demand {
  checkType("loop", "fn", fn, "function");
  if (source.forEach) return source.forEach(fn);
  const { isAsync } = source;
  return source.push((item) => {
    const done = fn(item);
    return !mustWait(isAsync, done) || later(done, () => true);
  });
}

/** `initial` holds the initial value, if there is one. */
export function reduce<T, U>(
  source: ItemSource<T>,
  fn: (total: U, item: T) => Awaitable<U>,
  initial: U[],
): Awaitable<U> {
  checkType("reduce", "fn", fn, "function");
  const { isAsync } = source;
  let started = initial.length > 0;
  let total = initial[0];
  if (started && source.fold) return source.fold(fn, total);
  const keep = (next: U): boolean => {
    total = next;
    return started = true;
  };
  const demand = source.push((item) => {
    const next = started ? fn(total, item) : item as unknown as U;
    return mustWait(isAsync, next) ? later(next, keep) : keep(next);
  });
  return after(demand, () => {
    if (started) return total;
    throw new RangeError("Cannot reduce: there are no items, and no initial value");
  });
}

export function count(source: ItemSource<unknown>): Awaitable<number> {
  return reduce(source, (total) => total + 1, [0]);
}

export function every<T>(source: ItemSource<T>, test: (item: T) => unknown): Demand {
  checkType("search", "test", test, "function");
  const { isAsync } = source;
  return source.push((item) => {
    const passed = test(item);
    return mustWait(isAsync, passed) ? later(passed, Boolean) : !!passed;
  });
}

export function find<T>(source: ItemSource<T>, test: (item: T) => unknown): Awaitable<Option<T>> {
  checkType("search", "test", test, "function");
  let found = none<T>();
  const demand = filter(source, test).push((item) => {
    found = some(item);
    return false;
  });
  return after(demand, () => found);
}

export function last<T>(source: ItemSource<T>): Awaitable<Option<T>> {
  let latest: T;
  let isEmpty = true;
  const demand = source.push((item) => {
    latest = item;
    isEmpty = false;
    return true;
  });
  return after(demand, () => isEmpty ? none() : some(latest));
}

// The steps that work on one item at a time. Each has a generator, for `for…of`, and a sink, for
// every other run. The two must have the same effects.
//
// The lines that call a callback and wait for its result are written out in each step. A helper
// would give all callbacks one call site, and the engine would then inline none of them.

import { checkInteger, checkObject, checkType } from "../../_internal/check.ts";
import { Seen } from "../../_internal/seen.ts";
import { isOption } from "../../option/mod.ts";
import { after, type Awaitable, type Demand, later, mustWait } from "../core/_demand.ts";
import { checkHoldable, type ItemSource } from "../core/_item_source.ts";

export function checkItemCount(action: string, count: number): void {
  if (count !== Infinity) checkInteger(action, "count", count, 0);
}

export function map<T, U>(source: ItemSource<T>, fn: (item: T) => Awaitable<U>): ItemSource<U> {
  checkType("map", "fn", fn, "function");
  const { isAsync } = source;
  return source.withMap?.(fn) ?? {
    isAsync,
    // A throw from `fn` is a way to end an endless source.
    length: source.length === Infinity ? 0 : source.length,
    *[Symbol.iterator]() {
      for (const item of source) yield fn(item) as U;
    },
    push: (sink, token) =>
      source.push((item) => {
        const value = fn(item);
        return mustWait(isAsync, value) ? later(value, sink) : sink(value);
      }, token),
  };
}

export function filter<T>(source: ItemSource<T>, test: (item: T) => unknown): ItemSource<T> {
  checkType("filter", "test", test, "function");
  const { isAsync } = source;
  return source.withFilter?.(test) ?? {
    isAsync,
    *[Symbol.iterator]() {
      for (const item of source) if (test(item)) yield item;
    },
    push(sink, token) {
      const use = (passed: unknown, item: T): Demand => !passed || sink(item);
      return source.push((item) => {
        const passed = test(item);
        return mustWait(isAsync, passed) ? later(passed, use, item) : use(passed, item);
      }, token);
    },
  };
}

/** `open` makes a source of each part that `fn` returns. */
export function flatMap<T, P, U>(
  source: ItemSource<T>,
  fn: (item: T) => Awaitable<P>,
  open: (part: P) => ItemSource<U>,
): ItemSource<U> {
  checkType("flatMap", "fn", fn, "function");
  const { isAsync } = source;
  return {
    isAsync,
    *[Symbol.iterator]() {
      for (const item of source) {
        const part = fn(item) as P;
        // Fast path: an option needs no source.
        if (isOption(part)) {
          if (part.isSome()) yield part.value as U;
        } else {
          for (const inner of open(part)) yield inner;
        }
      }
    },
    push: (sink, token) =>
      map(source, fn).push((part) => {
        if (!isOption(part)) return open(part).push(sink, token);
        // Fast path: an option needs no source.
        if (!part.isSome()) return true;
        const value = part.value as Awaitable<U>;
        return mustWait(isAsync, value) ? later(value, sink) : sink(value);
      }, token),
  };
}

/** The items of each of `sources` in turn. */
export function chain<T>(sources: ItemSource<ItemSource<T>>): ItemSource<T> {
  const itself = (source: ItemSource<T>): ItemSource<T> => source;
  return flatMap(sources, itself, itself);
}

/** Stops after the last item, so the one after it is never pulled. */
export function take<T>(source: ItemSource<T>, count: number): ItemSource<T> {
  return {
    isAsync: source.isAsync,
    length: Math.min(source.length ?? 0, count),
    *[Symbol.iterator]() {
      let left = count;
      if (left === 0) return;
      for (const item of source) {
        yield item;
        if (--left === 0) return;
      }
    },
    push(sink, token) {
      let left = count;
      let wanted: Demand = true;
      const demand = left === 0 || source.push((item) => {
        wanted = sink(item);
        return --left > 0 ? wanted : after(wanted, () => false);
      }, token);
      return after(demand, (hasRunOut) => hasRunOut || (left === 0 && wanted));
    },
  };
}

export function takeWhile<T>(source: ItemSource<T>, test: (item: T) => unknown): ItemSource<T> {
  checkType("take", "test", test, "function");
  const { isAsync } = source;
  return {
    isAsync,
    *[Symbol.iterator]() {
      for (const item of source) {
        if (!test(item)) return;
        yield item;
      }
    },
    push(sink, token) {
      let hasEnded = false;
      const use = (passed: unknown, item: T): Demand => {
        hasEnded = !passed;
        return !hasEnded && sink(item);
      };
      const demand = source.push((item) => {
        const passed = test(item);
        return mustWait(isAsync, passed) ? later(passed, use, item) : use(passed, item);
      }, token);
      return after(demand, (hasRunOut) => hasRunOut || hasEnded);
    },
  };
}

/** Builds a step on `source` again for each run, so that its callbacks can keep state. */
function perRun<T>(
  { isAsync }: ItemSource<unknown>,
  build: (isAsync: boolean) => ItemSource<T>,
): ItemSource<T> {
  return {
    isAsync,
    [Symbol.iterator]: () => build(isAsync)[Symbol.iterator](),
    push: (sink, token) => build(isAsync).push(sink, token),
  };
}

export function drop<T>(source: ItemSource<T>, count: number): ItemSource<T> {
  checkItemCount("drop", count);
  return filterIndex(source, (index) => index >= count);
}

export function dropWhile<T>(source: ItemSource<T>, test: (item: T) => unknown): ItemSource<T> {
  checkType("drop", "test", test, "function");
  return perRun(source, (isAsync) => {
    let started = false;
    const use = (passed: unknown): boolean => started = !passed;
    return filter(source, (item) => {
      if (started) return true;
      const passed = test(item);
      return mustWait(isAsync, passed) ? later(passed, use) : use(passed);
    });
  });
}

export function unique<T>(source: ItemSource<T>, key?: (item: T) => unknown): ItemSource<T> {
  if (key !== undefined) checkType("drop duplicates", "key", key, "function");
  return perRun(source, (isAsync) => {
    const seen = new Seen(isOption, { copiesStrings: true });
    const isNew = (value: unknown): boolean => seen.add(value);
    if (key === undefined) return filter(source, isNew);
    return filter(source, (item) => {
      const value = key(item);
      return mustWait(isAsync, value) ? later(value, isNew) : isNew(value);
    });
  });
}

/** Keeps the items whose index passes `test`. */
export function filterIndex<T>(
  source: ItemSource<T>,
  test: (index: number) => boolean,
): ItemSource<T> {
  return perRun(source, () => {
    let index = 0;
    return filter(source, () => test(index++));
  });
}

export function enumerate<T>(
  source: ItemSource<T>,
  options: { start?: number; step?: number; invert?: boolean },
): ItemSource<unknown> {
  checkObject("enumerate", "options", options);
  const { start = 0, step = 1, invert = false } = options;
  checkInteger("enumerate", "start", start);
  checkInteger("enumerate", "step", step);
  return perRun(source, () => {
    let index = 0;
    return map(source, (item) => {
      const number = start + index++ * step;
      return invert ? [item, number] : [number, item];
    });
  });
}

export function scan<T, U>(
  source: ItemSource<T>,
  fn: (total: U, item: T) => Awaitable<U>,
  initial: U,
): ItemSource<U> {
  checkType("scan", "fn", fn, "function");
  return perRun(source, (isAsync) => {
    let total = initial;
    const keep = (next: U): U => total = next;
    return map(source, (item) => {
      const next = fn(total, item);
      return mustWait(isAsync, next) ? Promise.resolve(next).then(keep) : keep(next);
    });
  });
}

export function windows<T>(source: ItemSource<T>, size: number): ItemSource<T[]> {
  checkInteger("make windows", "size", size, 1);
  return perRun(source, () => {
    checkHoldable("make windows", source, size);
    const window: T[] = [];
    return map(filter(source, (item) => window.push(item) === size), () => {
      const full = window.slice();
      window.shift();
      return full;
    });
  });
}

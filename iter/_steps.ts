// The steps that take one source and give another. Each has a generator, for `for…of`, beside a
// sink, for the ends and for every asynchronous run. State lives in a run, so both restart.
//
// The lines that call a callback and wait for its answer are written out in each step. A helper
// would give all callbacks one call site, and the engine would then inline none of them.

import { checkInteger, checkObject, checkType } from "../_internal/check.ts";
import { Seen } from "../_internal/seen.ts";
import { isOption } from "../option/mod.ts";
import { after, type Awaitable, type Flow, later, mustWait } from "./_flow.ts";
import { checkHoldable, type Source } from "./_source.ts";

export function checkCount(action: string, count: number): void {
  if (count !== Infinity) checkInteger(action, "count", count, 0);
}

export function map<T, U>(source: Source<T>, fn: (item: T) => Awaitable<U>): Source<U> {
  checkType("map", "fn", fn, "function");
  const { isAsync } = source;
  return source.withMap?.(fn) ?? {
    isAsync,
    // A throw from `fn` is a way to end an endless source.
    length: source.length === Infinity ? 0 : source.length,
    *[Symbol.iterator]() {
      for (const item of source) yield fn(item) as U;
    },
    push: (sink, exit) =>
      source.push((item) => {
        const value = fn(item);
        return mustWait(isAsync, value) ? later(value, sink) : sink(value);
      }, exit),
  };
}

export function filter<T>(source: Source<T>, test: (item: T) => unknown): Source<T> {
  checkType("filter", "test", test, "function");
  const { isAsync } = source;
  return source.withFilter?.(test) ?? {
    isAsync,
    *[Symbol.iterator]() {
      for (const item of source) if (test(item)) yield item;
    },
    push(sink, exit) {
      const use = (passed: unknown, item: T): Flow => !passed || sink(item);
      return source.push((item) => {
        const passed = test(item);
        return mustWait(isAsync, passed) ? later(passed, use, item) : use(passed, item);
      }, exit);
    },
  };
}

/** `open` makes a source of each part that `fn` returns. */
export function flatMap<T, P, U>(
  source: Source<T>,
  fn: (item: T) => Awaitable<P>,
  open: (part: P) => Source<U>,
): Source<U> {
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
    push: (sink, exit) =>
      map(source, fn).push((part) => {
        if (!isOption(part)) return open(part).push(sink, exit);
        // Fast path: an option needs no source.
        if (!part.isSome()) return true;
        const value = part.value as Awaitable<U>;
        return mustWait(isAsync, value) ? later(value, sink) : sink(value);
      }, exit),
  };
}

/** The items of each of `sources` in turn. */
export function chain<T>(sources: Source<Source<T>>): Source<T> {
  const itself = (source: Source<T>): Source<T> => source;
  return flatMap(sources, itself, itself);
}

/** Stops after the last item, so the one after it is never pulled. */
export function take<T>(source: Source<T>, count: number): Source<T> {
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
    push(sink, exit) {
      let left = count;
      let wanted: Flow = true;
      const flow = left === 0 || source.push((item) => {
        wanted = sink(item);
        return --left > 0 ? wanted : after(wanted, () => false);
      }, exit);
      return after(flow, (hasRunOut) => hasRunOut || (left === 0 && wanted));
    },
  };
}

export function takeWhile<T>(source: Source<T>, test: (item: T) => unknown): Source<T> {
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
    push(sink, exit) {
      let hasEnded = false;
      const use = (passed: unknown, item: T): Flow => {
        hasEnded = !passed;
        return !hasEnded && sink(item);
      };
      const flow = source.push((item) => {
        const passed = test(item);
        return mustWait(isAsync, passed) ? later(passed, use, item) : use(passed, item);
      }, exit);
      return after(flow, (hasRunOut) => hasRunOut || hasEnded);
    },
  };
}

/** Builds a step on `source` anew for each run, so that its callbacks can keep state. */
function perRun<T>(
  { isAsync }: Source<unknown>,
  build: (isAsync: boolean) => Source<T>,
): Source<T> {
  return {
    isAsync,
    [Symbol.iterator]: () => build(isAsync)[Symbol.iterator](),
    push: (sink, exit) => build(isAsync).push(sink, exit),
  };
}

export function drop<T>(source: Source<T>, count: number): Source<T> {
  checkCount("drop", count);
  return filterIndex(source, (index) => index >= count);
}

export function dropWhile<T>(source: Source<T>, test: (item: T) => unknown): Source<T> {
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

export function unique<T>(source: Source<T>, key?: (item: T) => unknown): Source<T> {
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
export function filterIndex<T>(source: Source<T>, test: (index: number) => boolean): Source<T> {
  return perRun(source, () => {
    let index = 0;
    return filter(source, () => test(index++));
  });
}

export function enumerate<T>(
  source: Source<T>,
  options: { start?: number; step?: number; invert?: boolean },
): Source<unknown> {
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
  source: Source<T>,
  fn: (total: U, item: T) => Awaitable<U>,
  initial: U,
): Source<U> {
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

export function windows<T>(source: Source<T>, size: number): Source<T[]> {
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

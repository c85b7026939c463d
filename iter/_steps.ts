// The steps that take one source and give another. Each says the same thing twice, side by side:
// as a generator for pulling, and as a sink for pushing. State lives in a run, so both restart.

import { fromPull, type Source } from "./_source.ts";

export function map<T, U>(source: Source<T>, fn: (item: T) => U): Source<U> {
  return {
    *[Symbol.iterator]() {
      for (const item of source) yield fn(item);
    },
    push: (sink) => source.push((item) => sink(fn(item))),
  };
}

export function filter<T>(source: Source<T>, test: (item: T) => unknown): Source<T> {
  return {
    *[Symbol.iterator]() {
      for (const item of source) if (test(item)) yield item;
    },
    push: (sink) => source.push((item) => !test(item) || sink(item)),
  };
}

export function flatMap<T, U>(source: Source<T>, fn: (item: T) => Source<U>): Source<U> {
  return {
    *[Symbol.iterator]() {
      for (const item of source) for (const inner of fn(item)) yield inner;
    },
    push: (sink) => source.push((item) => fn(item).push(sink)),
  };
}

/** Stops after the last item, so the one after it is never pulled. */
export function take<T>(source: Source<T>, count: number): Source<T> {
  return {
    *[Symbol.iterator]() {
      let left = count;
      if (left === 0) return;
      for (const item of source) {
        yield item;
        if (--left === 0) return;
      }
    },
    push(sink) {
      let left = count;
      let wanted = true;
      if (left > 0) source.push((item) => (wanted = sink(item)) && --left > 0);
      return wanted;
    },
  };
}

export function takeWhile<T>(source: Source<T>, test: (item: T) => unknown): Source<T> {
  return {
    *[Symbol.iterator]() {
      for (const item of source) {
        if (!test(item)) return;
        yield item;
      }
    },
    push(sink) {
      let wanted = true;
      source.push((item) => !!test(item) && (wanted = sink(item)));
      return wanted;
    },
  };
}

/** Builds the source anew for each run, so that its callbacks can keep state. */
function perRun<T>(build: () => Source<T>): Source<T> {
  return {
    [Symbol.iterator]: () => build()[Symbol.iterator](),
    push: (sink) => build().push(sink),
  };
}

export function dropWhile<T>(source: Source<T>, test: (item: T) => unknown): Source<T> {
  return perRun(() => {
    let started = false;
    return filter(source, (item) => started ||= !test(item));
  });
}

/** Keeps the items whose index passes `test`. */
export function filterIndex<T>(source: Source<T>, test: (index: number) => boolean): Source<T> {
  return perRun(() => {
    let index = 0;
    return filter(source, () => test(index++));
  });
}

export function mapIndexed<T, U>(source: Source<T>, fn: (item: T, index: number) => U): Source<U> {
  return perRun(() => {
    let index = 0;
    return map(source, (item) => fn(item, index++));
  });
}

export function scan<T, U>(source: Source<T>, fn: (total: U, item: T) => U, initial: U): Source<U> {
  return perRun(() => {
    let total = initial;
    return map(source, (item) => total = fn(total, item));
  });
}

export function chunks<T>(source: Source<T>, size: number): Source<T[]> {
  return {
    *[Symbol.iterator]() {
      const chunk: T[] = [];
      for (const item of source) if (chunk.push(item) === size) yield chunk.splice(0);
      if (chunk.length > 0) yield chunk;
    },
    push(sink) {
      const chunk: T[] = [];
      return source.push((item) => chunk.push(item) < size || sink(chunk.splice(0))) &&
        (chunk.length === 0 || sink(chunk));
    },
  };
}

export function windows<T>(source: Source<T>, size: number): Source<T[]> {
  return perRun(() => {
    const window: T[] = [];
    return map(filter(source, (item) => window.push(item) === size), () => {
      const full = window.slice();
      window.shift();
      return full;
    });
  });
}

/** Only ever pulled, since its sources have to advance in turn. */
export function zip(sources: readonly Iterable<unknown>[]): Source<unknown[]> {
  return fromPull(function* () {
    // One that has ended or thrown is taken out, since it must not be closed.
    const open: (Iterator<unknown> | undefined)[] = [];
    let failure: { error: unknown } | undefined;
    try {
      while (sources.length > 0) {
        const row = [];
        for (let i = 0; i < sources.length; i++) {
          const iterator = open[i] ?? sources[i][Symbol.iterator]();
          open[i] = undefined;
          const next = iterator.next();
          if (next.done) return;
          open[i] = iterator;
          row.push(next.value);
        }
        yield row;
      }
    } catch (error) {
      failure = { error };
    } finally {
      closeAll(open, failure);
    }
  });
}

/** Closes each of `iterators`, even if some throw, and then throws the first failure. */
function closeAll(
  iterators: (Iterator<unknown> | undefined)[],
  failure?: { error: unknown },
): void {
  for (const iterator of iterators) {
    try {
      iterator?.return?.();
    } catch (error) {
      failure ??= { error };
    }
  }
  if (failure) throw failure.error;
}

// Fast path: an array, with at most a `map` and then a `filter`, runs as one loop. The engine
// inlines a chain of sinks only until it has seen a few other chains. So in a real program, each
// sink that is left out saves a call for every item.

import { knownLength } from "../../_internal/array_limit.ts";
import { fromIterable, type ItemSink, type ItemSource } from "../core/_item_source.ts";
import { fusing } from "./_fused.ts";
import * as steps from "./_item_steps.ts";

/** The source for any iterable. */
export function sourceOver<T>(items: Iterable<T>): ItemSource<T> {
  const isPlainArray = Array.isArray(items) &&
    items[Symbol.iterator] === Array.prototype[Symbol.iterator];
  return isPlainArray ? fusing(items, arrayPart) : fromIterable(items, knownLength(items));
}

function arrayPart(items: readonly unknown[], start: number, stop = -1): ItemSource<unknown> {
  return new ArraySource(items, start, stop);
}

class ArraySource<T> implements ItemSource<T> {
  readonly isAsync = false;
  readonly #items: readonly unknown[];
  /** The indices at which `push` and `fold` start and stop. With -1, they go on to the end. */
  readonly #start: number;
  readonly #stop: number;
  readonly #fn: ((item: never) => unknown) | undefined;
  readonly #test: ((item: T) => unknown) | undefined;

  constructor(
    items: readonly unknown[],
    start: number,
    stop: number,
    fn?: (item: never) => unknown,
    test?: (item: T) => unknown,
  ) {
    this.#items = items;
    this.#start = start;
    this.#stop = stop;
    this.#fn = fn;
    this.#test = test;
  }

  get length(): number {
    return this.#test ? 0 : this.#items.length;
  }

  get array(): readonly T[] | undefined {
    return this.#fn || this.#test ? undefined : this.#items as readonly T[];
  }

  withMap<U>(fn: (item: T) => unknown): ItemSource<U> | undefined {
    if (this.#fn || this.#test) return undefined;
    return new ArraySource<U>(this.#items, this.#start, this.#stop, fn);
  }

  withFilter(test: (item: T) => unknown): ItemSource<T> | undefined {
    if (this.#test) return undefined;
    return new ArraySource(this.#items, this.#start, this.#stop, this.#fn, test);
  }

  [Symbol.iterator](): Iterator<T> {
    let source = fromIterable(this.#items) as ItemSource<T>;
    if (this.#fn) source = steps.map(source as ItemSource<never>, this.#fn) as ItemSource<T>;
    return (this.#test ? steps.filter(source, this.#test) : source)[Symbol.iterator]();
  }

  push(sink: ItemSink<T>): boolean {
    const items = this.#items;
    const fn = this.#fn;
    const test = this.#test;
    for (let i = this.#start, stop = this.#stop; i < items.length && i !== stop; i++) {
      const item = (fn === undefined ? items[i] : fn(items[i] as never)) as T;
      if ((test === undefined || test(item)) && !sink(item)) return false;
    }
    return true;
  }

  fold<U>(combine: (total: U, item: T) => unknown, total: U): U {
    const items = this.#items;
    const fn = this.#fn;
    const test = this.#test;
    for (let i = this.#start, stop = this.#stop; i < items.length && i !== stop; i++) {
      const item = (fn === undefined ? items[i] : fn(items[i] as never)) as T;
      if (test === undefined || test(item)) total = combine(total, item) as U;
    }
    return total;
  }
}

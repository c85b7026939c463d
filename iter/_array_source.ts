// Fast path: an array, with at most a `map` and then a `filter`, runs as one loop. The engine
// inlines a chain of sinks only while it has seen few others, so in a real program each link that
// is left out saves a call for every item.

import { fromIterable, type Sink, type Source } from "./_source.ts";
import * as steps from "./_steps.ts";

/** The source for any iterable. */
export function sourceOver<T>(items: Iterable<T>): Source<T> {
  const isPlainArray = Array.isArray(items) &&
    items[Symbol.iterator] === Array.prototype[Symbol.iterator];
  return isPlainArray ? new ArraySource<T>(items) : fromIterable(items);
}

export class ArraySource<T> implements Source<T> {
  readonly #items: readonly unknown[];
  readonly #fn: ((item: never) => T) | undefined;
  readonly #test: ((item: T) => unknown) | undefined;

  constructor(items: readonly unknown[], fn?: (item: never) => T, test?: (item: T) => unknown) {
    this.#items = items;
    this.#fn = fn;
    this.#test = test;
  }

  map<U>(fn: (item: T) => U): Source<U> {
    return this.#fn || this.#test ? steps.map(this, fn) : new ArraySource(this.#items, fn);
  }

  filter(test: (item: T) => unknown): Source<T> {
    return this.#test ? steps.filter(this, test) : new ArraySource(this.#items, this.#fn, test);
  }

  [Symbol.iterator](): Iterator<T> {
    let source = fromIterable(this.#items) as Source<T>;
    if (this.#fn) source = steps.map(source as Source<never>, this.#fn);
    return (this.#test ? steps.filter(source, this.#test) : source)[Symbol.iterator]();
  }

  push(sink: Sink<T>): boolean {
    const items = this.#items;
    const fn = this.#fn;
    const test = this.#test;
    for (let i = 0; i < items.length; i++) {
      const item = fn === undefined ? items[i] as T : fn(items[i] as never);
      if ((test === undefined || test(item)) && !sink(item)) return false;
    }
    return true;
  }

  /** `reduce`, with no sink between the loop and `combine`. */
  fold<U>(combine: (total: U, item: T) => U, total: U): U {
    const items = this.#items;
    const fn = this.#fn;
    const test = this.#test;
    for (let i = 0; i < items.length; i++) {
      const item = fn === undefined ? items[i] as T : fn(items[i] as never);
      if (test === undefined || test(item)) total = combine(total, item);
    }
    return total;
  }
}

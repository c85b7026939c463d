/**
 * Lazy pipelines that filter, transform and group items as they are read. Use `iter` for an
 * iterable, and `asyncIter` for a stream or another asynchronous source.
 *
 * ```ts
 * import { range } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const odd = range(0, Infinity).filter((n) => n % 2 === 1);
 * assertEquals(odd.chunks(2).take(2).toArray(), [[1, 3], [5, 7]]);
 * ```
 *
 * @module
 */

export type { AsyncSource } from "./async/async_source.ts";
export { asyncIter } from "./async_iter.ts";
export type { AsyncIter, ConcurrencyOptions, WaitOptions } from "./async_iter.ts";
export { type Cursor, cursor } from "./cursor.ts";
export { iter } from "./iter.ts";
export type { Enumerated, EnumerateOptions, Iter, Zipped } from "./iter.ts";
export { count, range } from "./range.ts";
export { chain, cycle, END, entries, enumerate, keys, newIterator } from "./sources.ts";
export { repeat, reversed, values, zip } from "./sources.ts";
export type { Statistic, Statistics } from "./summary/summary_types.ts";

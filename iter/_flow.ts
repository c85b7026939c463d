// How one piece of code serves both kinds of run. It goes on at once wherever it can, and makes a
// promise only where it has to wait, which a synchronous run never does.

/**
 * Whether more items are wanted, or a promise of that.
 *
 * @internal
 */
export type Flow = boolean | Promise<boolean>;

/**
 * What a callback may return.
 *
 * @internal
 */
export type Awaitable<T> = T | PromiseLike<T>;

/** Whether a run has to wait for `value`. To a synchronous run, a promise is like any other value. */
export function mustWait<T>(isAsync: boolean, value: Awaitable<T>): value is PromiseLike<T> {
  return isAsync && (typeof value === "object" || typeof value === "function") &&
    typeof (value as Partial<PromiseLike<T>> | null)?.then === "function";
}

/**
 * Calls `use` with the value of `promise`, and `item`. A closure in the caller would do, but would
 * cost an allocation for every item, waited for or not.
 */
export async function later<A, T = undefined>(
  promise: PromiseLike<A>,
  use: (value: A, item: T) => Flow,
  item?: T,
): Promise<boolean> {
  return use(await promise, item as T);
}

/** What `next` returns, once `flow` is known. */
export function after<R>(flow: Flow, next: (wanted: boolean) => R | Promise<R>): R | Promise<R> {
  return typeof flow === "boolean" ? next(flow) : flow.then(next);
}

// Helpers with which one piece of code serves synchronous and asynchronous runs. They continue at
// once wherever they can, and make a promise only to wait, which a synchronous run never does.

/**
 * What a sink returns: whether it wants more items, or a promise of that.
 *
 * @internal
 */
export type Demand = boolean | PromiseLike<boolean>;

/**
 * What a callback may return.
 *
 * @internal
 */
export type Awaitable<T> = T | PromiseLike<T>;

/**
 * Whether a run has to wait for `value`. To a synchronous run, a promise is like any other value.
 */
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
  use: (value: A, item: T) => Demand,
  item?: T,
): Promise<boolean> {
  return use(await promise, item as T);
}

/** What `next` returns, once `demand` has settled. It makes no promise if `demand` is a boolean. */
export function after<R>(demand: Demand, next: (wanted: boolean) => Awaitable<R>): Awaitable<R> {
  return typeof demand === "boolean" ? next(demand) : demand.then(next);
}

/** What `next` makes of a consumer's result, which must not be a user's own value. */
export function thenValue<A, R>(result: Awaitable<A>, next: (value: A) => R): Awaitable<R> {
  return mustWait(true, result) ? result.then(next) : next(result);
}

/** An error that was caught, if any. The error is boxed because it may itself be `undefined`. */
export type Caught = { error: unknown } | undefined;

/**
 * A demand that a sink resolves later. Unlike a promise, it calls its listeners synchronously, so a
 * source that has buffered items continues without a microtask.
 */
export class DeferredDemand implements PromiseLike<boolean> {
  #wanted: boolean | undefined;
  #listener: ((wanted: boolean) => void) | undefined;

  /** What the sink should return: a plain boolean if this is resolved already. */
  get demand(): Demand {
    return this.#wanted ?? this;
  }

  /** Only the first call counts. */
  resolve(wanted: boolean): void {
    if (this.#wanted !== undefined) return;
    this.#wanted = wanted;
    this.#listener?.(wanted);
  }

  listen(listener: (wanted: boolean) => void): void {
    if (this.#wanted !== undefined) listener(this.#wanted);
    else this.#listener = this.#listener ? both(this.#listener, listener) : listener;
  }

  then<A, B>(use?: ((wanted: boolean) => Awaitable<A>) | null): PromiseLike<A | B> {
    return new Promise<boolean>((resolve) => this.listen(resolve)).then(use);
  }
}

function both<T>(first: (value: T) => void, second: (value: T) => void): (value: T) => void {
  return (value) => {
    first(value);
    second(value);
  };
}

/** Calls `use` or `fail` as soon as `demand` has settled. Neither may throw. */
export function onSettled(
  demand: Demand,
  use: (wanted: boolean) => void,
  fail: (error: unknown) => void,
): void {
  if (typeof demand === "boolean") use(demand);
  else if (demand instanceof DeferredDemand) demand.listen(use);
  else demand.then(use, fail);
}

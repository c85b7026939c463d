// TypeScript can call an overloaded method on a union, such as `Iter<A> | Iter<B>`, only through a
// signature that is the same in every member. These types let a signature depend on `this` alone.

/**
 * The items of the pipeline `P`.
 *
 * @internal
 */
export type PipelineItem<P> = P extends Iterable<infer T> ? T
  : P extends AsyncIterable<infer T> ? T
  : never;

/**
 * What a consumer of the pipeline `P` returns for the result `R`.
 *
 * @internal
 */
export type Consumed<P, R> = P extends Iterable<unknown> ? R : Promise<R>;

/**
 * What a callback of the pipeline `P` may return in place of `R`.
 *
 * @internal
 */
export type Promised<P, R> = P extends Iterable<unknown> ? never : PromiseLike<R>;

import type { Scalar, Sortable } from "../../_internal/order.ts";
import type { ExactTime } from "../../_internal/temporal.ts";
import type { None, Option, Some } from "../../option/mod.ts";

/**
 * The key of a property that exists only for the type checker.
 *
 * @internal
 */
export declare const RESULT: unique symbol;

/** A figure to compute, whose result has the type `R`. The methods of {@linkcode Statistics} make one. */
export interface Statistic<R> {
  /**
   * Carries the type of the result. It is not there at run time.
   *
   * @internal
   */
  readonly [RESULT]: R;
}

/**
 * The statistics that can be computed from items of type `T`. `summarize` and `summarizeBy` pass this
 * object to your function, which by custom names it `of`.
 *
 * Each `value` is the name of a field, or a function of the item. An option stands for the value in
 * it. Missing values (none, `null` and `undefined`) are skipped.
 */
export interface Statistics<T> {
  /** Counts the items. With `test`, it counts only those for which that is true. */
  count(test?: (item: T) => unknown): Statistic<number>;
  /** The sum, correctly rounded. It is 0 if there are no values. */
  sum(value: ValueSelector<T, MaybeNumber>): Statistic<number>;
  /** The sum divided by the number of values, or none if there are no values. */
  mean(value: ValueSelector<T, MaybeNumber>): Statistic<Option<number>>;
  /**
   * The exact quantile `q`, from 0 to 1: the median is 0.5. Between two values it interpolates
   * linearly, as NumPy does by default. It keeps every value, in 8 bytes.
   */
  quantile(value: ValueSelector<T, MaybeNumber>, q: number): Statistic<Option<number>>;
  /** The least value, in the order of `seq.sorted`. */
  min<V extends Sortable>(value: (item: T) => V): Statistic<Option<Present<V>>>;
  /** The least value, in the order of `seq.sorted`. */
  min<V extends ValueSelector<T, Sortable>>(value: V): Statistic<Option<Present<Selected<T, V>>>>;
  /** The greatest value. It is NaN only if all the values are. */
  max<V extends Sortable>(value: (item: T) => V): Statistic<Option<Present<V>>>;
  /** The greatest value. It is NaN only if all the values are. */
  max<V extends ValueSelector<T, Sortable>>(value: V): Statistic<Option<Present<Selected<T, V>>>>;
  /** The first value that is not missing. */
  first<V extends ValueSelector<T, unknown>>(value: V): Statistic<Option<Present<Selected<T, V>>>>;
  /** The last value that is not missing. */
  last<V extends ValueSelector<T, unknown>>(value: V): Statistic<Option<Present<Selected<T, V>>>>;
  /** The number of different values, compared by content. It keeps each of them. */
  distinct(value: ValueSelector<T, GroupKey>): Statistic<number>;
  /** A statistic of your own. `start` makes a group's total, and `step` returns the next total. */
  reduce<A>(start: () => A, step: (total: A, item: T) => A): Statistic<A>;
  /** A row of `statistics` for each group, as `summarizeBy` gives. */
  by<const K extends GroupKeys<T>, S extends NamedStatistics>(
    keys: K,
    statistics: S,
  ): Statistic<Flatten<KeyColumns<T, K> & Results<S>>[]>;
}

/**
 * An object with a statistic for each name.
 *
 * @internal
 */
export type NamedStatistics = Record<string, Statistic<unknown>>;

/**
 * A value that may be missing, or in an option.
 *
 * @internal
 */
export type Maybe<V> = V | null | undefined | Option<V | null | undefined>;

/**
 * What a sum can take.
 *
 * @internal
 */
export type MaybeNumber = Maybe<number>;

/**
 * A value that can be compared by content.
 *
 * @internal
 */
export type GroupKey = Maybe<Scalar | ExactTime | readonly Maybe<Scalar | ExactTime>[]>;

/**
 * The names of the fields of `T` that hold a `V`.
 *
 * @internal
 */
export type FieldName<T, V> =
  & (string | number)
  & keyof { [K in keyof T as T[K] extends V ? K : never]: unknown };

/**
 * The name of a field that holds a `V`, or a function that gives one.
 *
 * @internal
 */
export type ValueSelector<T, V> = FieldName<T, V> | ((item: T) => V);

/**
 * The type of the value that the selector `V` gets from a `T`.
 *
 * @internal
 */
export type Selected<T, V> = V extends (item: never) => infer R ? R : T[V & keyof T];

/**
 * `V` with no option around it, and without what is missing.
 *
 * @internal
 */
export type Present<V> = 0 extends 1 & V ? V
  : V extends Some<infer Inner> ? Present<Inner>
  : V extends None | null | undefined ? never
  : V;

/**
 * The ways to say what items are grouped by.
 *
 * @internal
 */
export type GroupKeys<T> =
  | ValueSelector<T, GroupKey>
  | readonly FieldName<T, GroupKey>[]
  | { readonly [name: string]: ValueSelector<T, GroupKey> };

/**
 * The columns of a row that hold its keys.
 *
 * @internal
 */
export type KeyColumns<T, K> = K extends (item: never) => infer R ? { key: R }
  : K extends readonly (infer Name extends PropertyKey)[] ? { [N in Name]: Selected<T, N> }
  : K extends PropertyKey ? { [N in K]: Selected<T, N> }
  : { -readonly [N in keyof K]: Selected<T, K[N]> };

/**
 * The columns of a row that hold the results of its statistics.
 *
 * @internal
 */
export type Results<S> = { -readonly [N in keyof S]: ResultOf<S[N]> };

/**
 * The result of the statistic `S`, which may also be `undefined`.
 *
 * @internal
 */
export type ResultOf<S> = S extends Statistic<infer R> ? R : undefined;

/**
 * The properties of `T` as one plain object type, which is how an editor then shows it.
 *
 * @internal
 */
export type Flatten<T> = T extends unknown ? { [K in keyof T]: T[K] } : never;

/**
 * `unknown` if a key of type `K` may have content that a `Map` would not compare, and otherwise
 * `never`. A key of type `any` is not known to have any.
 *
 * @internal
 */
export type ComparedByIdentity<K> = 0 extends 1 & K ? never
  : [Extract<K, Date | ExactTime | Option<unknown> | readonly unknown[]>] extends [never] ? never
  : unknown;

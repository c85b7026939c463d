import { checkIterable } from "../_internal/check.ts";
import { checkOption, none, type Option, some, type ValueOf } from "./option.ts";

/** An option, or a function that makes one when it is needed. */
export type LazyOption<T> = Option<T> | (() => Option<T>);

/** The type of the value in a {@linkcode LazyOption}. */
export type LazyValue<O> = ValueOf<O extends () => infer R ? R : O>;

function force<T>(entry: LazyOption<T>): Option<T> {
  return checkOption("combine", typeof entry === "function" ? entry() : entry);
}

/**
 * Combines options into one option of a tuple of their values. The result is none if any option is
 * none, and functions after that option are not called.
 *
 * @example
 * ```ts
 * import { allSome, some } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(allSome([some(1), () => some("a")]).get(), [1, "a"]);
 * ```
 */
export function allSome<const O extends readonly LazyOption<unknown>[]>(
  options: O,
): Option<{ -readonly [K in keyof O]: LazyValue<O[K]> }>;
/** Combines an iterable of options into one option of an array. It stops at the first none. */
export function allSome<T>(options: Iterable<LazyOption<T>>): Option<T[]>;
export function allSome<T>(options: Iterable<LazyOption<T>>): Option<T[]> {
  checkIterable("combine", "options", options);
  const values: T[] = [];
  for (const entry of options) {
    const next = force(entry);
    if (!next.isSome()) return none();
    values.push(next.value);
  }
  return some(values);
}

/**
 * Returns the first option that has a value, or none. Functions after it are not called.
 *
 * @example
 * ```ts
 * import { firstSome, none, some } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(firstSome([none(), () => some("default")]).get(), "default");
 * ```
 */
export function firstSome<O extends LazyOption<unknown>>(
  options: Iterable<O>,
): Option<LazyValue<O>>;
export function firstSome<T>(options: Iterable<LazyOption<T>>): Option<T> {
  checkIterable("combine", "options", options);
  for (const entry of options) {
    const next = force(entry);
    if (next.isSome()) return next;
  }
  return none();
}

/**
 * Returns the values of the options that have one.
 *
 * @example
 * ```ts
 * import { compact, none, some } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(compact([some(1), none(), some(3)]), [1, 3]);
 * ```
 */
export function compact<O extends Option<unknown>>(options: Iterable<O>): ValueOf<O>[];
export function compact<T>(options: Iterable<Option<T>>): T[] {
  checkIterable("compact", "options", options);
  const values: T[] = [];
  for (const entry of options) {
    if (checkOption("compact", entry).isSome()) values.push(entry.get());
  }
  return values;
}

/**
 * Returns `a` if both options have values and those pass `test`. Otherwise it returns none.
 *
 * @example
 * ```ts
 * import { compare, some } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(compare(some(3), some(5), (a, b) => a < b), some(3));
 * ```
 */
export function compare<A, B>(
  a: Option<A>,
  b: Option<B>,
  test: (a: A, b: B) => boolean,
): Option<A> {
  checkOption("compare", b);
  return checkOption("compare", a).filter((value) => b.isSome() && test(value, b.value));
}

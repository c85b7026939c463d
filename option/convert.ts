import { checkType } from "../_internal/check.ts";
import { isOption, type None, none, type Option, option, type Some, some } from "./option.ts";

/**
 * Returns `value` if it is an option, and otherwise `option(value)`. In generic code, a value whose
 * type is a type parameter is assumed not to be an option.
 *
 * @example
 * ```ts
 * import { none, some, toOption } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([1, some(1), null].map(toOption), [some(1), some(1), none()]);
 * ```
 */
export function toOption<T>(
  value: T,
): Option<
  // Nothing is inferred from a type parameter, so it takes the last branch, and is not left open.
  T extends infer Known
    ? Known extends Some<infer U> ? U : Known extends None ? never : NonNullable<T>
    : never
>;
export function toOption(value: unknown): Option<unknown> {
  return isOption(value) ? value : option(value);
}

/**
 * Calls `fn`, and returns its result as an option, or none if it throws. It does not await a
 * promise, so a rejection is not caught.
 *
 * @example
 * ```ts
 * import { attempt } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(attempt(() => JSON.parse("{")).isNone(), true);
 * ```
 */
export function attempt<T>(fn: () => T): Option<T> {
  checkType("attempt", "fn", fn, "function");
  try {
    return some(fn());
  } catch {
    return none();
  }
}

/**
 * Turns a function that may return `null` or `undefined` into one that returns an option.
 *
 * @example
 * ```ts
 * import { lift } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * const digits = lift((text: string) => text.match(/\d+/)?.[0]);
 * assertEquals(digits("room 101").get(), "101");
 * ```
 */
export function lift<A extends unknown[], R>(
  fn: (...args: A) => R,
): (...args: A) => Option<NonNullable<R>> {
  checkType("lift", "fn", fn, "function");
  return function (this: unknown, ...args) {
    return option(fn.apply(this, args));
  };
}

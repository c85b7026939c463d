import { wrongType } from "../_internal/check.ts";
import {
  checkOption,
  isOption,
  type None,
  none,
  type Option,
  some,
  type ValueOf,
} from "./option.ts";

/**
 * Runs a generator function, and returns its result as an option. If the function calls
 * {@linkcode need} on none, it stops there and the result is none. Its `finally` blocks run in both
 * cases.
 *
 * @example
 * ```ts
 * import { gen, lookup, need } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * const size = { width: 3, height: 4 };
 * const area = gen(function* () {
 *   return (yield* need(lookup(size, "width"))) * (yield* need(lookup(size, "height")));
 * });
 * assertEquals(area.get(), 12);
 * ```
 */
export function gen<T>(body: () => Generator<None, T, void>): Option<T> {
  const steps = body();
  if (!steps?.return || !(Symbol.iterator in steps)) {
    throw wrongType("run gen", "the body", "a synchronous generator function", body);
  }
  const first = steps.next();
  if (first.done) return some(first.value);
  // A `finally` block may also call `need` on none, which yields again.
  while (!steps.return(undefined as T).done);
  if (isOption(first.value) && first.value.isNone()) return none();
  throw new TypeError("Cannot run gen: the body must write `yield* need(…)`, not `yield`");
}

/**
 * Inside {@linkcode gen}, `yield* need(option)` gives the option's value. If the option is none,
 * the function stops and `gen` returns none.
 *
 * @example
 * ```ts
 * import { gen, need, none } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * const result = gen(function* () {
 *   return 1 + (yield* need(none<number>()));
 * });
 * assertEquals(result.isNone(), true);
 * ```
 */
export function* need<O extends Option<unknown>>(wanted: O): Generator<None, ValueOf<O>, void> {
  if (checkOption("need", wanted).isNone()) yield wanted as None;
  return wanted.get() as ValueOf<O>;
}

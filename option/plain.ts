import { isRecord } from "../_internal/check.ts";
import { isOption, type None, type Some } from "./option.ts";

/** The result of {@linkcode toPlain}: `T` with each `Option<U>` replaced by `U | undefined`. */
export type Plain<T> = T extends Some<infer U> ? Plain<U>
  : T extends None ? undefined
  : T extends string | number | bigint | boolean | symbol | CallableFunction ? T
  : T extends readonly (infer U)[]
  // Written as `[]`, an array type is expanded lazily, so it may be recursive.
    ? U[] extends T ? Plain<U>[] : { -readonly [K in keyof T]: Plain<T[K]> }
  // Any other iterable, and anything with a tag, is an instance of a class.
  : T extends Date | RegExp | Iterable<unknown> | { [Symbol.toStringTag]: string } ? T
  : T extends object ? { [K in keyof T]: Plain<T[K]> }
  : T;

function shallowCopy(container: object): object {
  if (Array.isArray(container)) return container.slice();
  if (Object.getPrototypeOf(container) !== null) return { ...container };
  return Object.assign(Object.create(null), container);
}

/**
 * Returns a copy of `value` in which each option is replaced by its value, or by `undefined` if it
 * is none. Use it for code that does not know options, such as zod, a CSV writer or `postMessage`.
 *
 * Arrays and plain objects are copied, at any depth, and cycles are kept. Any other object, such as
 * a `Date`, a `Map` or an instance of your own class, is neither copied nor searched for options.
 *
 * @example
 * ```ts
 * import { none, some, toPlain } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * const hit = { user: some("ada"), sizes: [some(5), none<number>()] };
 * assertEquals(toPlain(hit), { user: "ada", sizes: [5, undefined] });
 * ```
 */
export function toPlain<T>(value: T): Plain<T>;
export function toPlain(value: unknown): unknown {
  const copies = new Map<object, object>();
  function convert(item: unknown): unknown {
    while (isOption(item)) item = item.toUndefined();
    if (!Array.isArray(item) && !isRecord(item)) return item;
    if (!copies.has(item)) copies.set(item, shallowCopy(item));
    return copies.get(item);
  }

  const result = convert(value);
  // This loop also visits the copies that are added while it runs, so it needs no recursion.
  for (const copy of copies.values() as Iterable<Record<PropertyKey, unknown>>) {
    for (const key of Array.isArray(copy) ? copy.keys() : Reflect.ownKeys(copy)) {
      // Each key is already an own property, so assigning to "__proto__" is safe.
      if (typeof copy[key] === "object") copy[key] = convert(copy[key]);
    }
  }
  return result;
}

import { checkObject, isMap } from "../_internal/check.ts";
import { none, type Option, some } from "./option.ts";

/**
 * Returns the value of `key` in a `Map`, as an option. A stored `undefined` counts as a value.
 *
 * @example
 * ```ts
 * import { lookup } from "@platen/kit/option";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(lookup(new Map([["a", 1]]), "a").get(), 1);
 * assertEquals(lookup("a😀b", 1).get(), "😀");
 * assertEquals(lookup({ a: 1 }, "toString").isNone(), true);
 * ```
 */
export function lookup<K, V>(container: ReadonlyMap<K, V>, key: K): Option<V>;
/** Returns an array's item or a string's code point at `index`. A negative index gives none. */
export function lookup<T>(container: ArrayLike<T> & Iterable<T>, index: number): Option<T>;
/** Returns an own property of an object, as an option. An inherited key gives none. */
export function lookup<R extends object & { [Symbol.iterator]?: never }, K extends PropertyKey>(
  container: R,
  key: K,
): Option<K extends keyof R ? R[K] : R[keyof R]>;
export function lookup(container: unknown, key: unknown): Option<unknown> {
  if (typeof container === "string") {
    let index = 0;
    for (const char of container) if (index++ === key) return some(char);
    return none();
  }
  checkObject("look up a key", "the container", container);
  if (isMap(container)) return container.has(key) ? some(container.get(key)) : none();
  return Object.hasOwn(container, key as PropertyKey) ? some(container[key as never]) : none();
}

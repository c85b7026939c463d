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

function unwrap(value: unknown): unknown {
  while (isOption(value)) value = value.toUndefined();
  return value;
}

function isContainer(value: unknown): value is object {
  return Array.isArray(value) || isRecord(value);
}

/** As `Reflect.ownKeys` gives them for a copy, but several times as quick. */
function keysOf(copy: object): Iterable<PropertyKey> {
  if (Array.isArray(copy)) return copy.keys();
  const symbols = Object.getOwnPropertySymbols(copy);
  return symbols.length === 0 ? Object.keys(copy) : [...Object.keys(copy), ...symbols];
}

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
  const root = unwrap(value);
  if (!isContainer(root)) return root;
  const pending = [shallowCopy(root)];
  /** The copy of each container. A flat record, which is the usual argument, needs no map. */
  let copies: Map<object, object> | undefined;

  // This loop also visits the copies that are added while it runs, so it needs no recursion.
  for (const copy of pending as Record<PropertyKey, unknown>[]) {
    for (const key of keysOf(copy)) {
      if (typeof copy[key] !== "object") continue;
      let item = unwrap(copy[key]);
      if (isContainer(item)) {
        copies ??= new Map([[root, pending[0]]]);
        if (!copies.has(item)) copies.set(item, pending[pending.push(shallowCopy(item)) - 1]);
        item = copies.get(item);
      }
      copy[key] = item; // The key is already an own property, so this is safe for "__proto__" too.
    }
  }
  return pending[0];
}

import { isDate } from "../_internal/builtin.ts";
import { checkObject, checkType, wrongType } from "../_internal/check.ts";
import { ownString } from "../_internal/own_string.ts";
import { isOption, type None, type Some } from "../option/mod.ts";
import { copyEntries, emptyLike, rebuild, unchanged } from "./_rebuild.ts";
import { type FixedArray, isFixedArray, isTypedArray } from "./sequence.ts";

/**
 * The type of a shallow copy of `C`. It is mutable even if `C` is readonly. In generic code it is
 * `C`.
 */
export type Copy<C> = C extends infer Known
  // Nothing is inferred from a type parameter, so it takes the last branch, and is not left open.
  ? Known extends string ? string
  : Known extends FixedArray<unknown> ? C
  : Known extends readonly unknown[] ? { -readonly [K in keyof Known]: Known[K] }
  : Known extends ReadonlyMap<infer K, infer V> ? Map<K, V>
  : Known extends ReadonlySet<infer T> ? Set<T>
  : C
  : never;

/**
 * From this length on, equal strings share one copy, so that many references cost little memory.
 */
const LONG_STRING = 64;

function copyDate(date: Date): Date {
  return new Date(date.getTime());
}

/** Node's `Buffer` has a `slice` that shares memory, so the one of all typed arrays is called. */
function copyTypedArray(array: Uint8Array): Uint8Array {
  return Uint8Array.prototype.slice.call(array);
}

/**
 * A shallow copy of an array, typed array, string, `Map`, `Set` or record.
 *
 * @example
 * ```ts
 * import { copy } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * const original = new Set([1]);
 * copy(original).add(2);
 * assertEquals(original.size, 1);
 * ```
 */
export function copy<C extends object | string>(container: C): Copy<C>;
export function copy(container: unknown): unknown {
  if (Array.isArray(container)) {
    return isFixedArray(container) ? Object.seal(container.slice()) : container.slice();
  }
  if (typeof container === "string") return container;
  if (isTypedArray(container)) return copyTypedArray(container);
  checkObject("copy", "the container", container);
  // Fast path: an object literal.
  if (Object.getPrototypeOf(container) === Object.prototype) return { ...container };
  const result = emptyLike(container);
  if (!result) {
    throw wrongType("copy", "the container", "a sequence, Map, Set or record", container);
  }
  copyEntries(result, container, unchanged, unchanged);
  return result;
}

/**
 * A copy of `value` and of every array, typed array, `Map`, `Set`, record, option and `Date` in it,
 * at any depth. Cycles and shared references are kept. Instances of other classes are not copied.
 *
 * Strings are copied too. A field that was parsed from a line can keep a large chunk of its file in
 * memory, and its copy does not. So use `.map(deepCopy)` on records that you keep from a large
 * file.
 *
 * @example
 * ```ts
 * import { deepCopy } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * const ring: unknown[] = [];
 * ring.push(ring);
 * const copied = deepCopy(ring);
 * assertEquals([copied[0] === copied, copied === ring], [true, false]);
 * ```
 */
export function deepCopy<T>(value: T): T {
  const copies = new Map<unknown, unknown>();
  function copyOnce<L>(leaf: L, make: (leaf: L) => L): unknown {
    if (!copies.has(leaf)) copies.set(leaf, make(leaf));
    return copies.get(leaf);
  }
  function copyLeaf(leaf: unknown): unknown {
    if (typeof leaf === "string") {
      return leaf.length < LONG_STRING ? ownString(leaf) : copyOnce(leaf, ownString);
    }
    if (typeof leaf !== "object") return leaf;
    if (isDate(leaf)) return copyOnce(leaf, copyDate);
    return isTypedArray(leaf) ? copyOnce(leaf, copyTypedArray) : leaf;
  }
  return rebuild(value, copyLeaf, { keys: true }) as T;
}

/** The kinds of value that {@linkcode mapLiterals} passes to its callback. */
export type Literal = string | number | bigint | boolean;

/** The literals in `T`, down to `Depth` levels. */
export type LiteralsOf<T, Depth extends unknown[] = [0, 0, 0, 0, 0, 0, 0, 0]> = T extends Literal
  ? T
  : Depth extends [unknown, ...infer Rest]
    ? T extends ReadonlyMap<unknown, infer V> ? LiteralsOf<V, Rest>
    : T extends Iterable<infer V> ? LiteralsOf<V, Rest>
    : T extends object ? LiteralsOf<T[keyof T], Rest>
    : never
  : never;

/** `T` with its literals replaced by `U`: at every level, or with `Deep` false at the first. */
export type Mapped<T, U, Deep = true, Top = true> = T extends Literal ? U
  : [Deep, Top] extends [false, false] ? T
  : T extends None | Date | ArrayBufferView | CallableFunction ? T
  : T extends Some<infer V> ? Some<Mapped<V, U, Deep, false>>
  : T extends ReadonlyMap<infer K, infer V> ? Map<K, Mapped<V, U, Deep, false>>
  : T extends ReadonlySet<infer V> ? Set<Mapped<V, U, Deep, false>>
  : { -readonly [K in keyof T]: Mapped<T[K], U, Deep, false> };

/**
 * A copy of `value` with `fn` applied to each string, number, bigint and boolean in its arrays,
 * maps, sets, records and options. Keys are not changed. With `nested: false`, `fn` is applied only
 * at the first level.
 *
 * @example
 * ```ts
 * import { mapLiterals } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(mapLiterals([1.2, [2.3]], Math.trunc), [1, [2]]);
 * assertEquals(mapLiterals([1.2, [2.3]], Math.trunc, { nested: false }), [1, [2.3]]);
 * ```
 */
export function mapLiterals<T extends object | [] | Literal, U, Deep extends boolean = true>(
  value: T,
  fn: (literal: LiteralsOf<T>) => U,
  options?: { nested?: Deep },
): Mapped<T, U, Deep>;
export function mapLiterals(
  value: unknown,
  fn: (literal: never) => unknown,
  options: { nested?: boolean } = {},
): unknown {
  checkType("map literals", "fn", fn, "function");
  checkObject("map literals", "options", options);
  const leaf = (item: unknown): unknown =>
    ["string", "number", "bigint", "boolean"].includes(typeof item) ? fn(item as never) : item;
  if (options.nested ?? true) return rebuild(value, leaf, { keys: false });
  if (isOption(value)) return value.map(leaf);
  const result = typeof value === "object" && value !== null ? emptyLike(value) : undefined;
  if (result) copyEntries(result, value as object, leaf, unchanged);
  return result ?? leaf(value);
}

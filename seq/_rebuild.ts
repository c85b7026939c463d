// Copies nested containers with a work list in place of recursion, so depth has no limit.

import { checkArrayLength } from "../_internal/array_limit.ts";
import { isExactly } from "../_internal/builtin.ts";
import { isRecord } from "../_internal/check.ts";
import { setOwn } from "../_internal/set_own.ts";
import { isOption, some } from "../option/mod.ts";
import { isFixedArray } from "./sequence.ts";

type ConvertValue = (value: unknown) => unknown;

/** An empty container of the kind of `value`, or `undefined` if it is no container. */
export function emptyLike(value: object): object | undefined {
  // An instance of a subclass is no plain container: a copy would lack its methods.
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return {};
  if (Array.isArray(prototype) && Array.isArray(value)) return [];
  if (isExactly(Map, value)) return new Map();
  if (isExactly(Set, value)) return new Set();
  return isRecord(value) ? Object.create(prototype) : undefined;
}

/**
 * Fills `target`, which came from {@linkcode emptyLike}, with the converted content of `source`.
 */
export function copyEntries(
  target: object,
  source: object,
  convert: ConvertValue,
  convertKey: ConvertValue,
): void {
  if (Array.isArray(source)) {
    checkArrayLength("copy", source.length);
    for (let i = 0; i < source.length; i++) (target as unknown[]).push(convert(source[i]));
    if (isFixedArray(source)) Object.seal(target);
  } else if (target instanceof Map) {
    for (const [key, value] of source as typeof target) {
      target.set(convertKey(key), convert(value));
    }
  } else if (target instanceof Set) {
    for (const value of source as typeof target) target.add(convert(value));
  } else {
    for (const key of Object.keys(source)) setOwn(target, key, convert(source[key as never]));
    for (const key of Object.getOwnPropertySymbols(source)) {
      if (Object.prototype.propertyIsEnumerable.call(source, key)) {
        setOwn(target, key, convert(source[key as never]));
      }
    }
  }
}

export function unchanged(value: unknown): unknown {
  return value;
}

/**
 * A copy of `root` with every array, `Map`, `Set`, record and option rebuilt, and `leaf` applied to
 * all else. What is shared or cyclic in `root` is so in the copy.
 */
export function rebuild(root: unknown, leaf: ConvertValue, { keys }: { keys: boolean }): unknown {
  const copies = new Map<object, object>();

  const options = new Map<unknown, unknown>();

  function convertOption(value: unknown): unknown {
    const layers = [];
    for (; isOption(value) && value.isSome() && !options.has(value); value = value.value) {
      layers.push(value);
    }
    let result = options.get(value) ?? (isOption(value) ? value : convert(value));
    for (const layer of layers.reverse()) {
      // The result of a parse also has a `length`.
      result = Object.assign(some(result), layer, { value: result });
      options.set(layer, result);
    }
    return result;
  }

  function convert(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return leaf(value);
    let copy = copies.get(value);
    if (copy !== undefined) return copy;
    copy = emptyLike(value);
    if (copy === undefined) return isOption(value) ? convertOption(value) : leaf(value);
    copies.set(value, copy);
    return copy;
  }

  const result = convert(root);
  // A loop over a Map also visits the entries that are added during it: this is the work list.
  copies.forEach((copy, source) => copyEntries(copy, source, convert, keys ? convert : unchanged));
  return result;
}

import { arrayFrom, checkArrayLength, MAX_LENGTH } from "../_internal/array_limit.ts";
import { checkInteger, checkIterable, checkType } from "../_internal/check.ts";
import { type FixedArray, type ItemOf, itemsOf, type Sequence } from "./sequence.ts";

/**
 * The items of any iterable, as a new array.
 *
 * @example
 * ```ts
 * import { toSeq } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(toSeq(new Set([1, 1, 2])), [1, 2]);
 * ```
 */
export function toSeq<T>(items: Iterable<T>): T[] {
  checkIterable("make a sequence", "items", items);
  return arrayFrom("make a sequence", items);
}

/**
 * The items of all the sequences, as one new array.
 *
 * @example
 * ```ts
 * import { concat } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(concat([1, 2], Uint8Array.of(3), []), [1, 2, 3]);
 * ```
 */
export function concat<S extends Sequence<unknown>[]>(...sequences: S): ItemOf<S[number]>[];
export function concat<T>(...sequences: Sequence<T>[]): T[] {
  const parts = sequences.map((sequence) => itemsOf("concatenate", sequence));
  const length = parts.reduce((total, part) => total + part.length, 0);
  checkInteger("concatenate", "the total length", length, 0, MAX_LENGTH);
  checkArrayLength("concatenate", length);
  const result = new Array<T>(length);
  let at = 0;
  for (const part of parts) {
    for (let i = 0; i < part.length; i++) result[at++] = part[i];
  }
  return result;
}

/**
 * An array that holds `item` `count` times.
 *
 * @throws {RangeError} If `count` is more than an array can hold.
 *
 * @example
 * ```ts
 * import { repeat } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(repeat(5, 3), [5, 5, 5]);
 * ```
 */
export function repeat<T>(item: T, count: number): T[] {
  checkInteger("repeat", "count", count, 0, MAX_LENGTH);
  checkArrayLength("repeat", count);
  const result = new Array<T>(count);
  for (let i = 0; i < result.length; i++) result[i] = item;
  return result;
}

/**
 * An array that repeats the items of `sequence` `count` times.
 *
 * @throws {RangeError} If that is more items than an array can hold.
 *
 * @example
 * ```ts
 * import { cycle } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(cycle([1, 2], 2), [1, 2, 1, 2]);
 * ```
 */
export function cycle<T>(sequence: Sequence<T>, count: number): T[] {
  const items = itemsOf("cycle", sequence);
  checkInteger("cycle", "count", count, 0, Math.floor(MAX_LENGTH / items.length));
  checkArrayLength("cycle", items.length * count);
  return newSeqWith(items.length * count, (index) => items[index % items.length]);
}

/**
 * An array of `length` items. `init` is called with each index to make its item.
 *
 * @throws {RangeError} If `length` is more than an array can hold.
 *
 * @example
 * ```ts
 * import { newSeqWith } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(newSeqWith(3, (index) => [index]), [[0], [1], [2]]);
 * ```
 */
export function newSeqWith<T>(length: number, init: (index: number) => T): T[] {
  checkInteger("make a sequence", "length", length, 0, MAX_LENGTH);
  checkType("make a sequence", "init", init, "function");
  checkArrayLength("make a sequence", length);
  const result = new Array<T>(length);
  for (let i = 0; i < length; i++) result[i] = init(i);
  return result;
}

/**
 * A sealed array of `items`. You can replace its items, but you cannot change its length.
 *
 * @example
 * ```ts
 * import { fixedArray } from "@platen/kit/seq";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const rgb = fixedArray([0, 0, 0]);
 * rgb[1] = 255;
 * assertEquals([...rgb], [0, 255, 0]);
 * assertThrows(() => rgb[3] = 1, TypeError);
 * ```
 */
export function fixedArray<T>(items: Iterable<T>): FixedArray<T> {
  return Object.seal(toSeq(items));
}

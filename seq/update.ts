// Changes in place that keep the length.

import { asKindOf, checkMutable, type MutableSequence, resolveIndex } from "./sequence.ts";
import { map } from "./transform.ts";

/**
 * Replaces the item at `index`, and returns `sequence`. Index -1 is the last item.
 *
 * @throws {RangeError} If `index` is outside the sequence.
 *
 * @example
 * ```ts
 * import { set } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(set([1, 2], -1, 9), [1, 9]);
 * ```
 */
export function set<S extends MutableSequence<unknown>>(
  sequence: S,
  index: number,
  item: S[number],
): S {
  checkMutable("set an item", sequence);
  sequence[resolveIndex("set", index, sequence.length)] = item;
  return sequence;
}

/**
 * Replaces each item with what `fn` returns for it, and returns `sequence`. If `fn` throws, nothing
 * has been replaced.
 *
 * @example
 * ```ts
 * import { apply } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(apply([1, 2], (n) => n * 3), [3, 6]);
 * ```
 */
export function apply<S extends MutableSequence<unknown>>(
  sequence: S,
  fn: (item: S[number]) => S[number],
): S {
  checkMutable("apply", sequence);
  // A typed array may refuse a result, and has to do so before any is stored.
  const results = asKindOf(sequence, map(sequence, fn));
  for (let i = 0; i < results.length; i++) sequence[i] = results[i];
  return sequence;
}

/**
 * Functions that sort, search and reshape arrays, typed arrays and strings. Each takes the data as
 * its first argument. The items of a string are its code points, and callbacks get only the item.
 *
 * ```ts
 * import { deduplicate, slice, sorted } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(slice(sorted(deduplicate([10, 9, 10, 1])), null, null, -1), [10, 9, 1]);
 * ```
 *
 * @module
 */

export type { Descending, Scalar, Sortable } from "../_internal/order.ts";
export { concat, cycle, fixedArray, newSeqWith, repeat, toSeq } from "./build.ts";
export { copy, deepCopy, mapLiterals } from "./copy.ts";
export type { Copy, Literal, LiteralsOf, Mapped } from "./copy.ts";
export { maxIndex, minIndex, minMax } from "./extremes.ts";
export { foldl, foldr, lscan, rscan } from "./fold.ts";
export { type FormatLetters, fromFormat, type LetterTypes } from "./from_format.ts";
export { addUnique, append, extend, insert, insertAt } from "./grow.ts";
export { all, any, count, countIf, find, findIndex, first, get, last } from "./query.ts";
export { distribute, type DistributeOptions, unzip, zip } from "./regroup.ts";
export type { FixedArray, ItemOf, MutableSequence, SameKind, Sequence } from "./sequence.ts";
export { clear, deleteRange, keepIf, pop, remove, removeAt } from "./shrink.ts";
export { descending, sort, sorted, type SortKey } from "./sort.ts";
export { deduplicate, type DeduplicateOptions, filter, map, slice } from "./transform.ts";
export { apply, set } from "./update.ts";

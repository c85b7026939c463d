import { arrayFrom, checkArrayLength, MAX_LENGTH } from "../_internal/array_limit.ts";
import { checkInteger, checkObject, checkType, wrongType } from "../_internal/check.ts";
import { newSeqWith } from "./build.ts";
import { type ItemOf, itemsOf, type Sequence } from "./sequence.ts";

/**
 * Makes a tuple of the items at each index. It stops at the end of the shortest sequence.
 *
 * @example
 * ```ts
 * import { zip } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(zip([1, 2, 3], "ab"), [[1, "a"], [2, "b"]]);
 * ```
 */
export function zip<S extends Sequence<unknown>[]>(
  ...sequences: S
): { [K in keyof S]: ItemOf<S[K]> }[];
export function zip(...sequences: Sequence<unknown>[]): unknown[][] {
  const columns = sequences.map((sequence) => itemsOf("zip", sequence));
  const length = columns.reduce((least, { length }) => Math.min(least, length), Infinity);
  if (columns.length !== 2) {
    return newSeqWith(columns.length > 0 ? length : 0, (i) => columns.map((column) => column[i]));
  }
  // Fast path: pairs.
  checkInteger("zip", "the shortest length", length, 0, MAX_LENGTH);
  checkArrayLength("zip", length);
  const [first, second] = columns;
  const rows = new Array<unknown[]>(length);
  for (let i = 0; i < length; i++) rows[i] = [first[i], second[i]];
  return rows;
}

/**
 * The opposite of {@linkcode zip}: makes one array for each position in the tuples. An empty `rows`
 * gives two empty arrays.
 *
 * @throws {RangeError} If the tuples differ in length.
 *
 * @example
 * ```ts
 * import { unzip } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(unzip([[1, "a"], [2, "b"]]), [[1, 2], ["a", "b"]]);
 * ```
 */
export function unzip<Row extends readonly unknown[] | []>(
  rows: readonly Row[],
): { -readonly [K in keyof Row]: Row[K][] };
export function unzip(rows: readonly (readonly unknown[])[]): unknown[][] {
  if (!Array.isArray(rows)) throw wrongType("unzip", "rows", "an array", rows);
  const width = rows[0]?.length ?? 2;

  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (!Array.isArray(row)) throw wrongType("unzip", `row ${i}`, "an array", row);
    if (row.length !== width) {
      throw new RangeError(
        `Cannot unzip: row ${i} has length ${row.length}, but row 0 has ${width}`,
      );
    }
  }
  checkArrayLength("unzip", width);
  return Array.from({ length: width }, (_, place) => {
    const column = new Array<unknown>(rows.length);
    for (let i = 0; i < rows.length; i++) column[i] = rows[i][place];
    return column;
  });
}

/** Options for {@linkcode distribute}. */
export interface DistributeOptions {
  /**
   * If true, the parts differ in length by at most one. If false, the first parts are filled, and
   * the last parts get the items that remain. Defaults to true.
   */
  spread?: boolean;
}

/**
 * Splits the items, in order, into `count` arrays.
 *
 * @throws {RangeError} If `count` is 0, or more than an array can hold.
 *
 * @example
 * ```ts
 * import { distribute } from "@platen/kit/seq";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(distribute([1, 2, 3, 4], 3), [[1, 2], [3], [4]]);
 * assertEquals(distribute([1, 2, 3, 4], 3, { spread: false }), [[1, 2], [3, 4], []]);
 * ```
 */
export function distribute<T>(
  sequence: Sequence<T>,
  count: number,
  options: DistributeOptions = {},
): T[][] {
  const source = itemsOf("distribute", sequence);
  checkInteger("distribute", "count", count, 1, MAX_LENGTH);
  checkObject("distribute", "options", options);
  const { spread = true } = options;
  checkType("distribute", "spread", spread, "boolean");
  checkArrayLength("distribute", count);
  const items = Array.isArray(source) ? source : arrayFrom("distribute", source);
  const size = (spread ? Math.floor : Math.ceil)(items.length / count);
  const longer = spread ? items.length % count : 0;
  const start = (part: number): number => part * size + Math.min(part, longer);
  const parts = new Array<T[]>(count);
  for (let part = 0; part < count; part++) parts[part] = items.slice(start(part), start(part + 1));
  return parts;
}

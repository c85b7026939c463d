// Reading rows: which are shown, what keys they have, and their values.

import { isDate, tagOf } from "../../_internal/builtin.ts";
import { outOfRange, show, wrongType } from "../../_internal/check.ts";
import { addContext } from "../../_internal/error_context.ts";
import { asWritten } from "../cell/_narrow_floats.ts";
import { toText } from "../cell/_to_text.ts";
import { present, valueIn } from "../cell/_value.ts";
import { type ColumnRequest, MAKE_TABLE } from "./_settings.ts";

/** As many keys as a `Set` can hold. */
const MAX_COLUMNS = 16_777_216;

/** A row, or the count of the rows that are left out in its place. */
export type ShownRow = object | number;

/**
 * An async source gives this in place of a row that has to be awaited. Each generator that reads
 * rows passes it on, up to `drawAsync`, which awaits the row and then resumes them.
 */
export const ROW_PENDING: unique symbol = /* @__PURE__ */ Symbol("row pending");

/** A function that reads rows, and so may have to pause, before it returns a `T`. */
export type Pausing<T> = Generator<typeof ROW_PENDING, T, undefined>;

/** The first rows to show, and the keys of all the rows that were read to find them. */
export interface TakenRows {
  rows: ShownRow[];
  keys: unknown[];
}

/** The rows to show. */
export interface RowSource {
  /** Takes up to `count` rows. It collects their keys only with `wantsKeys`. */
  take(count: number, wantsKeys: boolean): Pausing<TakenRows>;
  /** The rows that are not yet taken. */
  rest: Generator<ShownRow | typeof ROW_PENDING, void, undefined>;
}

/** How many of the user's rows `shown` stands for. */
export function countOf(shown: ShownRow): number {
  return typeof shown === "number" ? shown : 1;
}

function checkRow(row: unknown): object {
  if (typeof row === "object" && row !== null) return row;
  throw wrongType(MAKE_TABLE, "each row", "an object, an array or a Map", row);
}

export function isMapRow(row: ShownRow): row is ReadonlyMap<unknown, unknown> {
  return typeof (row as Map<unknown, unknown>).get === "function" && tagOf(row) === "Map";
}

export function keysOf(row: object): unknown[] {
  if (!Array.isArray(row)) {
    return isMapRow(row) ? [...row.keys(), ...Object.keys(row)] : Object.keys(row);
  }
  if (row.length <= MAX_COLUMNS) return [...row.keys()];
  throw outOfRange(MAKE_TABLE, "a row's length", `at most ${MAX_COLUMNS}`, row.length);
}

/** A function that adds the keys of each row to `keys`. */
function keyCollector(keys: Set<unknown>): (row: object) => void {
  let previous: unknown[] = [];
  return (row) => {
    const own = keysOf(row);
    // Most rows have the keys of the row before, and comparing is quicker than adding.
    for (let i = 0; i < own.length; i++) {
      if (i >= previous.length || own[i] !== previous[i]) keys.add(own[i]);
    }
    previous = own;
  };
}

/** The first and the last of `rows`, around the count of the others. `visit` sees them all. */
function* shownRows(
  rows: Iterable<unknown>,
  maxRows: number,
  visit: (row: object) => void,
): RowSource["rest"] {
  const headSize = Math.ceil(maxRows / 2);
  const tailSize = Math.floor(maxRows / 2);
  const tail: object[] = []; // A ring buffer.
  let count = 0;
  for (const given of rows) {
    if (given === ROW_PENDING) {
      yield ROW_PENDING;
      continue;
    }
    const row = checkRow(given);
    visit(row);
    if (count < headSize) yield row;
    else if (tailSize > 0) tail[(count - headSize) % tailSize] = row;
    count++;
  }
  if (count > maxRows) yield count - maxRows;
  for (let i = 0; i < tail.length; i++) yield tail[(count - headSize + i) % tail.length];
}

export function rowSource(given: Iterable<unknown>, maxRows: number): RowSource {
  let visit: ((row: object) => void) | undefined;
  const rest = shownRows(given, maxRows, (row) => visit?.(row));
  return {
    rest,
    *take(count, wantsKeys) {
      const keys = new Set<unknown>();
      const rows: ShownRow[] = [];
      if (wantsKeys) visit = keyCollector(keys);
      // Fast path: all the rows, without resuming `rest` for each.
      if (count === Infinity && maxRows === Infinity) {
        rest.return();
        for (const item of given) {
          if (item === ROW_PENDING) {
            yield ROW_PENDING;
            continue;
          }
          const row = checkRow(item);
          visit?.(row);
          rows.push(row);
        }
      }
      while (rows.length < count) {
        const next = rest.next();
        if (next.done) break;
        if (next.value === ROW_PENDING) yield ROW_PENDING;
        else rows.push(next.value);
      }
      visit = undefined;
      return { rows, keys: [...keys] };
    },
  };
}

/** With `mayCount`, the "size" of a `Map` that has no such entry is the count of its entries. */
function valueAt(row: object, key: unknown, mayCount: boolean): unknown {
  if (!isMapRow(row)) return valueIn(row, key as PropertyKey);
  if (row.has(key)) return present(row.get(key));
  // A subclass may have properties too.
  const isProperty = key === "size" ? mayCount : typeof key === "string" || typeof key === "symbol";
  return isProperty ? valueIn(row, key as PropertyKey) : undefined;
}

/** What a fitted column shows for `value`. An object's text is worked out only here, once. */
function simplified(value: unknown, row: object): unknown {
  if (typeof value === "number") return asWritten(value, row);
  return typeof value !== "object" || isDate(value) ? value : toText(value);
}

/** `error`, saying which cell it is about. `index` is that of a row, or none for the footer. */
export function inCell(error: unknown, index: number | undefined, key: unknown): unknown {
  return addContext(
    `${index === undefined ? "footer" : `rows[${index}]`}, column ${show(key)}`,
    error,
  );
}

/** The value of `row` in each column, with `undefined` for a blank. */
export function readRow(row: object, index: number, columns: readonly ColumnRequest[]): unknown[] {
  const values = new Array<unknown>(columns.length);
  const isOrdinary = !isMapRow(row) && !ArrayBuffer.isView(row);
  for (let i = 0; i < columns.length; i++) {
    const { key, value: compute, formatter, isInferred } = columns[i];
    try {
      const value = compute
        ? present(compute(row))
        : isOrdinary
        ? valueIn(row, key as PropertyKey)
        : valueAt(row, key, !isInferred);
      values[i] = formatter || (isOrdinary && typeof value !== "object")
        ? value
        : simplified(value, row);
    } catch (error) {
      throw inCell(error, index, key);
    }
  }
  return values;
}

/** The value of `footer` in each column. Throws if it has a key that is no column, or is ambiguous. */
export function readFooter(footer: object, columns: readonly ColumnRequest[]): unknown[] {
  const isMap = isMapRow(footer);
  // An object holds a number as a string, but a `Map` tells them apart.
  const nameOf = ({ key }: ColumnRequest): unknown =>
    typeof key === "number" && !isMap ? String(key) : key;
  const names = new Map<unknown, ColumnRequest>();
  const ambiguous = new Set<unknown>();
  for (const column of columns) {
    const name = nameOf(column);
    if (names.has(name) && names.get(name)!.value !== column.value) ambiguous.add(name);
    names.set(name, column);
  }
  for (const key of isMap ? footer.keys() : Object.keys(footer)) {
    if (ambiguous.has(key)) {
      throw outOfRange(MAKE_TABLE, "a footer's key", "the key or header of only one column", key);
    }
    if (names.has(key)) continue;
    const known = columns.map(({ key }) => show(key)).join(", ");
    throw outOfRange(MAKE_TABLE, "a footer's key", `one of the columns (${known})`, key);
  }
  return columns.map(({ key }) => valueAt(footer, key, false));
}

// The one order that sorting, `minIndex` and their kin share.

import { show, wrongType } from "../_internal/check.ts";

/** One value with an order. Strings go by code point, and NaN and invalid dates come last. */
export type Scalar = number | bigint | string | boolean | Date;

/** What can be ordered: a {@linkcode Scalar}, or an array of them, compared item by item. */
export type SortKey = Scalar | readonly Scalar[];

const ORDERED = "a number, a bigint, a string, a boolean, a Date or a flat array of those";

function kindOf(key: unknown): string {
  const type = typeof key;
  if (type === "number" || type === "bigint") return "number";
  if (type === "string" || type === "boolean") return type;
  if (key instanceof Date) return "date";
  throw wrongType("order items", "each item, or its key,", ORDERED, key);
}

/** Throws unless `key` has an order. */
export function checkKey(key: unknown): void {
  if (Array.isArray(key)) key.forEach(kindOf);
  else kindOf(key);
}

/** Whether `key` is NaN or an invalid date, or holds one. */
export function isUnordered(key: unknown): boolean {
  if (Array.isArray(key)) return key.some(isUnordered);
  return key !== key || (key instanceof Date && Number.isNaN(key.getTime()));
}

/** By code point. `<` alone would put U+10000 and above before U+E000. */
function compareStrings(a: string, b: string): number {
  let i = 0;
  const length = Math.min(a.length, b.length);
  while (i < length && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return i === length ? a.length - b.length : rank(a.charCodeAt(i)) - rank(b.charCodeAt(i));
}

function rank(unit: number): number {
  return unit >= 0xd800 && unit <= 0xdfff ? unit + 0x10000 : unit;
}

function compareScalars(a: Scalar, b: Scalar): number {
  if (typeof a === "string" && typeof b === "string") return compareStrings(a, b);
  if (kindOf(a) !== kindOf(b)) {
    throw new TypeError(`Cannot order ${show(a)} and ${show(b)}: they are of different types`);
  }
  return a < b ? -1 : a > b ? 1 : +isUnordered(a) - +isUnordered(b);
}

/** Below zero if `a` comes first, above zero if `b` does, and zero for a tie. */
export function compareKeys(a: unknown, b: unknown): number {
  if (!Array.isArray(a) || !Array.isArray(b)) return compareScalars(a as Scalar, b as Scalar);
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareScalars(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

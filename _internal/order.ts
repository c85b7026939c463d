// The one order that sorting, the extremes and ranking share.

import { isDate } from "./builtin.ts";
import { show, wrongType } from "./check.ts";
import { type ExactTime, extraNanoseconds, isExactTime, PreciseDate } from "./temporal.ts";

/**
 * One value that can be ordered. Strings compare by code point. NaN and invalid dates come last.
 */
export type Scalar = number | bigint | string | boolean | Date;

/**
 * A value that can be ordered: a {@linkcode Scalar}, a Temporal `Instant` or `ZonedDateTime`, or an
 * array of those, compared part by part. The key and each part may be inside an option or
 * `descending`, or be `null` or `undefined`.
 */
export type Sortable = Wrapped<Scalar | ExactTime | readonly Wrapped<Scalar | ExactTime>[]>;

/**
 * `T`, missing, descending or in an option. Options are known by their tag, since this folder
 * cannot import them.
 *
 * @internal
 */
export type Wrapped<T> =
  | T
  | null
  | undefined
  | Descending<Wrapped<T>>
  | { readonly [Symbol.toStringTag]: "Some"; readonly value: Wrapped<T> }
  | { readonly [Symbol.toStringTag]: "None" };

/** A sort key, or a part of one, that sorts from the greatest to the least. */
export class Descending<K> {
  /** The key whose order is reversed. */
  readonly key: K;

  /** @internal */
  constructor(key: K) {
    this.key = key;
  }

  /** Lets the type checker tell this class from any other object with a `key`. */
  get [Symbol.toStringTag](): "Descending" {
    return "Descending";
  }
}

/**
 * A checked {@linkcode Sortable}, with no option left in it. A missing value is `undefined`. A
 * Temporal value is a `PreciseDate`, so two dates tie only if `extraNanoseconds` agrees too.
 */
export type OrderKey = Scalar | undefined | Descending<OrderKey> | OrderKey[];

/** 1 for the least first, and -1 for the greatest first. */
export type Direction = 1 | -1;

const ORDERED = "a number, a bigint, a string, a boolean, a Date, " +
  "a Temporal Instant or ZonedDateTime, or a flat array of those";

function kindOf(key: unknown): string {
  const type = typeof key;
  if (type === "number" || type === "bigint") return "number";
  if (type === "string" || type === "boolean") return type;
  if (isDate(key)) return "date";
  throw wrongType("order items", "each item, or its key,", ORDERED, key);
}

/** `value`, ready to be compared. Throws unless it has an order. */
export function toKey(value: unknown, isPart = false): OrderKey {
  let isDescending = false;
  while (typeof value === "object" && value !== null) {
    const tag = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
    if (tag === "None") return undefined;
    if (tag === "Some") value = (value as { value?: unknown }).value;
    else if (value instanceof Descending) [value, isDescending] = [value.key, !isDescending];
    else break;
  }
  if (value === null || value === undefined) return undefined;
  if (Array.isArray(value) && !isPart) value = value.map((part) => toKey(part, true));
  else if (typeof value === "object" && isExactTime(value)) value = new PreciseDate(value);
  else kindOf(value);
  return isDescending ? new Descending(value as OrderKey) : value as OrderKey;
}

/** Whether `key` is NaN or an invalid date, or holds one. */
export function isUnordered(key: OrderKey): boolean {
  if (typeof key !== "object") return key !== key;
  if (key instanceof Descending) return isUnordered(key.key);
  return Array.isArray(key) ? key.some(isUnordered) : Number.isNaN(key.getTime());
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

function compareValues(a: Scalar, b: Scalar, direction: Direction): number {
  return a < b ? -direction : a > b ? direction : +isUnordered(a) - +isUnordered(b);
}

/**
 * Below zero if `a` comes first, above zero if `b` does, and zero for a tie. In either direction,
 * NaN comes after all other values, and a missing key comes last.
 */
export function compareKeys(a: OrderKey, b: OrderKey, direction: Direction): number {
  if (typeof a === "string" && typeof b === "string") return compareStrings(a, b) * direction;
  if (typeof a === "number" && typeof b === "number") return compareValues(a, b, direction);
  if (a === undefined || b === undefined) return +(a === undefined) - +(b === undefined);
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = compareKeys(a[i], b[i], direction);
      if (order !== 0) return order;
    }
    return (a.length - b.length) * direction;
  }
  if (a instanceof Descending && b instanceof Descending) {
    return compareKeys(a.key, b.key, -direction as Direction);
  }
  if (a instanceof Descending || b instanceof Descending) {
    throw new TypeError("Cannot order items: a key is descending for some, and not for others");
  }
  if (kindOf(a) !== kindOf(b)) {
    throw new TypeError(`Cannot order ${show(a)} and ${show(b)}: they are of different types`);
  }
  return compareValues(a as Scalar, b as Scalar, direction) ||
    (extraNanoseconds(a) - extraNanoseconds(b)) * direction;
}

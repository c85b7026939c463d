// Recognises built-in types by their tag. `instanceof` knows only those of this realm, and a test
// runner such as Jest gives each test a realm of its own.

import { isRecord } from "./check.ts";

/** The name of the built-in type of `value`, such as "Date", "Map" or "Uint8Array". */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether `value` is a `Date` of any realm. */
export function isDate(value: unknown): value is Date {
  if (typeof value !== "object" || value === null) return false;
  return value instanceof Date || (!(Symbol.toStringTag in value) && tagOf(value) === "Date");
}

/** Whether `value` is a `Map`, or a `Set`, of any realm, and not of a subclass or a lookalike. */
export function isExactly(type: MapConstructor | SetConstructor, value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === type.prototype) return true;
  if (!isRecord(prototype) || tagOf(value) !== type.name) return false;
  try {
    type.prototype.has.call(value, undefined); // It throws for all but the real thing.
    return true;
  } catch {
    return false;
  }
}

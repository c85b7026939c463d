// Recognises built-in types by their tag. `instanceof` knows only those of this realm, and a test
// runner such as Jest gives each test a realm of its own.

/** The name of the built-in type of `value`, such as "Date", "Map" or "Uint8Array". */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether `value` is a `Date` of any realm. */
export function isDate(value: unknown): value is Date {
  return value instanceof Date || (typeof value === "object" && tagOf(value) === "Date");
}

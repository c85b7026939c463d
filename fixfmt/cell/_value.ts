// How a cell sees a value of any type.

import { isRecord } from "../../_internal/check.ts";
import { isOption } from "../../option/mod.ts";

/** The value inside any options, or `undefined` for a blank: `null`, `undefined` or none. */
export function present(value: unknown): unknown {
  while (typeof value === "object" && isOption(value)) value = value.toUndefined();
  return value ?? undefined;
}

/** What a row or a record holds under `key`. An inherited method, such as `toString`, is blank. */
export function valueIn(row: object, key: PropertyKey): unknown {
  const value = row[key as never];
  return typeof value === "function" && !Object.hasOwn(row, key) ? undefined : present(value);
}

/** The text for a value in a column of strings, or of mixed types. */
export function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  if (!Array.isArray(value) && !isRecord(value)) return String(value);
  try {
    return JSON.stringify(value, (_, item) => typeof item === "bigint" ? `${item}` : item);
  } catch {
    return "[object]"; // It has a cycle.
  }
}

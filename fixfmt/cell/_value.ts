// Which values are blank.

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

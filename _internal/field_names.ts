import { checkObject, outOfRange } from "./check.ts";

/**
 * Throws unless `name` keeps its place in an object whose order is a layout. JavaScript moves keys
 * such as "1" to the front, which would shift every field.
 */
export function checkFieldName(action: string, name: string): void {
  if (name.charCodeAt(0) <= 0x39 && /^(?:0|[1-9]\d*)$/.test(name)) {
    throw outOfRange(action, "a field's name", "other than an integer, to keep its order", name);
  }
}

/** The entries of an object whose order is a layout. */
export function orderedFields<T>(action: string, fields: Record<string, T>): [string, T][] {
  checkObject(action, "fields", fields);
  const entries = Object.entries(fields);
  for (const [name] of entries) checkFieldName(action, name);
  return entries;
}

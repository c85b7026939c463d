// The default equality of items: SameValueZero, with options compared by content.

import { isOption } from "../option/mod.ts";

export function areEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object") return a !== a && b !== b;
  return isOption(a) && isOption(b) && a.equals(b);
}

export function hasOptions(items: readonly unknown[]): boolean {
  for (let i = 0; i < items.length; i++) {
    if (typeof items[i] === "object" && isOption(items[i])) return true;
  }
  return false;
}

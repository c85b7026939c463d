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

/** A set under {@linkcode areEqual}. */
export class Seen {
  /** The values met inside no option, inside one, inside two, and so on. */
  readonly #byDepth: Set<unknown>[] = [new Set()];

  /** Adds `value`, and returns whether it is new. */
  add(value: unknown): boolean {
    let depth = 0;
    for (; typeof value === "object" && isOption(value) && value.isSome(); depth++) {
      value = value.value;
    }
    const set = this.#byDepth[depth] ??= new Set();
    const { size } = set;
    return set.add(value).size > size;
  }
}

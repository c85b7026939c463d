// How a key or a statistic gets its value from an item, and the checks of that value.

import { isDate } from "../../_internal/builtin.ts";
import { wrongType } from "../../_internal/check.ts";
import { type Code, js } from "../../_internal/generate.ts";
import { ownString } from "../../_internal/own_string.ts";
import { isOption, none, some } from "../../option/mod.ts";

/** The name of a field of the item, or a function of the item. */
export type Selector = string | number | ((item: unknown) => unknown);

/** The selector of the whole item. */
export const itself = (item: unknown): unknown => item;

export function checkSelector(action: string, name: string, value: unknown): Selector {
  if (["string", "number", "function"].includes(typeof value)) return value as Selector;
  throw wrongType(action, name, "a field's name or a function", value);
}

export function select(action: string, selector: Selector, item: unknown): unknown {
  if (typeof selector === "function") return selector(item);
  if (item !== null && item !== undefined) return (item as Record<string, unknown>)[selector];
  throw wrongType(
    action,
    "each item",
    `an object with the field ${JSON.stringify(selector)}`,
    item,
  );
}

/** {@linkcode select} as code, for an `item` that is not `null` or `undefined`. */
export function selectCode(selector: Selector): Code {
  return typeof selector === "function" ? js`${selector}(item)` : js`item[${selector}]`;
}

/** The value inside any options, or `undefined` if it is missing. */
export function unwrap(value: unknown): unknown {
  while (typeof value === "object" && isOption(value)) {
    value = value === none() ? undefined : (value as { value?: unknown }).value;
  }
  return value ?? undefined;
}

/** Returns `value`, unless it is a promise. A summary waits for nothing, and would use it as data. */
export function checkNotPromise<T>(action: string, name: string, value: T): T {
  if (typeof value !== "object" || typeof (value as { then?: unknown })?.then !== "function") {
    return value;
  }
  // Its rejection would end the process, and hide this error.
  Promise.resolve(value).catch(() => {});
  throw new TypeError(`Cannot ${action}: ${name} is a promise; await it in a \`map\` first`);
}

/** `value` as a number, or `undefined` if it is missing. */
export function toNumber(action: string, value: unknown): number | undefined {
  if (typeof value === "number") return value;
  // Fast path: a number in an option.
  const inner = isOption(value) ? (value as { value?: unknown }).value : undefined;
  return typeof inner === "number" ? inner : toNumberSlowly(action, value);
}

function toNumberSlowly(action: string, value: unknown): number | undefined {
  value = unwrap(value);
  if (typeof value === "number" || value === undefined) return value;
  throw wrongType(action, "each value", "a number", checkNotPromise(action, "each value", value));
}

/**
 * `value`, in a form that is safe to keep. Its strings do not hold the text that they were cut
 * from. An array or a `Date` is a copy, since a source may reuse it. Other objects are shared.
 */
export function keep(value: unknown, isPart = false): unknown {
  if (typeof value === "string") return ownString(value);
  if (isDate(value) && value.constructor.name === "Date") return new Date(value.getTime());
  if (Array.isArray(value)) return isPart ? value : value.map((part) => keep(part, true));
  if (!isOption(value) || value.isNone() || isOption(value.get())) return value;
  return some(keep(value.get(), isPart));
}

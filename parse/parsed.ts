import { checkInteger, checkType, outOfRange } from "../_internal/check.ts";
import { splitsPair } from "../_internal/text.ts";
import { none, type Option, some } from "../option/mod.ts";

/** An option with the `length` of the text that was read. The `length` of none is 0. */
export type Parsed<T> = Option<T> & {
  /** The length of the text that was read, in string indices. */
  readonly length: number;
};

export function parsed<T>(value: T, length: number): Parsed<T> {
  const result = some(value) as Option<T> & { length: number };
  result.length = length;
  return result;
}

/** The shared none, whose `length` is 0. */
export function noMatch<T>(): Parsed<T> {
  return none() as Parsed<T>;
}

/** Throws unless `start` is an index in `text`, or its length. */
export function checkStart(text: string, start: number): void {
  // Fast path: the call is right.
  if (typeof text === "string" && start >>> 0 === start && start <= text.length) return;
  checkType("parse", "text", text, "string");
  checkInteger("parse", "start", start, 0, text.length);
}

/** {@linkcode checkStart}, for a function that could otherwise take half of a surrogate pair. */
export function checkBoundary(text: string, start: number): void {
  checkStart(text, start);
  if (splitsPair(text, start)) {
    throw outOfRange("parse", "start", "outside a surrogate pair", start);
  }
}

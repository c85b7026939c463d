// Checks on the options that text and cells share.

import { checkInteger, checkType, outOfRange } from "../../_internal/check.ts";
import { contain } from "./_cut.ts";
import { UNSAFE } from "./_escapes.ts";
import { displayWidth } from "./width.ts";

/** The widest cell. */
export const MAX_SIZE = 1_000_000;

/** Throws unless `value` is a count of columns or digits. */
export function checkSize(action: string, name: string, value: unknown): asserts value is number {
  checkInteger(action, name, value, 0, MAX_SIZE);
}

/** Throws unless `value` is an upper bound: an integer of at least `min`, or `Infinity` for none. */
export function checkLimit(action: string, name: string, value: unknown, min = 1): void {
  if (value !== Infinity) checkInteger(action, name, value, min);
}

/** Throws unless `value` is a single visible character, one column wide. */
export function checkColumn(action: string, name: string, value: unknown): void {
  checkType(action, name, value, "string");
  if (/^.$/u.test(value) && displayWidth(value) === 1 && !UNSAFE.test(value)) return;
  throw outOfRange(action, name, "one character, one column wide", value);
}

/** An option's text, made safe to stand in a cell. */
export function checkLabel(action: string, name: string, value: unknown, ansi = true): string {
  checkType(action, name, value, "string");
  return contain(value, ansi);
}

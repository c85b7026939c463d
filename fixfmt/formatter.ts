import { checkInteger, checkType, outOfRange } from "../_internal/check.ts";
import { UNSAFE } from "./_escapes.ts";
import { contain } from "./_cut.ts";
import type { NumberStyle } from "./number.ts";
import type { FixedStringOptions } from "./string.ts";
import { displayWidth } from "./width.ts";

/** A function that gives every value the same number of terminal columns. */
export interface Formatter<T> {
  /** Formats `value` in exactly `width` columns. */
  (value: T): string;
  /** The columns that every result takes. */
  readonly width: number;
}

/** Where text sits in a cell that is wider than it. */
export type Align = "left" | "right" | "center";

/** How a formatter was made: what tables need to align it, and records to read it back. */
export type Recipe =
  | { kind: "string"; align: Align; options: FixedStringOptions }
  | { kind: "bool"; align: Align }
  | { kind: "number"; align: Align; style: NumberStyle }
  | { kind: "time"; align: Align; precision: number }
  | { kind: "date"; align: Align; separator: string }
  | { kind: "fitted"; align: Align };

const recipes = /* @__PURE__ */ new WeakMap<object, Recipe>();

/** Gives `format` its width and its recipe. */
export function defineFormatter<T>(
  format: (value: T) => string,
  width: number,
  recipe: Recipe,
): Formatter<T> {
  recipes.set(format, recipe);
  return Object.defineProperty(format, "width", { value: width, enumerable: true }) as Formatter<T>;
}

/** The recipe of one of Platen's formatters; `undefined` for a user's own. */
export function recipeOf(formatter: Formatter<never>): Recipe | undefined {
  return recipes.get(formatter);
}

/** The widest cell. */
export const MAX_SIZE = 1_000_000;

/** Throws unless `value` is a count of columns or digits. */
export function checkSize(action: string, name: string, value: unknown): asserts value is number {
  checkInteger(action, name, value, 0, MAX_SIZE);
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

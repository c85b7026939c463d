import type { Align } from "../text/align.ts";
import type { ElideOptions, PadOptions } from "../text/pad.ts";
import type { NumberStyle } from "./number_style.ts";

/** A function that gives every value the same number of terminal columns. */
export interface Formatter<T> {
  /** Formats `value` in exactly `width` columns. */
  (value: T): string;
  /** The width of every result, in terminal columns. */
  readonly width: number;
}

/** How a formatter was made: what tables need to align it, and records to read it back. */
export type Recipe =
  | { kind: "string"; align: Align; options: PadOptions & ElideOptions }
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

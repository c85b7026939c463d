import { checkIterable, checkObject, checkType, isNumeric } from "../../_internal/check.ts";
import { spaces } from "../../_internal/text.ts";
import type { None, Some } from "../../option/mod.ts";
import { checkLimit, checkSize, MAX_SIZE } from "../text/_cell_options.ts";
import { makeSafe } from "../text/_escapes.ts";
import { cappedDecimals, checkGroup } from "./_fit_number.ts";
import { fitTyped, widest } from "./_fit_values.ts";
import { asWritten } from "./_narrow_floats.ts";
import { toText } from "./_to_text.ts";
import { present } from "./_value.ts";
import { defineFormatter, type Formatter, recipeOf } from "./formatter.ts";
import { fixedString } from "./string.ts";

/** Options for {@linkcode fitFormatter}. */
export interface FitOptions {
  /**
   * The maximum number of decimals. By default, each number is shown exactly enough to read back.
   */
  maxPrecision?: number;
  /** A separator for thousands. Defaults to none. */
  group?: string;
  /** The maximum width of text. Longer text gets an ellipsis. Numbers and times are never cut. */
  maxWidth?: number;
  /** Whether to keep colour and link escapes. If false, they show as text. Defaults to true. */
  ansi?: boolean;
}

/** The type that a formatter accepts after it is fitted to `T`. `1 | 2` widens to `number`. */
export type Fitted<T> = T extends number | bigint ? number | bigint
  : T extends string ? string
  : T extends boolean ? boolean
  : T extends Some<infer U> ? Some<Fitted<U>> | None
  : T;

/**
 * Makes the narrowest formatter that shows all of `values`. Numbers are aligned on the decimal
 * point. Dates show their time of day only if any has one. Values of mixed types are shown as text.
 * `null`, `undefined` and none are blank.
 *
 * @example
 * ```ts
 * import { fitFormatter } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * const prices = [1.5, -20.25, 300];
 * assertEquals(prices.map(fitFormatter(prices)), ["  1.50", "-20.25", "300.00"]);
 * ```
 */
export function fitFormatter<T>(
  values: Iterable<T>,
  options: FitOptions = {},
): Formatter<Fitted<T> | null | undefined> {
  const action = "fit a formatter";
  checkIterable(action, "values", values);
  checkObject(action, "options", options);
  const { maxPrecision = MAX_SIZE, maxWidth = MAX_SIZE, group, ansi = true } = options;
  checkSize(action, "maxPrecision", maxPrecision);
  checkLimit(action, "maxWidth", maxWidth);
  checkType(action, "ansi", ansi, "boolean");
  checkGroup(group);

  // Only a typed array is kept, to say how precise its numbers are.
  const source = ArrayBuffer.isView(values) ? values : undefined;
  const open = (value: unknown): unknown => asWritten(present(value), source);
  const shown = Array.from(values, open).filter((value) => value !== undefined);
  const typed = fitTyped(shown, { group, decimals: cappedDecimals(maxPrecision) })?.formatter;
  const textOf = (value: unknown): string => ansi ? toText(value) : makeSafe(toText(value), false);
  const size = typed?.width ??
    Math.max(Math.min(widest(shown, textOf), maxWidth), widest(shown.filter(isNumeric), String));
  const formatter = typed ?? fixedString({ size, ansi, ellipsis: size > 0 ? "…" : "" });
  function format(given: unknown): string {
    const value = open(given);
    return value === undefined ? spaces(size) : formatter((typed ? value : toText(value)) as never);
  }
  return defineFormatter(format, size, { kind: "fitted", align: recipeOf(formatter)!.align });
}

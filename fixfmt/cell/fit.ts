import { MS_PER_DAY } from "../../_internal/calendar.ts";
import {
  checkInteger,
  checkIterable,
  checkObject,
  checkType,
  isNumeric,
} from "../../_internal/check.ts";
import { spaces } from "../../_internal/text.ts";
import type { None, Some } from "../../option/mod.ts";
import { checkSize, MAX_SIZE } from "../text/_check.ts";
import { makeSafe } from "../text/_escapes.ts";
import { displayWidth } from "../text/width.ts";
import { cappedDecimals, checkGroup, type Decimals, fitNumbers } from "./_fit_number.ts";
import { present, toText } from "./_value.ts";
import { fixedBool } from "./bool.ts";
import { defineFormatter, type Formatter, recipeOf } from "./formatter.ts";
import { fixedString } from "./string.ts";
import { fixedDate, fixedTime } from "./time.ts";

/** Options for {@linkcode fitFormatter}. */
export interface FitOptions {
  /** The most decimals to show. By default, each number has all that it needs to read back. */
  maxPrecision?: number;
  /** A separator for thousands. Defaults to none. */
  group?: string;
  /** The most columns for text; longer text is elided. Numbers and times are never cut. */
  maxWidth?: number;
  /** Whether colour and link escapes pass. If false, they are shown as text. Defaults to true. */
  ansi?: boolean;
}

/** What a formatter that was fitted to values of type `T` accepts: `1 | 2` widens to `number`. */
export type Fitted<T> = T extends number | bigint ? number | bigint
  : T extends string ? string
  : T extends boolean ? boolean
  : T extends Some<infer U> ? Some<Fitted<U>> | None
  : T;

function fitDates(values: readonly Date[]): Formatter<Date> {
  const allMultiples = (unit: number): boolean => values.every((date) => !(date.getTime() % unit));
  if (allMultiples(MS_PER_DAY)) return fixedDate();
  return fixedTime({ precision: allMultiples(1000) ? 0 : 3 });
}

function fitBooleans(values: readonly boolean[]): Formatter<boolean> {
  return fixedBool({ size: values.includes(false) ? undefined : "True".length });
}

/** The formatter for values that are all numbers, booleans or dates; `undefined` for text. */
export function fitTyped(
  values: readonly unknown[],
  group: string | undefined,
  decimals: Decimals,
): Formatter<never> | undefined {
  if (values.length === 0) return undefined;
  if (values.every(isNumeric)) return fitNumbers(values, group, decimals);
  if (values.every((value) => typeof value === "boolean")) return fitBooleans(values);
  return values.every((value) => value instanceof Date) ? fitDates(values) : undefined;
}

/** The columns of the widest of `values` as text, up to the widest that a cell may be. */
export function widestText(
  values: readonly unknown[],
  ansi: boolean,
  escape?: (text: string) => string,
): number {
  let widest = 0;
  for (const value of values) {
    const text = toText(value);
    widest = Math.max(
      widest,
      displayWidth(escape?.(text) ?? (ansi ? text : makeSafe(text, false))),
    );
  }
  return Math.min(widest, MAX_SIZE);
}

/**
 * The narrowest formatter that shows all of `values`. Numbers line up on the point, dates show as
 * much of the time as they have, and a mix of types shows as text. `null`, `undefined` and none are
 * blank.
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
  if (maxWidth !== Infinity) checkInteger(action, "maxWidth", maxWidth, 1);
  checkType(action, "ansi", ansi, "boolean");
  checkGroup(group);

  const shown = Array.from(values, present).filter((value) => value !== undefined);
  const typed = fitTyped(shown, group, cappedDecimals(maxPrecision));
  const size = typed?.width ?? Math.min(widestText(shown, ansi), maxWidth);
  const formatter = typed ?? fixedString({ size, ansi, ellipsis: size > 0 ? "…" : "" });
  function format(given: unknown): string {
    const value = present(given);
    return value === undefined ? spaces(size) : formatter((typed ? value : toText(value)) as never);
  }
  return defineFormatter(format, size, { kind: "fitted", align: recipeOf(formatter)!.align });
}

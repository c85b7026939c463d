import { checkInteger, checkIterable, checkObject, checkType } from "../_internal/check.ts";
import { POWERS_OF_TEN, roundedDigits, splitAtPoint } from "../_internal/decimal.ts";
import { spaces } from "../_internal/text.ts";
import type { None, Some } from "../option/mod.ts";
import { MS_PER_DAY } from "./_calendar.ts";
import { makeSafe } from "./_escapes.ts";
import { present, toText } from "./_value.ts";
import { fixedBool } from "./bool.ts";
import { checkSize, defineFormatter, type Formatter, MAX_SIZE, recipeOf } from "./formatter.ts";
import { fixedNumber } from "./number.ts";
import { fixedString } from "./string.ts";
import { fixedDate, fixedTime } from "./time.ts";
import { displayWidth } from "./width.ts";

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

/** The decimals of the shortest text that reads back as `magnitude`. */
export function decimalsOf(magnitude: number): number {
  // Fast path: a few decimals. The quotient is correctly rounded, as reading the text would be.
  for (let places = 0; places <= 4 && magnitude < 1e11; places++) {
    const unit = POWERS_OF_TEN[places];
    if (Math.round(magnitude * unit) / unit === magnitude) return places;
  }
  const [digits, exponent] = magnitude.toExponential().replace(".", "").split("e");
  return Math.max(digits.length - 1 - Number(exponent), 0);
}

/** The decimals that are not trailing zeros when `magnitude` is rounded to `places`. */
export function decimalsWithin(magnitude: number, places: number): number {
  const fraction = splitAtPoint(roundedDigits(magnitude, places), places)[1];
  let count = places;
  while (fraction[count - 1] === "0") count--;
  return count;
}

type Decimals = (magnitude: number) => number;

function fitNumbers(
  values: readonly (number | bigint)[],
  group: string | undefined,
  decimals: Decimals,
): Formatter<number | bigint> {
  let largest: number | bigint = 0;
  let precision = 0;
  let negative = false;
  let hasWord = false;
  for (const value of values) {
    if (value < 0) negative = true;
    const magnitude = value < 0 ? -value : value;
    if (typeof magnitude === "number") {
      if (!Number.isFinite(magnitude)) {
        hasWord = true;
        continue;
      }
      if (!Number.isInteger(magnitude)) precision = Math.max(precision, decimals(magnitude));
    }
    if (magnitude > largest) largest = magnitude;
  }
  let size = splitAtPoint(roundedDigits(largest, precision), precision)[0].length;
  if (hasWord) {
    // "NaN" and "inf" may run on into the fraction, and all but "-inf" into the sign's column.
    const spare = (precision > 0 ? precision + 1 : 0) + +(negative && !values.includes(-Infinity));
    size = Math.max(size, 3 - spare);
  }
  const sign = negative ? "negative" : "none";
  return fixedNumber({ size, precision: precision || undefined, sign, group });
}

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
  if (values.every((value) => typeof value === "number" || typeof value === "bigint")) {
    return fitNumbers(values, group, decimals);
  }
  if (values.every((value) => typeof value === "boolean")) return fitBooleans(values);
  return values.every((value) => value instanceof Date) ? fitDates(values) : undefined;
}

/** The columns of the widest of `values` as text, up to the widest that a cell may be. */
export function widestText(values: readonly unknown[], prepare: (text: string) => string): number {
  let widest = 0;
  for (const value of values) widest = Math.max(widest, displayWidth(prepare(toText(value))));
  return Math.min(widest, MAX_SIZE);
}

/** The decimals for a number, given the `maxPrecision` option. */
export function cappedDecimals(maxPrecision: number): Decimals {
  return (magnitude) => {
    const needed = decimalsOf(magnitude);
    return needed <= maxPrecision ? needed : decimalsWithin(magnitude, maxPrecision);
  };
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
 * assertEquals(prices.map(fitFormatter(prices)), ["   1.50", " -20.25", " 300.00"]);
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
  checkInteger(action, "maxWidth", maxWidth, 1);
  checkType(action, "ansi", ansi, "boolean");

  const shown = Array.from(values, present).filter((value) => value !== undefined);
  const typed = fitTyped(shown, group, cappedDecimals(maxPrecision));
  const formatter = typed ?? textCell(
    Math.min(widestText(shown, (text) => ansi ? text : makeSafe(text, false)), maxWidth),
    ansi,
  );
  function format(given: unknown): string {
    const value = present(given);
    if (value === undefined) return spaces(formatter.width);
    return formatter((typed ? value : toText(value)) as never);
  }
  return defineFormatter(format, formatter.width, recipeOf(formatter)!);
}

function textCell(size: number, ansi: boolean): Formatter<string> {
  return fixedString({ size, ansi, ellipsis: size > 0 ? "…" : "" });
}

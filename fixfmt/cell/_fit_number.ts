// The narrowest formatter for a set of numbers.

import { isNumeric } from "../../_internal/check.ts";
import {
  groupThousands,
  POWERS_OF_TEN,
  roundedDigits,
  shortestDigits,
  splitAtPoint,
  trimZeros,
} from "../../_internal/decimal.ts";
import { fill } from "../text/align.ts";
import { displayWidth } from "../text/width.ts";
import { defineFormatter, type Formatter } from "./formatter.ts";
import { fixedNumber } from "./number.ts";
import type { FixedNumberOptions } from "./number_style.ts";

type Numeric = number | bigint;

/** How many decimals to show for `magnitude`, among numbers of which `largest` is the largest. */
type Decimals = (magnitude: number, largest: number) => number;

/** How to write the numbers of a column. */
export interface NumberRules {
  decimals: Decimals;
  /** The fewest decimals. Defaults to 0. */
  minPrecision?: number;
  group?: string;
  /** Defaults to a comma if `group` is ".", and else to ".". */
  point?: string;
  /** Whether a number that would round to zero gets an exponent. */
  showsTiny?: boolean;
}

/** A formatter that is fitted to values of one type. */
export interface Fit {
  formatter: Formatter<never>;
  /** Shows any value of that type, in more columns if it must; `undefined` for another type. */
  stretch(value: unknown): string | undefined;
}

/** The decimals of the shortest text that reads back as `magnitude`. */
function decimalsOf(magnitude: number): number {
  // Fast path: a few decimals. The quotient is correctly rounded, as reading the text would be.
  for (let places = 0; places <= 4 && magnitude < 1e11; places++) {
    const unit = POWERS_OF_TEN[places];
    if (Math.round(magnitude * unit) / unit === magnitude) return places;
  }
  return Math.max(-shortestDigits(magnitude).exponent, 0);
}

/** All that a number needs, up to `limit`; rounding to that may leave fewer. */
export function cappedDecimals(limit: number): Decimals {
  return (magnitude) => {
    const needed = decimalsOf(magnitude);
    if (needed <= limit) return needed;
    return trimZeros(splitAtPoint(roundedDigits(magnitude, limit), limit)[1]).length;
  };
}

/**
 * A number of up to 12 significant digits is shown in full. A longer one comes from arithmetic, such
 * as 1 / 3 or 0.1 + 0.2, and gets 6 decimals, or as many as show 3 digits of the largest number.
 */
export function readableDecimals(magnitude: number, largest: number): number {
  const needed = decimalsOf(magnitude);
  if (needed <= 6 || needed + Math.floor(Math.log10(magnitude)) < 12) return needed;
  return cappedDecimals(Math.max(6, 2 - Math.floor(Math.log10(largest))))(magnitude, largest);
}

/** Throws unless `group` can be a separator for thousands. */
export function checkGroup(group: string | undefined): void {
  if (group !== undefined) fixedNumber({ group });
}

function fitted(format: (value: Numeric) => string, width: number): Formatter<Numeric> {
  return defineFormatter(format, width, { kind: "fitted", align: "right" });
}

/** Like `fixedNumber`, but a number's own decimals are followed by zeros, and not by binary noise. */
function zeroFilled(options: FixedNumberOptions): Formatter<Numeric> {
  const exact = fixedNumber(options);
  const { precision = 0 } = options;
  // A double has 15 good digits, unless it is subnormal.
  const noisy = precision < 308 ? 10 ** (15 - precision) : 0;
  const shorter: Formatter<Numeric>[] = [];
  function format(value: Numeric): string {
    const mayBeNoisy = typeof value === "number" && Math.abs(value) >= noisy &&
      Number.isFinite(value);
    const own = mayBeNoisy ? decimalsOf(Math.abs(value)) : precision;
    if (own >= precision) return exact(value);
    const text = (shorter[own] ??= fixedNumber({ ...options, precision: own }))(value);
    return text + (text.startsWith("#") ? "#" : "0").repeat(precision - own);
  }
  return fitted(format, exact.width);
}

function pointFor({ group, point }: NumberRules): string {
  return point ?? (group === "." ? "," : ".");
}

/** Whether `value` is a double so large that not every integer near it is a double. */
function isHuge(value: Numeric): value is number {
  return typeof value === "number" && Math.abs(value) > 2 ** 53 && Number.isFinite(value);
}

/** Whether all the digits of `value` would include some that nobody wrote, as those of 1e23 do. */
function isNoisy(value: Numeric): boolean {
  if (!isHuge(value)) return false;
  const { digits, exponent } = shortestDigits(Math.abs(value));
  return BigInt(digits) * 10n ** BigInt(exponent) !== BigInt(Math.abs(value));
}

function hasFraction(value: Numeric): value is number {
  return typeof value === "number" && !Number.isInteger(value) && Number.isFinite(value);
}

function roundsToZero(value: Numeric, precision: number): boolean {
  return hasFraction(value) && Math.abs(value) < 1 &&
    roundedDigits(Math.abs(value), precision) === "0";
}

/** A huge number with all its digits, or a tiny one with three. */
function withExponent(value: number, rules: NumberRules): string {
  const shown = Math.abs(value) > 1 ? value : Number(value.toPrecision(3));
  return shown.toExponential().replace(".", pointFor(rules));
}

/** A finite number with `precision` decimals, in as many columns as that takes. */
function inFull(value: Numeric, precision: number, rules: NumberRules): string {
  const magnitude = value < 0 ? -value : value;
  const own = hasFraction(magnitude) ? Math.min(decimalsOf(magnitude), precision) : 0;
  const [whole, fraction] = splitAtPoint(roundedDigits(magnitude, own), own);
  return (value < 0 ? "-" : "") + groupThousands(whole, rules.group ?? "") +
    (precision > 0 ? pointFor(rules) + fraction.padEnd(precision, "0") : "");
}

/**
 * The narrowest formatter that aligns `values` on the point, and the figures that it is based on.
 */
function fitOnPoint(
  values: readonly Numeric[],
  rules: NumberRules,
): { format: Formatter<Numeric>; precision: number; largest: number; finest: number } {
  const { decimals, minPrecision = 0, group } = rules;
  let lowest: Numeric = 0;
  let highest: Numeric = 0;
  const words = new Set<Numeric>();
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === "number" && !Number.isFinite(value)) words.add(value);
    else if (value < lowest) lowest = value;
    else if (value > highest) highest = value;
  }
  const extreme = -lowest > highest ? -lowest : highest;
  const largest = Number(extreme);
  let precision = minPrecision;
  let finest = Infinity; // The least magnitude that has a fraction.
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!hasFraction(value)) continue;
    precision = Math.max(precision, decimals(Math.abs(value), largest));
    finest = Math.min(finest, Math.abs(value));
  }

  const digits = splitAtPoint(roundedDigits(extreme, precision), precision)[0].length;
  // "NaN" and "inf" may run on into the fraction.
  const size = Math.max(digits, words.size > 0 ? 3 - (precision > 0 ? precision + 1 : 0) : 0);
  const sign = lowest < 0 || words.has(-Infinity) ? "negative" : "none";
  const point = pointFor(rules);
  const wide = zeroFilled({ size, precision: precision || undefined, sign, group, point });
  if (sign === "none" || [lowest, ...words].some((value) => wide(value)[0] !== " ")) {
    return { format: wide, precision, largest, finest };
  }

  // No value reaches the sign's own column.
  function narrow(value: Numeric): string {
    const text = wide(value);
    return text[0] === " " ? text.slice(1) : "#".repeat(wide.width - 1);
  }
  return { format: fitted(narrow, wide.width - 1), precision, largest, finest };
}

/** Aligns `values` on the point. A value that would then be misleading gets an exponent. */
export function fitNumbers(values: readonly Numeric[], rules: NumberRules): Fit {
  const { decimals, showsTiny = false } = rules;
  const all = fitOnPoint(values, rules);
  // One noisy number gives all the huge ones an exponent, so that they can be compared.
  const hasNoise = all.largest > 2 ** 53 && values.some(isNoisy);
  const { format: onPoint, precision, largest } = hasNoise
    ? fitOnPoint(values.filter((value) => !isHuge(value)), rules)
    : all;
  const needsExponent = (value: Numeric, places = precision): value is number =>
    (hasNoise && isHuge(value)) || (showsTiny && roundsToZero(value, places));

  const mayHaveOutliers = hasNoise || (showsTiny && roundsToZero(all.finest, precision));
  const outliers = mayHaveOutliers ? values.filter((value) => needsExponent(value)) : [];
  const width = outliers.reduce(
    (width, value) => Math.max(width, withExponent(value, rules).length),
    onPoint.width,
  );
  function format(value: Numeric): string {
    if (!needsExponent(value)) return fill(onPoint(value), width - onPoint.width, "right");
    const text = withExponent(value, rules);
    return text.length > width ? "#".repeat(width) : text.padStart(width);
  }
  const formatter = outliers.length > 0 ? fitted(format, width) : onPoint;

  function stretch(value: unknown): string | undefined {
    if (!isNumeric(value)) return undefined;
    let text: string;
    if (typeof value === "number" && !Number.isFinite(value)) {
      text = String(value).replace("Infinity", "inf");
      if (formatter(value).includes(text)) return formatter(value);
    } else {
      const magnitude = Math.abs(Number(value));
      const own = hasFraction(value) ? decimals(magnitude, Math.max(largest, magnitude)) : 0;
      const places = Math.max(precision, own);
      text = needsExponent(value, places) || isNoisy(value)
        ? withExponent(Number(value), rules)
        : inFull(value, places, rules);
    }
    return fill(text, width - displayWidth(text), "right");
  }
  return { formatter, stretch };
}

// The narrowest formatter for a set of numbers.

import {
  POWERS_OF_TEN,
  roundedDigits,
  shortestDigits,
  splitAtPoint,
  trimZeros,
} from "../../_internal/decimal.ts";
import { defineFormatter, type Formatter } from "./formatter.ts";
import { fixedNumber } from "./number.ts";
import type { FixedNumberOptions } from "./number_style.ts";

type Numeric = number | bigint;

/** How many decimals to show for `magnitude`, among numbers of which `largest` is the largest. */
export type Decimals = (magnitude: number, largest: number) => number;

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

/** Like `fixedNumber`, but a number's own decimals are followed by zeros, and not by binary noise. */
function zeroFilled(options: FixedNumberOptions): Formatter<Numeric> {
  const exact = fixedNumber(options);
  const { precision = 0 } = options;
  const noisy = 10 ** (15 - precision);
  const shorter: Formatter<Numeric>[] = [];
  function format(value: Numeric): string {
    const mayBeNoisy = typeof value === "number" && Math.abs(value) >= noisy &&
      Number.isFinite(value);
    const own = mayBeNoisy ? decimalsOf(Math.abs(value)) : precision;
    if (own >= precision) return exact(value);
    const text = (shorter[own] ??= fixedNumber({ ...options, precision: own }))(value);
    return text + (text.startsWith("#") ? "#" : "0").repeat(precision - own);
  }
  return defineFormatter(format, exact.width, { kind: "fitted", align: "right" });
}

export function fitNumbers(
  values: readonly Numeric[],
  group: string | undefined,
  decimals: Decimals,
): Formatter<Numeric> {
  let lowest: Numeric = 0;
  let highest: Numeric = 0;
  const words = new Set<Numeric>();
  for (const value of values) {
    if (typeof value === "number" && !Number.isFinite(value)) words.add(value);
    else if (value < lowest) lowest = value;
    else if (value > highest) highest = value;
  }
  const largest = -lowest > highest ? -lowest : highest;
  let precision = 0;
  for (const value of values) {
    if (typeof value !== "number" || Number.isInteger(value) || !Number.isFinite(value)) continue;
    precision = Math.max(precision, decimals(Math.abs(value), Number(largest)));
  }

  const digits = splitAtPoint(roundedDigits(largest, precision), precision)[0].length;
  // "NaN" and "inf" may run on into the fraction.
  const size = Math.max(digits, words.size > 0 ? 3 - (precision > 0 ? precision + 1 : 0) : 0);
  const sign = lowest < 0 || words.has(-Infinity) ? "negative" : "none";
  const wide = zeroFilled({
    size,
    precision: precision || undefined,
    sign,
    group,
    point: group === "." ? "," : ".",
  });
  if (sign === "none" || [lowest, ...words].some((value) => wide(value)[0] !== " ")) return wide;

  // No value reaches the sign's own column.
  function format(value: Numeric): string {
    const text = wide(value);
    return text[0] === " " ? text.slice(1) : "#".repeat(wide.width - 1);
  }
  return defineFormatter(format, wide.width - 1, { kind: "fitted", align: "right" });
}

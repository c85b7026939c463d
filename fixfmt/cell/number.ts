import { isNumeric, wrongType } from "../../_internal/check.ts";
import {
  fractionWriter,
  groupThousands,
  integerDigits,
  POWERS_OF_TEN,
  roundedDigits,
  roundQuickly,
  splitAtPoint,
} from "../../_internal/decimal.ts";
import { spaces, zeros } from "../../_internal/text.ts";
import { cut } from "../text/_cut.ts";
import { fill } from "../text/align.ts";
import { displayWidth } from "../text/width.ts";
import { defineFormatter, type Formatter } from "./formatter.ts";
import { checkStyle, type FixedNumberOptions } from "./number_style.ts";

/**
 * A formatter for numbers and bigints, which rounds the exact value half to even. A number that
 * does not fit fills the cell with `bad`.
 *
 * @example
 * ```ts
 * import { fixedNumber } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * const price = fixedNumber({ size: 5, precision: 2, group: "," });
 * assertEquals(price(-1234.5), " -1,234.50");
 * assertEquals(price(0.125), "      0.12");
 * assertEquals(price(1e6), "##########");
 * ```
 */
export function fixedNumber(options: FixedNumberOptions = {}): Formatter<number | bigint> {
  const style = checkStyle(options);
  const { size, precision, sign, point, group, factor, suffix } = style;
  const plus = sign === "always" ? "+" : sign === "negative" ? " " : "";
  const wholeWidth = size + (group !== "" && size > 0 ? Math.floor((size - 1) / 3) : 0);
  const width = plus.length + wholeWidth + displayWidth(point + suffix) + precision;
  const bad = style.bad.repeat(width);

  function word(text: string): string {
    const placed = fill(text, plus.length + wholeWidth - displayWidth(text), "right");
    const shown = displayWidth(placed) > width ? cut(placed, width, "", 1) : placed;
    return fill(shown, width - displayWidth(shown), "left");
  }
  const nan = word(style.nan);
  const infinity = word(plus + style.inf);
  const minusInfinity = sign === "none" ? bad : word("-" + style.inf);

  function layOut(negative: boolean, whole: string): string | undefined {
    if (size === 0 && whole === "0") whole = "";
    if (whole.length > size || (negative && sign === "none")) return undefined;
    if (style.pad === "0") whole = zeros(size - whole.length) + whole;
    let used = whole.length;
    if (group !== "" && used > 3) {
      whole = groupThousands(whole, group);
      used += Math.floor((used - 1) / 3);
    }
    return spaces(wholeWidth - used) + (negative ? "-" : plus) + whole;
  }

  const places = precision - factor.exponent;

  function formatExactly(value: number | bigint): string {
    if (!isNumeric(value)) {
      throw wrongType("format a number", "the value", "a number or a bigint", value);
    }
    if (typeof value === "number" && !Number.isFinite(value)) {
      return value > 0 ? infinity : value < 0 ? minusInfinity : nan;
    }
    const magnitude = typeof value === "number" ? Math.abs(value) : value < 0 ? -value : value;
    const [whole, fraction] = splitAtPoint(
      roundedDigits(magnitude, places, factor.digits),
      precision,
    );
    const start = layOut(value < 0, whole);
    return start === undefined ? bad : start + point + fraction + suffix;
  }

  const isOrdinary = factor.digits === 1n && precision <= 15 && group === "" && size > 0;
  const unit = POWERS_OF_TEN[precision];
  const ending = fractionWriter(point, precision, suffix);
  /** The padding and sign before 1 digit, before 1 digit of a negative, before 2 digits, and so on. */
  const leads = Array.from({ length: 2 * Math.min(size, 16) }, (_, i) => {
    const digits = "1".repeat(1 + (i >> 1));
    return layOut(i % 2 === 1, digits)?.slice(0, -digits.length);
  });

  function format(value: number | bigint): string {
    // Fast path: an ordinary value that is not at a tie.
    const units = isOrdinary && typeof value === "number"
      ? roundQuickly(Math.abs(value), places)
      : -1;
    if (units < 0) return formatExactly(value);
    const whole = Math.floor(units / unit);
    const digits = integerDigits(whole);
    const lead = leads[2 * digits.length - 2 + +(value < 0)];
    return lead === undefined ? bad : lead + digits + ending(units - whole * unit);
  }
  return defineFormatter(format, width, { kind: "number", align: "right", style });
}

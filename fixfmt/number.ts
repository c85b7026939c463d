import {
  checkChoice,
  checkObject,
  checkType,
  isNumeric,
  outOfRange,
  wrongType,
} from "../_internal/check.ts";
import {
  fractionWriter,
  groupThousands,
  integerDigits,
  POWERS_OF_TEN,
  roundedDigits,
  roundQuickly,
  splitAtPoint,
} from "../_internal/decimal.ts";
import { spaces, zeros } from "../_internal/text.ts";
import { cut } from "./_cut.ts";
import {
  checkColumn,
  checkLabel,
  checkSize,
  defineFormatter,
  type Formatter,
} from "./formatter.ts";
import { type Decimal, exactFactor, type Scale } from "./scale.ts";
import { fill } from "./string.ts";
import { displayWidth } from "./width.ts";

/** Options for {@linkcode fixedNumber}. */
export interface FixedNumberOptions {
  /** The digits before the point. Defaults to 8. */
  size?: number;
  /** The digits after the point. 0 keeps the point; the default has neither. */
  precision?: number;
  /** Which signs to show. All but "none" take a column. Defaults to "negative". */
  sign?: "negative" | "always" | "none";
  /** What fills the unused digits before the point. Defaults to a space. */
  pad?: " " | "0";
  /** The decimal point. Defaults to ".". */
  point?: string;
  /** The text for NaN. Defaults to "NaN". */
  nan?: string;
  /** The text for infinity. Defaults to "inf". */
  inf?: string;
  /** What fills the cell when a number does not fit. Defaults to "#". */
  bad?: string;
  /** A separator for thousands, which widens the cell. Defaults to none. */
  group?: string;
  /** A unit to show numbers in; see `SCALES`. Defaults to none. */
  scale?: Scale;
}

/** {@linkcode FixedNumberOptions}, checked. `point`, `group` and `suffix` are empty if unused. */
export interface NumberStyle extends Required<Omit<FixedNumberOptions, "scale">> {
  factor: Decimal;
  suffix: string;
}

const ACTION = "make a number formatter";

function checkMark(name: string, mark: string): void {
  checkColumn(ACTION, name, mark);
  if (/[\d+-]/.test(mark)) throw outOfRange(ACTION, name, "neither a digit nor a sign", mark);
}

function checkStyle(options: FixedNumberOptions): NumberStyle {
  checkObject(ACTION, "options", options);
  const { size = 8, precision = 0, sign = "negative", pad = " ", point = ".", bad = "#" } = options;
  const { nan = "NaN", inf = "inf", group = "", scale = { factor: 1, suffix: "" } } = options;
  const hasPoint = options.precision !== undefined;
  checkSize(ACTION, "size", size);
  checkSize(ACTION, "precision", precision);
  if (size + precision === 0) throw outOfRange(ACTION, "size", "at least 1 with no decimals", size);
  checkChoice(ACTION, "sign", sign, ["negative", "always", "none"]);
  checkChoice(ACTION, "pad", pad, [" ", "0"]);
  checkMark("point", point);
  checkColumn(ACTION, "bad", bad);
  if (group !== "") checkMark("group", group);
  if (hasPoint && group === point) throw outOfRange(ACTION, "group", "other than point", group);
  checkObject(ACTION, "scale", scale);
  checkType(ACTION, "scale.factor", scale.factor, "number");
  if (!(scale.factor > 0 && scale.factor < Infinity)) {
    throw outOfRange(ACTION, "scale.factor", "finite and above zero", scale.factor);
  }
  return {
    size,
    precision,
    sign,
    pad,
    bad,
    group,
    point: hasPoint ? point : "",
    nan: checkLabel(ACTION, "nan", nan),
    inf: checkLabel(ACTION, "inf", inf),
    factor: exactFactor(scale.factor),
    suffix: checkLabel(ACTION, "scale.suffix", scale.suffix),
  };
}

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
  const infinity = word(plus.trim() + style.inf);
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

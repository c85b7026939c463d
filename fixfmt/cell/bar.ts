import { checkObject, checkType, isNumeric, outOfRange, wrongType } from "../../_internal/check.ts";
import { spaces } from "../../_internal/text.ts";
import { checkSize } from "../text/_cell_options.ts";
import { defineFormatter, type Formatter } from "./formatter.ts";

/** Options for {@linkcode fixedBar}. */
export interface FixedBarOptions {
  /** The width of the cell, in columns. */
  size: number;
  /** The number that fills the cell. */
  max: number;
}

const EIGHTHS = " ▏▎▍▌▋▊▉";

/**
 * A formatter that draws a number as a bar, to the nearest eighth of a column. A number above `max`
 * fills the cell; a negative one and NaN leave it blank.
 *
 * @example
 * ```ts
 * import { fixedBar } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([100, 40, 0].map(fixedBar({ size: 4, max: 100 })), ["████", "█▋  ", "    "]);
 * ```
 */
export function fixedBar(options: FixedBarOptions): Formatter<number | bigint> {
  const action = "make a bar formatter";
  checkObject(action, "options", options);
  const { size, max } = options;
  checkSize(action, "size", size);
  checkType(action, "max", max, "number");
  if (!(max > 0 && max < Infinity)) throw outOfRange(action, "max", "finite and above zero", max);
  const full = "█".repeat(size);

  function format(value: number | bigint): string {
    if (!isNumeric(value)) {
      throw wrongType("format a bar", "the value", "a number or a bigint", value);
    }
    const eighths = value > 0 ? Math.round(Number(value) / max * size * 8) : 0;
    if (!(eighths < size * 8)) return full;
    const whole = eighths >> 3;
    return full.slice(0, whole) + EIGHTHS[eighths & 7] + spaces(size - whole - 1);
  }
  return defineFormatter(format, size, { kind: "fitted", align: "left" });
}

import { checkType } from "../../_internal/check.ts";
import { checkSize } from "../text/_cell_options.ts";
import { contain, cut } from "../text/_cut.ts";
import { fill } from "../text/align.ts";
import { checkElision, checkPadding, type ElideOptions, type PadOptions } from "../text/pad.ts";
import { displayWidth, isPlain, measure } from "../text/width.ts";
import { defineFormatter, type Formatter } from "./formatter.ts";

/** Options for {@linkcode fixedString}. */
export interface FixedStringOptions extends PadOptions, ElideOptions {
  /** The width of the cell, in columns. */
  size: number;
}

/**
 * A formatter that pads each string to `size` columns, or shortens it with an ellipsis.
 *
 * @example
 * ```ts
 * import { fixedString } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * const cell = fixedString({ size: 10 });
 * assertEquals(cell("testing"), "testing   ");
 * assertEquals(cell("Hello, world!"), "Hello, wo…");
 * ```
 */
export function fixedString(options: FixedStringOptions): Formatter<string> {
  const action = "make a string formatter";
  const { align, pad } = checkPadding(action, options);
  const { size } = options;
  checkSize(action, "size", size);
  const { ellipsis, position, ansi } = checkElision(action, size, options);
  const room = size - displayWidth(ellipsis);

  function format(value: string): string {
    checkType("format a string", "the value", value, "string");
    // Fast path: printable ASCII that fits, or that loses its end.
    if ((value.length <= size || position === 1) && isPlain(value)) {
      if (value.length <= size) return fill(value, size - value.length, align, pad);
      return value.slice(0, room) + ellipsis;
    }
    const safe = contain(value, ansi);
    const { width } = measure(safe, Infinity);
    if (width <= size) return fill(safe, size - width, align, pad);
    const short = cut(safe, size, ellipsis, position);
    return fill(short, size - displayWidth(short), align, pad);
  }
  return defineFormatter(format, size, { kind: "string", align, options: { ...options } });
}

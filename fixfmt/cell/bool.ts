import { checkObject, checkType } from "../../_internal/check.ts";
import { checkLabel, checkSize } from "../text/_cell_options.ts";
import type { Align } from "../text/align.ts";
import { checkAlign } from "../text/align.ts";
import { displayWidth } from "../text/width.ts";
import { defineFormatter, type Formatter } from "./formatter.ts";
import { fixedString } from "./string.ts";

/** Options for {@linkcode fixedBool}. */
export interface FixedBoolOptions {
  /** The text for true. Defaults to "True". */
  trueText?: string;
  /** The text for false. Defaults to "False". */
  falseText?: string;
  /** The width. Longer text is cut with no ellipsis. Defaults to the width of the wider text. */
  size?: number;
  /** The alignment of the text. Defaults to "left". */
  align?: Align;
}

/**
 * A formatter for booleans.
 *
 * @example
 * ```ts
 * import { fixedBool } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fixedBool()(true), "True ");
 * assertEquals(fixedBool({ trueText: "yes", falseText: "no", align: "right" })(false), " no");
 * ```
 */
export function fixedBool(options: FixedBoolOptions = {}): Formatter<boolean> {
  const action = "make a boolean formatter";
  checkObject(action, "options", options);
  const { trueText = "True", falseText = "False", align = "left" } = options;
  const trueWidth = displayWidth(checkLabel(action, "trueText", trueText));
  const falseWidth = displayWidth(checkLabel(action, "falseText", falseText));
  const { size = Math.max(trueWidth, falseWidth) } = options;
  checkSize(action, "size", size);
  checkAlign(action, align);

  const [yes, no] = [trueText, falseText].map(fixedString({ size, align, ellipsis: "" }));
  function format(value: boolean): string {
    checkType("format a boolean", "the value", value, "boolean");
    return value ? yes : no;
  }
  return defineFormatter(format, size, { kind: "bool", align });
}

// The conversions s and c. Their widths and precisions count code points.

import { outOfRange, wrongType } from "../_internal/check.ts";
import { countCodePoints, skipCodePoints } from "../_internal/text.ts";
import { argumentContext, type FormatConversion, padText } from "./_conversion.ts";
import type { FormatSpecifier } from "./_specifiers.ts";

export function stringConversion(spec: FormatSpecifier): FormatConversion {
  const { width, precision } = spec;
  return (value) => {
    let text = typeof value === "string" ? value : String(value);
    if (precision >= 0 && text.length > precision) {
      text = text.slice(0, skipCodePoints(text, 0, precision));
    }
    // A code point is at most two units long, so longer text needs no counting.
    return text.length >= 2 * width ? text : padText(spec, text, countCodePoints(text));
  };
}

export function charConversion(spec: FormatSpecifier): FormatConversion {
  return (value) => {
    if (typeof value === "number") {
      const isScalar = Number.isInteger(value) && value >= 0 && value <= 0x10ffff &&
        (value < 0xd800 || value > 0xdfff);
      if (!isScalar) {
        throw outOfRange(...argumentContext(spec), "the code point of a character", value);
      }
      return padText(spec, String.fromCodePoint(value), 1);
    }
    if (typeof value === "string" && /^[^]$/u.test(value)) return padText(spec, value, 1);
    throw wrongType(...argumentContext(spec), "a code point or a string of one", value);
  };
}

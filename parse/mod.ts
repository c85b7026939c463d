/**
 * Numbers, tokens and times, read in place. Each function reads at `start` without skipping
 * whitespace, and returns an option with the `length` that it used. Offsets are string indices.
 *
 * ```ts
 * import { parseFloat, skip } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * const text = "1.5;-2e3";
 * let at = parseFloat(text).length;
 * at += skip(text, ";", at);
 * assertEquals(parseFloat(text, at).get(), -2000);
 * ```
 *
 * @module
 */

export {
  type CharSet,
  charSet,
  DIGITS,
  HEX_DIGITS,
  IDENT_CHARS,
  LETTERS,
  WHITESPACE,
} from "./chars.ts";
export { ParseError } from "./error.ts";
export { parseFloat } from "./float.ts";
export { parseBin, parseHex, parseInt, parseInt64, parseOct } from "./integer.ts";
export { parseSaturatedNatural, parseUint, parseUint64 } from "./integer.ts";
export { type Fragment, interpolatedFragments } from "./interpolate.ts";
export type {
  BigIntOptions,
  FloatOptions,
  IntegerOptions,
  NumberOptions,
} from "./number_options.ts";
export type { Parsed } from "./parsed.ts";
export { scan } from "./scan.ts";
export type { Scanned } from "./scanned.ts";
export { Scanner } from "./scanner.ts";
export { parseSize, type SizeOptions } from "./size.ts";
export { skip, skipIgnoreCase, skipUntil, skipWhile, skipWhitespace } from "./skip.ts";
export { parseTime, type ParseTimeOptions } from "./time.ts";
export { captureBetween, parseChar, parseIdent, parseUntil, parseWhile } from "./token.ts";

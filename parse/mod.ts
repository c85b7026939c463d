/**
 * Lines as typed records, by {@linkcode linePattern}; and numbers, tokens and times, read in place.
 * Each of those functions reads at `start` without skipping whitespace, and returns an option with
 * the `length` that it used. Offsets are string indices.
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

export { ParseError } from "./error.ts";
export { parseFloat } from "./number/float.ts";
export { parseBin, parseHex, parseInt, parseInt64, parseOct } from "./number/integer.ts";
export { parseSaturatedNatural, parseUint, parseUint64 } from "./number/integer.ts";
export type {
  BigIntOptions,
  FloatOptions,
  IntegerOptions,
  NumberOptions,
} from "./number/options.ts";
export { parseSize, type SizeOptions } from "./number/size.ts";
export type { Parsed } from "./parsed.ts";
export { type LinePattern, linePattern, type LinePatternOptions } from "./pattern/line_pattern.ts";
export type { LineRecord, ValidLinePattern } from "./pattern/types.ts";
export { scan } from "./scan/scan.ts";
export type { Scanned } from "./scan/scanned.ts";
export { Scanner } from "./scanner.ts";
export type { ParseTimeOptions } from "./time/options.ts";
export { parseTime } from "./time/time.ts";
export {
  type CharSet,
  charSet,
  DIGITS,
  HEX_DIGITS,
  IDENT_CHARS,
  LETTERS,
  WHITESPACE,
} from "./token/chars.ts";
export { type Fragment, interpolatedFragments } from "./token/interpolate.ts";
export { skip, skipIgnoreCase, skipUntil, skipWhile, skipWhitespace } from "./token/skip.ts";
export { captureBetween, parseChar, parseIdent, parseUntil, parseWhile } from "./token/token.ts";

/**
 * Reads text. {@linkcode linePattern}, {@linkcode lineVariants} and {@linkcode logfmt} turn whole
 * lines into typed records.
 *
 * The other functions read one number, token or time inside a string. Each starts at the index
 * `start`, does not skip whitespace, and returns an option that also has the `length` of the text
 * that was read. Offsets are string indices.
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
export type { LineParser, LinePattern, PatternLinesOptions } from "./pattern/line_parser.ts";
export { linePattern, type LinePatternOptions } from "./pattern/line_pattern.ts";
export { type LineVariant, lineVariants } from "./pattern/line_variants.ts";
export { logfmt } from "./pattern/logfmt.ts";
export type { LineFieldType, LineRecord, ValidLinePattern } from "./pattern/pattern_types.ts";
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

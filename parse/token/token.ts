import { checkType } from "../../_internal/check.ts";
import { skipCodePoints } from "../../_internal/text.ts";
import { none, type Option, some } from "../../option/mod.ts";
import { checkBoundary, noMatch, type Parsed, parsed } from "../parsed.ts";
import { codeAt, isDigit } from "./_codes.ts";
import { type CharSet, IDENT_CHARS } from "./chars.ts";
import { runLength, skipUntil, skipWhile } from "./skip.ts";

/** The `length` indices at `start`, or none if that is 0. */
export function token(text: string, start: number, length: number): Parsed<string> {
  return length > 0 ? parsed(text.slice(start, start + length), length) : noMatch();
}

/**
 * Reads an identifier: ASCII letters, digits and underscores, not starting with a digit.
 *
 * @example
 * ```ts
 * import { parseIdent } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([parseIdent("max_2 = 1").get(), parseIdent("2x").isNone()], ["max_2", true]);
 * ```
 */
export function parseIdent(text: string, start = 0): Parsed<string> {
  checkBoundary(text, start);
  if (isDigit(codeAt(text, start))) return noMatch();
  return token(text, start, runLength(text, start, IDENT_CHARS));
}

/**
 * Reads one code point.
 *
 * @example
 * ```ts
 * import { parseChar } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * const char = parseChar("😀!");
 * assertEquals([char.get(), char.length], ["😀", 2]);
 * ```
 */
export function parseChar(text: string, start = 0): Parsed<string> {
  checkBoundary(text, start);
  return token(text, start, skipCodePoints(text, start, 1) - start);
}

/**
 * Reads characters while they are in `chars`. Returns none if there is no such character at
 * `start`.
 *
 * @example
 * ```ts
 * import { parseWhile } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseWhile("Größe: 3", (char) => /\p{L}/u.test(char)).get(), "Größe");
 * ```
 */
export function parseWhile(text: string, chars: CharSet, start = 0): Parsed<string> {
  return token(text, start, skipWhile(text, chars, start));
}

/**
 * Reads up to `until`, which is a string or a set of characters. If `until` is not found, it reads
 * to the end. Returns none if that text is empty.
 *
 * @example
 * ```ts
 * import { parseUntil } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseUntil("/search?q=1", "?").get(), "/search");
 * ```
 */
export function parseUntil(text: string, until: CharSet | string, start = 0): Parsed<string> {
  return token(text, start, skipUntil(text, until, start));
}

/**
 * Returns the text between the first occurrence of `first` and the next `second`. If `second` is
 * not found, the text runs to the end. If `first` is not found, the result is none.
 *
 * @example
 * ```ts
 * import { captureBetween } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(captureBetween("at [10:05] ok", "[", "]").get(), "10:05");
 * assertEquals(captureBetween('say ""', '"').get(), "");
 * ```
 */
export function captureBetween(
  text: string,
  first: string,
  second: string = first,
  start = 0,
): Option<string> {
  checkType("capture", "first", first, "string");
  checkType("capture", "second", second, "string");
  const opening = start + skipUntil(text, first, start);
  if (opening === text.length) return none();
  return some(parseUntil(text, second, opening + first.length).getOr(""));
}

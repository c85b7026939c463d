import { POWERS_OF_TEN } from "../../_internal/decimal.ts";
import { checkStart, noMatch, type Parsed, parsed } from "../parsed.ts";
import { FULL_STOP, MINUS, NO_CHAR, PLUS } from "../token/_codes.ts";
import { IDENT_CHARS } from "../token/chars.ts";
import { runLength } from "../token/skip.ts";
import { skipDigits } from "./_digits.ts";
import { endOf, type FloatOptions, pointOf, separatorOf } from "./options.ts";

const LETTER_E = 0x65;
const WORD = /inf(?:inity)?|nan/iy;

/** Reads "inf", "infinity" or "nan" at `at`, after any sign at `start`. */
function readWord(text: string, start: number, at: number, end: number): Parsed<number> {
  WORD.lastIndex = at;
  if (end < text.length) text = text.slice(0, end);
  const word = WORD.exec(text)?.[0];
  if (word === undefined) return noMatch();
  const after = at + word.length;
  if (word[0] === "i" || word[0] === "I") {
    return parsed(text.charCodeAt(start) === MINUS ? -Infinity : Infinity, after - start);
  }
  // C lets a name in brackets follow "nan".
  const closing = text[after] === "(" ? after + 1 + runLength(text, after + 1, IDENT_CHARS) : -1;
  return parsed(NaN, (text[closing] === ")" ? closing + 1 : after) - start);
}

/** The index after the exponent at `at`, or `at` if no whole one is there. */
export function skipExponent(text: string, at: number, end: number): number {
  if (at + 1 >= end || (text.charCodeAt(at) | 0x20) !== LETTER_E) return at;
  const sign = text.charCodeAt(at + 1);
  const first = sign === PLUS || sign === MINUS ? at + 2 : at + 1;
  const last = skipDigits(text, first, end, 10, NO_CHAR);
  return last > first ? last : at;
}

/** Reads any float, by finding its end and handing it to the engine, which rounds correctly. */
function readAnyFloat(
  text: string,
  start: number,
  first: number,
  end: number,
  point: number,
  separator: number,
): Parsed<number> {
  const wholeEnd = skipDigits(text, first, end, 10, separator);
  const hasPoint = wholeEnd < end && text.charCodeAt(wholeEnd) === point;
  const mantissaEnd = hasPoint ? skipDigits(text, wholeEnd + 1, end, 10, separator) : wholeEnd;
  if (mantissaEnd - first === +hasPoint) return readWord(text, start, first, end);
  const last = skipExponent(text, mantissaEnd, end);
  let number = text.slice(start, last);
  if (point !== FULL_STOP || separator !== NO_CHAR) {
    const mantissa = text.slice(first, mantissaEnd).replace(
      /\D/g,
      (mark) => mark.charCodeAt(0) === point ? "." : "",
    );
    number = text.slice(start, first) + mantissa + text.slice(mantissaEnd, last);
  }
  return parsed(Number(number), last - start);
}

/** Reads a float. `parseFloat`, `Scanner` and `scan` all use this function. */
export function readFloat(
  text: string,
  start: number,
  end: number,
  point: number,
  separator: number,
): Parsed<number> {
  const sign = start < end ? text.charCodeAt(start) : 0;
  const first = start + +(sign === MINUS || sign === PLUS);
  // Fast path: up to 15 digits and a point. As one integer they are exact, and so is the power of
  // ten, so the one rounding of the division is the right one.
  let digits = 0;
  let pointAt = -1;
  let code = 0;
  let at = first;
  for (; at < end; at++) {
    code = text.charCodeAt(at);
    if (code >= 0x30 && code <= 0x39) digits = digits * 10 + (code - 0x30);
    else if (code === point && pointAt < 0) pointAt = at;
    else break;
  }
  const count = at - first - +(pointAt >= 0);
  if (count === 0 || count > 15 || code === separator || (code | 0x20) === LETTER_E) {
    return readAnyFloat(text, start, first, end, point, separator);
  }
  const magnitude = pointAt < 0 ? digits : digits / POWERS_OF_TEN[at - pointAt - 1];
  return parsed(sign === MINUS ? -magnitude : magnitude, at - start);
}

/**
 * Reads a decimal float, correctly rounded, with the value and the length that C's `strtod` gives:
 * `.5`, `5.`, `1e-3`, and `inf`, `infinity` and `nan` in any case. A number too large for a double
 * rounds to infinity.
 *
 * @example
 * ```ts
 * import { parseFloat } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * const height = parseFloat("1.5em");
 * assertEquals([height.get(), height.length], [1.5, 3]);
 * assertEquals(parseFloat("1.234,5", 0, { separator: ".", point: "," }).get(), 1234.5);
 * ```
 */
export function parseFloat(text: string, start = 0, options?: FloatOptions): Parsed<number> {
  checkStart(text, start);
  return readFloat(
    text,
    start,
    endOf(text, start, options),
    pointOf(options),
    separatorOf(options),
  );
}

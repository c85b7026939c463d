import { POWERS_OF_TEN } from "../_internal/decimal.ts";
import { digitAt, MINUS, PLUS, skipDigits } from "./_digits.ts";
import { endOf, type FloatOptions, NO_CHAR, pointOf, separatorOf } from "./number_options.ts";
import { checkStart, noMatch, type Parsed, parsed } from "./parsed.ts";

const WORD = /inf(?:inity)?|nan(?:\(\w*\))?/iy;

/** Reads "inf", "infinity" or "nan" at `at`, after any sign at `start`. */
function readWord(text: string, start: number, at: number, end: number): Parsed<number> {
  WORD.lastIndex = at;
  const word = WORD.exec(end < text.length ? text.slice(0, end) : text)?.[0];
  if (word === undefined) return noMatch();
  const infinity = text.charCodeAt(start) === MINUS ? -Infinity : Infinity;
  return parsed(word[0] === "i" || word[0] === "I" ? infinity : NaN, at + word.length - start);
}

/** The index after the exponent at `at`, or `at` if no whole one is there. */
function skipExponent(text: string, at: number, end: number): number {
  if (at + 1 >= end || (text.charCodeAt(at) | 0x20) !== 0x65) return at;
  const sign = text.charCodeAt(at + 1);
  const first = sign === PLUS || sign === MINUS ? at + 2 : at + 1;
  const last = skipDigits(text, first, end, 10, NO_CHAR);
  return last > first ? last : at;
}

/** The value of the exponent at `text[at..end]`: "e", an optional sign, and digits. */
function exponentOf(text: string, at: number, end: number): number {
  let value = 0;
  for (let i = at + 1; i < end; i++) value = value * 10 + digitAt(text, i, end) % 36;
  return text.charCodeAt(at + 1) === MINUS ? -value : value;
}

/** The engine's correctly rounded reading of a mantissa and the exponent after it. */
function convert(mantissa: string, exponent: string, point: number): number {
  const plain = mantissa.replace(/\D/g, (mark) => mark.charCodeAt(0) === point ? "." : "");
  return Number(plain + exponent);
}

/** Reads a float. `parseFloat`, `Scanner` and `scan` all come here. */
export function readFloat(
  text: string,
  start: number,
  end: number,
  point: number,
  separator: number,
): Parsed<number> {
  const sign = start < end ? text.charCodeAt(start) : 0;
  const first = sign === MINUS || sign === PLUS ? start + 1 : start;
  let digits = 0; // All of them, as one integer: exact while it is below 2^53.
  let count = 0;
  let wholeCount = -1;
  let at = first;
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x30 && code <= 0x39) {
      digits = digits * 10 + (code - 0x30);
      count++;
    } else if (code === point && wholeCount < 0) {
      wholeCount = count;
    } else if (code !== separator || !isBetweenDigits(text, at, first, end)) {
      break;
    }
  }
  if (count === 0) return readWord(text, start, first, end);

  const last = skipExponent(text, at, end);
  const power = (last > at ? exponentOf(text, at, last) : 0) -
    (wholeCount < 0 ? 0 : count - wholeCount);
  // Fast path: both operands are exact, so the one rounding is the right one.
  const magnitude = digits < 2 ** 53 && power >= -22 && power <= 22
    ? power < 0 ? digits / POWERS_OF_TEN[-power] : digits * POWERS_OF_TEN[power]
    : convert(text.slice(first, at), text.slice(at, last), point);
  return parsed(sign === MINUS ? -magnitude : magnitude, last - start);
}

function isBetweenDigits(text: string, at: number, first: number, end: number): boolean {
  return at > first && digitAt(text, at - 1, end) < 10 && digitAt(text, at + 1, end) < 10;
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

// Reading integers in place. The plain functions, `Scanner` and `scan` all use this file.

import { noMatch, type Parsed, parsed } from "../parsed.ts";
import { MINUS, PLUS } from "../token/_codes.ts";
import { overflow } from "./options.ts";

/** An integer of this many decimal digits is always safe. */
export const SAFE_DIGITS = 15;

/** What may come before the digits, and their base. */
export interface Syntax {
  radix: number;
  /** Whether a minus may come first. A plus always may. */
  signed: boolean;
  /** The letter of the optional prefix, such as the "x" of "0x"; or "" if there is none. */
  prefix: string;
  /** Whether "#" is a prefix too. */
  hash: boolean;
}

/** The value of the digit at `at`, or 36 if there is none. */
export function digitAt(text: string, at: number, end: number): number {
  if (at >= end) return 36;
  const code = text.charCodeAt(at);
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = code | 0x20;
  return letter >= 0x61 && letter <= 0x7a ? letter - 0x57 : 36;
}

/** Where the digit after the one at `at` would be: past a separator, if a digit follows that. */
function afterDigit(
  text: string,
  at: number,
  end: number,
  radix: number,
  separator: number,
): number {
  const isSeparated = separator >= 0 && text.charCodeAt(at + 1) === separator &&
    digitAt(text, at + 2, end) < radix;
  return at + (isSeparated ? 2 : 1);
}

/** The index after the run of digits at `at`. */
export function skipDigits(
  text: string,
  at: number,
  end: number,
  radix: number,
  separator: number,
): number {
  while (digitAt(text, at, end) < radix) at = afterDigit(text, at, end, radix, separator);
  return at;
}

/** The index after any sign, and after any prefix that a digit follows. */
function skipLead(
  text: string,
  start: number,
  end: number,
  { radix, signed, prefix, hash }: Syntax,
): number {
  const first = start < end ? text.charCodeAt(start) : 0;
  const at = first === PLUS || (signed && first === MINUS) ? start + 1 : start;
  if (prefix === "") return at;
  const hasPrefix = text[at] === "0" && text[at + 1]?.toLowerCase() === prefix;
  const after = at + (hasPrefix ? 2 : hash && text[at] === "#" ? 1 : 0);
  return digitAt(text, after, end) < radix ? after : at;
}

/** Reads an integer. Its value is exact if it is safe, and is otherwise only known to be unsafe. */
export function readAnyInteger(
  text: string,
  start: number,
  end: number,
  syntax: Syntax,
  separator: number,
  initial: number,
): Parsed<number> {
  const { radix } = syntax;
  const first = skipLead(text, start, end, syntax);
  let value = initial;
  let at = first;
  for (let digit; (digit = digitAt(text, at, end)) < radix;) {
    value = value * radix + digit;
    at = afterDigit(text, at, end, radix, separator);
  }
  if (at === first) return noMatch();
  return parsed(text.charCodeAt(start) === MINUS ? 0 - value : value, at - start);
}

/** Reads a safe integer. */
export function readInteger(
  text: string,
  start: number,
  end: number,
  syntax: Syntax,
  separator: number,
  initial = 0,
): Parsed<number> {
  const result = readAnyInteger(text, start, end, syntax, separator, initial);
  if (result.isNone() || Math.abs(result.value) <= Number.MAX_SAFE_INTEGER) return result;
  throw overflow(
    text,
    start,
    start + result.length,
    Math.sign(result.value) * Number.MAX_SAFE_INTEGER,
  );
}

/** Reads an integer of 64 bits: a signed one, or else an unsigned one. */
export function readBigInt(
  text: string,
  start: number,
  end: number,
  syntax: Syntax,
  separator: number,
  initial = 0n,
): Parsed<bigint> {
  const { radix, signed } = syntax;
  const first = skipLead(text, start, end, syntax);
  const last = skipDigits(text, first, end, radix, separator);
  if (last === first) return noMatch();

  const min = signed ? -(2n ** 63n) : 0n;
  const max = min + 2n ** 64n - 1n;
  const sign = text.charCodeAt(start) === MINUS ? -1n : 1n;
  let value = sign * initial;
  for (let at = first; at < last; at = afterDigit(text, at, end, radix, separator)) {
    value = value * BigInt(radix) + sign * BigInt(digitAt(text, at, end));
    if (value < min || value > max) throw overflow(text, start, last, value < min ? min : max);
  }
  return parsed(value, last - start);
}

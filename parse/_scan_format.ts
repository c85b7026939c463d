// Turns a `scan` format into a list of steps.

import { checkType } from "../_internal/check.ts";
import { skipCodePoints } from "../_internal/text.ts";
import { FULL_STOP, NO_CHAR } from "./_codes.ts";
import { digitAt, readAnyInteger, readBigInt, readInteger } from "./_digits.ts";
import { type CharSet, charSet, WHITESPACE } from "./chars.ts";
import { ParseError } from "./error.ts";
import { readFloat } from "./float.ts";
import { noMatch, type Parsed, parsed } from "./parsed.ts";
import { runLength, skip } from "./skip.ts";
import { token } from "./token.ts";

type Reader = (text: string, at: number) => Parsed<unknown>;

export interface Step {
  /** Whether whitespace in the text is passed over first. */
  skipsSpace: boolean;
  /** Absent in a step that only passes over whitespace. */
  read?: Reader;
  /** Whether what is read is one of the results. */
  keeps: boolean;
}

const RADIXES: Record<string, number | undefined> = { d: 10, u: 10, x: 16, X: 16, o: 8, b: 2 };

/** The base that `%i` reads in: 16 after "0x", 8 after "0", and otherwise 10. */
function radixAt(text: string, start: number, end: number): number {
  const at = text[start] === "-" || text[start] === "+" ? start + 1 : start;
  if (text[at] !== "0") return 10;
  return text.charAt(at + 1).toLowerCase() === "x" && digitAt(text, at + 2, end) < 16 ? 16 : 8;
}

function integerReader(type: string, width: number, isBig: boolean, isKept: boolean): Reader {
  const signed = type === "d" || type === "i";
  return (text, at) => {
    const end = Math.min(at + width, text.length);
    const radix = RADIXES[type] ?? radixAt(text, at, end);
    // C has no "0o".
    const syntax = {
      radix,
      signed,
      prefix: radix === 16 ? "x" : radix === 2 ? "b" : "",
      hash: false,
    };
    if (!isKept) return readAnyInteger(text, at, end, syntax, NO_CHAR, 0);
    return (isBig ? readBigInt : readInteger)(text, at, end, syntax, NO_CHAR);
  };
}

function runReader(chars: CharSet, wanted: boolean, width: number): Reader {
  return (text, at) => token(text, at, runLength(text, at, chars, wanted, width));
}

function charsReader(count: number): Reader {
  return (text, at) => token(text, at, skipCodePoints(text, at, count) - at);
}

function literal(wanted: string, skipsSpace: boolean): Step {
  const found = parsed(wanted, wanted.length);
  return {
    skipsSpace,
    keeps: false,
    read: (text, at) => skip(text, wanted, at) ? found : noMatch(),
  };
}

const SPECIFIER = /%(\*?)(\d*)(?:(ll?)?([diuxXob])|l?([fFeEgG])|([sc])|\[(\^?)([^][^\]]*)\])/y;

function specifier(format: string, at: number): [step: Step, length: number] {
  SPECIFIER.lastIndex = at;
  const match = SPECIFIER.exec(format);
  // In "%[^]" the bracket is a member, so the set is never closed.
  if (!match || (match[7] === "" && match[8][0] === "^")) {
    throw new ParseError(format, at, "the format has no valid specifier here");
  }
  const [written, star, digits, length, integer, float, letter, caret, members] = match;
  const width = digits === "" ? letter === "c" ? 1 : Infinity : Number(digits);
  if (width === 0) throw new ParseError(format, at, "a width in the format is 0");

  let read: Reader;
  if (integer) read = integerReader(integer, width, length === "ll", star === "");
  else if (float) {
    read = (text, at) => readFloat(text, at, Math.min(at + width, text.length), FULL_STOP, NO_CHAR);
  } else if (letter) {
    read = letter === "s" ? runReader(WHITESPACE, false, width) : charsReader(width);
  } else read = runReader(setOf(format, at, caret + members), true, width);
  return [{ skipsSpace: !members && letter !== "c", read, keeps: star === "" }, written.length];
}

function setOf(format: string, at: number, spec: string): CharSet {
  try {
    return charSet(spec);
  } catch {
    throw new ParseError(format, at, "a range in the format runs backwards");
  }
}

function stepAt(format: string, at: number): [step: Step, length: number] {
  if (format[at] === "%") {
    return format[at + 1] === "%" ? [literal("%", true), 2] : specifier(format, at);
  }
  const spaces = runLength(format, at, WHITESPACE);
  if (spaces > 0) return [{ skipsSpace: true, keeps: false }, spaces];
  const plain = runLength(format, at, (char) => char !== "%" && !WHITESPACE(char));
  return [literal(format.slice(at, at + plain), false), plain];
}

/** @throws {ParseError} If `format` is not valid. */
export function compileScan(format: string): Step[] {
  checkType("scan", "the format", format, "string");
  const steps: Step[] = [];
  for (let at = 0; at < format.length;) {
    const [step, length] = stepAt(format, at);
    steps.push(step);
    at += length;
  }
  return steps;
}

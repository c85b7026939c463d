// Reads the number and time fields of a line pattern, with the code behind `parseInt` and `parseTime`.

import { show } from "../../_internal/check.ts";
import { ParseError } from "../error.ts";
import { digitAt, readAnyInteger } from "../number/_digits.ts";
import { readFloat } from "../number/float.ts";
import { HEXADECIMAL, SIGNED } from "../number/integer.ts";
import { readAnySize } from "../number/size.ts";
import { type Parsed, parsed } from "../parsed.ts";
import { TimeReader } from "../time/_time_reader.ts";
import type { Defaults } from "../time/options.ts";
import {
  codeAt,
  FAILED,
  FULL_STOP,
  isDigit,
  MINUS,
  NO_CHAR,
  PLUS,
  SPACE,
} from "../token/_codes.ts";

/**
 * The value of a number that does not fit its type. The number still takes all its digits, so that
 * the line is divided in the same way whatever their count.
 */
export const TOO_LARGE: unique symbol = /* @__PURE__ */ Symbol("too large");

/** Reads one type of field. From a given index, it reads in one way or not at all. */
export interface FieldReader {
  /** What it reads, for an error message. */
  expected: string;
  /** For a number, the largest that fits, for an error message. */
  limit?: string;
  /** Returns false only if no value can start with `code`. */
  mayStart(code: number): boolean;
  /** Reads at `at` into `target`, and returns the index after the value, or `FAILED`. */
  read(line: string, at: number, target: { value: unknown }): number;
  /**
   * Whether reads at `at` and at `at + 1` must both fail, or both end at the same index. This is
   * true throughout any long run of digits or spaces, so that the matcher reads the run only once.
   */
  readsAlike(line: string, at: number): boolean;
}

const MAX_SAFE = "9007199254740991";
/** The unit that `df -h` prints on macOS for a count of bytes. */
const BYTES_UNIT = /Bi(?![\p{L}\d_])/uy;

interface NumberSyntax {
  read(line: string, at: number): Parsed<number>;
  /** The value of the number from `start` to `end`, or `TOO_LARGE`. */
  fit(number: number, line: string, start: number, end: number): unknown;
  mayStart?(code: number): boolean;
  isInRun?(line: string, at: number): boolean;
}

function readerOf(expected: string, limit: string, syntax: NumberSyntax): FieldReader {
  const { read, fit, mayStart = () => true, isInRun = isInDigits } = syntax;
  return {
    expected,
    limit,
    mayStart,
    read(line, at, target) {
      while (codeAt(line, at) === SPACE) at++;
      const number = read(line, at);
      if (!number.isSome()) return FAILED;
      target.value = fit(number.value, line, at, at + number.length);
      return at + number.length;
    },
    readsAlike: (line, at) => codeAt(line, at) === SPACE || isInRun(line, at),
  };
}

function isInDigits(line: string, at: number): boolean {
  return isDigit(codeAt(line, at)) && isDigit(codeAt(line, at + 1));
}

/** It takes three digits to show that the second one is not the start of "0x". */
function isInHexDigits(line: string, at: number): boolean {
  const { length } = line;
  return digitAt(line, at, length) < 16 && digitAt(line, at + 1, length) < 16 &&
    digitAt(line, at + 2, length) < 16;
}

function fitSafe(number: number): number | typeof TOO_LARGE {
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : TOO_LARGE;
}

function fitInt64(number: number, line: string, start: number, end: number): unknown {
  if (Number.isSafeInteger(number)) return BigInt(number);
  // `BigInt` takes more than linear time on a long run of digits.
  if (Math.abs(number) > 2 ** 64) return TOO_LARGE;
  const value = BigInt(line.slice(start, end));
  return BigInt.asIntN(64, value) === value ? value : TOO_LARGE;
}

function readDecimal(line: string, at: number): Parsed<number> {
  return readAnyInteger(line, at, line.length, SIGNED, NO_CHAR, 0);
}

function mayStartDecimal(code: number): boolean {
  return isDigit(code) || code === SPACE || code === PLUS || code === MINUS;
}

function readSize(line: string, at: number, binary: boolean, takesBi: boolean): Parsed<number> {
  const size = readAnySize(line, at, line.length, FULL_STOP, NO_CHAR, binary);
  const end = at + size.length;
  if (!takesBi || !size.isSome() || !isDigit(line.charCodeAt(end - 1))) return size;
  BYTES_UNIT.lastIndex = end;
  return BYTES_UNIT.test(line) ? parsed(size.value, BYTES_UNIT.lastIndex - at) : size;
}

/**
 * The reader for the number type called `name`, if there is one. `next` is the character after the
 * field in the pattern, so that `{n:size}Bi` can match its own "Bi".
 */
export function numberFieldReader(
  name: string,
  binary: boolean,
  next: string,
): FieldReader | undefined {
  const decimal = { read: readDecimal, mayStart: mayStartDecimal };
  switch (name) {
    case "int":
      return readerOf("an integer", `${MAX_SAFE} (or use the type int64)`, {
        ...decimal,
        fit: fitSafe,
      });
    case "int64":
      return readerOf("an integer", "64 bits", { ...decimal, fit: fitInt64 });
    case "hex":
      return readerOf("a hexadecimal integer", MAX_SAFE, {
        read: (line, at) => readAnyInteger(line, at, line.length, HEXADECIMAL, NO_CHAR, 0),
        fit: fitSafe,
        isInRun: isInHexDigits,
      });
    case "size":
      return readerOf("a size", `${MAX_SAFE} bytes`, {
        read: (line, at) => readSize(line, at, binary, next !== "B"),
        fit: fitSafe,
      });
    case "float":
      return readerOf("a number", "", {
        read: (line, at) => readFloat(line, at, line.length, FULL_STOP, NO_CHAR),
        fit: (number) => number,
      });
  }
}

/** @throws {ParseError} If the time pattern `type`, at `offset` in `pattern`, is not valid. */
export function timeFieldReader(
  pattern: string,
  offset: number,
  type: string,
  defaults: Defaults,
): FieldReader {
  class TimeTypeError extends ParseError {
    constructor(_type: string, at: number, problem: string) {
      super(pattern, offset + at, problem);
    }
  }
  const reader = new TimeReader(type, TimeTypeError);
  return {
    expected: `a time of the form ${show(type)}`,
    mayStart: reader.mayStart,
    read(line, at, target) {
      const end = reader.read(line, at, defaults);
      if (end !== FAILED) target.value = new Date(reader.time);
      return end;
    },
    readsAlike: (line, at) => reader.readsAlike(line, at),
  };
}

import { checkInteger, wrongType } from "../_internal/check.ts";
import { readAnyInteger, readBigInt, readInteger, type Syntax } from "./_digits.ts";
import {
  type BigIntOptions,
  endOf,
  type IntegerOptions,
  type NumberOptions,
  separatorOf,
} from "./number_options.ts";
import { checkStart, type Parsed, parsed } from "./parsed.ts";

const SIGNED: Syntax = { radix: 10, signed: true, hash: false };
export const UNSIGNED: Syntax = { radix: 10, signed: false, hash: false };
const HEXADECIMAL: Syntax = { radix: 16, signed: false, hash: true };
const OCTAL: Syntax = { radix: 8, signed: false, hash: false };
const BINARY: Syntax = { radix: 2, signed: false, hash: false };

function parseSafe(
  syntax: Syntax,
  text: string,
  start: number,
  options?: IntegerOptions,
): Parsed<number> {
  checkStart(text, start);
  const end = endOf(text, start, options);
  if (options?.initial !== undefined) checkInteger("parse", "initial", options.initial);
  return readInteger(text, start, end, syntax, separatorOf(options), options?.initial);
}

function parseBig(
  signed: boolean,
  text: string,
  start: number,
  options: BigIntOptions,
): Parsed<bigint> {
  checkStart(text, start);
  const end = endOf(text, start, options);
  const { radix = 10, initial = 0n } = options;
  checkInteger("parse", "radix", radix, 2, 36);
  if (typeof initial !== "bigint") throw wrongType("parse", "initial", "a bigint", initial);
  const syntax = { radix, signed, hash: radix === 16 };
  return readBigInt(text, start, end, syntax, separatorOf(options), initial);
}

/**
 * Reads a decimal integer, with an optional sign.
 *
 * @throws {RangeError} If it is not a safe integer.
 *
 * @example
 * ```ts
 * import { parseInt } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * const year = parseInt("2024_01");
 * assertEquals([year.get(), year.length], [2024, 4]);
 * assertEquals(parseInt("x=-1,200", 2, { separator: "," }).get(), -1200);
 * ```
 */
export function parseInt(text: string, start = 0, options?: IntegerOptions): Parsed<number> {
  return parseSafe(SIGNED, text, start, options);
}

/**
 * Reads a decimal integer that has no minus.
 *
 * @throws {RangeError} If it is not a safe integer.
 *
 * @example
 * ```ts
 * import { parseUint } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([parseUint("7").get(), parseUint("-7").isNone()], [7, true]);
 * ```
 */
export function parseUint(text: string, start = 0, options?: IntegerOptions): Parsed<number> {
  return parseSafe(UNSIGNED, text, start, options);
}

/**
 * Reads a hexadecimal integer, with an optional `0x` or `#`.
 *
 * @throws {RangeError} If it is not a safe integer.
 *
 * @example
 * ```ts
 * import { parseHex } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseHex("#ff8000").get(), 0xff8000);
 * assertEquals(parseHex("41BC", 0, { maxLength: 2 }).get(), 0x41);
 * ```
 */
export function parseHex(text: string, start = 0, options?: IntegerOptions): Parsed<number> {
  return parseSafe(HEXADECIMAL, text, start, options);
}

/**
 * Reads an octal integer, with an optional `0o`.
 *
 * @throws {RangeError} If it is not a safe integer.
 *
 * @example
 * ```ts
 * import { parseOct } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseOct("0755").get(), 0o755);
 * ```
 */
export function parseOct(text: string, start = 0, options?: IntegerOptions): Parsed<number> {
  return parseSafe(OCTAL, text, start, options);
}

/**
 * Reads a binary integer, with an optional `0b`.
 *
 * @throws {RangeError} If it is not a safe integer.
 *
 * @example
 * ```ts
 * import { parseBin } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseBin("0b10_01", 0, { separator: "_" }).get(), 9);
 * ```
 */
export function parseBin(text: string, start = 0, options?: IntegerOptions): Parsed<number> {
  return parseSafe(BINARY, text, start, options);
}

/**
 * Reads a signed integer of 64 bits.
 *
 * @throws {RangeError} If it does not fit.
 *
 * @example
 * ```ts
 * import { parseInt64 } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseInt64("-9223372036854775808").get(), -(2n ** 63n));
 * ```
 */
export function parseInt64(text: string, start = 0, options: BigIntOptions = {}): Parsed<bigint> {
  return parseBig(true, text, start, options);
}

/**
 * Reads an unsigned integer of 64 bits.
 *
 * @throws {RangeError} If it does not fit.
 *
 * @example
 * ```ts
 * import { parseUint64 } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseUint64("0xffffffffffffffff", 0, { radix: 16 }).get(), 2n ** 64n - 1n);
 * ```
 */
export function parseUint64(text: string, start = 0, options: BigIntOptions = {}): Parsed<bigint> {
  return parseBig(false, text, start, options);
}

/**
 * Reads a decimal integer that has no minus, and gives `Number.MAX_SAFE_INTEGER` for any larger.
 *
 * @example
 * ```ts
 * import { parseSaturatedNatural } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseSaturatedNatural("9".repeat(30)).get(), Number.MAX_SAFE_INTEGER);
 * ```
 */
export function parseSaturatedNatural(
  text: string,
  start = 0,
  options?: NumberOptions,
): Parsed<number> {
  checkStart(text, start);
  const end = endOf(text, start, options);
  const result = readAnyInteger(text, start, end, UNSIGNED, separatorOf(options), 0);
  const isSafe = result.getOr(0) <= Number.MAX_SAFE_INTEGER;
  return isSafe ? result : parsed(Number.MAX_SAFE_INTEGER, result.length);
}

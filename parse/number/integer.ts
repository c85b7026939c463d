import { checkInteger, outOfRange, wrongType } from "../../_internal/check.ts";
import { checkStart, type Parsed, parsed } from "../parsed.ts";
import { readAnyInteger, readBigInt, readInteger, type Syntax } from "./_digits.ts";
import {
  type BigIntOptions,
  endOf,
  type IntegerOptions,
  type NumberOptions,
  separatorOf,
} from "./options.ts";

const PREFIXES: Record<number, string | undefined> = { 2: "b", 8: "o", 16: "x" };

function syntaxOf(radix: number, signed: boolean): Syntax {
  return { radix, signed, prefix: PREFIXES[radix] ?? "", hash: radix === 16 };
}

export const SIGNED: Syntax = /* @__PURE__ */ syntaxOf(10, true);
export const UNSIGNED: Syntax = /* @__PURE__ */ syntaxOf(10, false);
export const HEXADECIMAL: Syntax = /* @__PURE__ */ syntaxOf(16, false);
const OCTAL: Syntax = /* @__PURE__ */ syntaxOf(8, false);
const BINARY: Syntax = /* @__PURE__ */ syntaxOf(2, false);

/**
 * Appending digits to a negative number extends its two's complement, which is useless in decimal.
 */
function checkInitial(initial: number | bigint, radix: number): void {
  if (radix === 10 && initial < 0) {
    throw outOfRange("parse", "initial", "0 or more in decimal", initial);
  }
}

function parseSafe(
  syntax: Syntax,
  text: string,
  start: number,
  options?: IntegerOptions,
): Parsed<number> {
  checkStart(text, start);
  const end = endOf(text, start, options);
  if (options?.initial !== undefined) {
    checkInteger("parse", "initial", options.initial);
    checkInitial(options.initial, syntax.radix);
  }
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
  checkInitial(initial, radix);
  return readBigInt(text, start, end, syntaxOf(radix, signed), separatorOf(options), initial);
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
 * Reads a decimal integer with no minus sign.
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
 * Reads a decimal integer with no minus sign. A larger value than `Number.MAX_SAFE_INTEGER` gives
 * that maximum.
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

// COBOL's packed decimals: a digit in each half of a byte, and the sign in the last half.

import {
  checkInteger,
  checkOptionNames,
  checkType,
  outOfRange,
  wrongType,
} from "../../_internal/check.ts";
import { POWERS_OF_TEN } from "../../_internal/decimal.ts";
import { hex } from "../encoding/_transcode.ts";
import { badData, type StreamError } from "../error.ts";
import type { Codec } from "./codec.ts";
import { positionIn } from "./_view.ts";

/** Options for {@linkcode packed}. */
export interface PackedOptions {
  /** How many of the digits are after the decimal point. Defaults to 0. */
  precision?: number;
  /** Whether to write the sign C or D. If false, it is F, for no sign. Defaults to true. */
  signed?: boolean;
  /**
   * Whether the value is a `bigint` count of the smallest unit, such as cents. Defaults to false.
   */
  bigint?: boolean;
}

const ACTION = "make a packed codec";
const WRITE = "write a packed decimal";
/** A number holds any 15 digits exactly. */
const MAX_NUMBER_DIGITS = 15;
const MAX_DIGITS = 31;

function badByte(view: DataView, at: number, expected: string): StreamError {
  const reason = `expected ${expected}, but found the byte 0x${hex(view.getUint8(at))}`;
  return badData("mismatch", "the packed decimal", positionIn(view, at), reason);
}

/** The integer in the bytes from `from` up to `to`, each of which holds two digits. */
function readPairs(view: DataView, from: number, to: number): number {
  let value = 0;
  for (let at = from; at < to; at++) {
    const byte = view.getUint8(at);
    if (byte > 0x99 || (byte & 15) > 9) throw badByte(view, at, "two digits");
    value = value * 100 + (byte >> 4) * 10 + (byte & 15);
  }
  return value;
}

/** The last byte, checked. It holds the last digit and the sign. */
function readLastByte(view: DataView, at: number): number {
  const byte = view.getUint8(at);
  if (byte > 0x9f || (byte & 15) < 0xa) throw badByte(view, at, "a digit and a sign from A to F");
  return byte;
}

function isMinus(lastByte: number): boolean {
  return (lastByte & 15) === 0xd || (lastByte & 15) === 0xb;
}

/** An even number of digits leaves the first half-byte unused, and COBOL keeps that at 0. */
function checkFirstByte(view: DataView, at: number, digits: number): void {
  if (digits % 2 === 1 || view.getUint8(at) < 0x10) return;
  throw badByte(view, at, `0 before the ${digits} digits`);
}

/** Writes `value`, of at most 15 digits, into the bytes from `from` up to `to`. */
function writePairs(view: DataView, from: number, to: number, value: number): void {
  for (let at = to - 1; at >= from; at--) {
    const higher = Math.floor(value / 100);
    const pair = (value - higher * 100) | 0;
    view.setUint8(at, (Math.floor(pair / 10) << 4) | (pair % 10));
    value = higher;
  }
}

function signOf(isNegative: boolean, signed: boolean): number {
  return !signed ? 0xf : isNegative ? 0xd : 0xc;
}

function outOfBounds(
  value: number | bigint,
  largest: number | bigint,
  signed: boolean,
): RangeError {
  return outOfRange(WRITE, "the value", `from ${signed ? -largest : 0} to ${largest}`, value);
}

function packedNumber(digits: number, precision: number, signed: boolean): Codec<number> {
  const last = digits >> 1;
  const scale = POWERS_OF_TEN[precision];
  const largest = (POWERS_OF_TEN[digits] - 1) / scale;
  return {
    size: last + 1,
    read(view, at) {
      checkFirstByte(view, at, digits);
      const tens = readPairs(view, at, at + last);
      const lastByte = readLastByte(view, at + last);
      const units = tens * 10 + (lastByte >> 4);
      // Both operands are exact, so the quotient is the nearest number. `0 - 0` is not -0.
      return (isMinus(lastByte) ? 0 - units : units) / scale;
    },
    write(view, at, value) {
      checkType(WRITE, "the value", value, "number");
      if (!(value <= largest && value >= (signed ? -largest : 0))) {
        throw outOfBounds(value, largest, signed);
      }
      const units = Math.round(Math.abs(value) * scale);
      if (units / scale !== Math.abs(value)) {
        throw outOfRange(WRITE, "the value", `rounded to a precision of ${precision}`, value);
      }
      const tens = Math.floor(units / 10);
      writePairs(view, at, at + last, tens);
      view.setUint8(at + last, ((units - tens * 10) << 4) | signOf(value < 0, signed));
    },
  };
}

function packedBigInt(digits: number, signed: boolean): Codec<bigint> {
  const last = digits >> 1;
  const largest = 10n ** BigInt(digits) - 1n;
  return {
    size: last + 1,
    read(view, at) {
      checkFirstByte(view, at, digits);
      let tens = 0n;
      // Seven bytes at a time, which a number holds exactly.
      for (let from = at; from < at + last; from += 7) {
        const to = Math.min(from + 7, at + last);
        tens = tens * BigInt(POWERS_OF_TEN[2 * (to - from)]) + BigInt(readPairs(view, from, to));
      }
      const lastByte = readLastByte(view, at + last);
      const units = tens * 10n + BigInt(lastByte >> 4);
      return isMinus(lastByte) ? -units : units;
    },
    write(view, at, value) {
      if (typeof value !== "bigint") throw wrongType(WRITE, "the value", "a bigint", value);
      if (value > largest || value < (signed ? -largest : 0n)) {
        throw outOfBounds(value, largest, signed);
      }
      const units = value < 0n ? -value : value;
      view.setUint8(at + last, (Number(units % 10n) << 4) | signOf(value < 0n, signed));
      for (let to = at + last, rest = units / 10n; to > at; to -= 7, rest /= 10n ** 14n) {
        writePairs(view, Math.max(to - 7, at), to, Number(rest % 10n ** 14n));
      }
    },
  };
}

/**
 * A codec for COBOL's packed decimal (`COMP-3`) of up to 15 digits, in `floor(digits / 2) + 1`
 * bytes. The signs A, C, E and F are read as plus, and B and D as minus.
 *
 * @throws {StreamError} "mismatch", when a read finds a half-byte that is not a digit or a sign.
 * @throws {RangeError} When a value to write does not fit, or has too many decimals.
 *
 * @example
 * ```ts
 * import { decodeValue, packed } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const amount = packed(7, { precision: 2 }); // PIC S9(5)V99 COMP-3
 * assertEquals(decodeValue(amount, Uint8Array.of(0x00, 0x12, 0x34, 0x5d)), -123.45);
 * ```
 */
export function packed(digits: number, options?: PackedOptions & { bigint?: false }): Codec<number>;
/** A codec for a packed decimal of up to 31 digits, as a whole count of its smallest unit. */
export function packed(digits: number, options: PackedOptions & { bigint: true }): Codec<bigint>;
/** A codec for a packed decimal whose options are known only at run time. */
export function packed(digits: number, options?: PackedOptions): Codec<number | bigint>;
export function packed(digits: number, options: PackedOptions = {}): Codec<number | bigint, never> {
  checkOptionNames(ACTION, options, ["precision", "signed", "bigint"]);
  const { precision = 0, signed = true, bigint = false } = options;
  checkInteger(ACTION, "digits", digits, 1, MAX_DIGITS);
  checkInteger(ACTION, "precision", precision, 0, digits);
  checkType(ACTION, "signed", signed, "boolean");
  checkType(ACTION, "bigint", bigint, "boolean");
  if (bigint) return packedBigInt(digits, signed);
  if (digits <= MAX_NUMBER_DIGITS) return packedNumber(digits, precision, signed);
  throw outOfRange(
    ACTION,
    "digits",
    `at most ${MAX_NUMBER_DIGITS} without \`bigint: true\``,
    digits,
  );
}

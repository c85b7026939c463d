// The conversions d, i, u, x, X, o, b and p.

import { isNumeric, outOfRange, wrongType } from "../_internal/check.ts";
import { groupThousands, integerDigits } from "../_internal/decimal.ts";
import { zeros } from "../_internal/text.ts";
import { argumentContext, type FormatConversion, padNumber, padText } from "./_conversion.ts";
import type { FormatSpecifier } from "./_specifiers.ts";

/** The integer that `spec` shows for `value`: truncated, then wrapped as its length asks. */
function toInteger(spec: FormatSpecifier, value: unknown, signed: boolean): bigint {
  if (!isNumeric(value)) {
    throw wrongType(...argumentContext(spec), "a number or a bigint", value);
  }
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw outOfRange(...argumentContext(spec), "finite", value);
  }
  const integer = typeof value === "number" ? BigInt(Math.trunc(value)) : value;
  if (spec.bits > 0 && spec.type !== "p") {
    return (signed ? BigInt.asIntN : BigInt.asUintN)(spec.bits, integer);
  }
  if (signed || integer >= 0n) return integer;
  if (integer < -(2n ** 63n)) {
    throw outOfRange(...argumentContext(spec), "at least -(2 ** 63)", value);
  }
  return BigInt.asUintN(spec.type !== "p" && integer >= -(2n ** 31n) ? 32 : 64, integer);
}

/** The two hexadecimal digits of each byte, in the case of each type that has been used. */
const BYTES: Record<string, string[] | undefined> = {};

function bytesOf(type: string): string[] {
  return BYTES[type] ??= Array.from({ length: 256 }, (_, byte) => {
    const digits = byte.toString(16).padStart(2, "0");
    return type === "X" ? digits.toUpperCase() : digits;
  });
}

/** The digits of a safe integer, a byte at a time. */
function hexDigits(value: number, bytes: readonly string[]): string {
  let digits = "";
  for (; value > 0xff; value = Math.floor(value / 256)) digits = bytes[value & 0xff] + digits;
  return (value > 0xf ? bytes[value] : bytes[value][1]) + digits;
}

export function integerConversion(given: FormatSpecifier): FormatConversion {
  // A precision says how many zeros there are, so it overrides the flag.
  const spec = { ...given, zero: given.zero && given.precision < 0 };
  const { type, precision, alternate, group } = spec;
  const signed = type === "d" || type === "i";
  const radix = signed || type === "u" ? 10 : type === "o" ? 8 : type === "b" ? 2 : 16;
  const plus = signed || type === "p" ? spec.plus : "";
  const base = type === "p" ? "0x" : alternate && (radix === 16 || radix === 2) ? "0" + type : "";

  const isBare = radix === 10 && precision < 0 && !group;
  const bytes = (type === "x" || type === "X") && precision < 0 ? bytesOf(type) : undefined;
  const mayWrap = spec.bits === 8 || spec.bits === 16;

  function layOut(negative: boolean, digits: string): string {
    const isZero = digits === "0";
    if (isZero && type === "p") return padText(spec, "(nil)", 5);
    if (isZero && precision === 0) digits = "";
    if (group) digits = groupThousands(digits, "'");
    if (type === "X") digits = digits.toUpperCase();
    digits = zeros(precision - digits.length) + digits;
    if (alternate && type === "o" && digits[0] !== "0") digits = "0" + digits;
    return padNumber(spec, (negative ? "-" : plus) + (isZero ? "" : base), digits);
  }

  return (value) => {
    // Fast path: a safe integer that needs no wrapping.
    if (Number.isSafeInteger(value) && !mayWrap && (signed || (value as number) >= 0)) {
      const negative = (value as number) < 0;
      const magnitude = Math.abs(value as number);
      if (isBare) return padNumber(spec, negative ? "-" : plus, integerDigits(magnitude));
      if (bytes) return padNumber(spec, magnitude === 0 ? "" : base, hexDigits(magnitude, bytes));
      return layOut(negative, magnitude.toString(radix));
    }
    const integer = toInteger(spec, value, signed);
    return layOut(integer < 0n, (integer < 0n ? -integer : integer).toString(radix));
  };
}

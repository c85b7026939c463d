// Exact decimal digits of binary numbers, rounded half to even. All values here are finite and
// not negative: signs are the caller's.

import { zeros } from "./text.ts";

/** The powers of ten that a double holds exactly. */
// deno-fmt-ignore
export const POWERS_OF_TEN: readonly number[] = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
  1e18, 1e19, 1e20, 1e21, 1e22,
];

/** No double has a digit other than 0 after this many decimal places. */
const MAX_PLACES = 1074;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Splits `value` so that it equals `mantissa × 2^exponent`, with the mantissa's 53 bits in place. */
export function decompose(value: number): { mantissa: bigint; exponent: number } {
  bits.setFloat64(0, value);
  const biased = bits.getUint16(0) >> 4;
  const fraction = BigInt.asUintN(52, bits.getBigUint64(0));
  return biased === 0
    ? { mantissa: fraction, exponent: -1074 }
    : { mantissa: fraction | (1n << 52n), exponent: biased - 1075 };
}

/** The integer nearest to `value × 10^places / divisor`, by exact arithmetic. */
export function roundExactly(value: number | bigint, places: number, divisor = 1n): bigint {
  let { mantissa: dividend, exponent } = typeof value === "bigint"
    ? { mantissa: value, exponent: 0 }
    : decompose(value);
  if (exponent >= 0) dividend <<= BigInt(exponent);
  else divisor <<= BigInt(-exponent);
  if (places >= 0) dividend *= 10n ** BigInt(places);
  else divisor *= 10n ** BigInt(-places);

  const quotient = dividend / divisor;
  const excess = (dividend - quotient * divisor) * 2n - divisor;
  return excess > 0n || (excess === 0n && (quotient & 1n) === 1n) ? quotient + 1n : quotient;
}

/**
 * The integer nearest to `value × 10^places`, or -1 if one floating-point operation cannot tell.
 *
 * The product is rounded once, rounding keeps order, and below 2^52 each `n + 0.5` is a double.
 * So a product on one side of a tie proves that the exact value is on that side too.
 */
export function roundQuickly(value: number, places: number): number {
  if (places > 22 || places < -22) return -1;
  const scaled = places >= 0 ? value * POWERS_OF_TEN[places] : value / POWERS_OF_TEN[-places];
  const below = Math.floor(scaled);
  const rest = scaled - below;
  if (rest === 0.5 || !(scaled < 2 ** 52)) return -1;
  return below + +(rest > 0.5);
}

function digitTable(count: number, width: number): string[] {
  return Array.from({ length: count }, (_, n) => String(n).padStart(width, "0"));
}

const UP_TO_THREE: string[] = /* @__PURE__ */ digitTable(1000, 1);
const EXACTLY_TWO: string[] = /* @__PURE__ */ digitTable(100, 2);
const EXACTLY_THREE: string[] = /* @__PURE__ */ digitTable(1000, 3);

/** The digits of a safe integer. */
export function integerDigits(value: number): string {
  if (value < 1e3) return UP_TO_THREE[value];
  if (value >= 1e6) return `${value}`;
  const thousands = (value / 1e3) | 0;
  return UP_TO_THREE[thousands] + EXACTLY_THREE[(value | 0) - thousands * 1e3];
}

/** A safe integer below `10^count`, as exactly `count` digits. */
export function paddedDigits(value: number, count: number): string {
  if (count === 2) return EXACTLY_TWO[value];
  if (count === 3) return EXACTLY_THREE[value];
  if (count === 0) return "";
  const digits = integerDigits(value);
  return zeros(count - digits.length) + digits;
}

/**
 * A function that gives the end of a number from its fraction: `point`, `places` digits and `suffix`.
 * Up to three places, each is joined once and then kept.
 */
export function fractionWriter(
  point: string,
  places: number,
  suffix: string,
): (fraction: number) => string {
  const write = (fraction: number): string => point + paddedDigits(fraction, places) + suffix;
  if (places > 3) return write;
  const written = new Array<string | undefined>(POWERS_OF_TEN[places]);
  return (fraction) => written[fraction] ??= write(fraction);
}

/** The digits of the integer nearest to `value × 10^places / divisor`. */
export function roundedDigits(value: number | bigint, places: number, divisor = 1n): string {
  if (divisor === 1n) {
    // Fast path: an ordinary value that is not at a tie.
    const rounded = typeof value === "number" ? roundQuickly(value, places) : -1;
    if (rounded >= 0) return integerDigits(rounded);
    if (places > MAX_PLACES) return roundExactly(value, MAX_PLACES) + zeros(places - MAX_PLACES);
  }
  return roundExactly(value, places, divisor).toString();
}

/** Splits `digits` before its last `places`. The whole part is at least "0". */
export function splitAtPoint(digits: string, places: number): [whole: string, fraction: string] {
  const point = digits.length - places;
  if (point <= 0) return ["0", zeros(-point) + digits];
  return [digits.slice(0, point), digits.slice(point)];
}

/** The fewest digits that read back as `value`, which they give as `digits × 10^exponent`. */
export function shortestDigits(value: number): { digits: string; exponent: number } {
  const [digits, power] = value.toExponential().replace(".", "").split("e");
  return { digits, exponent: Number(power) - digits.length + 1 };
}

/** The power of ten of the first digit of `value`, or one less just above a power of ten. */
export function leastExponent(value: number): number {
  return Math.floor(Math.log10(value) - 1e-10);
}

/** The first `count` digits of `value`, and the power of ten of the first. */
export function significantDigits(
  value: number,
  count: number,
): { digits: string; exponent: number } {
  if (value === 0) return { digits: zeros(count), exponent: 0 };
  if (count <= 100) {
    // Fast path: the engine's digits are exact, but it rounds a tie up. A value at a tie is an odd
    // multiple of 2^(exponent - count).
    const text = value.toExponential(count - 1);
    const mark = text.indexOf("e");
    const exponent = Number(text.slice(mark + 1));
    const digits = text[0] + text.slice(2, mark);
    if (value * 2 ** (count - exponent) % 2 !== 1) return { digits, exponent };
  }
  // When the exponent is too low, or rounding carries, a digit too many shows.
  for (let exponent = leastExponent(value);; exponent++) {
    const digits = roundedDigits(value, count - 1 - exponent);
    if (digits.length === count) return { digits, exponent };
  }
}

/** `digits` without its trailing zeros. */
export function trimZeros(digits: string): string {
  let end = digits.length;
  while (end > 0 && digits[end - 1] === "0") end--;
  return digits.slice(0, end);
}

/** Puts `separator` between the groups of three in `digits`. */
export function groupThousands(digits: string, separator: string): string {
  let end = (digits.length - 1) % 3 + 1;
  let grouped = digits.slice(0, end);
  for (; end < digits.length; end += 3) grouped += separator + digits.slice(end, end + 3);
  return grouped;
}

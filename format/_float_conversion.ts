// The conversions f, e, g and a, in both cases.

import { wrongType } from "../_internal/check.ts";
import {
  decompose,
  fractionWriter,
  groupThousands,
  integerDigits,
  leastExponent,
  POWERS_OF_TEN,
  roundedDigits,
  roundExactly,
  roundQuickly,
  significantDigits,
  splitAtPoint,
  trimZeros,
} from "../_internal/decimal.ts";
import { zeros } from "../_internal/text.ts";
import { argumentContext, type FormatConversion, padNumber, padText } from "./_conversion.ts";
import type { FormatSpecifier } from "./_specifiers.ts";

/** Writes a finite number that is not negative. */
type Notation = (magnitude: number, precision: number, spec: FormatSpecifier) => string;

function joinAtPoint(whole: string, fraction: string, spec: FormatSpecifier): string {
  if (spec.group) whole = groupThousands(whole, "'");
  return fraction !== "" || spec.alternate ? whole + "." + fraction : whole;
}

function powerOfTen(exponent: number): string {
  const size = Math.abs(exponent);
  return (exponent < 0 ? "e-" : "e+") + (size < 10 ? "0" : "") + size;
}

/** For each precision, the function that writes the point and the decimals. */
const ENDINGS: ((fraction: number) => string)[] = [];
/** What `powerOfTen` gives for each exponent that the fast path can meet, from -22 up. */
const POWERS: string[] = /* @__PURE__ */ Array.from({ length: 64 }, (_, i) => powerOfTen(i - 22));

/** The safe integer `units`, with a point before its last `places` digits. */
function withPoint(units: number, places: number): string {
  if (places === 0) return integerDigits(units);
  const whole = Math.floor(units / POWERS_OF_TEN[places]);
  const ending = ENDINGS[places] ??= fractionWriter(".", places, "");
  return integerDigits(whole) + ending(units - whole * POWERS_OF_TEN[places]);
}

/** Whether `%g` writes `count` digits, of which the first counts `10^exponent`, as `%f` does. */
function suitsFixed(exponent: number, count: number): boolean {
  return exponent >= -4 && exponent < count;
}

/**
 * Writes `%e` or `%g` with `count` digits, or returns `undefined` if doubles are not exact enough.
 */
function quickly(magnitude: number, count: number, isGeneral: boolean): string | undefined {
  let exponent = leastExponent(magnitude);
  let units = roundQuickly(magnitude, count - 1 - exponent);
  if (units < 0 || units > POWERS_OF_TEN[count]) return undefined;
  if (units === POWERS_OF_TEN[count]) {
    units /= 10;
    exponent++;
  }
  const isFixed = isGeneral && suitsFixed(exponent, count);
  let places = count - 1 - (isFixed ? exponent : 0);
  for (; isGeneral && places > 0 && Math.floor(units / 10) * 10 === units; places--) units /= 10;
  return withPoint(units, places) + (isFixed ? "" : POWERS[exponent + 22]);
}

function fixed(magnitude: number, precision: number, spec: FormatSpecifier): string {
  // Fast path: an ordinary value that is not at a tie.
  const units = spec.alternate || spec.group ? -1 : roundQuickly(magnitude, precision);
  if (units >= 0) return withPoint(units, precision);
  const [whole, fraction] = splitAtPoint(roundedDigits(magnitude, precision), precision);
  return joinAtPoint(whole, fraction, spec);
}

function scientific(magnitude: number, precision: number, spec: FormatSpecifier): string {
  // Fast path: as for `fixed`.
  const text = spec.alternate ? undefined : quickly(magnitude, precision + 1, false);
  if (text !== undefined) return text;
  const { digits, exponent } = significantDigits(magnitude, precision + 1);
  return joinAtPoint(digits[0], digits.slice(1), spec) + powerOfTen(exponent);
}

function general(magnitude: number, precision: number, spec: FormatSpecifier): string {
  const count = precision || 1;
  // Fast path: as for `fixed`.
  const text = spec.alternate || spec.group ? undefined : quickly(magnitude, count, true);
  if (text !== undefined) return text;
  const { digits, exponent } = significantDigits(magnitude, count);
  const isFixed = suitsFixed(exponent, count);
  const [whole, fraction] = splitAtPoint(digits, count - 1 - (isFixed ? exponent : 0));
  return joinAtPoint(whole, spec.alternate ? fraction : trimZeros(fraction), spec) +
    (isFixed ? "" : powerOfTen(exponent));
}

/** The hexadecimal digits after the point in a double. */
const HEX_PLACES = 13;

function hexadecimal(magnitude: number, precision: number, spec: FormatSpecifier): string {
  const { mantissa, exponent } = decompose(magnitude);
  const places = precision < 0 ? HEX_PLACES : Math.min(precision, HEX_PLACES);
  // A carry makes the first digit 2 and leaves the exponent alone, as in glibc.
  const rounded = roundExactly(mantissa, 0, 1n << BigInt(4 * (HEX_PLACES - places)));
  const digits = rounded.toString(16).padStart(places + 1, "0");
  const rest = digits.slice(1);
  const fraction = precision < 0 ? trimZeros(rest) : rest + zeros(precision - places);
  const power = magnitude === 0 ? 0 : exponent + 52;
  return joinAtPoint(digits[0], fraction, spec) + (power < 0 ? "p" : "p+") + power;
}

const NOTATIONS: Record<string, Notation> = { f: fixed, e: scientific, g: general, a: hexadecimal };

export function floatConversion(spec: FormatSpecifier): FormatConversion {
  const type = spec.type.toLowerCase();
  const upper = type !== spec.type;
  const notation = NOTATIONS[type];
  const precision = spec.precision < 0 && type !== "a" ? 6 : spec.precision;
  const base = type !== "a" ? "" : upper ? "0X" : "0x";

  return (value) => {
    if (typeof value !== "number") throw wrongType(...argumentContext(spec), "a number", value);
    const sign = value < 0 || Object.is(value, -0) ? "-" : spec.plus;
    if (!Number.isFinite(value)) {
      const word = sign + (Number.isNaN(value) ? "nan" : "inf");
      return padText(spec, upper ? word.toUpperCase() : word, word.length);
    }
    const digits = notation(Math.abs(value), precision, spec);
    return padNumber(spec, sign + base, upper ? digits.toUpperCase() : digits);
  };
}

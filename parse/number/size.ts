import { checkType } from "../../_internal/check.ts";
import { checkStart, noMatch, type Parsed, parsed } from "../parsed.ts";
import { codeAt } from "../token/_codes.ts";
import { type CharSet, charSet } from "../token/chars.ts";
import { runLength } from "../token/skip.ts";
import { readAnyInteger, skipDigits } from "./_digits.ts";
import { skipExponent } from "./float.ts";
import { UNSIGNED } from "./integer.ts";
import { endOf, type FloatOptions, overflow, pointOf, separatorOf } from "./options.ts";

/** Options for {@linkcode parseSize}. */
export interface SizeOptions extends FloatOptions {
  /** Whether "k", "MB" and so on are powers of 1024, as "KiB" always is. Defaults to false. */
  binary?: boolean;
}

/** A unit of `base ** power` bytes, and the index after it. */
interface SizeUnit {
  base: number;
  power: number;
  end: number;
}

/** The tab and Unicode's spaces. A unit is never on another line than its number. */
const BLANKS: CharSet = /* @__PURE__ */ charSet("\t \xa0\u1680\u2000-\u200a\u202f\u205f\u3000");

/** A unit is a whole word: "5 million" is 5. Each group marks one that is binary. */
const UNIT =
  /^(?:(?:[kmgtpezy](i)?)?b(?:ytes?)?|[kmgtpezy](i)?|(?:kilo|mega|giga|tera|peta|exa|zetta|yotta|((?:ki|me|gi|te|pe|ex|ze|yo)bi))bytes?)(?![\p{L}\d_])/iu;
/** "zettabytes", and the code point after it. */
const UNIT_WINDOW = 12;
const INITIALS = "bkmgtpezy";

/**
 * Enough digits to detect any tie: the largest unit is 2^80, and the largest size has 16 digits.
 */
const MAX_DIGITS = 100;

function unitAt(text: string, at: number, end: number, binary: boolean): SizeUnit | undefined {
  at += runLength(text, at, BLANKS, true, end - at);
  const match = UNIT.exec(text.slice(at, Math.min(at + UNIT_WINDOW, end)));
  if (!match) return undefined;
  return {
    base: binary || match[1] || match[2] || match[3] ? 1024 : 1000,
    power: INITIALS.indexOf(match[0][0].toLowerCase()),
    end: at + match[0].length,
  };
}

/** The integer nearest to `digits × 10^exponent` units, with a half rounded up. */
function bytesOf(digits: string, exponent: number, { base, power }: SizeUnit): number {
  const first = digits.search(/[^0]/);
  const magnitude = digits.length - first + exponent;
  if (first < 0 || magnitude < -MAX_DIGITS) return 0;
  if (magnitude > 16) return Infinity;
  const kept = digits.slice(first, first + MAX_DIGITS).padEnd(magnitude, "0");
  const divisor = 10n ** BigInt(kept.length - magnitude);
  return Number((BigInt(kept) * BigInt(base) ** BigInt(power) * 2n + divisor) / (2n * divisor));
}

/** Reads a size. Its value is exact if it is safe, and is otherwise only known to be unsafe. */
export function readAnySize(
  text: string,
  start: number,
  end: number,
  point: number,
  separator: number,
  binary: boolean,
): Parsed<number> {
  const whole = readAnyInteger(text, start, end, UNSIGNED, separator, 0);
  const wholeEnd = start + whole.length;
  const hasPoint = wholeEnd < end && codeAt(text, wholeEnd) === point;
  const pointEnd = hasPoint ? skipDigits(text, wholeEnd + 1, end, 10, separator) : wholeEnd;
  const digitsEnd = pointEnd > wholeEnd + 1 ? pointEnd : wholeEnd;
  if (digitsEnd === start) return noMatch();

  // An exponent, or a point with no decimals, is part of the number only if a unit follows.
  const numberEnd = skipExponent(text, pointEnd, end);
  const farUnit = numberEnd > digitsEnd ? unitAt(text, numberEnd, end, binary) : undefined;
  const unit = farUnit ?? unitAt(text, digitsEnd, end, binary) ??
    { base: 1, power: 0, end: digitsEnd };

  let bytes = whole.getOr(0);
  if (digitsEnd === wholeEnd && !farUnit) {
    // Fast path: a whole number of units. Each product is exact, or else is not safe.
    for (let power = 0; power < unit.power; power++) bytes *= unit.base;
  } else {
    const decimals = text.slice(wholeEnd, digitsEnd).replace(/\D/g, "");
    const exponent = farUnit ? Number(text.slice(pointEnd + 1, numberEnd)) : 0;
    const digits = text.slice(start, wholeEnd).replace(/\D/g, "") + decimals;
    bytes = bytesOf(digits, exponent - decimals.length, unit);
  }
  return parsed(bytes, unit.end - start);
}

/**
 * Reads a size such as "512", "10.5 MB", "64KiB" or "2 megabytes", rounded to a whole number of
 * bytes. Units go from `B` and `k` to `Y`, in upper or lower case. Spaces or tabs may come before
 * the unit.
 *
 * @throws {RangeError} If it is not a safe integer.
 *
 * @example
 * ```ts
 * import { parseSize } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(parseSize("10.5 MB").get(), 10_500_000);
 * assertEquals(parseSize("64 KiB").get(), 65_536);
 * ```
 */
export function parseSize(text: string, start = 0, options: SizeOptions = {}): Parsed<number> {
  checkStart(text, start);
  const end = endOf(text, start, options);
  const separator = separatorOf(options);
  const point = pointOf(options);
  const { binary = false } = options;
  checkType("parse", "binary", binary, "boolean");

  const size = readAnySize(text, start, end, point, separator, binary);
  if (size.getOr(0) <= Number.MAX_SAFE_INTEGER) return size;
  throw overflow(text, start, start + size.length, Number.MAX_SAFE_INTEGER);
}

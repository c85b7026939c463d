import { checkType } from "../_internal/check.ts";
import { readInteger, skipDigits } from "./_digits.ts";
import { UNSIGNED } from "./integer.ts";
import { endOf, type FloatOptions, overflow, pointOf, separatorOf } from "./number_options.ts";
import { checkStart, noMatch, type Parsed, parsed } from "./parsed.ts";

/** Options for {@linkcode parseSize}. */
export interface SizeOptions extends FloatOptions {
  /** Whether "k", "MB" and so on count in 1024s, as "KiB" always does. Defaults to false. */
  binary?: boolean;
}

const PREFIXES = "kmgtpezy";

/** A unit is a whole word: "5 million" is 5. */
const UNIT = /^[ \xa0]?(?:([kmgtpezy])(i?)b?|b)(?![\p{L}\d_])/iu;

/** Enough to tell any tie, since the largest unit is 2^80. */
const MAX_DECIMALS = 100;

/**
 * Reads a count of bytes, such as "512", "10.5 MB" or "64KiB", to the nearest byte. Units go from
 * `B` and `k` to `Y`, in any case, after at most one space.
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

  const whole = readInteger(text, start, end, UNSIGNED, separator);
  let at = start + whole.length;
  let decimals = "";
  const afterDecimals = text.charCodeAt(at) === point
    ? skipDigits(text, at + 1, end, 10, separator)
    : at;
  if (afterDecimals > at + 1) {
    decimals = text.slice(at + 1, afterDecimals).replace(/\D/g, "").slice(0, MAX_DECIMALS);
    at = afterDecimals;
  }
  if (at === start) return noMatch();

  const [written = "", prefix, i] = UNIT.exec(text.slice(at, Math.min(at + 6, end))) ?? [];
  const power = prefix ? PREFIXES.indexOf(prefix.toLowerCase()) + 1 : 0;
  const unit = (i || binary ? 1024n : 1000n) ** BigInt(power);
  const divisor = 10n ** BigInt(decimals.length);
  const bytes = (BigInt(whole.getOr(0) + decimals) * unit * 2n + divisor) / (2n * divisor);
  at += written.length;
  if (bytes > Number.MAX_SAFE_INTEGER) throw overflow(text, start, at, Number.MAX_SAFE_INTEGER);
  return parsed(Number(bytes), at - start);
}

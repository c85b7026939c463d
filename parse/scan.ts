import { cached } from "../_internal/cache.ts";
import { compileScan, type Step } from "./_scan_format.ts";
import { WHITESPACE } from "./chars.ts";
import { checkBoundary, noMatch, type Parsed, parsed } from "./parsed.ts";
import type { Scanned } from "./scanned.ts";
import { runLength } from "./skip.ts";

const stepsFor: (format: string) => Step[] = /* @__PURE__ */ cached(compileScan);

/**
 * C's `sscanf`: some of the values if the whole format matches, typed from the format. Text may
 * remain after it; `length` says how much was used.
 *
 * A specifier is `%[*][width][ll]type`, with the types `d i u x o b f e g s c`, `[set]` and
 * `[^set]`. `*` drops the value, and `ll` makes it a `bigint`. Whitespace in the format matches any
 * amount, and all types but `c` and the sets skip it first.
 *
 * @throws {ParseError} If the format is not valid.
 * @throws {RangeError} If an integer does not fit.
 *
 * @example
 * ```ts
 * import { scan } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(scan("10-20 kg", "%d-%d %s").get(), [10, 20, "kg"]);
 * assertEquals(scan("10 kg", "%d-%d %s").isNone(), true);
 * ```
 */
export function scan<F extends string>(text: string, format: F, start = 0): Parsed<Scanned<F>> {
  checkBoundary(text, start);
  const values: unknown[] = [];
  let at = start;
  for (const { skipsSpace, read, keeps } of stepsFor(format)) {
    if (skipsSpace) at += runLength(text, at, WHITESPACE);
    if (!read) continue;
    const result = read(text, at);
    if (!result.isSome()) return noMatch();
    if (keeps) values.push(result.value);
    at += result.length;
  }
  return parsed(values as Scanned<F>, at - start);
}

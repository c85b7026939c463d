import { cached } from "../../_internal/cache.ts";
import { splitsPair } from "../../_internal/text.ts";
import { checkBoundary, noMatch, type Parsed, parsed } from "../parsed.ts";
import { FAILED } from "../token/_codes.ts";
import { TimeReader } from "./_time_reader.ts";
import { DEFAULTS, defaultsOf, type ParseTimeOptions } from "./options.ts";

const readerFor: (pattern: string) => TimeReader = /* @__PURE__ */ cached((pattern) =>
  new TimeReader(pattern)
);

/**
 * Reads a time as C's `strptime` does in the C locale. The result is none unless the whole pattern
 * matches and the date exists. Text may remain after the time; `length` says how much was read.
 *
 * The specifiers are those of `formatTime`: glibc's, and `%f`, `%.f`, `%L`, `%Q` and `%:z`.
 * Whitespace in the pattern matches any amount, and names match in any case. Parts that the pattern
 * lacks come from `options`, or else from 1970-01-01 00:00:00 UTC.
 *
 * @throws {ParseError} If the pattern is not valid.
 *
 * @example
 * ```ts
 * import { parseTime } from "@platen/kit/parse";
 * import { assertEquals } from "@std/assert";
 *
 * const time = parseTime("17/May/2015:10:05:03 +0200", "%d/%b/%Y:%T %z");
 * assertEquals(time.get(), new Date("2015-05-17T08:05:03Z"));
 * assertEquals(parseTime("Feb 29", "%b %e", 0, { year: 2023 }).isNone(), true);
 * ```
 */
export function parseTime(
  text: string,
  pattern: string,
  start = 0,
  options?: ParseTimeOptions,
): Parsed<Date> {
  checkBoundary(text, start);
  const reader = readerFor(pattern);
  const end = reader.read(
    text,
    start,
    options === undefined ? DEFAULTS : defaultsOf("parse", options),
  );
  if (end === FAILED || splitsPair(text, end)) return noMatch();
  return parsed(new Date(reader.time), end - start);
}

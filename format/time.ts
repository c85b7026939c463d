import { isDate } from "../_internal/builtin.ts";
import { cached } from "../_internal/cache.ts";
import { civilDate, FIRST_DAY, LAST_DAY, MS_PER_DAY } from "../_internal/calendar.ts";
import { checkInteger, checkObject, checkType, wrongType } from "../_internal/check.ts";
import {
  type ExactTime,
  extraNanoseconds,
  isExactTime,
  PreciseDate,
} from "../_internal/temporal.ts";
import { MAX_OFFSET, readTimePattern } from "../_internal/time_pattern.ts";
import { fieldWriter, FORMAT_TIME, type TimeWriter } from "./_time_fields.ts";
import { FormatError } from "./error.ts";

/** Options for {@linkcode formatTime}. */
export interface FormatTimeOptions {
  /**
   * The UTC offset at which to show the time, in minutes east, from -1439 to 1439. Defaults to the
   * offset of a `ZonedDateTime`, and otherwise to 0.
   */
  offset?: number;
}

const DATES = "a Temporal Instant or ZonedDateTime, or a Date";

function compileTime(pattern: string): TimeWriter {
  checkType(FORMAT_TIME, "the pattern", pattern, "string");
  const { fields, after } = readTimePattern(pattern, FormatError);
  const writers = fields.map(fieldWriter);
  return (clock) => {
    let text = "";
    for (let i = 0; i < writers.length; i++) text += writers[i](clock);
    return text + after;
  };
}

const timeWriterFor: (pattern: string) => TimeWriter = /* @__PURE__ */ cached(compileTime);

/**
 * Formats a `Date`, or a Temporal `Instant` or `ZonedDateTime`, as C's `strftime` does in the C
 * locale. The time is shown in UTC, unless it is a `ZonedDateTime` or you set `offset`. Digits that
 * the pattern does not show are truncated, never rounded.
 *
 * The specifiers are glibc's, with the flags `-`, `_`, `0` and `^`. Platen adds `%f` (the fraction
 * of a second, in 3 digits, or in 1 to 9 as in `%6f`), `%.f` (a point and the fraction, unless it is
 * 0), `%L` (milliseconds), `%Q` (milliseconds since 1970) and `%:z` (the offset, with a colon).
 *
 * @throws {FormatError} If the pattern is not valid.
 * @throws {RangeError} If the date is invalid, or its year is not from 0 to 9999.
 *
 * @example
 * ```ts
 * import { formatTime } from "@platen/kit/format";
 * import { assertEquals } from "@std/assert";
 *
 * const date = new Date("2015-05-17T10:05:03.250Z");
 * assertEquals(formatTime(date, "%a %e %b %Y, %T.%f"), "Sun 17 May 2015, 10:05:03.250");
 * assertEquals(formatTime(date, "%I:%M %p %z", { offset: 330 }), "03:35 PM +0530");
 * assertEquals(formatTime(date, "%FT%T%.f%:z", { offset: 120 }), "2015-05-17T12:05:03.250+02:00");
 *
 * const zoned = Temporal.ZonedDateTime.from("2015-05-17T12:05:03.000001[Europe/Oslo]");
 * assertEquals(formatTime(zoned, "%T%.f %z"), "12:05:03.000001 +0200");
 * ```
 */
export function formatTime(
  date: Date | ExactTime,
  pattern: string,
  options?: FormatTimeOptions,
): string {
  const write = timeWriterFor(pattern);
  let offsetSeconds = 0;
  if (!isDate(date)) {
    if (!isExactTime(date)) throw wrongType(FORMAT_TIME, "the date", DATES, date);
    offsetSeconds = (date.offsetNanoseconds ?? 0) / 1e9 | 0;
    date = new PreciseDate(date);
  }
  if (options !== undefined) checkObject(FORMAT_TIME, "options", options);
  if (options?.offset !== undefined) {
    checkInteger(FORMAT_TIME, "offset", options.offset, -MAX_OFFSET, MAX_OFFSET);
    offsetSeconds = options.offset * 60 | 0;
  }

  const time = date.getTime() + offsetSeconds * 1000;
  const days = Math.floor(time / MS_PER_DAY);
  if (!(days >= FIRST_DAY && days <= LAST_DAY)) {
    const offset = Math.trunc(offsetSeconds / 60);
    const problem = Number.isNaN(time)
      ? "the date is invalid"
      : `${date.toISOString()} at offset ${offset} is outside the years 0000 to 9999`;
    throw new RangeError(`Cannot ${FORMAT_TIME}: ${problem}`);
  }
  const ms = time - days * MS_PER_DAY | 0;
  const ns = extraNanoseconds(date);
  return write({ days: days | 0, date: civilDate(days), ms, ns, offsetSeconds });
}

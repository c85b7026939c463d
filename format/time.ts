import { isDate } from "../_internal/builtin.ts";
import { cached } from "../_internal/cache.ts";
import {
  civilDate,
  epochDay,
  FIRST_DAY,
  LAST_DAY,
  MS_PER_DAY,
  SECONDS_PER_DAY,
} from "../_internal/calendar.ts";
import { checkInteger, checkObject, checkType, wrongType } from "../_internal/check.ts";
import { paddedDigits } from "../_internal/decimal.ts";
import {
  HALF_DAYS,
  MAX_OFFSET,
  MONTHS,
  readTimePattern,
  SHORT_NAME,
  type TimeField,
  WEEKDAYS,
} from "../_internal/time_pattern.ts";
import { FormatError } from "./error.ts";

/** Options for {@linkcode formatTime}. */
export interface FormatTimeOptions {
  /** The minutes east of UTC of the clock to show, from -1439 to 1439. Defaults to 0. */
  offset?: number;
}

/** An instant, as a clock `offset` minutes east of UTC shows it. */
interface Clock {
  /** Since 1970-01-01. */
  days: number;
  /** YYYYMMDD. */
  date: number;
  /** Since midnight. */
  ms: number;
  offset: number;
}

type Writer = (clock: Clock) => string;

const ACTION = "format a time";

const year = ({ date }: Clock): number => date / 10_000 | 0;
const month = ({ date }: Clock): number => (date / 100 | 0) % 100;
const hour = ({ ms }: Clock): number => ms / 3_600_000 | 0;
/** From Sunday. 1970-01-01 was a Thursday. */
const weekday = ({ days }: Clock): number => (days % 7 + 11) % 7;

/** What writes a field, with the text before it. Where it has few values, each is joined once. */
function writerOf({ before, letter, places }: TimeField): Writer {
  const joined = (texts: readonly string[]): string[] => texts.map((text) => before + text);
  const short = (names: readonly string[]): string[] =>
    joined(names.map((name) => name.slice(0, SHORT_NAME)));
  const upTo = (max: number, pad = "0"): string[] =>
    Array.from({ length: max + 1 }, (_, value) => before + String(value).padStart(2, pad));

  let texts: string[];
  switch (letter) {
    case "Y":
      texts = upTo(99);
      return (clock) => texts[year(clock) / 100 | 0] + paddedDigits(year(clock) % 100, 2);
    case "y":
      texts = upTo(99);
      return (clock) => texts[year(clock) % 100];
    case "m":
      texts = upTo(12);
      return (clock) => texts[month(clock)];
    case "b":
    case "B":
      texts = letter === "b" ? short(MONTHS) : joined(MONTHS);
      return (clock) => texts[month(clock) - 1];
    case "d":
    case "e":
      texts = upTo(31, letter === "d" ? "0" : " ");
      return ({ date }) => texts[date % 100];
    case "j":
      return (clock) => before + paddedDigits(clock.days - epochDay(year(clock), 1, 0), 3);
    case "a":
    case "A":
      texts = letter === "a" ? short(WEEKDAYS) : joined(WEEKDAYS);
      return (clock) => texts[weekday(clock)];
    case "H":
      texts = upTo(23);
      return (clock) => texts[hour(clock)];
    case "I":
      texts = upTo(12);
      return (clock) => texts[hour(clock) % 12 || 12];
    case "p":
      texts = joined(HALF_DAYS);
      return (clock) => texts[hour(clock) / 12 | 0];
    case "M":
      texts = upTo(59);
      return ({ ms }) => texts[(ms / 60_000 | 0) % 60];
    case "S":
      texts = upTo(59);
      return ({ ms }) => texts[(ms / 1000 | 0) % 60];
    case "f":
      return ({ ms }) => before + paddedDigits(ms % 1000, 3).padEnd(places, "0").slice(0, places);
    case "z":
      texts = joined(["+", "-"]);
      return ({ offset }) =>
        texts[+(offset < 0)] + paddedDigits(Math.abs(offset) / 60 | 0, 2) +
        paddedDigits(Math.abs(offset) % 60, 2);
    case "s":
      return ({ days, ms, offset }) =>
        before + (days * SECONDS_PER_DAY + (ms / 1000 | 0) - offset * 60);
  }
}

function compileTime(pattern: string): Writer {
  checkType(ACTION, "the pattern", pattern, "string");
  const { fields, after } = readTimePattern(pattern, FormatError);
  const writers = fields.map(writerOf);
  return (clock) => {
    let text = "";
    for (let i = 0; i < writers.length; i++) text += writers[i](clock);
    return text + after;
  };
}

const rendererFor: (pattern: string) => Writer = /* @__PURE__ */ cached(compileTime);

/**
 * C's `strftime`, in the C locale and in UTC or at a fixed `offset`. It cuts, and never rounds.
 *
 * The specifiers are `%Y %y %m %b %B %d %e %j %a %A %H %I %p %M %S %z %s %F %T %%`, and `%f` for
 * the fraction of a second: 3 digits, or 1 to 9 as in `%6f`.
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
 * ```
 */
export function formatTime(date: Date, pattern: string, options?: FormatTimeOptions): string {
  const render = rendererFor(pattern);
  if (!isDate(date)) throw wrongType(ACTION, "the date", "a Date", date);
  if (options !== undefined) checkObject(ACTION, "options", options);
  const offset = options?.offset === undefined ? 0 : options.offset;
  checkInteger(ACTION, "offset", offset, -MAX_OFFSET, MAX_OFFSET);

  const time = date.getTime() + offset * 60_000;
  const days = Math.floor(time / MS_PER_DAY);
  if (!(days >= FIRST_DAY && days <= LAST_DAY)) {
    const problem = Number.isNaN(time)
      ? "the date is invalid"
      : `${date.toISOString()} at offset ${offset} is outside the years 0000 to 9999`;
    throw new RangeError(`Cannot ${ACTION}: ${problem}`);
  }
  const ms = time - days * MS_PER_DAY | 0;
  return render({ days: days | 0, date: civilDate(days), ms, offset });
}

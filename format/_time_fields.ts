// Writes each specifier of a time pattern.

import {
  dayOfWeek,
  epochDay,
  firstIsoWeek,
  firstWeek,
  MONDAY,
  MS_PER_DAY,
  SECONDS_PER_DAY,
  SUNDAY,
} from "../_internal/calendar.ts";
import { paddedDigits } from "../_internal/decimal.ts";
import {
  HALF_DAYS,
  MONTHS,
  SHORT_NAME,
  type TimeField,
  WEEKDAYS,
} from "../_internal/time_pattern.ts";

/** An instant, as a clock `offsetSeconds` east of UTC shows it. */
interface Clock {
  /** Since 1970-01-01. */
  days: number;
  /** YYYYMMDD. */
  date: number;
  /** Since midnight. */
  ms: number;
  /** Since the start of the millisecond. */
  ns: number;
  /** Some zones had offsets that were not whole minutes, until as late as 1972. */
  offsetSeconds: number;
}

export type TimeWriter = (clock: Clock) => string;

export const FORMAT_TIME = "format a time";

const year = ({ date }: Clock): number => date / 10_000 | 0;
const month = ({ date }: Clock): number => (date / 100 | 0) % 100;
const hour = ({ ms }: Clock): number => ms / 3_600_000 | 0;

/** The year that the clock's week belongs to, in ISO 8601. */
function isoYear(clock: Clock): number {
  const own = year(clock);
  if (clock.days < firstIsoWeek(own)) return own - 1;
  return clock.days < firstIsoWeek(own + 1) ? own : own + 1;
}

/** The number of the clock's week, where week 1 starts on the day `start`. */
function week({ days }: Clock, start: number): number {
  return (days - start + 7) / 7 | 0;
}

/** `value`, led by `pad` up to `count` characters. */
function padded(value: number, count: number, pad: string): string {
  return pad === "0" ? paddedDigits(value, count) : String(value).padStart(count, pad);
}

/** The first `count` digits of the fraction of a second. */
function fraction({ ms, ns }: Clock, count: number): string {
  const digits = paddedDigits(ms % 1000, 3);
  return (count > 3 ? digits + paddedDigits(ns, 6) : digits).slice(0, count);
}

/** The offset in hours and minutes. As in glibc, its seconds are dropped. */
function offsetText({ offsetSeconds }: Clock, between: string, pad: string): string {
  const sign = offsetSeconds < 0 ? "-" : "+";
  const hours = Math.abs(offsetSeconds) / 3600 | 0;
  const minutes = (Math.abs(offsetSeconds) / 60 | 0) % 60;
  if (pad !== "0") return sign + padded(hours * 100 + minutes, 4, pad);
  return sign + paddedDigits(hours, 2) + between + paddedDigits(minutes, 2);
}

/** The writer of a field and the text before it. A field with few values has them ready-made. */
export function fieldWriter({ before, letter, places, pad, isUpper }: TimeField): TimeWriter {
  const named = (names: readonly string[], length?: number): string[] =>
    names.map((name) => before + (isUpper ? name.toUpperCase() : name).slice(0, length));
  const upTo = (max: number): string[] =>
    Array.from({ length: max + 1 }, (_, value) => before + padded(value, 2, pad));

  let texts: string[];
  switch (letter) {
    case "Y":
      if (pad !== "0") return (clock) => before + padded(year(clock), 4, pad);
      texts = upTo(99);
      return (clock) => texts[year(clock) / 100 | 0] + paddedDigits(year(clock) % 100, 2);
    case "y":
      texts = upTo(99);
      return (clock) => texts[year(clock) % 100];
    case "C":
      texts = upTo(99);
      return (clock) => texts[year(clock) / 100 | 0];
    case "m":
      texts = upTo(12);
      return (clock) => texts[month(clock)];
    case "b":
    case "B":
      texts = named(MONTHS, letter === "b" ? SHORT_NAME : undefined);
      return (clock) => texts[month(clock) - 1];
    case "d":
    case "e":
      texts = upTo(31);
      return ({ date }) => texts[date % 100];
    case "j":
      return (clock) => before + padded(clock.days - epochDay(year(clock), 1, 0), 3, pad);
    case "G":
      return (clock) => {
        if (isoYear(clock) >= 0) return before + padded(isoYear(clock), 4, pad);
        throw new RangeError(
          `Cannot ${FORMAT_TIME}: under %G, its week is outside the years 0000 to 9999`,
        );
      };
    case "g":
      texts = upTo(99);
      return (clock) => texts[(isoYear(clock) + 100) % 100];
    case "V":
      texts = upTo(53);
      return (clock) => texts[week(clock, firstIsoWeek(isoYear(clock)))];
    case "U":
    case "W":
      texts = upTo(53);
      return (clock) =>
        texts[week(clock, firstWeek(year(clock), letter === "U" ? SUNDAY : MONDAY))];
    case "a":
    case "A":
      texts = named(WEEKDAYS, letter === "a" ? SHORT_NAME : undefined);
      return ({ days }) => texts[dayOfWeek(days, SUNDAY)];
    case "u":
      return ({ days }) => before + (dayOfWeek(days, MONDAY) + 1);
    case "w":
      return ({ days }) => before + dayOfWeek(days, SUNDAY);
    case "H":
    case "k":
      texts = upTo(23);
      return (clock) => texts[hour(clock)];
    case "I":
    case "l":
      texts = upTo(12);
      return (clock) => texts[hour(clock) % 12 || 12];
    case "p":
    case "P":
      texts = HALF_DAYS.map((name) => before + (letter === "p" ? name : name.toLowerCase()));
      return (clock) => texts[hour(clock) / 12 | 0];
    case "M":
      texts = upTo(59);
      return ({ ms }) => texts[(ms / 60_000 | 0) % 60];
    case "S":
      texts = upTo(59);
      return ({ ms }) => texts[(ms / 1000 | 0) % 60];
    case "f":
      return (clock) => before + fraction(clock, places);
    case ".f":
      return (clock) => {
        const count = clock.ns % 1000 ? 9 : clock.ns ? 6 : clock.ms % 1000 ? 3 : 0;
        return count === 0 ? before : before + "." + fraction(clock, count);
      };
    case "L":
      return ({ ms }) => before + padded(ms % 1000, 3, pad);
    case "z":
      return (clock) => before + offsetText(clock, "", pad);
    case ":z":
      return (clock) => before + offsetText(clock, ":", "0");
    case "Z":
      return (clock) => before + (clock.offsetSeconds === 0 ? "UTC" : offsetText(clock, "", "0"));
    case "s":
      return ({ days, ms, offsetSeconds }) =>
        before + (days * SECONDS_PER_DAY + (ms / 1000 | 0) - offsetSeconds);
    case "Q":
      return ({ days, ms, offsetSeconds }) =>
        before + (days * MS_PER_DAY + ms - offsetSeconds * 1000);
  }
}

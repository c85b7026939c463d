import { isDate } from "../../_internal/builtin.ts";
import {
  civilDate,
  FIRST_DAY,
  LAST_DAY,
  MS_PER_DAY,
  SECONDS_PER_DAY,
} from "../../_internal/calendar.ts";
import {
  checkChoice,
  checkInteger,
  checkObject,
  isNumeric,
  wrongType,
} from "../../_internal/check.ts";
import {
  fractionWriter,
  paddedDigits,
  POWERS_OF_TEN,
  roundExactly,
} from "../../_internal/decimal.ts";
import { checkColumn, checkSize } from "../text/_cell_options.ts";
import { defineFormatter, type Formatter } from "./formatter.ts";

/** Options for {@linkcode fixedTime}. */
export interface FixedTimeOptions {
  /**
   * The unit of a number, or its ticks per second. It does not affect a `Date`. Defaults to "ms".
   */
  scale?: "s" | "ms" | "us" | "ns" | number;
  /** The number of decimals for the seconds. With 0, the default, there is no point. */
  precision?: number;
  /** The character that fills the cell for NaN or a year outside 0000–9999. Defaults to "#". */
  bad?: string;
}

/** Options for {@linkcode fixedDate}. */
export interface FixedDateOptions {
  /** The separator of year, month and day: one character, or "". Defaults to "-". */
  separator?: string;
  /** The character that fills the cell for NaN or a year outside 0000–9999. Defaults to "#". */
  bad?: string;
}

const TICKS_PER_SECOND = { s: 1, ms: 1e3, us: 1e6, ns: 1e9 };
const INSTANT = "a number, a bigint or a Date";

/** The character code of the digit of `value` that counts `unit`s. */
function digit(value: number, unit: number): number {
  return 48 + (value / unit | 0) % 10;
}

/** `YYYY-MM-DDThh:mm:ss`, or `undefined` outside the calendar. */
function dateAndTime(seconds: number): string | undefined {
  const days = Math.floor(seconds / SECONDS_PER_DAY);
  if (!(days >= FIRST_DAY && days <= LAST_DAY)) return undefined;
  const date = civilDate(days);
  const time = seconds - days * SECONDS_PER_DAY | 0;
  const hour = time / 3600 | 0;
  const minute = (time / 60 | 0) % 60;
  const second = time % 60;
  // One call makes one flat string, which is several times quicker than joining the parts.
  // deno-fmt-ignore
  return String.fromCharCode(
    digit(date, 1e7), digit(date, 1e6), digit(date, 1e5), digit(date, 1e4), 0x2d,
    digit(date, 1e3), digit(date, 100), 0x2d, digit(date, 10), digit(date, 1), 0x54,
    digit(hour, 10), digit(hour, 1), 0x3a, digit(minute, 10), digit(minute, 1), 0x3a,
    digit(second, 10), digit(second, 1),
  );
}

/**
 * A formatter for instants, in ISO 8601 and UTC. It takes ticks since 1970 or a `Date`, and rounds
 * half to even.
 *
 * @example
 * ```ts
 * import { fixedTime } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * const time = fixedTime({ scale: "ns", precision: 4 });
 * assertEquals(time(1447686456947558144n), "2015-11-16T15:07:36.9476Z");
 * assertEquals(fixedTime()(new Date(-1500)), "1969-12-31T23:59:58Z");
 * ```
 */
export function fixedTime(options: FixedTimeOptions = {}): Formatter<number | bigint | Date> {
  const action = "make a time formatter";
  checkObject(action, "options", options);
  const { scale = "ms", precision = 0, bad: badChar = "#" } = options;
  if (typeof scale === "string") checkChoice(action, "scale", scale, Object.keys(TICKS_PER_SECOND));
  else checkInteger(action, "scale", scale, 1);
  checkSize(action, "precision", precision);
  checkColumn(action, "bad", badChar);

  const ticksPerSecond = typeof scale === "string" ? TICKS_PER_SECOND[scale] : scale;
  const point = precision > 0 ? "." : "";
  const width = 20 + point.length + precision;
  const bad = badChar.repeat(width);
  const unit = POWERS_OF_TEN[precision] ?? Infinity;
  const bigUnit = 10n ** BigInt(precision);

  const endingOf = fractionWriter(point, precision, "Z");

  function layOut(seconds: number, ending: string): string {
    const start = dateAndTime(seconds);
    return start === undefined ? bad : start + ending;
  }

  function formatTicks(ticks: number | bigint, perSecond: number): string {
    if (typeof ticks === "number") {
      // Fast path: whole ticks, with every step exact in a double.
      if (Number.isInteger(ticks) && Math.abs(ticks) + perSecond * unit < 2 ** 52) {
        const seconds = Math.floor(ticks / perSecond);
        const scaled = (ticks - seconds * perSecond) * unit;
        let units = Math.floor(scaled / perSecond);
        const excess = (scaled - units * perSecond) * 2 - perSecond;
        if (excess > 0 || (excess === 0 && (precision > 0 ? units : seconds) % 2 !== 0)) units++;
        const carry = units === unit;
        return layOut(carry ? seconds + 1 : seconds, endingOf(carry ? 0 : units));
      }
      if (!Number.isFinite(ticks)) return bad;
      if (ticks === 0) ticks = 0n; // Also -0.
    }
    const magnitude = roundExactly(ticks < 0 ? -ticks : ticks, precision, BigInt(perSecond));
    const total = ticks < 0 ? -magnitude : magnitude;
    const units = (total % bigUnit + bigUnit) % bigUnit;
    const fraction = (bigUnit + units).toString().slice(1);
    return layOut(Number((total - units) / bigUnit), point + fraction + "Z");
  }

  function format(value: number | bigint | Date): string {
    if (isNumeric(value)) {
      return formatTicks(value, ticksPerSecond);
    }
    if (isDate(value)) return formatTicks(value.getTime(), 1000);
    throw wrongType("format a time", "the value", INSTANT, value);
  }
  return defineFormatter(format, width, { kind: "time", align: "left", precision });
}

/**
 * A formatter for dates, as `YYYY-MM-DD`. It takes a number of days since 1970, or a `Date`, which
 * it shows in UTC.
 *
 * @example
 * ```ts
 * import { fixedDate } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(fixedDate()(-1), "1969-12-31");
 * assertEquals(fixedDate({ separator: "" })(new Date("2024-02-29")), "20240229");
 * ```
 */
export function fixedDate(options: FixedDateOptions = {}): Formatter<number | bigint | Date> {
  const action = "make a date formatter";
  checkObject(action, "options", options);
  const { separator = "-", bad = "#" } = options;
  if (separator !== "") checkColumn(action, "separator", separator);
  checkColumn(action, "bad", bad);
  const width = separator === "" ? 8 : 10;

  function format(value: number | bigint | Date): string {
    if (!isNumeric(value) && !isDate(value)) {
      throw wrongType("format a date", "the value", INSTANT, value);
    }
    const days = Math.floor(isDate(value) ? value.getTime() / MS_PER_DAY : Number(value));
    if (!(days >= FIRST_DAY && days <= LAST_DAY)) return bad.repeat(width);
    const date = civilDate(days);
    return paddedDigits(date / 1e4 | 0, 4) + separator + paddedDigits((date / 100 | 0) % 100, 2) +
      separator + paddedDigits(date % 100, 2);
  }
  return defineFormatter(format, width, { kind: "date", align: "left", separator });
}

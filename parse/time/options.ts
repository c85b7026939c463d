import { isDate } from "../../_internal/builtin.ts";
import { checkInteger, checkObject, wrongType } from "../../_internal/check.ts";
import { MAX_OFFSET } from "../../_internal/time_pattern.ts";

/** Options for reading a time. */
export interface ParseTimeOptions {
  /** The minutes east of UTC, from -1439 to 1439, for a pattern with no `%z`. Defaults to 0. */
  offset?: number;
  /** The year, from 0 to 9999, for a pattern that has none. Defaults to 1970. */
  year?: number;
  /** For a pattern with no year: picks the year that puts the time closest to this date. */
  near?: Date;
  /** The first of the hundred years that `%y` can mean, from 0 to 9900. Defaults to 1969. */
  pivot?: number;
}

/** The values for the parts that a pattern lacks. */
export interface Defaults {
  offset: number;
  /** With `near`, the year that it is in. */
  year: number;
  /** In milliseconds since 1970. */
  near: number | undefined;
  pivot: number;
}

export const DEFAULTS: Defaults = { offset: 0, year: 1970, near: undefined, pivot: 1969 };

function yearOf(action: string, near: Date): number {
  if (!isDate(near)) throw wrongType(action, "near", "a Date", near);
  const year = near.getUTCFullYear();
  if (year >= 0 && year <= 9999) return year;
  const problem = Number.isNaN(year) ? "an invalid date" : "outside the years 0000 to 9999";
  throw new RangeError(`Cannot ${action}: near is ${problem}`);
}

/** Checks `options`, and fills in the rest. */
export function defaultsOf(action: string, options: ParseTimeOptions): Defaults {
  checkObject(action, "options", options);
  const { offset = DEFAULTS.offset, year: given, near, pivot = DEFAULTS.pivot } = options;
  if (near !== undefined && given !== undefined) {
    throw new TypeError(`Cannot ${action}: \`year\` and \`near\` both choose the year; give one`);
  }
  const year = near !== undefined
    ? yearOf(action, near)
    : given === undefined
    ? DEFAULTS.year
    : given;
  checkInteger(action, "offset", offset, -MAX_OFFSET, MAX_OFFSET);
  checkInteger(action, "year", year, 0, 9999);
  checkInteger(action, "pivot", pivot, 0, 9900);
  return { offset, year, near: near?.getTime(), pivot };
}

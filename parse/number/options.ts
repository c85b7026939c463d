import { checkInteger, checkObject, checkType, outOfRange, show } from "../../_internal/check.ts";
import { FULL_STOP, NO_CHAR } from "../token/_codes.ts";

/** Options for every function that reads a number. */
export interface NumberOptions {
  /** The maximum number of characters to read, with any sign and prefix. Defaults to no limit. */
  maxLength?: number;
  /** A character that may stand between two digits, such as "," or "_". Defaults to none. */
  separator?: string;
}

/** Options for reading an integer. */
export interface IntegerOptions extends NumberOptions {
  /** A value that the digits are appended to, to read a number that comes in parts. */
  initial?: number;
}

/** Options for reading an integer of 64 bits. */
export interface BigIntOptions extends NumberOptions {
  /** The base, from 2 to 36. In 2, 8 and 16 a prefix may come first. Defaults to 10. */
  radix?: number;
  /** A value that the digits are appended to, to read a number that comes in parts. */
  initial?: bigint;
}

/** Options for reading a number with a fraction. */
export interface FloatOptions extends NumberOptions {
  /** The decimal point. Defaults to ".". */
  point?: string;
}

/** The index before which reading has to stop. */
export function endOf(text: string, start: number, options: NumberOptions | undefined): number {
  if (options === undefined) return text.length;
  checkObject("parse", "options", options);
  const { maxLength = Infinity } = options;
  if (maxLength !== Infinity) checkInteger("parse", "maxLength", maxLength, 0);
  return Math.min(start + maxLength, text.length);
}

function markCode(name: string, mark: string): number {
  checkType("parse", name, mark, "string");
  if (/^[^\da-zA-Z\ud800-\udfff]$/.test(mark)) return mark.charCodeAt(0);
  throw outOfRange("parse", name, "one character that is no digit or letter", mark);
}

export function separatorOf(options: NumberOptions | undefined): number {
  return options?.separator === undefined ? NO_CHAR : markCode("separator", options.separator);
}

export function pointOf(options: FloatOptions | undefined): number {
  if (options === undefined) return FULL_STOP;
  const { point = ".", separator } = options;
  if (point === separator) {
    throw new RangeError(
      `Cannot parse: separator and point are both ${show(point)}; set \`point\` too`,
    );
  }
  return markCode("point", point);
}

/** The error for the number at `text[start..end]`, which is beyond `limit`. */
export function overflow(
  text: string,
  start: number,
  end: number,
  limit: number | bigint,
): RangeError {
  const number = show(text.slice(start, end));
  return new RangeError(`Cannot read ${number} at offset ${start}: it is beyond ${limit}`);
}

// Splits a format into literal text and specifiers: %[n$][flags][width][.precision][length]type.

import { show } from "../_internal/check.ts";
import { FormatError } from "./error.ts";

/** The largest width, precision or argument number. */
export const SPECIFIER_LIMIT = 1_000_000;

/** One specifier, with the text before it. */
export interface FormatSpecifier {
  before: string;
  /** The specifier as it is written. */
  source: string;
  type: string;
  left: boolean;
  zero: boolean;
  alternate: boolean;
  group: boolean;
  /** What stands before a number that is not negative: "+", " " or nothing. */
  plus: string;
  width: number;
  /** -1 if there is none. */
  precision: number;
  /** The size that the length wraps an integer to, or 0 if there is no length. */
  bits: number;
  /** Indices into the arguments, or -1 where none is taken. */
  valueArgument: number;
  widthArgument: number;
  precisionArgument: number;
}

/** A format, parsed. */
export interface ParsedFormat {
  specifiers: FormatSpecifier[];
  /** The text after the last specifier. */
  after: string;
  /** How many arguments the format needs. */
  count: number;
}

const TYPES = "diuxXobfFeEgGaAscp%";
const GROUPED_TYPES = "diufFgG";
const CONFLICTS: Record<string, string | undefined> = { "+": " ", " ": "+", "-": "0", "0": "-" };

/** @throws {FormatError} If `format` is not valid. */
export function parseFormat(format: string): ParsedFormat {
  const specifiers: FormatSpecifier[] = [];
  let at = 0;
  let count = 0;
  let numbered: boolean | undefined;

  function fail(offset: number, problem: string): never {
    throw new FormatError(format, offset, problem);
  }

  function accept(pattern: RegExp): string {
    pattern.lastIndex = at;
    const text = pattern.exec(format)?.[0] ?? "";
    at += text.length;
    return text;
  }

  function limited(text: string, name: string): number {
    const value = Number.parseInt(text || "0");
    return value <= SPECIFIER_LIMIT
      ? value
      : fail(at - text.length, `${name} is above ${SPECIFIER_LIMIT}`);
  }

  /** Reads "n$", and returns n or 0. */
  function argumentNumber(): number {
    const text = accept(/\d+\$/y);
    if (text === "") return 0;
    return limited(text, "an argument number") || fail(at - text.length, "arguments count from 1");
  }

  function takeArgument(number: number, offset: number): number {
    if ((numbered ??= number > 0) !== number > 0) {
      fail(offset, "numbered and unnumbered arguments are mixed");
    }
    count = number > 0 ? Math.max(count, number) : count + 1;
    return (number || count) - 1;
  }

  /** Reads "*" or "*n$", and returns the argument's index or -1. */
  function star(): number {
    const offset = at;
    return accept(/\*/y) ? takeArgument(argumentNumber(), offset) : -1;
  }

  function specifier(before: string): FormatSpecifier {
    const start = at++;
    const number = argumentNumber();
    const flagsStart = at;
    let flags = "";
    for (let flag; (flag = accept(/[-+ 0'#]/y));) {
      const other = CONFLICTS[flag];
      if (other && flags.includes(other)) fail(at - 1, `flags "${other}" and "${flag}" conflict`);
      if (!flags.includes(flag)) flags += flag;
    }
    const widthArgument = star();
    const width = widthArgument < 0 ? limited(accept(/\d+/y), "the width") : 0;
    const hasPrecision = accept(/\./y) !== "";
    const precisionArgument = hasPrecision ? star() : -1;
    const isWritten = hasPrecision && precisionArgument < 0;
    const precision = isWritten ? limited(accept(/\d+/y), "the precision") : -1;
    const length = accept(/hh?|ll?|[zjt]/y);

    const type = accept(/[^]/uy);
    if (type === "") fail(start, "a specifier has no type");
    if (!TYPES.includes(type)) {
      const kind = "LIq".includes(type) ? "length" : "type";
      fail(at - type.length, `${kind} ${show(type)} is not supported`);
    }
    const group = flags.includes("'");
    if (group && !GROUPED_TYPES.includes(type)) {
      fail(format.indexOf("'", flagsStart), `flag "'" does not apply to type "${type}"`);
    }
    return {
      before,
      source: format.slice(start, at),
      type,
      left: flags.includes("-"),
      zero: flags.includes("0"),
      alternate: flags.includes("#"),
      group,
      plus: flags.includes("+") ? "+" : flags.includes(" ") ? " " : "",
      width,
      precision,
      bits: length === "" ? 0 : length === "hh" ? 8 : length === "h" ? 16 : 64,
      valueArgument: type === "%" ? -1 : takeArgument(number, start),
      widthArgument,
      precisionArgument,
    };
  }

  let text = "";
  for (let percent; (percent = format.indexOf("%", at)) >= 0;) {
    text += format.slice(at, percent);
    at = percent;
    if (accept(/%%/y)) {
      text += "%";
    } else {
      specifiers.push(specifier(text));
      text = "";
    }
  }
  return { specifiers, after: text + format.slice(at), count };
}

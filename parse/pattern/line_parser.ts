import { checkType } from "../../_internal/check.ts";
import type { LineLocation } from "../../_internal/line_location.ts";
import { parseEachLine } from "../../_internal/parse_lines.ts";
import { none, type Option, some } from "../../option/mod.ts";
import { ParseError } from "../error.ts";
import { endsWord } from "./_literal.ts";
import { type ReadOrReject, Rejection } from "./_rejection.ts";

/**
 * Reads one line as a record of the type `T`. You can write your own, and pass it to
 * {@linkcode lineVariants}.
 */
export interface LinePattern<T> {
  /** Returns the record of `line`, or none if the line does not match. */
  readonly match: (line: string) => Option<T>;
  /**
   * Returns the record of `line`.
   *
   * @throws {ParseError} If the line does not match. Its `offset` is the furthest that was reached.
   */
  readonly parse: (line: string) => T;
}

/** Options for the `parseLines` of a {@linkcode LineParser}. */
export interface PatternLinesOptions {
  /**
   * Receives the error of each bad line, and reading continues with the next line. These errors
   * have no stack trace. Without `onError`, the first error is thrown.
   */
  onError?: (error: ParseError) => void;
}

/**
 * A {@linkcode LinePattern} that can also read many lines. Its three functions are bound, so you can
 * pass them as callbacks.
 */
export interface LineParser<T> extends LinePattern<T> {
  /**
   * Gives the record of each line, lazily, and skips blank lines. The result is async if `lines` is.
   * An index in place of `options` is ignored, so that this works as the callback of `map`.
   *
   * @throws {ParseError} From the loop, at the first line that does not match. It has the number of
   * the `line`, and the `path` if the lines come straight from `inputLines`.
   */
  readonly parseLines: {
    (
      lines: AsyncIterable<string>,
      options?: PatternLinesOptions | number,
    ): AsyncIterableIterator<T>;
    (lines: Iterable<string>, options?: PatternLinesOptions | number): IterableIterator<T>;
  };
}

/** The reader behind each parser that Platen has made, for `lineVariants`. */
export const LINE_READERS: WeakMap<object, ReadOrReject<unknown>> = /* @__PURE__ */ new WeakMap();

function isBlankLine(line: string): boolean {
  for (let at = 0; at < line.length; at++) if (!endsWord(line.charCodeAt(at))) return false;
  return true;
}

function checkLine(line: string): void {
  if (typeof line !== "string") checkType("parse", "the line", line, "string");
}

function errorOf(line: string, rejection: Rejection, location?: LineLocation): ParseError {
  const { offset, problem, cause } = rejection.explain(line);
  return new ParseError(line, offset, problem, { cause, location });
}

export function lineParserOf<T>(read: ReadOrReject<T>): LineParser<T> {
  const parser: LineParser<T> = {
    match(line) {
      checkLine(line);
      const result = read(line);
      return result instanceof Rejection ? none() : some(result);
    },
    parse(line) {
      checkLine(line);
      const result = read(line);
      if (result instanceof Rejection) throw errorOf(line, result);
      return result;
    },
    parseLines: (lines, options) =>
      parseEachLine("parse lines", lines, options, (current) => {
        const reject = (line: string, rejection: Rejection): undefined =>
          current.reject((location) => errorOf(line, rejection, location));
        return (line) => {
          checkLine(line);
          if (isBlankLine(line)) return undefined;
          const result = read(line);
          return result instanceof Rejection ? reject(line, result) : result;
        };
      }) as never,
  };
  LINE_READERS.set(parser, read);
  return parser;
}

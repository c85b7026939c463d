import { show } from "../_internal/check.ts";
import { describeLocation } from "../_internal/line_location.ts";
import { skipCodePoints } from "../_internal/text.ts";

/**
 * Thrown for text that cannot be read.
 *
 * @example
 * ```ts
 * import { ParseError, Scanner } from "@platen/kit/parse";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const scanner = new Scanner("a\nbc");
 * scanner.position = 3;
 * const { line, column } = assertThrows(() => scanner.expect("="), ParseError);
 * assertEquals([line, column], [2, 2]);
 * ```
 */
export class ParseError extends SyntaxError {
  /** The name of the class. */
  override name = "ParseError";
  /** The index of the error in the text. */
  readonly offset: number;
  /**
   * The line of the error, from 1. A line ends at LF, CRLF or CR. From `parseLines`, it is the number
   * of the line in its file. In a shard of a file that number is unknown: use `position` instead.
   */
  readonly line: number;
  /** The column of the error in its line, counted in string indices from 1. */
  readonly column: number;
  /** The file, if `parseLines` was reading from `inputLines`. */
  declare readonly path?: string | URL;
  /** The byte offset of the line in its file, if `parseLines` was reading a shard of that file. */
  declare readonly position?: number;

  /** Describes `problem` at `offset` in `text`. If `text` is a line of a file, give its `location`. */
  constructor(
    text: string,
    offset: number,
    problem: string,
    options?: {
      cause?: unknown;
      location?: { path?: string | URL; line?: number; position?: number };
    },
  ) {
    const { cause, location } = options ?? {};
    let line = location?.line ?? 1;
    let lineStart = 0;
    for (let i = 0; location === undefined && i < offset; i++) {
      if (text[i] !== "\n" && (text[i] !== "\r" || text[i + 1] === "\n")) continue;
      line++;
      lineStart = i + 1;
    }
    const column = offset - lineStart + 1;
    const found = text.slice(offset, skipCodePoints(text, offset, 20));
    const what = found === "" ? "the end of the text" : show(found);
    const where = describeLocation(location ?? { line });
    super(
      `Cannot read ${what} at ${where}, column ${column}: ${problem}`,
      cause === undefined ? undefined : { cause },
    );
    this.offset = offset;
    this.line = line;
    this.column = column;
    if (location?.path !== undefined) this.path = location.path;
    if (location?.position !== undefined) this.position = location.position;
  }
}

/** The `problem` that `error` was made with. */
export function problemOfParseError({ message }: ParseError): string {
  return message.replace(/^Cannot read .*? at line \d+, column \d+: /s, "");
}

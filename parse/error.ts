import { show } from "../_internal/check.ts";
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
  /** The index of the fault in the text. */
  readonly offset: number;
  /** The line of the fault, from 1. A line ends at LF, CRLF or CR. */
  readonly line: number;
  /** The string index of the fault in its line, from 1. */
  readonly column: number;

  /** Describes `problem` at `offset` in `text`. */
  constructor(text: string, offset: number, problem: string) {
    let line = 1;
    let lineStart = 0;
    for (let i = 0; i < offset; i++) {
      if (text[i] !== "\n" && (text[i] !== "\r" || text[i + 1] === "\n")) continue;
      line++;
      lineStart = i + 1;
    }
    const column = offset - lineStart + 1;
    const found = text.slice(offset, skipCodePoints(text, offset, 20));
    const what = found === "" ? "the end of the text" : show(found);
    super(`Cannot read ${what} at line ${line}, column ${column}: ${problem}`);
    this.offset = offset;
    this.line = line;
    this.column = column;
  }
}

import { show } from "../_internal/check.ts";

/**
 * Thrown for a format that is not valid.
 *
 * @example
 * ```ts
 * import { FormatError, sprintf } from "@platen/kit/format";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const format: string = "%-05d";
 * assertEquals(assertThrows(() => sprintf(format, 1), FormatError).offset, 2);
 * ```
 */
export class FormatError extends SyntaxError {
  /** The name of the class. */
  override name = "FormatError";
  /** The index of the wrong character in the format. */
  readonly offset: number;

  /** Describes `problem` at `offset` in `format`. */
  constructor(format: string, offset: number, problem: string) {
    super(`Cannot read format ${show(format)}: ${problem} at offset ${offset}`);
    this.offset = offset;
  }
}

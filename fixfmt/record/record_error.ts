import { show } from "../../_internal/check.ts";
import { describeLocation } from "../../_internal/line_location.ts";

/**
 * Thrown for a line that does not match its layout.
 *
 * @example
 * ```ts
 * import { field, RecordError, recordLayout } from "@platen/kit/fixfmt";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const layout = recordLayout({ ids: field.repeat(field.number(3), 2) });
 * const error = assertThrows(() => [...layout.parseLines(["  1  2", "  31x4"])], RecordError);
 * assertEquals([error.line, error.field, error.start, error.end], [2, "ids[1]", 4, 6]);
 * assertEquals(error.text, "1x4");
 * ```
 */
export class RecordError extends SyntaxError {
  /** The name of the class. */
  override name = "RecordError";
  /** The path of the field, such as `days[4].value`, or `undefined` outside any field. */
  readonly field: string | undefined;
  /** The first column, from 1. */
  readonly start: number;
  /** The last column. */
  readonly end: number;
  /** The text in those columns. */
  readonly text: string;
  /** The number of the line, from 1. Only an error from `parseLines` has it. */
  declare readonly line?: number;
  /** The file, if `parseLines` was reading `inputLines`. Then `line` counts within that file. */
  declare readonly path?: string | URL;
  /** The byte offset of the line in the file. A shard of a file gives this in place of `line`. */
  declare readonly position?: number;

  /** Describes `problem` with the text in some columns. */
  constructor(
    problem: string,
    place: {
      field?: string;
      start: number;
      end: number;
      text: string;
      line?: number;
      path?: string | URL;
      position?: number;
    },
    options?: { cause?: unknown },
  ) {
    const { field, start, end, text, line, path, position } = place;
    const isLocated = line !== undefined || position !== undefined;
    const where = (isLocated ? `${describeLocation(place)}, ` : "") +
      describeColumns(field, start, end);
    super(`Cannot read ${show(text)} (${where}): ${problem}`, options);
    this.field = field;
    this.start = start;
    this.end = end;
    this.text = text;
    if (line !== undefined) this.line = line;
    if (path !== undefined) this.path = path;
    if (position !== undefined) this.position = position;
  }
}

/** A field and its columns, for a message. */
export function describeColumns(field: string | undefined, start: number, end: number): string {
  return `${field === undefined ? "" : `field ${JSON.stringify(field)}, `}columns ${start}-${end}`;
}

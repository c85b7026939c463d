// The internal form of a field, and how an error inside a field is traced to its columns.

import { isDate } from "../../_internal/builtin.ts";
import { show } from "../../_internal/check.ts";
import type { Align } from "../text/align.ts";

export const MAKE_FIELD = "make a field";
export const MAKE_LAYOUT = "make a record layout";

/** A field whose unit of columns is known. It reads its columns from the whole line, in place. */
export interface FieldCodec {
  readonly width: number;
  /** Where it puts text that is narrower than the field. Defaults to "left". */
  readonly align?: Align;
  /** The fixed texts that a line must have, from left to right. */
  readonly literals?: readonly LiteralSpan[];
  /**
   * The value between the indices `start` and `end`, which hold exactly `width` columns. A short
   * line has been padded with spaces, from `lineEnd` on. `isEven` says that each string index is
   * one column. Throws a `SyntaxError` that states the problem.
   */
  read(line: string, start: number, end: number, lineEnd: number, isEven: boolean): unknown;
  /** Exactly `width` columns that read back as `value`. Throws if that is impossible. */
  write(value: unknown): string;
}

/** A range of columns inside a codec. */
export interface ColumnSpan {
  /** The path to the field in those columns, such as `.days[4].value`. */
  readonly path: string;
  /** The number of columns before them. */
  readonly offset: number;
  readonly width: number;
}

export type LiteralSpan = ColumnSpan & { readonly text: string };

/** `span` with its path and offset counted from outside `parent`. */
export function nestedSpan<S extends ColumnSpan>(parent: ColumnSpan, span: S): S {
  return { ...span, path: parent.path + span.path, offset: parent.offset + span.offset };
}

/** Carries an error out through the groups around its field, each of which adds to the span. */
export class FieldFault {
  readonly error: unknown;
  readonly span: ColumnSpan;

  /** Wraps `thrown`, which came from the field at `span`. */
  constructor(thrown: unknown, span: ColumnSpan) {
    this.error = thrown instanceof FieldFault ? thrown.error : thrown;
    this.span = thrown instanceof FieldFault ? nestedSpan(span, thrown.span) : span;
  }
}

/** The error for a value that would not read back. */
export function cannotWrite(value: unknown, reason: string): RangeError {
  const shown = isDate(value) ? value.toJSON() ?? "an invalid Date" : show(value);
  return new RangeError(`Cannot write ${shown} in a record: ${reason}`);
}

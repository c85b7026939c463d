// A codec at the top: whole lines in and out, and errors that say where.

import { checkType, show } from "../../_internal/check.ts";
import { placed } from "../../_internal/fields.ts";
import { spaces } from "../../_internal/text.ts";
import { type Codec, Fault, type Span } from "./_codec.ts";
import { isBlank } from "./_padding.ts";
import { countColumns, skipColumns, type Unit, UNITS } from "./_unit.ts";
import { describePlace, RecordError } from "./error.ts";

/** Reads a line that has no byte-order mark or line ending. `number` is for an error. */
export type LineReader<T> = (line: string, number?: number) => T;

/** `line` without what is left by reading a file whole and splitting it at line feeds. */
export function bare(line: string): string {
  checkType("read a record", "the line", line, "string");
  let end = line.length;
  if (end > 0 && line.charCodeAt(end - 1) === 0x0a) end--;
  if (end > 0 && line.charCodeAt(end - 1) === 0x0d) end--;
  const start = end > 0 && line.charCodeAt(0) === 0xfeff ? 1 : 0;
  return end - start === line.length ? line : line.slice(start, end);
}

/** `span` as a user counts it. */
function placeOf({ path, offset, width }: Span): { field?: string; start: number; end: number } {
  const field = path === "" ? undefined : path.replace(/^\./, "");
  return { field, start: offset + 1, end: offset + width };
}

/** The arguments of a {@linkcode RecordError} that place it at `span` of `line`. */
export function placeIn(
  unit: Unit,
  line: string,
  span: Span,
  number?: number,
): ConstructorParameters<typeof RecordError>[1] {
  const from = skipColumns(unit, line, 0, span.offset);
  const to = skipColumns(unit, line, 0, span.offset + span.width);
  return { ...placeOf(span), text: line.slice(from, to), line: number };
}

/** Names the unit in which `line` would have had `width` columns, if there is another such. */
function unitHint(unit: Unit, line: string, width: number): string {
  const fitting = UNITS.filter((other) => countColumns(other, line) === width);
  if (fitting.length === 0 || fitting.includes(unit)) return "";
  return `; the line would have its ${width} columns with \`unit\` ${show(fitting[0].name)}`;
}

/** What went wrong at `span` of a line of `length` columns, with what the field could not see. */
function problemOf({ error, span }: Fault, text: string, length: number): string {
  let problem = error instanceof Error ? error.message : String(error);
  if (length < span.offset + span.width) problem += `; the line ends after column ${length}`;
  return isBlank(text) ? `${problem}; make the field \`optional\` if it may be blank` : problem;
}

export function lineReader<T>({ width, read }: Codec, unit: Unit): LineReader<T> {
  return (line, number) => {
    // Fast path: in a line of plain characters, a column is an index.
    const isEven = !unit.uneven.test(line);
    const length = isEven ? line.length : countColumns(unit, line);
    const padded = length < width ? line + spaces(width - length) : line;
    const end = length <= width ? padded.length : skipColumns(unit, line, 0, width);
    let value: unknown;
    try {
      value = read(padded, 0, end, isEven);
    } catch (thrown) {
      const fault = new Fault(thrown, { path: "", offset: 0, width });
      const place = placeIn(unit, line, fault.span, number);
      const problem = problemOf(fault, place.text, length) + unitHint(unit, line, width);
      throw new RecordError(problem, place, { cause: fault.error });
    }
    if (length <= width || isBlank(line.slice(end))) return value as T;
    const rest = placeIn(unit, line, { path: "", offset: width, width: length - width }, number);
    throw new RecordError(`the record ends at column ${width}${unitHint(unit, line, width)}`, rest);
  };
}

export function lineWriter({ write }: Codec): (value: unknown) => string {
  return (value) => {
    try {
      return write(value);
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      const { field, start, end } = placeOf(thrown.span);
      throw placed(describePlace(field, start, end), thrown.error);
    }
  };
}

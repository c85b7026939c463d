// Reads and writes one whole line with a codec, and turns a field's error into one that says where.

import { checkType, show } from "../../_internal/check.ts";
import { addContext } from "../../_internal/error_context.ts";
import { hasFastPaths } from "../../_internal/fast_paths.ts";
import type { CurrentLine } from "../../_internal/parse_lines.ts";
import { spaces } from "../../_internal/text.ts";
import { COLUMN_UNITS, type ColumnUnit, countColumns, skipColumns } from "./_column_unit.ts";
import { type ColumnSpan, type FieldCodec, FieldFault, type LiteralSpan } from "./_field_codec.ts";
import { isAllSpaces } from "./_field_padding.ts";
import { describeColumns, RecordError } from "./record_error.ts";

/** Reports a bad line. It throws the error, or else passes it to the user's `onError`. */
export type RejectLine = CurrentLine["reject"];

/** Reads the lines of one layout, or of several variants. */
export interface RecordReader<T> {
  /** Reads a line that has no byte-order mark or line ending. Gives `undefined` after `reject`. */
  read(line: string, reject: RejectLine): T | undefined;
  /** The index up to which `line` is data, even if it has a CR, an LF or a Ctrl-Z there. */
  dataEnd(line: string): number;
}

/** The reader of one layout, with what `recordVariants` needs to recognise its lines. */
export interface LayoutReader<T> extends RecordReader<T> {
  readonly unit: ColumnUnit;
  readonly literals: readonly LiteralSpan[];
}

type ErrorColumns = Pick<RecordError, "start" | "end" | "text"> & { field?: string };

/** `span` as the user sees it: with no dot before the path, and with columns counted from 1. */
function userColumns({ path, offset, width }: ColumnSpan): Omit<ErrorColumns, "text"> {
  const field = path === "" ? undefined : path.replace(/^\./, "");
  return { field, start: offset + 1, end: offset + width };
}

/** The field, columns and text of an error about `span` of `line`. */
export function errorColumns(unit: ColumnUnit, line: string, span: ColumnSpan): ErrorColumns {
  const from = skipColumns(unit, line, 0, span.offset);
  const to = skipColumns(unit, line, 0, span.offset + span.width);
  return { ...userColumns(span), text: line.slice(from, to) };
}

/** Passes a {@linkcode RecordError} to `reject`, which knows the location of the line. */
export function rejectRecord(
  reject: RejectLine,
  problem: string,
  columns: ErrorColumns,
  options?: ErrorOptions,
): undefined {
  return reject((location) => new RecordError(problem, { ...columns, ...location }, options));
}

/** Names another unit, if `line` has `width` columns in that unit but not in this one. */
function unitHint(unit: ColumnUnit, line: string, width: number): string {
  const fitting = COLUMN_UNITS.filter((other) => countColumns(other, line) === width);
  if (fitting.length === 0 || fitting.some(({ name }) => name === unit.name)) return "";
  return `; the line would have its ${width} columns with \`unit\` ${show(fitting[0].name)}`;
}

/** The field's own message, with advice that depends on the line, which has `length` columns. */
function problemOf(
  { error, span }: FieldFault,
  text: string,
  length: number,
  unit: ColumnUnit,
): string {
  let problem = error instanceof Error ? error.message : String(error);
  if (length < span.offset + span.width) {
    problem += `; the line ends after column ${length}`;
    if (unit.isExact) return problem;
  }
  if (/^\0+$/.test(text)) return problem + '; for low-values, use `optional` with `missing: "\\0"`';
  return isAllSpaces(text) ? `${problem}; make the field \`optional\` if it may be blank` : problem;
}

export function recordReader<T>(codec: FieldCodec, unit: ColumnUnit): LayoutReader<T> {
  const { width, literals = [], read } = codec;
  const useFastPath = hasFastPaths();

  function rejectField(reject: RejectLine, line: string, thrown: unknown): undefined {
    const fault = new FieldFault(thrown, { path: "", offset: 0, width });
    const columns = errorColumns(unit, line, fault.span);
    const problem = problemOf(fault, columns.text, countColumns(unit, line), unit);
    const hint = unitHint(unit, line, width);
    return rejectRecord(reject, problem + hint, columns, { cause: fault.error });
  }

  function rejectRest(reject: RejectLine, line: string): undefined {
    const rest = { path: "", offset: width, width: countColumns(unit, line) - width };
    const problem = `the record ends at column ${width}${unitHint(unit, line, width)}`;
    return rejectRecord(reject, problem, errorColumns(unit, line, rest));
  }

  function readLine(line: string, reject: RejectLine): T | undefined {
    // Fast path: in most lines, each string index is one column.
    const isEven = useFastPath && !unit.uneven.test(line);
    const length = isEven ? line.length : countColumns(unit, line);
    const padded = length < width ? line + spaces(width - length) : line;
    const end = length <= width ? padded.length : skipColumns(unit, line, 0, width);
    let value: unknown;
    try {
      value = read(padded, 0, end, line.length, isEven);
    } catch (thrown) {
      return rejectField(reject, line, thrown);
    }
    return length <= width || isAllSpaces(line.slice(end)) ? value as T : rejectRest(reject, line);
  }

  const dataEnd = (line: string): number =>
    unit.isExact && countColumns(unit, line) >= width ? skipColumns(unit, line, 0, width) : 0;
  return { unit, literals, read: readLine, dataEnd };
}

/** Makes the public `format`. */
export function recordWriter({ write }: FieldCodec): (value: unknown) => string {
  return (value) => {
    try {
      return write(value);
    } catch (thrown) {
      if (!(thrown instanceof FieldFault)) throw thrown;
      const { field, start, end } = userColumns(thrown.span);
      throw addContext(describeColumns(field, start, end), thrown.error);
    }
  };
}

/** `line` without a byte-order mark or a line ending, which splitting a whole file can leave. */
export function bareLine(line: string, dataEnd: RecordReader<unknown>["dataEnd"]): string {
  checkType("read a record", "the line", line, "string");
  if (line.length > 0 && line.charCodeAt(0) === 0xfeff) line = line.slice(1);
  let end = line.length;
  if (end > 0 && line.charCodeAt(end - 1) === 0x0a) end--;
  if (end > 0 && line.charCodeAt(end - 1) === 0x0d) end--;
  return end === line.length ? line : line.slice(0, Math.max(end, dataEnd(line)));
}

const throwError: RejectLine = (makeError) => {
  throw makeError({});
};

/** Makes the public `parse`. */
export function recordParser<T>({ read, dataEnd }: RecordReader<T>): (line: string) => T {
  return (line) => read(bareLine(line, dataEnd), throwError)!;
}

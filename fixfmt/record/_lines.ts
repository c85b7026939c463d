// A codec at the top: lines and files in and out, and errors that say where.

import { checkIterable, checkType, show, wrongType } from "../../_internal/check.ts";
import { addContext } from "../../_internal/error_context.ts";
import { spaces } from "../../_internal/text.ts";
import { checkOptions, type Codec, Fault, type Literal, type Span } from "./_codec.ts";
import { countColumns, isBlank, skipColumns, skipPadBack, type Unit, UNITS } from "./_columns.ts";
import { describePlace, RecordError } from "./error.ts";
import type { ParseLines, ParseLinesOptions } from "./types.ts";

const READ_FILE = "read records";
const CTRL_Z = 0x1a;

/** What reads the lines of a layout, or of several. */
interface Reader<T> {
  /** Reads a line that has no byte-order mark or line ending. `number` is for an error. */
  read(line: string, number?: number): T;
  /** The index up to which `line` is data, even where it looks like the end of a line or a file. */
  dataEnd(line: string): number;
}

export type LineReader<T> = Reader<T> & { unit: Unit; literals: readonly Literal[] };

type Place = ConstructorParameters<typeof RecordError>[1];

/** `span` as a user counts it. */
function placeOf({ path, offset, width }: Span): Omit<Place, "text"> {
  const field = path === "" ? undefined : path.replace(/^\./, "");
  return { field, start: offset + 1, end: offset + width };
}

/** Where a {@linkcode RecordError} is that is about `span` of `line`. */
export function placeIn(unit: Unit, line: string, span: Span, number?: number): Place {
  const from = skipColumns(unit, line, 0, span.offset);
  const to = skipColumns(unit, line, 0, span.offset + span.width);
  return { ...placeOf(span), text: line.slice(from, to), line: number };
}

/** Names the unit in which `line` would have had `width` columns, if there is another such. */
function unitHint(unit: Unit, line: string, width: number): string {
  const fitting = UNITS.filter((other) => countColumns(other, line) === width);
  if (fitting.length === 0 || fitting.some(({ name }) => name === unit.name)) return "";
  return `; the line would have its ${width} columns with \`unit\` ${show(fitting[0].name)}`;
}

/** What went wrong at `span` of a line of `length` columns, with what the field could not see. */
function problemOf({ error, span }: Fault, text: string, length: number, unit: Unit): string {
  let problem = error instanceof Error ? error.message : String(error);
  if (length < span.offset + span.width) {
    problem += `; the line ends after column ${length}`;
    if (unit.isExact) return problem;
  }
  if (/^\0+$/.test(text)) return problem + '; for low-values, use `optional` with `missing: "\\0"`';
  return isBlank(text) ? `${problem}; make the field \`optional\` if it may be blank` : problem;
}

export function lineReader<T>({ width, literals = [], read }: Codec, unit: Unit): LineReader<T> {
  function readLine(line: string, number?: number): T {
    // Fast path: in a line of plain characters, a column is an index.
    const isEven = !unit.uneven.test(line);
    const length = isEven ? line.length : countColumns(unit, line);
    const padded = length < width ? line + spaces(width - length) : line;
    const end = length <= width ? padded.length : skipColumns(unit, line, 0, width);
    let value: unknown;
    try {
      value = read(padded, 0, end, line.length, isEven);
    } catch (thrown) {
      const fault = new Fault(thrown, { path: "", offset: 0, width });
      const place = placeIn(unit, line, fault.span, number);
      const problem = problemOf(fault, place.text, length, unit) + unitHint(unit, line, width);
      throw new RecordError(problem, place, { cause: fault.error });
    }
    if (length <= width || isBlank(line.slice(end))) return value as T;
    const rest = placeIn(unit, line, { path: "", offset: width, width: length - width }, number);
    throw new RecordError(`the record ends at column ${width}${unitHint(unit, line, width)}`, rest);
  }
  const dataEnd = (line: string): number =>
    unit.isExact && countColumns(unit, line) >= width ? skipColumns(unit, line, 0, width) : 0;
  return { unit, literals, read: readLine, dataEnd };
}

export function lineWriter({ write }: Codec): (value: unknown) => string {
  return (value) => {
    try {
      return write(value);
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      const { field, start, end } = placeOf(thrown.span);
      throw addContext(describePlace(field, start, end), thrown.error);
    }
  };
}

/** `line` without what is left by reading a file whole and splitting it at line feeds. */
function bare(line: string, dataEnd: Reader<unknown>["dataEnd"]): string {
  checkType("read a record", "the line", line, "string");
  if (line.length > 0 && line.charCodeAt(0) === 0xfeff) line = line.slice(1);
  let end = line.length;
  if (end > 0 && line.charCodeAt(end - 1) === 0x0a) end--;
  if (end > 0 && line.charCodeAt(end - 1) === 0x0d) end--;
  return end === line.length ? line : line.slice(0, Math.max(end, dataEnd(line)));
}

export function lineParser<T>({ read, dataEnd }: Reader<T>): (line: string) => T {
  return (line) => read(bare(line, dataEnd));
}

/** Takes each line of one file in turn, and gives `undefined` for one with no record. */
type Step<T> = (line: string) => T | undefined;

function stepper<T>({ read, dataEnd }: Reader<T>, { onError }: ParseLinesOptions): Step<T> {
  if (onError !== undefined) checkType(READ_FILE, "onError", onError, "function");
  let number = 0;
  let endLine = 0; // The line that ended in Ctrl-Z, if any has.
  return (given) => {
    number++;
    const line = bare(given, dataEnd);
    let end = skipPadBack(line, 0, line.length, CTRL_Z);
    if (end > 0 && end < line.length) end = Math.max(end, dataEnd(line));
    try {
      if (end > 0 && endLine > 0) {
        const place = { start: 1, end, text: line, line: number };
        throw new RecordError(`a Ctrl-Z on line ${endLine} has ended the file`, place);
      }
      if (end === line.length) return end === 0 ? undefined : read(line, number);
      const record = end === 0 ? undefined : read(line.slice(0, end), number);
      endLine ||= number; // Not for a bad line, whose Ctrl-Z may be part of its damage.
      return record;
    } catch (error) {
      if (!onError || !(error instanceof RecordError)) throw error;
      onError(error);
    }
  };
}

function* records<T>(lines: Iterable<string>, step: Step<T>): Generator<T> {
  for (const line of lines) {
    const record = step(line);
    if (record !== undefined) yield record;
  }
}

async function* asyncRecords<T>(lines: AsyncIterable<string>, step: Step<T>): AsyncGenerator<T> {
  for await (const line of lines) {
    const record = step(line);
    if (record !== undefined) yield record;
  }
}

export function linesParser<T>(reader: Reader<T>): ParseLines<T> {
  return ((lines: unknown, options: ParseLinesOptions | PropertyKey = {}) => {
    // A string is iterable, and each of its characters would be taken for a line.
    if (typeof lines === "string") throw wrongType(READ_FILE, "lines", "split into lines", lines);
    if (typeof options !== "object" && typeof options !== "function") options = {};
    checkOptions(READ_FILE, options, ["onError"]);
    const step = stepper(reader, options);
    if (Symbol.asyncIterator in Object(lines)) return asyncRecords(lines as never, step);
    checkIterable(READ_FILE, "lines", lines);
    return records(lines as never, step);
  }) as ParseLines<T>;
}

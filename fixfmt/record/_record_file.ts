// `parseLines` for records. It skips empty lines, and the Ctrl-Z with which MS-DOS ends a file.

import type { LineLocation } from "../../_internal/line_location.ts";
import { type CurrentLine, parseEachLine } from "../../_internal/parse_lines.ts";
import { skipPadBack } from "./_field_padding.ts";
import { bareLine, type RecordReader, rejectRecord } from "./_record_line.ts";
import type { ParseLines } from "./record_types.ts";

const CTRL_Z = 0x1a;

/** Whether `next` is in the same file as `first`. A path given twice counts as two files. */
function isLaterInFile(next: LineLocation, first: LineLocation): boolean {
  return next.path === first.path &&
    (next.line ?? next.position!) > (first.line ?? first.position!);
}

function fileReader<T>(
  { read, dataEnd }: RecordReader<T>,
  { locate, reject }: CurrentLine,
): (line: string) => T | undefined {
  /** The line whose Ctrl-Z has ended the current file. */
  let fileEnd: LineLocation | undefined;
  return (given) => {
    const line = bareLine(given, dataEnd);
    let end = skipPadBack(line, 0, line.length, CTRL_Z);
    if (end > 0 && end < line.length) end = Math.max(end, dataEnd(line));

    if (fileEnd && !isLaterInFile(locate(), fileEnd)) fileEnd = undefined;
    if (fileEnd && end > 0) {
      const where = fileEnd.line === undefined ? "an earlier line" : `line ${fileEnd.line}`;
      const problem = `a Ctrl-Z on ${where} has ended the file`;
      return rejectRecord(reject, problem, { start: 1, end, text: line });
    }
    if (end === line.length) return end === 0 ? undefined : read(line, reject);

    const record = end === 0 ? undefined : read(line.slice(0, end), reject);
    // The Ctrl-Z of a bad line may be part of the damage, so it does not end the file.
    if (end === 0 || record !== undefined) fileEnd ??= locate();
    return record;
  };
}

/** Makes the public `parseLines`. */
export function recordFileParser<T>(reader: RecordReader<T>): ParseLines<T> {
  const parseLines = (lines: unknown, options: unknown = {}): unknown =>
    parseEachLine("read records", lines, options, (current) => fileReader(reader, current));
  return parseLines as ParseLines<T>;
}

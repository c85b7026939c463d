// From the lines of a file to its records.

import { checkIterable, wrongType } from "../../_internal/check.ts";
import { bare, type LineReader } from "./_line.ts";
import { skipPadBack } from "./_padding.ts";
import { RecordError } from "./error.ts";
import type { ParseLines } from "./types.ts";

const ACTION = "read records";
const CTRL_Z = 0x1a;

/** A function to give each line of one file to. It gives `undefined` for a line with no record. */
function fileReader<T>(read: LineReader<T>): (line: string) => T | undefined {
  let number = 0;
  let endLine = 0; // The line that ended in Ctrl-Z, if any has.
  return (given) => {
    number++;
    const line = bare(given);
    const end = skipPadBack(line, 0, line.length, CTRL_Z);
    if (end > 0 && endLine > 0) {
      const place = { start: 1, end, text: line, line: number };
      throw new RecordError(`a Ctrl-Z on line ${endLine} has ended the file`, place);
    }
    if (end < line.length) endLine ||= number;
    return end === 0 ? undefined : read(end < line.length ? line.slice(0, end) : line, number);
  };
}

function* records<T>(lines: Iterable<string>, read: LineReader<T>): Generator<T> {
  const next = fileReader(read);
  for (const line of lines) {
    const record = next(line);
    if (record !== undefined) yield record;
  }
}

async function* asyncRecords<T>(
  lines: AsyncIterable<string>,
  read: LineReader<T>,
): AsyncGenerator<T> {
  const next = fileReader(read);
  for await (const line of lines) {
    const record = next(line);
    if (record !== undefined) yield record;
  }
}

export function linesParser<T>(read: LineReader<T>): ParseLines<T> {
  return ((lines: Iterable<string> | AsyncIterable<string>) => {
    // A string is iterable, and each of its characters would be taken for a line.
    if (typeof lines === "string") throw wrongType(ACTION, "lines", "split into lines", lines);
    if (Symbol.asyncIterator in Object(lines)) {
      return asyncRecords(lines as AsyncIterable<string>, read);
    }
    checkIterable(ACTION, "lines", lines);
    return records(lines as Iterable<string>, read);
  }) as ParseLines<T>;
}

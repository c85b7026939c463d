import {
  displayWidth,
  elide,
  field,
  fixedNumber,
  pad,
  RecordError,
  recordLayout,
  recordVariants,
  table,
  tableLines,
  wrap,
} from "@platen/kit/fixfmt";
import { range } from "@platen/kit/iter";
import { drain, type Job, job } from "../_growth.ts";
import { times, word } from "../_harness.ts";

const columns = [{ key: 0, formatter: fixedNumber() }];

/** `count` fields, by the names that `make` is given. */
function named<T>(count: number, make: (name: string) => T): Record<string, T> {
  return Object.fromEntries(times(count, (i) => [`f${i}`, make(`f${i}`)]));
}

/** A job whose work must end in an error of `type`. */
function failing<T>(
  type: new (...args: never[]) => Error,
  size: number,
  prepare: (size: number) => T,
  run: (input: T) => unknown,
): Job {
  return job(size, prepare, (input) => {
    try {
      run(input);
    } catch (error) {
      if (error instanceof type) return error;
      throw error;
    }
    throw new Error("The near miss was accepted");
  });
}

/** A job that reads a line whose last character is wrong. */
function badLine(
  size: number,
  prepare: (size: number) => [{ parse(line: string): unknown }, string],
): Job {
  return failing(RecordError, size, prepare, ([layout, start]) => layout.parse(start + "x"));
}

/** A job that puts a text into each kind of cell. */
function cells(size: number, prepare: (size: number) => string): Job {
  return job(
    size,
    prepare,
    (text) => [pad(text, 9), elide(text, 9, { position: 0.5 }), wrap(text, 80)],
  );
}

export const JOBS: Record<string, Job> = {
  "table, rows": job(2e4, (size) => times(size, (id) => ({ id, name: word() })), table),
  "streamed tableLines, rows": job(
    1e6,
    (size) => range(0, size).map((n) => [n]),
    (rows) => drain(tableLines(rows, { columns })),
  ),
  "displayWidth and elide, emoji": job(
    2e5,
    (size) => "👍🏿東".repeat(size),
    (text) => [displayWidth(text), elide(text, 99, { position: 0.5 })],
  ),
  "a colour that never ends": cells(1e6, (size) => "東\x1b[" + "1".repeat(size)),
  "a link that never ends": cells(1e6, (size) => "東\x1b]8;;" + "a".repeat(size)),
  "many escapes that never end": cells(5e4, (size) => "東" + "\x1b[1;\x1b]8;;a\x1b(B".repeat(size)),
  "spaces that end unpainted": cells(1e5, (size) => " \x1b[1m\x1b[K".repeat(size)),
  "a table too long for a string, rows": failing(
    RangeError,
    1e4,
    (size) => times(size, (i) => ({ [`key${i}`]: i })),
    (rows) => table(rows),
  ),
  "a bad number, digits": badLine(
    1e5,
    (size) => [field.number(size, { precision: 2 }), "1".repeat(size - 1)],
  ),
  "a bad number, blanks": badLine(1e5, (size) => [field.number(size), " ".repeat(size - 1)]),
  "a bad number, groups": badLine(3e4, (size) => [
    recordLayout({ sum: fixedNumber({ size: 3 * size, group: " ", sign: "none" }) }),
    "111 ".repeat(size - 1) + "11",
  ]),
  "a bad date, blanks": badLine(
    1e5,
    (size) => [field.date(size, "%y%m%d"), "250331".padEnd(size - 1)],
  ),
  "text after a record, blanks": badLine(1e6, (size) => [field.text(2), "東".padEnd(size)]),
  "a bad record, fields": badLine(2e4, (size) => [
    recordLayout(named(size, () => field.number(2))),
    "1".repeat(2 * size - 1),
  ]),
  "a bad record of bytes, items": badLine(2e4, (size) => [
    recordLayout({ names: field.repeat(field.text(3), size), id: field.number(1) }, {
      unit: "utf-8",
    }),
    "東".repeat(size),
  ]),
  "no variant, literals": badLine(2e4, (size) => [
    recordVariants(named(3, () => recordLayout(named(size, () => field.literal("é"))))),
    "é".repeat(size - 1),
  ]),
  "no variant, layouts": badLine(2e3, (size) => [
    recordVariants(
      named(size, (name) => recordLayout({ a: field.literal("A"), b: field.literal(name) })),
    ),
    "A",
  ]),
  "parseLines, bad lines": job(
    2e4,
    (size) => range(0, size).map((n) => `${n}x`.padStart(8)),
    (lines) => [...recordLayout({ id: field.number(8) }).parseLines(lines, { onError() {} })],
  ),
};

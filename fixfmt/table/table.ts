import { checkIterable } from "../../_internal/check.ts";
import { drawAsync } from "./_draw_async.ts";
import { draw } from "./_draw.ts";
import { checkLength } from "./_limits.ts";
import { checkSettings, MAKE_TABLE } from "./_settings.ts";
import type { TableLinesOptions, TableOptions } from "./options.ts";

function linesOf(
  rows: Iterable<object>,
  options: object,
  isJoined: boolean,
): IterableIterator<string> {
  checkIterable(MAKE_TABLE, "rows", rows);
  const lines = draw(rows, checkSettings(options, isJoined));
  // The first step sizes the columns, so a bad option throws from this call. It also starts the
  // generator, so that an early `return` closes the source. An iterable then gives only lines.
  lines.next();
  return lines as IterableIterator<string>;
}

/**
 * Yields the lines of a {@linkcode table}, one at a time. By default it reads all the rows first, to
 * fit the columns. With `sample`, or with a formatter for each column, it streams, and the source
 * may be endless.
 *
 * @example
 * ```ts
 * import { fixedNumber, tableLines } from "@platen/kit/fixfmt";
 * import { count } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * const rows = count().map((n) => ({ n }));
 * const columns = [{ key: "n" as const, formatter: fixedNumber({ size: 2 }) }];
 * const [header, rule, first] = tableLines(rows, { columns });
 * assertEquals([header, rule, first], ["  n", "---", "  0"]);
 * ```
 */
export function tableLines<Row extends object, Header extends string = never>(
  rows: Iterable<Row>,
  options?: NoInfer<TableLinesOptions<Row, Header>> & {
    columns?: readonly (PropertyKey | object | { header: Header })[];
  },
): IterableIterator<string>;
/** Yields the lines of a table of async rows. Leaving the loop early closes the source. */
export function tableLines<Row extends object, Header extends string = never>(
  rows: AsyncIterable<Row>,
  options?: NoInfer<TableLinesOptions<Row, Header>> & {
    columns?: readonly (PropertyKey | object | { header: Header })[];
  },
): AsyncIterableIterator<string>;
// The synchronous form must be both first and last: TypeScript picks the first overload for an
// `any`, and the last for `ReturnType` and for a function that is passed as a callback.
/** Yields the lines of a table, one at a time. */
export function tableLines<Row extends object, Header extends string = never>(
  rows: Iterable<Row>,
  options?: NoInfer<TableLinesOptions<Row, Header>> & {
    columns?: readonly (PropertyKey | object | { header: Header })[];
  },
): IterableIterator<string>;
export function tableLines(
  rows: Iterable<object> | AsyncIterable<object>,
  options: object = {},
): IterableIterator<string> | AsyncIterableIterator<string> {
  if (Symbol.iterator in Object(rows) || !(Symbol.asyncIterator in Object(rows))) {
    return linesOf(rows as Iterable<object>, options, false);
  }
  const settings = checkSettings(options, false);
  const lines = drawAsync((rows as AsyncIterable<object>)[Symbol.asyncIterator](), settings);
  lines.next();
  return lines;
}

/**
 * Formats objects, arrays or `Map`s as a table, with no newline at the end. Numbers are aligned on
 * the decimal point. `null`, `undefined` and none are blank.
 *
 * @typeParam Header The headers in `columns`, inferred so that the keys of `footer` are checked.
 * @throws {RangeError} If `maxWidth` is too small for the columns that cannot be cut, or the
 * table is longer than a string can be.
 *
 * @example
 * ```ts
 * import { table } from "@platen/kit/fixfmt";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(table([{ city: "東京", rain: 12.5 }, { city: "Oslo", rain: 3 }]).split("\n"), [
 *   "city  rain",
 *   "----  ----",
 *   "東京  12.5",
 *   "Oslo   3.0",
 * ]);
 * ```
 */
export function table<Row extends object, Header extends string = never>(
  rows: Iterable<Row>,
  options: NoInfer<TableOptions<Row, Header>> & {
    columns?: readonly (PropertyKey | object | { header: Header })[];
  } = {},
): string {
  let text: string | undefined;
  for (const line of linesOf(rows, options, true)) {
    checkLength((text?.length ?? 0) + 1 + line.length);
    text = text === undefined ? line : text + "\n" + line;
  }
  return text ?? "";
}

import {
  checkChoice,
  checkInteger,
  checkIterable,
  checkObject,
  checkType,
  show,
  wrongType,
} from "../../_internal/check.ts";
import { placed } from "../../_internal/fields.ts";
import type { None, Some } from "../../option/mod.ts";
import { checkGroup } from "../cell/_fit_number.ts";
import { valueIn } from "../cell/_value.ts";
import type { Formatter } from "../cell/formatter.ts";
import { checkSize } from "../text/_check.ts";
import type { Align } from "../text/align.ts";
import { checkAlign } from "../text/align.ts";
import {
  type Column,
  type ColumnRequest,
  sizeColumns,
  type TableSettings,
  textCell,
  valueCell,
} from "./_column.ts";
import { framed, TABLE_STYLES } from "./_style.ts";

/** The keys of a row: indices for an array, and property names for an object. */
export type RowKey<Row> = Row extends readonly unknown[] ? number : keyof Row;

/** The values that reach a column's formatter: options are opened, and blanks left out. */
export type CellValue<T> = T extends Some<infer U> ? NonNullable<U>
  : T extends None | null | undefined ? never
  : T;

/** One column of a table, with a formatter that suits the values under its key. */
export type TableColumn<Row, Key = RowKey<Row>> = Key extends PropertyKey ? {
    /** The property or index that holds the column's values. */
    key: Key;
    /** The text above the column. Defaults to the key, or to none for an index. */
    header?: string;
    /** Formats the values. Defaults to one that is fitted to them. */
    formatter?: unknown extends Row[Key & keyof Row] ? Formatter<never>
      :
        | Formatter<CellValue<Row[Key & keyof Row]>>
        | (number extends Key ? Formatter<never> : never);
    /** Where the header and the cells sit. Defaults to the right for numbers, else the left. */
    align?: Align;
  }
  : never;

/** Options for {@linkcode table} and {@linkcode tableLines}. */
export interface TableOptions<Row> {
  /** The columns, as keys or in full. Defaults to every key of the rows, in the order met. */
  columns?: readonly (keyof Row | RowKey<Row> | TableColumn<Row>)[];
  /** What to draw around the cells. Defaults to "plain". */
  style?: "plain" | "box" | "markdown";
  /** The most columns for a line. Text and headers are elided to fit; numbers never are. */
  maxWidth?: number;
  /** The most decimals in a fitted column. By default, only results of arithmetic are rounded. */
  maxPrecision?: number;
  /** A separator for thousands in fitted columns. Defaults to none. */
  group?: string;
  /** Whether colour and link escapes pass. If false, they are shown as text. Defaults to true. */
  ansi?: boolean;
}

const ACTION = "make a table";

function checkSettings(options: Omit<TableOptions<never>, "columns">): TableSettings {
  checkObject(ACTION, "options", options);
  const { style = "plain", ansi = true, group, maxPrecision, maxWidth } = options;
  checkChoice(ACTION, "style", style, Object.keys(TABLE_STYLES));
  checkType(ACTION, "ansi", ansi, "boolean");
  checkGroup(group);
  if (maxPrecision !== undefined) checkSize(ACTION, "maxPrecision", maxPrecision);
  if (maxWidth !== undefined && maxWidth !== Infinity) {
    checkInteger(ACTION, "maxWidth", maxWidth, 1);
  }
  return { style: TABLE_STYLES[style], ansi, group, maxPrecision, maxWidth };
}

function checkRequest(given: unknown): ColumnRequest {
  const column = (typeof given === "object" ? given ?? {} : { key: given }) as ColumnRequest;
  const { key, formatter, align, header = typeof key === "string" ? key : "" } = column;
  if (!["string", "number", "symbol"].includes(typeof key)) {
    throw wrongType(ACTION, "a column's key", "a string or a number", key);
  }
  checkType(ACTION, `the header of column ${show(key)}`, header, "string");
  if (align !== undefined) checkAlign(ACTION, align);
  if (formatter !== undefined) {
    checkType(ACTION, `the formatter of column ${show(key)}`, formatter, "function");
    checkSize(ACTION, `the width of the formatter of column ${show(key)}`, formatter.width);
  }
  return { key, header, formatter, align };
}

function checkRow(row: unknown): object {
  if (typeof row === "object" && row !== null) return row;
  throw wrongType(ACTION, "each row", "an object or an array", row);
}

function allKeys(rows: readonly object[]): PropertyKey[] {
  const keys = new Set<PropertyKey>();
  let previous: PropertyKey[] = [];
  for (const row of rows) {
    const own = Array.isArray(row) ? [...row.keys()] : Object.keys(row);
    // Most rows have the keys of the row before, and comparing is quicker than adding.
    for (let i = 0; i < own.length; i++) if (own[i] !== previous[i]) keys.add(own[i]);
    previous = own;
  }
  return [...keys];
}

function* draw(
  rows: Iterable<object>,
  columns: readonly Column[],
  settings: TableSettings,
): Generator<string, void, undefined> {
  if (columns.length === 0) return;
  const { style } = settings;
  if (style.top) yield style.top(columns);
  // Markdown has no table without a header line.
  if (style === TABLE_STYLES.markdown || columns.some(({ header }) => header !== "")) {
    yield framed(style.frame, columns.map((column) => textCell(column, settings)(column.header)));
    yield style.rule(columns);
  }
  const cells = columns.map((column) => valueCell(column, settings));
  const [before, between, after] = style.frame;
  let index = 0;
  for (const row of rows) {
    checkRow(row);

    let line = "";
    for (let i = 0; i < cells.length; i++) {
      try {
        line = line + (i > 0 ? between : before) + cells[i](valueIn(row, columns[i].key));
      } catch (error) {
        throw placed(`rows[${index}], column ${show(columns[i].key)}`, error);
      }
    }
    yield line + after;
    index++;
  }
  if (style.bottom) yield style.bottom(columns);
}

/**
 * The lines of a {@linkcode table}, one at a time. With a formatter for each column it holds no
 * rows, so the source may be endless; otherwise it reads them all first, to fit the columns.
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
export function tableLines<Row extends object>(
  rows: Iterable<Row>,
  options: NoInfer<TableOptions<Row>> = {},
): IterableIterator<string> {
  checkIterable(ACTION, "rows", rows);
  const settings = checkSettings(options);
  if (options.columns !== undefined && !Array.isArray(options.columns)) {
    throw wrongType(ACTION, "columns", "an array", options.columns);
  }
  const requests = options.columns?.map(checkRequest);
  if (requests?.every(({ formatter }) => formatter)) {
    return draw(rows, sizeColumns(requests, [], settings), settings);
  }
  const all = Array.from(rows, checkRow);
  return draw(
    all,
    sizeColumns(requests ?? allKeys(all).map(checkRequest), all, settings),
    settings,
  );
}

/**
 * Lays out objects or arrays as a table, with no newline at the end. Numbers line up on the point,
 * and `null`, `undefined` and none are blank.
 *
 * @throws {RangeError} If `maxWidth` is too small for the columns that cannot be cut.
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
export function table<Row extends object>(
  rows: Iterable<Row>,
  options: NoInfer<TableOptions<Row>> = {},
): string {
  let text: string | undefined;
  for (const line of tableLines(rows, options)) {
    text = text === undefined ? line : text + "\n" + line;
  }
  return text ?? "";
}

// The types of a table's options.

import type { None, Option, Some } from "../../option/mod.ts";
import type { Formatter } from "../cell/formatter.ts";
import type { Align } from "../text/align.ts";

/** The keys of a row: indices for an array, keys for a `Map`, and property names for an object. */
export type RowKey<Row> = Row extends readonly unknown[] ? number
  : Row extends ReadonlyMap<infer Key, unknown> ? (Key & PropertyKey) | keyof Row
  : keyof Row;

/**
 * The values that a column's formatter receives. Options are unwrapped, and blanks are left out.
 */
export type CellValue<T> = T extends Some<infer U> ? NonNullable<U>
  : T extends None | null | undefined ? never
  : T;

/** Options for any column. A column is fitted to its values unless it has a `formatter`. */
export interface ColumnOptions<Row> {
  /** The alignment of the header and cells. Defaults to "right" for numbers, and else "left". */
  align?: Align;
  /** The number of decimals in a fitted column. Defaults to as many as its numbers need. */
  precision?: number;
  /** A fitted column's separator for thousands, or "" for none. Defaults to the table's. */
  group?: string;
  /** The minimum width of a fitted column. */
  minWidth?: number;
  /** The maximum width of a fitted column's text and header. Numbers are never cut. */
  maxWidth?: number;
  /** Whether a fitted column's text wraps onto more lines. Defaults to the table's `wrap`. */
  wrap?: boolean;
  /** Colours each padded line of a cell. The result is padded or cut to the cell's width. */
  paint?(text: string, row: Row): string;
}

/** One column of a table, with a formatter that suits the values under its key. */
export type TableColumn<Row, Key = RowKey<Row>> = Key extends PropertyKey ? ColumnOptions<Row> & {
    /** The property, index or key that holds the column's values. */
    key: Key;
    /** The text above the column. Defaults to the key, or to none for an index. */
    header?: string;
    /** Formats the values. Defaults to one that is fitted to them. */
    formatter?: Row extends ReadonlyMap<unknown, unknown> ? Formatter<never>
      : unknown extends Row[Key & keyof Row] ? Formatter<never>
      :
        | Formatter<CellValue<Row[Key & keyof Row]>>
        | (number extends Key ? Formatter<never> : never);
  }
  : never;

/**
 * A column whose values are computed from the rows. Specify `Value` to have `formatter` checked.
 */
export interface ComputedColumn<Row, Value = unknown> extends ColumnOptions<Row> {
  /** A computed column has no key. */
  key?: undefined;
  /** The text above the column, and its name in a footer. */
  header: string;
  /** The value for `row`. It is called once for each row that is shown. */
  value(row: Row): Value;
  /** Formats the values. Defaults to one that is fitted to them. */
  formatter?: Formatter<unknown extends Value ? never : CellValue<Value>>;
}

/** A table's footer row. Its keys are column keys, or the `Header`s of computed columns. */
export type TableFooter<Row, Header extends string = never> =
  | (Row extends readonly unknown[] ? readonly unknown[] | { readonly [index: number]: unknown }
    : Row extends ReadonlyMap<infer Key, unknown>
      ? ReadonlyMap<Key | string, unknown> | { readonly [K in Key & PropertyKey]?: unknown }
    : {
      readonly [K in keyof Row]?:
        | Row[K]
        | CellValue<Row[K]>
        | Option<CellValue<Row[K]> | string | number | bigint>
        | string
        | number
        | bigint
        | null;
    })
  | ([Header] extends [never] ? never : { readonly [K in Header]?: unknown });

/** Options for {@linkcode table}. `Header` names the computed columns that have a footer. */
export interface TableOptions<Row, Header extends string = never> {
  /**
   * The columns, as keys or as objects. Defaults to every key of the rows, in order of appearance.
   */
  columns?: readonly (keyof Row | RowKey<Row> | TableColumn<Row> | ComputedColumn<Row>)[];
  /** What to draw around the cells. Defaults to "plain". */
  style?: "plain" | "box" | "markdown";
  /**
   * The maximum width of a line. Text and headers are shortened or wrapped, but numbers never are.
   */
  maxWidth?: number;
  /** The maximum number of decimals. By default, only numbers of over 12 digits are rounded. */
  maxPrecision?: number;
  /** A separator for thousands in fitted columns. Defaults to none. */
  group?: string;
  /**
   * Whether to keep colour and link escapes, or show them as text. Markdown drops them. Defaults to
   * true.
   */
  ansi?: boolean;
  /** Whether headers and the text of fitted columns wrap onto more lines. Defaults to false. */
  wrap?: boolean;
  /** A last row below a line, or a function that makes that row from all the rows. */
  footer?:
    | TableFooter<Row, Header>
    | ((rows: readonly Row[]) => TableFooter<Row, Header>);
  /** The maximum number of rows. The first and last rows are shown, with a count of the others. */
  maxRows?: number;
}

/** Options for {@linkcode tableLines}. */
export interface TableLinesOptions<Row, Header extends string = never>
  extends TableOptions<Row, Header> {
  /** How many rows to fit the columns to. The rest are streamed. Defaults to all. */
  sample?: number;
}

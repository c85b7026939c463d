// Sizing a table's columns, and turning values into their cells.

import { outOfRange } from "../_internal/check.ts";
import { spaces } from "../_internal/text.ts";
import { makeSafe } from "./_escapes.ts";
import type { TableStyle } from "./_table_style.ts";
import { present, toText } from "./_value.ts";
import { cappedDecimals, decimalsOf, decimalsWithin, fitTyped, widestText } from "./fit.ts";
import { type Align, type Formatter, recipeOf } from "./formatter.ts";
import { fill, fixedString } from "./string.ts";
import { displayWidth } from "./width.ts";

/** A column as the user gave it, checked. */
export interface ColumnRequest {
  key: PropertyKey;
  header: string;
  formatter?: Formatter<never>;
  align?: Align;
}

/** The options that apply to all columns, checked. */
export interface TableSettings {
  style: TableStyle;
  ansi: boolean;
  group?: string;
  maxPrecision?: number;
  maxWidth?: number;
}

/** A column with its size. Without a formatter, it shows its values as text. */
export interface Column extends ColumnRequest {
  align: Align;
  width: number;
  /** The narrowest that it may become: text and headers can be elided, but numbers cannot. */
  minWidth: number;
}

/** The value of a row in a column. A record's inherited keys, such as `toString`, are blank. */
export function valueIn(row: object, key: PropertyKey): unknown {
  const value = row[key as never];
  return typeof value === "function" && !Object.hasOwn(row, key) ? undefined : present(value);
}

function valuesIn(rows: readonly object[], key: PropertyKey): unknown[] {
  const values = [];
  for (const row of rows) {
    const value = valueIn(row, key);
    if (value !== undefined) values.push(value);
  }
  return values;
}

/**
 * A number with more than 12 significant digits comes from arithmetic, such as 1 / 3 or 0.1 + 0.2,
 * and gets 6 decimals or 3 significant digits. Any other is shown in full.
 */
function readableDecimals(magnitude: number): number {
  const needed = decimalsOf(magnitude);
  if (needed <= 6) return needed;
  const exponent = Math.floor(Math.log10(magnitude));
  return needed + exponent < 12 ? needed : decimalsWithin(magnitude, Math.max(6, 2 - exponent));
}

function sizeColumn(
  request: ColumnRequest,
  rows: readonly object[],
  { style, ansi, group, maxPrecision }: TableSettings,
): Column {
  const prepare = style.escape ?? ((text: string) => ansi ? text : makeSafe(text, false));
  const values = request.formatter ? [] : valuesIn(rows, request.key);
  const decimals = maxPrecision === undefined ? readableDecimals : cappedDecimals(maxPrecision);
  const formatter = request.formatter ?? fitTyped(values, group, decimals);
  const recipe = formatter && recipeOf(formatter);
  const needed = Math.max(formatter?.width ?? widestText(values, prepare), style.minWidth);
  return {
    ...request,
    formatter,
    align: request.align ?? recipe?.align ?? "left",
    width: Math.max(needed, widestText([request.header], prepare)),
    minWidth: !formatter || recipe?.kind === "string" ? style.minWidth : needed,
  };
}

/** Narrows the widest columns until the table takes at most `maxWidth`. */
function narrow(
  columns: Column[],
  maxWidth: number,
  [before, between, after]: TableStyle["frame"],
): void {
  const frameWidth = before.length + between.length * (columns.length - 1) + after.length;
  const capped = (column: Column, cap: number): number =>
    Math.max(column.minWidth, Math.min(column.width, cap));
  const total = (cap: number): number =>
    columns.reduce((sum, column) => sum + capped(column, cap), frameWidth);
  if (total(Infinity) <= maxWidth) return;
  if (total(0) > maxWidth) {
    throw outOfRange(
      "make a table",
      "maxWidth",
      `at least ${total(0)} for these columns`,
      maxWidth,
    );
  }
  let cap = 0;
  for (let tooHigh = maxWidth + 1; tooHigh - cap > 1;) {
    const middle = Math.floor((cap + tooHigh) / 2);
    if (total(middle) <= maxWidth) cap = middle;
    else tooHigh = middle;
  }
  let spare = maxWidth - total(cap);
  for (const column of columns) {
    const grows = capped(column, cap + 1) > capped(column, cap) && spare-- > 0;
    column.width = capped(column, grows ? cap + 1 : cap);
  }
}

/** Gives each column its formatter, alignment and width. */
export function sizeColumns(
  requests: readonly ColumnRequest[],
  rows: readonly object[],
  settings: TableSettings,
): Column[] {
  const columns = requests.map((request) => sizeColumn(request, rows, settings));
  if (settings.maxWidth !== undefined) narrow(columns, settings.maxWidth, settings.style.frame);
  return columns;
}

/** Formats any text to the width of `column`. */
export function textCell(
  { width, align }: Column,
  { style: { escape }, ansi }: TableSettings,
): (text: string) => string {
  if (!escape) return fixedString({ size: width, align, ansi });
  return (text) => {
    // Text is cut before it is escaped, so that no backslash loses its character.
    let escaped = escape(text);
    for (let size = width; displayWidth(escaped) > width;) {
      escaped = escape(fixedString({ size })(text).trimEnd());
      size -= Math.ceil((displayWidth(escaped) - width) / 2);
    }
    return fill(escaped, width - displayWidth(escaped), align);
  };
}

/** Formats any value, blanks included, to the width of `column`. */
export function valueCell(column: Column, settings: TableSettings): (value: unknown) => string {
  const format = presentCell(column, settings) as (value: unknown) => string;
  const blank = spaces(column.width);
  return (value) => value === undefined ? blank : format(value);
}

function presentCell(column: Column, settings: TableSettings): (value: never) => string {
  const { formatter, width, align } = column;
  const text = textCell(column, settings);
  if (!formatter) return (value) => text(toText(value));
  const recipe = recipeOf(formatter);
  let format: (value: never) => string = formatter;
  if (recipe?.kind === "string" && width < formatter.width) {
    const { ellipsis = "…" } = recipe.options;
    const fits = displayWidth(ellipsis) <= width;
    const narrower = fixedString({
      ...recipe.options,
      size: width,
      ellipsis: fits ? ellipsis : "…",
    });
    format = (value) => narrower(toText(value));
  }
  const { escape } = settings.style;
  if (escape) {
    return (value) => {
      // Backslashes use up the padding first, and then widen the line: markdown does not mind.
      const escaped = escape(format(value)).replace(/^ +/, "").trimEnd();
      return fill(escaped, width - displayWidth(escaped), align);
    };
  }
  // A user's own formatter is not trusted to keep its width, or to hold back control characters.
  if (!recipe || !settings.ansi) return (value) => text(format(value));
  return width === formatter.width
    ? format
    : (value) => fill(format(value), width - formatter.width, align);
}

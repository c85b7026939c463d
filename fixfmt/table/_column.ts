// Sizing a table's columns, and turning values into their cells.

import { isNumeric, outOfRange } from "../../_internal/check.ts";
import { spaces } from "../../_internal/text.ts";
import { cappedDecimals, fitNumbers, readableDecimals } from "../cell/_fit_number.ts";
import { toText, valueIn } from "../cell/_value.ts";
import { fitTyped, widestText } from "../cell/fit.ts";
import { type Formatter, recipeOf } from "../cell/formatter.ts";
import { fixedString } from "../cell/string.ts";
import type { Align } from "../text/align.ts";
import { fill } from "../text/align.ts";
import { displayWidth } from "../text/width.ts";
import type { TableStyle } from "./_style.ts";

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
  /** For the numbers in a column that also has text. */
  numbers?: Formatter<number | bigint>;
  width: number;
  /** The narrowest that it may become: text and headers can be elided, but numbers cannot. */
  minWidth: number;
}

function valuesIn(rows: readonly object[], key: PropertyKey): unknown[] {
  const values = [];
  for (const row of rows) {
    const value = valueIn(row, key);
    if (value !== undefined) values.push(value);
  }
  return values;
}

function sizeColumn(
  request: ColumnRequest,
  rows: readonly object[],
  settings: TableSettings,
): Column {
  const { style, ansi, group, maxPrecision } = settings;
  const widest = (values: unknown[]): number => widestText(values, ansi, style.escape);
  const values = request.formatter ? [] : valuesIn(rows, request.key);
  const decimals = maxPrecision === undefined ? readableDecimals : cappedDecimals(maxPrecision);
  const formatter = request.formatter ?? fitTyped(values, group, decimals);
  const recipe = formatter && recipeOf(formatter);

  // Among text, such as "n/a", numbers are still lined up and never cut.
  const amounts = formatter ? [] : values.filter(isNumeric);
  const numbers = amounts.length > 0 ? fitNumbers(amounts, group, decimals) : undefined;
  const texts = numbers ? values.filter((value) => !isNumeric(value)) : values;
  const fixed = numbers ?? (recipe?.kind === "string" ? undefined : formatter);
  const minWidth = Math.max(fixed?.width ?? 0, style.minWidth);
  return {
    ...request,
    formatter,
    numbers,
    align: request.align ?? recipe?.align ??
      (numbers && amounts.length >= texts.length ? "right" : "left"),
    width: Math.max(minWidth, formatter?.width ?? widest(texts), widest([request.header])),
    minWidth,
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
  const { formatter, numbers, width, align } = column;
  const text = textCell(column, settings);
  if (!formatter) {
    return (value) =>
      text(numbers && isNumeric(value) ? numbers(value).trimStart() : toText(value));
  }
  const recipe = recipeOf(formatter);
  let format: (value: never) => string = formatter;
  if (recipe?.kind === "string" && width < formatter.width) {
    const { ellipsis = "…" } = recipe.options;
    const fits = displayWidth(ellipsis) <= width;
    format = fixedString({
      ...recipe.options,
      size: width,
      ellipsis: fits ? ellipsis : "…",
    });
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

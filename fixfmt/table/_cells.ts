// Turning the values of a column into cells. The lines of a wrapped cell are joined by "\n".

import { checkType } from "../../_internal/check.ts";
import { spaces } from "../../_internal/text.ts";
import { toText } from "../cell/_to_text.ts";
import { type Formatter, recipeOf } from "../cell/formatter.ts";
import { fixedString } from "../cell/string.ts";
import { fill } from "../text/align.ts";
import { elide, pad } from "../text/pad.ts";
import { displayWidth } from "../text/width.ts";
import { wrapLines } from "../text/wrap.ts";
import { type SizedColumn, suitsFormatter } from "./_column.ts";
import { MAKE_TABLE, type TableSettings } from "./_settings.ts";
import { elideEscaped, LINE_BREAK } from "./_style.ts";

/** Formats a value that is not blank. */
export type CellWriter = (value: unknown) => string;

/** Pads `text` to the column. If it is too wide, so is its line. */
function padded(text: string, { width, align }: SizedColumn): string {
  return fill(text, width - displayWidth(text), align);
}

function elidedCell(column: SizedColumn, settings: TableSettings): (text: string) => string {
  const { width, align } = column;
  const { style: { escape }, ansi } = settings;
  if (!escape) return fixedString({ size: width, align, ansi });
  return (text) => padded(elideEscaped(text, width, escape), column);
}

function wrappedCell(
  column: SizedColumn,
  settings: TableSettings,
  isHeader: boolean,
): (text: string) => string {
  const { style: { escape }, ansi } = settings;
  return (text) => {
    if (escape) {
      const line = wrapLines(text, Infinity, ansi, escape).join(LINE_BREAK);
      if (displayWidth(line) <= column.width) return padded(line, column);
      // Markdown has one line for the headers.
      if (isHeader) return elidedCell(column, settings)(text);
    }
    const lines = wrapLines(text, column.width, ansi, escape);
    return lines.map((line) => padded(line, column)).join("\n") || spaces(column.width);
  };
}

function formattedCell(
  formatter: Formatter<never>,
  column: SizedColumn,
  settings: TableSettings,
): (value: never) => string {
  const { width, align } = column;
  const recipe = recipeOf(formatter);
  let format: (value: never) => string = formatter;
  if (recipe?.kind === "string" && width < formatter.width) {
    const { ellipsis = "…" } = recipe.options;
    const fits = displayWidth(ellipsis) <= width;
    format = fixedString({ ...recipe.options, size: width, ellipsis: fits ? ellipsis : "…" });
  }
  const { escape } = settings.style;
  // Backslashes use up the padding first, and then widen the line: markdown does not mind.
  if (escape) return (value) => padded(escape(format(value)).replace(/^ +/, "").trimEnd(), column);
  // A user's own formatter is not trusted to keep its width, or to hold back control characters.
  if (!recipe || !settings.ansi) {
    const text = elidedCell(column, settings);
    return (value) => text(format(value));
  }
  return width === formatter.width
    ? format
    : (value) => fill(format(value), width - formatter.width, align);
}

export function headerCell(column: SizedColumn, settings: TableSettings): CellWriter {
  return (column.wraps
    ? wrappedCell(column, settings, true)
    : elidedCell(column, settings)) as CellWriter;
}

/** The cell for a value of any type, whether or not the column was fitted to it. */
function anyCell(column: SizedColumn, settings: TableSettings): CellWriter {
  const text = column.wraps ? wrappedCell(column, settings, false) : elidedCell(column, settings);
  const { escape } = settings.style;
  return (value) => {
    if (typeof value === "string") return text(value);
    const figure = column.figure(value);
    if (figure === undefined) return text(toText(value));
    return padded(escape ? escape(column.formatter ? figure.trim() : figure) : figure, column);
  };
}

/** The cell for a row's value. With `isFitted`, the column has seen every value. */
export function bodyCell(
  column: SizedColumn,
  settings: TableSettings,
  isFitted: boolean,
): CellWriter {
  const { formatter, request } = column;
  return formatter && (isFitted || request.formatter)
    ? formattedCell(formatter, column, settings) as CellWriter
    : anyCell(column, settings);
}

export function footerCell(column: SizedColumn, settings: TableSettings): CellWriter {
  const { formatter } = column.request;
  return (value) =>
    formatter && suitsFormatter(value, formatter)
      ? bodyCell(column, settings, true)(value)
      : anyCell(column, settings)(value);
}

/** One line of a cell, as the column's `paint` colours it. */
export function painted(
  line: string,
  { request: { paint }, align }: SizedColumn,
  row: object,
): string {
  if (!paint) return line;
  const text = paint(line, row);
  checkType(MAKE_TABLE, "the result of paint", text, "string");
  const width = displayWidth(line);
  return displayWidth(text) > width ? elide(text, width) : pad(text, width, { align });
}

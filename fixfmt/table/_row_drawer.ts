// Joining cells into the lines of a table.

import { spaces } from "../../_internal/text.ts";
import { recipeOf } from "../cell/formatter.ts";
import { fill } from "../text/align.ts";
import { displayWidth } from "../text/width.ts";
import { type CellWriter, painted } from "./_cells.ts";
import type { SizedColumn } from "./_column.ts";
import { checkRoom, lineWidth, narrow } from "./_narrow.ts";
import { inCell } from "./_rows.ts";
import type { TableSettings } from "./_settings.ts";
import { elideEscaped, framed, unescapeMarkdown } from "./_style.ts";

/** Draws the values of a row, as a line or as several. A footer has no `row` or `index`. */
export type RowDrawer = (
  values: readonly unknown[],
  row?: object,
  index?: number,
) => string | string[];

/** Whether the cell for `value` is text that may lose its end. A user's formatter gives text. */
function mayElide({ request: { formatter }, wraps, figure }: SizedColumn, value: unknown): boolean {
  if (formatter) return (recipeOf(formatter)?.kind ?? "string") === "string";
  return !wraps && figure(value) === undefined;
}

/**
 * Brings a line of markdown that backslashes have widened back within `maxWidth`. It loses padding
 * first, and then the ends of its texts.
 */
function squeeze(
  cells: readonly string[],
  values: readonly unknown[],
  columns: readonly SizedColumn[],
  { style: { frame, escape }, maxWidth, sample }: TableSettings,
): string[] {
  const texts = cells.map((cell) => cell.trim());
  const demands = columns.map((column, i) => {
    const width = displayWidth(texts[i]);
    return { width, minWidth: mayElide(column, values[i]) ? Math.min(width, 1) : width };
  });
  const widths = narrow(demands, frame, maxWidth);
  // After a sample, a number may widen its line.
  if (sample === Infinity) checkRoom(lineWidth(frame, widths), maxWidth);
  else if (lineWidth(frame, widths) > maxWidth) return [...cells];
  let spare = maxWidth - lineWidth(frame, widths);
  return texts.map((text, i) => {
    if (widths[i] < demands[i].width) {
      text = elideEscaped(unescapeMarkdown(text), widths[i], escape!);
    }
    const padding = Math.max(Math.min(columns[i].width - widths[i], spare), 0);
    spare -= padding;
    return fill(text, widths[i] + padding - displayWidth(text), columns[i].align);
  });
}

/** Draws rows with one of `cells` for each of `columns`. */
export function rowDrawer(
  cells: readonly CellWriter[],
  columns: readonly SizedColumn[],
  settings: TableSettings,
): RowDrawer {
  const { style: { frame, escape }, maxWidth } = settings;
  const [before, between, after] = frame;
  const maySpill = escape !== undefined && maxWidth < Infinity;
  const isSimple = columns.every(({ wraps, request }) => !wraps && !request.paint);

  function cellAt(i: number, values: readonly unknown[], index?: number): string {
    if (values[i] === undefined) return spaces(columns[i].width);
    try {
      return cells[i](values[i]);
    } catch (error) {
      throw inCell(error, index, columns[i].request.key);
    }
  }

  function paint(line: string, column: SizedColumn, row: object, index?: number): string {
    try {
      return painted(line, column, row);
    } catch (error) {
      throw inCell(error, index, column.request.key);
    }
  }

  return (values, row, index) => {
    // Fast path: one line, with nothing more to do to its cells.
    if (isSimple) {
      let line = before + cellAt(0, values, index);
      for (let i = 1; i < cells.length; i++) line = line + between + cellAt(i, values, index);
      line += after;
      if (!maySpill || displayWidth(line) <= maxWidth) return line;
    }
    const stacks = columns.map((_, i) => cellAt(i, values, index).split("\n"));
    const height = stacks.reduce((most, stack) => Math.max(most, stack.length), 1);
    return Array.from({ length: height }, (_, level) => {
      const parts = columns.map((column, i) => {
        const part = stacks[i][level] ?? spaces(column.width);
        // Markdown has no colours.
        return row && !escape ? paint(part, column, row, index) : part;
      });
      const line = framed(frame, parts);
      const fits = !maySpill || displayWidth(line) <= maxWidth;
      return fits ? line : framed(frame, squeeze(parts, values, columns, settings));
    });
  };
}

// The lines of a table, from top to bottom.

import { checkObject } from "../../_internal/check.ts";
import { bodyCell, type Cell, footerCell, headerCell } from "./_cells.ts";
import { ACTION, type TableSettings } from "./_check.ts";
import type { Column } from "./_column.ts";
import { gapLine } from "./_gap.ts";
import { type Layout, layOut } from "./_layout.ts";
import { rowDrawer } from "./_lines.ts";
import { checkRow, countOf, readRow, rowSource, type Shown } from "./_rows.ts";

/** The rows, and the footer that is given or is made from them. */
function withFooter(
  rows: Iterable<object>,
  { footer }: TableSettings,
): [Iterable<object>, object | undefined] {
  if (typeof footer !== "function") return [rows, footer];
  const all = Array.from(rows, checkRow);
  // The function gets a copy, which it may sort.
  const made: unknown = footer([...all]);
  checkObject(ACTION, "the result of footer", made);
  return [all, made];
}

/** The lines of the headers or of the footer. */
function edgeLines(
  cellOf: (column: Column, settings: TableSettings) => Cell,
  values: readonly unknown[],
  { columns }: Layout,
  settings: TableSettings,
): string[] {
  const cells = columns.map((column) => cellOf(column, settings));
  return [rowDrawer(cells, columns, settings)(values)].flat();
}

/** Yields an empty text when the columns are sized, and then the table's lines. */
export function* draw(
  given: Iterable<object>,
  settings: TableSettings,
): Generator<string, void, undefined> {
  const [rows, footer] = withFooter(given, settings);
  const source = rowSource(rows, settings.maxRows);
  try {
    const layout = layOut(source, footer, settings);
    if (!layout) return;
    yield "";

    const { style } = settings;
    const { columns, values } = layout;
    if (style.top) yield style.top(columns);
    const headers = columns.map(({ header }) => header);
    // Markdown has no table without a header line.
    if (style.escape || headers.some((header) => header !== "")) {
      yield* edgeLines(headerCell, headers, layout, settings);
      yield style.rule(columns);
    }

    const requests = columns.map(({ request }) => request);
    const cells = columns.map((column) => bodyCell(column, settings, layout.isWhole));
    const drawRow = rowDrawer(cells, columns, settings);
    for (let i = 0, index = 0;; i++) {
      const isHeld = i < values.length;
      const row = isHeld ? layout.rows[i] : source.rest.next().value as Shown | undefined;
      if (row === undefined) break;
      const lines = typeof row === "number"
        ? gapLine(row, columns, style)
        : drawRow(isHeld ? values[i] : readRow(row, index, requests), row, index);
      if (typeof lines === "string") yield lines;
      else yield* lines;
      index += countOf(row);
    }

    if (layout.footer) {
      // In markdown, a second rule would be a row of dashes.
      if (!style.escape) yield style.rule(columns);
      yield* edgeLines(footerCell, layout.footer, layout, settings);
    }
    if (style.bottom) yield style.bottom(columns);
  } finally {
    source.rest.return();
  }
}

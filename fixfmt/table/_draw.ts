// The lines of a table, from top to bottom.

import { checkObject } from "../../_internal/check.ts";
import { bodyCell, type CellWriter, footerCell, headerCell } from "./_cells.ts";
import type { SizedColumn } from "./_column.ts";
import { gapLine } from "./_gap.ts";
import { rowDrawer } from "./_row_drawer.ts";
import { countOf, type Pausing, readFooter, readRow, ROW_PENDING, rowSource } from "./_rows.ts";
import { MAKE_TABLE, type TableSettings } from "./_settings.ts";
import { layOutTable, sampleSize, type TableLayout } from "./_table_layout.ts";

/** Returns the rows and the footer. A footer function needs all the rows to be read first. */
function* withFooter(
  given: Iterable<unknown>,
  { footer }: TableSettings,
): Pausing<[Iterable<unknown>, object | undefined]> {
  if (typeof footer !== "function") return [given, footer];
  const { rows } = yield* rowSource(given, Infinity).take(Infinity, false);
  // The function gets a copy, which it may sort.
  const made: unknown = footer([...rows] as object[]);
  checkObject(MAKE_TABLE, "the result of footer", made);
  return [rows, made];
}

/** The lines of the headers or of the footer. */
function edgeLines(
  cellOf: (column: SizedColumn, settings: TableSettings) => CellWriter,
  values: readonly unknown[],
  { columns }: TableLayout,
  settings: TableSettings,
): string[] {
  const cells = columns.map((column) => cellOf(column, settings));
  return [rowDrawer(cells, columns, settings)(values)].flat();
}

/** Yields `undefined` when the columns are sized, and then the table's lines. */
export function* draw(
  given: Iterable<unknown>,
  settings: TableSettings,
): Generator<string | undefined | typeof ROW_PENDING, void, undefined> {
  const [rows, footer] = yield* withFooter(given, settings);
  const source = rowSource(rows, settings.maxRows);
  try {
    // If the columns are given, a bad footer is refused before any row is read.
    const known = footer && settings.columns && readFooter(footer, settings.columns);
    const sample = yield* source.take(sampleSize(settings), !settings.columns);
    const layout = layOutTable(
      sample,
      (all) => known ?? (footer && readFooter(footer, all)),
      settings,
    );
    if (!layout) return;
    yield;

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
      const row = isHeld ? layout.rows[i] : source.rest.next().value;
      if (row === undefined) break;
      if (row === ROW_PENDING) {
        yield ROW_PENDING;
        continue;
      }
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

// What is decided before a table's first line: its sample of rows, its footer and its columns.

import { toText } from "../cell/_to_text.ts";
import { fitColumn, type SizedColumn } from "./_column.ts";
import { gapShortfall } from "./_gap.ts";
import { checkCells, FEW_CELLS } from "./_limits.ts";
import { checkRoom, lineWidth, narrow } from "./_narrow.ts";
import { countOf, isMapRow, readRow, type ShownRow, type TakenRows } from "./_rows.ts";
import type { ColumnRequest, TableSettings } from "./_settings.ts";

/** The rows that the columns are fitted to. */
interface Sample {
  rows: readonly ShownRow[];
  /** The values of each of `rows`; none for a count. */
  values: readonly (readonly unknown[])[];
  footer?: readonly unknown[];
  /** Whether no row can follow. */
  isWhole: boolean;
}

export interface TableLayout extends Sample {
  columns: readonly SizedColumn[];
}

/** The values at `index` of each row, without the blanks. */
function columnOf(rows: Sample["values"], index: number): unknown[] {
  const values = new Array<unknown>(rows.length);
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    if (rows[i][index] !== undefined) values[count++] = rows[i][index];
  }
  values.length = count;
  return values;
}

function sizeColumns(
  requests: readonly ColumnRequest[],
  sample: Sample,
  settings: TableSettings,
): SizedColumn[] {
  const { rows, footer, isWhole } = sample;
  const hasNamedKeys = requests.some(({ key }) => typeof key !== "string") && rows.some(isMapRow);
  const columns = requests.map((request, i) => {
    const { key, header = typeof key === "string" || hasNamedKeys ? toText(key) : "" } = request;
    const values = request.formatter ? [] : columnOf(sample.values, i);
    return fitColumn(request, { header, values, footer: footer?.[i], isWhole }, settings);
  });
  const { style, maxWidth } = settings;
  narrow(columns, style.frame, maxWidth).forEach((width, i) => columns[i].width = width);
  const gap = rows.find((row) => typeof row === "number");
  if (gap !== undefined) columns.at(-1)!.width += gapShortfall(gap, columns, style);
  checkRoom(lineWidth(style.frame, columns.map(({ width }) => width)), maxWidth);
  return columns;
}

/** How many rows to read before the first line. */
export function sampleSize({ columns, sample, maxRows }: TableSettings): number {
  // If no column is fitted, only the line that counts the omitted rows can need more room.
  return columns?.every(({ formatter }) => formatter) && maxRows === Infinity ? 0 : sample;
}

/** Fits the columns to the sample of rows. Returns `undefined` if there are no columns. */
export function layOutTable(
  { rows, keys }: TakenRows,
  footerIn: (columns: readonly ColumnRequest[]) => unknown[] | undefined,
  settings: TableSettings,
): TableLayout | undefined {
  const requests = settings.columns ?? keys.map((key) => ({ key, isInferred: true }));
  if (requests.length === 0) return undefined;
  if (rows.length * requests.length > FEW_CELLS) {
    checkCells(
      rows,
      sizeColumns(requests, { rows, values: [], isWhole: true }, settings),
      settings,
    );
  }

  let read = 0;
  const values = rows.map((row) => {
    read += countOf(row);
    return typeof row === "number" ? [] : readRow(row, read - 1, requests);
  });
  const isWhole = rows.length < sampleSize(settings);
  const sample = { rows, values, footer: footerIn(requests), isWhole };
  return { ...sample, columns: sizeColumns(requests, sample, settings) };
}

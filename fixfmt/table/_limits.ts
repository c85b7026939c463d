// Tables that are too large to make. If each of n rows has its own key, the table has n² cells. So
// the size is checked from the rows and the headers, before any cell is read.

import { isRecord } from "../../_internal/check.ts";
import type { SizedColumn } from "./_column.ts";
import { lineWidth } from "./_narrow.ts";
import { keysOf, type ShownRow } from "./_rows.ts";
import { MAKE_TABLE, type TableSettings } from "./_settings.ts";

/** A table with no more cells than this is quick to read, so its size is not checked first. */
export const FEW_CELLS = 4_000_000;
/** The values of this many cells take 16 GiB. */
const MAX_CELLS = 2 ** 31;
/** The longest string of V8. Other engines hold more. */
const USUAL_MAX_LENGTH = 2 ** 29 - 24;

/** Throws if no string can be `length` long. */
export function checkLength(length: number): void {
  try {
    // The engine makes a rope, so this uses almost no memory.
    if (length > USUAL_MAX_LENGTH) "ab".repeat(Math.ceil(length / 2));
  } catch {
    throw new RangeError(
      `Cannot ${MAKE_TABLE}: it has at least ${length} characters, which is more than a string holds; ` +
        "choose `columns`, set `maxRows`, or use `tableLines`",
    );
  }
}

/** Throws if `rows` are too many, even for `columns` that are only as wide as their headers. */
export function checkCells(
  rows: readonly ShownRow[],
  columns: readonly SizedColumn[],
  settings: TableSettings,
): void {
  if (rows.length * columns.length > MAX_CELLS) {
    throw new RangeError(
      `Cannot ${MAKE_TABLE}: ${rows.length} rows of ${columns.length} columns are more than ` +
        `${MAX_CELLS} cells; choose \`columns\`, or set \`maxRows\``,
    );
  }
  const widths = columns.map(({ width }) => width);
  let length = rows.length * lineWidth(settings.style.frame, widths);
  if (!settings.isJoined || length <= USUAL_MAX_LENGTH) return;
  // A blank cell has a character for each column, but a value of wide ones may have half as many.
  const saving = widths.reduce((most, width) => Math.max(most, width >> 1), 0);
  const computed = columns.filter(({ request }) => request.value).length;
  for (const row of rows) {
    if (typeof row === "number") continue;
    const mayInherit = settings.columns && !isRecord(row);
    length -= saving * (mayInherit ? columns.length : keysOf(row).length + computed);
  }
  checkLength(length);
}

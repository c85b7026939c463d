// The line that counts the rows that `maxRows` leaves out.

import type { SizedColumn } from "./_column.ts";
import { lineWidth } from "./_narrow.ts";
import { framed, type TableStyle } from "./_style.ts";

/** The ways to say that `count` rows are left out, longest first. */
function gapTexts(count: number): string[] {
  return [`… ${count} more row${count === 1 ? "" : "s"}`, `… ${count} more`, `…${count}`];
}

/** The columns that one text has across a line. Markdown keeps the bars between its cells. */
function gapRoom(columns: readonly SizedColumn[], { frame, escape }: TableStyle): number {
  return lineWidth(["", escape ? "" : frame[1], ""], columns.map(({ width }) => width));
}

/** How many more columns the table needs for the shortest {@linkcode gapLine}. */
export function gapShortfall(
  count: number,
  columns: readonly SizedColumn[],
  style: TableStyle,
): number {
  return Math.max(gapTexts(count)[2].length - gapRoom(columns, style), 0);
}

/** The line that stands for `count` rows. */
export function gapLine(count: number, columns: readonly SizedColumn[], style: TableStyle): string {
  const room = gapRoom(columns, style);
  const texts = gapTexts(count);
  const text = texts.find(({ length }) => length <= room) ?? texts[2];
  if (!style.escape) return framed(style.frame, [text.padEnd(room)]);
  // What the first cell takes beyond its column, the next ones give up.
  let excess = 0;
  return framed(
    style.frame,
    columns.map(({ width }, i) => {
      const cell = (i === 0 ? text : "").padEnd(width - excess);
      excess += cell.length - width;
      return cell;
    }),
  );
}

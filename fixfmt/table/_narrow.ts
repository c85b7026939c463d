// Sharing a line among columns.

import { outOfRange } from "../../_internal/check.ts";
import { MAKE_TABLE } from "./_settings.ts";
import type { Frame } from "./_style.ts";

/** The preferred width of a column, and its minimum. */
export interface WidthDemand {
  width: number;
  minWidth: number;
}

/** The width of a line whose cells have `widths`. */
export function lineWidth([before, between, after]: Frame, widths: readonly number[]): number {
  const frame = before.length + between.length * (widths.length - 1) + after.length;
  return widths.reduce((sum, width) => sum + width, frame);
}

/** Throws if a line must take `needed` columns, and that is more than `maxWidth`. */
export function checkRoom(needed: number, maxWidth: number): void {
  if (needed <= maxWidth) return;
  throw outOfRange(MAKE_TABLE, "maxWidth", `at least ${needed} for these columns`, maxWidth);
}

/** Narrows the widest columns until the line fits `maxWidth`, or every column is at its minimum. */
export function narrow(demands: readonly WidthDemand[], frame: Frame, maxWidth: number): number[] {
  const capped = (cap: number): number[] =>
    demands.map(({ width, minWidth }) => Math.max(minWidth, Math.min(width, cap)));
  const total = (cap: number): number => lineWidth(frame, capped(cap));
  if (total(Infinity) <= maxWidth) return capped(Infinity);
  let cap = 0;
  for (let tooHigh = maxWidth + 1; tooHigh - cap > 1;) {
    const middle = Math.floor((cap + tooHigh) / 2);
    if (total(middle) <= maxWidth) cap = middle;
    else tooHigh = middle;
  }
  let spare = maxWidth - total(cap);
  const wider = capped(cap + 1);
  return capped(cap).map((width, i) => wider[i] > width && spare-- > 0 ? wider[i] : width);
}

// Python's slice rules, which `seq.slice` and `Iter.slice` share.

import { checkInteger, outOfRange } from "./check.ts";

/** Throws unless each bound is absent, an integer or infinite, and `step` is a usable integer. */
export function checkSlice(start: unknown, stop: unknown, step: unknown): void {
  checkBound("start", start);
  checkBound("stop", stop);
  checkInteger("slice", "step", step);
  if (step === 0) throw outOfRange("slice", "step", "above or below zero", step);
}

function checkBound(name: string, bound: unknown): void {
  if (bound === undefined || bound === null || bound === Infinity || bound === -Infinity) return;
  checkInteger("slice", name, bound);
}

/** The first index and the number of items that a slice takes from `length` items. */
export function resolveSlice(
  length: number,
  start: number | null | undefined,
  stop: number | null | undefined,
  step: number,
): { first: number; count: number } {
  const lowest = step > 0 ? 0 : -1;
  const clamp = (index: number): number =>
    Math.min(Math.max(index < 0 ? index + length : index, lowest), lowest + length);
  const first = clamp(start ?? -step * Infinity);
  return { first, count: Math.max(0, Math.ceil((clamp(stop ?? step * Infinity) - first) / step)) };
}

import { concat, deduplicate, deepCopy, extend, fromFormat, insert, sorted } from "@platen/kit/seq";
import { type Job, job } from "../_growth.ts";
import { amount, times } from "../_harness.ts";

const numbers = (size: number): number[] => times(size, amount);

/** The error of a call that has to fail. */
function errorOf(call: () => unknown): unknown {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("The near miss was accepted");
}

export const JOBS: Record<string, Job> = {
  "sorted, numbers": job(2e5, numbers, (items) => sorted(items)),
  "insert, extend, concat, items": job(
    2e5,
    numbers,
    (items) => concat(extend(insert(items, items, 1), items), items),
  ),
  "deduplicate, items": job(1e5, numbers, deduplicate),
  "deepCopy, objects": job(1e5, (size) => times(size, (id) => ({ id })), deepCopy),
  "fromFormat, letters, the last unknown": job(
    2e6,
    (size) => "ifbO".repeat(size / 4) + "😀",
    (format) => errorOf(() => fromFormat(format)),
  ),
  // The values are arguments, so there can be only as many as the stack holds.
  "fromFormat, values, the last wrong": job(
    5e3,
    (size) => ({ format: "i".repeat(size), values: [...times(size - 1, Number), 0.5] }),
    ({ format, values }) => times(100, () => errorOf(() => fromFormat(format, ...values))),
  ),
};

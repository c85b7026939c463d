// The numbers in arrays of narrow floats, without the digits that widening them to doubles adds.

import { tagOf } from "../../_internal/builtin.ts";

type Round = (value: number) => number;

function roundingOf(source: unknown): Round | undefined {
  if (!ArrayBuffer.isView(source)) return undefined;
  const { fround, f16round } = Math as { fround: Round; f16round?: Round };
  const tag = tagOf(source);
  return tag === "Float32Array" ? fround : tag === "Float16Array" ? f16round : undefined;
}

/** Whether `source` is a `Float32Array` or a `Float16Array`. */
export function holdsNarrowFloats(source: unknown): source is Float32Array {
  return roundingOf(source) !== undefined;
}

/** The shortest decimal that `source` stores as `value`. Only an array of narrow floats has one. */
export function asWritten(value: unknown, source: unknown): unknown {
  const round = roundingOf(source);
  if (round === undefined || typeof value !== "number") return value;
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (round(short) === value) return short;
  }
  return value;
}

import { checkType, outOfRange } from "../_internal/check.ts";
import { POWERS_OF_TEN } from "../_internal/decimal.ts";
import { fusingIndex } from "./steps/_fused.ts";
import { Iter } from "./iter.ts";

function checkFinite(action: string, name: string, value: number): void {
  checkType(action, name, value, "number");
  if (!Number.isFinite(value)) throw outOfRange(action, name, "finite", value);
}

/**
 * Returns a function that computes each term from its index, so that rounding errors do not add up.
 * If `start` and `step` are short decimals, it computes in whole units: 3 steps of 0.1 give 0.3.
 */
function terms(start: number, step: number): (index: number) => number {
  const plain = (index: number): number => start + index * step;
  const isWhole = (value: number, unit: number): boolean =>
    Math.abs(value * unit) < 1e15 && Math.round(value * unit) / unit === value;
  const unit = POWERS_OF_TEN.find((unit) => isWhole(start, unit) && isWhole(step, unit)) ?? 1;
  if (unit === 1) return plain;
  const first = Math.round(start * unit);
  const stride = Math.round(step * unit);
  return (index) => (first + index * stride) / unit;
}

/** The lowest index that fails `test`, given that all higher ones fail too. */
function firstFailing(test: (index: number) => boolean): number {
  let passing = -1;
  let failing = Number.MAX_SAFE_INTEGER;
  while (failing - passing > 1) {
    const middle = passing + Math.floor((failing - passing) / 2);
    if (test(middle)) passing = middle;
    else failing = middle;
  }
  return failing;
}

/**
 * The numbers from `start` up to, but not including, `stop`. Rounding error does not add up.
 *
 * @throws {RangeError} If `step` is 0.
 *
 * @example
 * ```ts
 * import { range } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(range(0, 0.4, 0.1).toArray(), [0, 0.1, 0.2, 0.3]);
 * assertEquals(range(3, 0, -1).toArray(), [3, 2, 1]);
 * ```
 */
export function range(start: number, stop: number, step = 1): Iter<number> {
  const action = "make a range";
  checkFinite(action, "start", start);
  if (stop !== Infinity && stop !== -Infinity) checkFinite(action, "stop", stop);
  checkFinite(action, "step", step);
  if (step === 0) throw outOfRange(action, "step", "above or below zero", step);

  const term = terms(start, step);
  const isInside = (index: number): boolean => step > 0 ? term(index) < stop : term(index) > stop;
  let length = Math.max(Math.ceil((stop - start) / step), 0);
  // The quotient is rounded, so it may be off.
  const isOff = isInside(length) || (length > 0 && !isInside(length - 1));
  if (isOff && Number.isFinite(stop)) length = firstFailing(isInside);
  return new Iter(fusingIndex(length, term));
}

/**
 * An endless sequence of numbers, which begins at `start` and grows by `step`.
 *
 * @example
 * ```ts
 * import { count } from "@platen/kit/iter";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(count(0, 2).take(3).toArray(), [0, 2, 4]);
 * ```
 */
export function count(start = 0, step = 1): Iter<number> {
  checkFinite("count", "start", start);
  checkFinite("count", "step", step);
  return new Iter(fusingIndex(Infinity, terms(start, step)));
}

// What the tests of records share.

import { fc } from "../_support/mod.js";

/** An object with one of the listed values for each key. */
export function choose(options) {
  return fc.record(
    Object.fromEntries(Object.entries(options).map(([key, all]) => [key, fc.constantFrom(...all)])),
  );
}

/** Up to `maxLength` of the characters in `alphabet`. */
export function textOf(alphabet, maxLength) {
  return fc.string({ unit: fc.constantFrom(...alphabet), maxLength });
}

/** What `fn` returns, or the error that it throws, as text. */
export function outcome(fn) {
  try {
    return fn();
  } catch (error) {
    return `${error}`;
  }
}

/** The options of a number field, in any combination that is allowed. */
export const numberOptions = choose({
  precision: [0, 1, 2, 3],
  impliedPoint: [false, true],
  point: [".", ","],
  pad: [" ", "0"],
  align: ["right", "left"],
  sign: ["negative", "always", "none"],
  signAt: ["start", "end", "overpunch"],
  round: [false, true],
}).map((options) => ({
  ...options,
  impliedPoint: options.impliedPoint && options.precision > 0,
  pad: options.align === "left" ? " " : options.pad,
  signAt: options.sign === "none" ? "start" : options.signAt,
}));

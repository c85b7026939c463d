import { compile, sprintf } from "@platen/kit/format";
import { printf as fastPrintf } from "npm:fast-printf@1.6.10";
import printj from "npm:printj@1.3.1";
import sprintfJs from "npm:sprintf-js@1.1.3";
import { amount, compareText, random, times, word } from "../_harness.ts";

const FORMAT = "%-12s %6d %10.2f";
const rows = times(
  10_000,
  () => ({ name: word(), count: Math.floor(10 ** (random() * 6)), price: amount() }),
);

compareText("sprintf", rows, {
  platen: (row) => sprintf(FORMAT, row.name, row.count, row.price),
  "fast-printf": (row) => fastPrintf(FORMAT, row.name, row.count, row.price),
  printj: (row) => printj.sprintf(FORMAT, row.name, row.count, row.price),
  "sprintf-js": (row) => sprintfJs.sprintf(FORMAT, row.name, row.count, row.price),
});

const compiled = compile(FORMAT);
compareText("compile", rows, {
  platen: (row) => compiled(row.name, row.count, row.price),
  template: (row) =>
    `${row.name.padEnd(12)} ${String(row.count).padStart(6)} ${row.price.toFixed(2).padStart(10)}`,
});

// A message has no widths, so it takes the general path.
const MESSAGE = "%s: %d items at %.2f";
compareText("sprintf, no widths", rows, {
  platen: (row) => sprintf(MESSAGE, row.name, row.count, row.price),
  "fast-printf": (row) => fastPrintf(MESSAGE, row.name, row.count, row.price),
  printj: (row) => printj.sprintf(MESSAGE, row.name, row.count, row.price),
  "sprintf-js": (row) => sprintfJs.sprintf(MESSAGE, row.name, row.count, row.price),
});

const amounts = times(10_000, amount);

compareText("sprintf, %e", amounts, {
  platen: (value) => sprintf("%e", value),
  toExponential(value) {
    // C has at least two digits in an exponent.
    const text = value.toExponential(6);
    return text.slice(0, -1) + "0" + text.slice(-1);
  },
});

compareText("sprintf, %g", amounts.filter((value) => Math.abs(value) < 999_999), {
  platen: (value) => sprintf("%g", value),
  toPrecision: (value) => String(Number(value.toPrecision(6))),
});

compareText("sprintf, %08x", times(10_000, () => Math.floor(2 ** (random() * 32))), {
  platen: (value) => sprintf("%08x", value),
  "toString(16)": (value) => value.toString(16).padStart(8, "0"),
});

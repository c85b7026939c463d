import { sorted } from "@platen/kit/seq";
import { sortBy } from "npm:es-toolkit@1.54.0";
import { sortBy as remedaSortBy } from "npm:remeda@2.62.4";
import { amount, compare, times, word } from "../_harness.ts";

const rows = times(100_000, (id) => ({ id, name: word(), price: amount() }));

await compare("sorted", {
  platen: () => sorted(rows, (row) => row.price),
  remeda: () => remedaSortBy(rows, (row) => row.price),
  "es-toolkit": () => sortBy(rows, [(row) => row.price]),
  toSorted: () => rows.toSorted((a, b) => a.price - b.price),
});

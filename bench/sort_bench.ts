import { sorted } from "@platen/kit/seq";
import { sortBy } from "es-toolkit";
import { sortBy as remedaSortBy } from "remeda";
import { amount, compare, times, word } from "./_harness.ts";

const rows = times(100_000, (id) => ({ id, name: word(), price: amount() }));

await compare("sorted", {
  platen: () => sorted(rows, (row) => row.price),
  remeda: () => remedaSortBy(rows, (row) => row.price),
  "es-toolkit": () => sortBy(rows, [(row) => row.price]),
  toSorted: () => rows.toSorted((a, b) => a.price - b.price),
});

// The grouping and ranking ends, and `unique`, each beside the plain way.

import { iter } from "@platen/kit/iter";
import { amount, compare, pick, times, word } from "../_harness.ts";

const names = times(1000, word);
const rows = times(100_000, () => ({ name: pick(names), price: amount() }));

await compare("groupBy", {
  platen: () => iter(rows).groupBy((row) => row.name),
  "Map.groupBy": () => Map.groupBy(rows, (row) => row.name),
});

await compare("countBy", {
  platen: () => iter(rows).countBy((row) => row.name),
  "a loop and a Map"() {
    const counts = new Map<string, number>();
    for (const { name } of rows) counts.set(name, (counts.get(name) ?? 0) + 1);
    return counts;
  },
});

await compare("aggregate", {
  platen: () => iter(rows).aggregate((row) => row.name, () => 0, (sum, row) => sum + row.price),
  "a loop and a Map"() {
    const sums = new Map<string, number>();
    for (const { name, price } of rows) sums.set(name, (sums.get(name) ?? 0) + price);
    return sums;
  },
});

await compare("largest 10, by number", {
  platen: () => iter(rows).largest(10, (row) => row.price),
  "toSorted and slice": () => rows.toSorted((a, b) => b.price - a.price).slice(0, 10),
});

await compare("smallest 10, by text and number", {
  platen: () => iter(rows).smallest(10, (row) => [row.name, row.price]),
  "toSorted and slice": () =>
    rows.toSorted((a, b) => a.name < b.name ? -1 : a.name > b.name ? 1 : a.price - b.price)
      .slice(0, 10),
});

await compare("unique by key", {
  platen: () => iter(rows).unique((row) => row.name).toArray(),
  "filter and a Set"() {
    const seen = new Set<string>();
    return rows.filter(({ name }) => !seen.has(name) && seen.add(name));
  },
});

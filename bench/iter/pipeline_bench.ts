// Synchronous pipelines.

import { iter, range } from "@platen/kit/iter";
import { iterate } from "npm:iterare@1.2.1";
import { compare, random, times, YARDSTICK } from "../_harness.ts";
import { useWithOthers } from "../_used_process.ts";

const numbers = times(2e6, () => Math.floor(random() * 1000));
const rows = times(20_000, () => times(8, () => Math.floor(random() * 1000)));

useWithOthers((items, map, test, fold) => {
  iterate(items).map(map).filter(test).reduce(fold, 0);
  iterate(items).filter(test).map(map).take(400).toArray();
  iterate(new Set(items)).map(map).map(map).drop(1).forEach(test);
  items.map(map).filter(test).reduce(fold, 0);
  items.values().map(map).filter(test).reduce(fold, 0);
});

await compare("map, filter and reduce of 2 million numbers", {
  platen: () =>
    iter(numbers).map((n) => n * 3).filter((n) => n % 2 === 0).reduce((a, b) => a + b, 0),
  iterare: () =>
    iterate(numbers).map((n) => n * 3).filter((n) => n % 2 === 0).reduce((a, b) => a + b, 0),
  "array methods": () =>
    numbers.map((n) => n * 3).filter((n) => n % 2 === 0).reduce((a, b) => a + b, 0),
  "iterator helpers": () =>
    numbers.values().map((n) => n * 3).filter((n) => n % 2 === 0).reduce((a, b) => a + b, 0),
  [`${YARDSTICK}a plain loop`]() {
    let sum = 0;
    for (let i = 0; i < numbers.length; i++) {
      const n = numbers[i] * 3;
      if (n % 2 === 0) sum += n;
    }
    return sum;
  },
});

await compare("filter, map and toArray of a range", {
  platen: () => range(0, 2e6).filter((n) => n % 7 === 0).map((n) => n + 1).toArray(),
  "a plain loop"() {
    const kept = [];
    for (let n = 0; n < 2e6; n++) if (n % 7 === 0) kept.push(n + 1);
    return kept;
  },
});

await compare("many pipelines of 8 items", {
  platen: () =>
    rows.map((row) => iter(row).map((n) => n + 1).filter((n) => n > 9).reduce(larger, 0)),
  iterare: () =>
    rows.map((row) => iterate(row).map((n) => n + 1).filter((n) => n > 9).reduce(larger, 0)),
  "array methods": () =>
    rows.map((row) => row.map((n) => n + 1).filter((n) => n > 9).reduce(larger, 0)),
});

await compare("many searches that stop early in a long array", {
  platen: () => rows.map(([min]) => iter(numbers).map((n) => n * 2).some((n) => n > min)),
  "iterator helpers": () =>
    rows.map(([min]) => numbers.values().map((n) => n * 2).some((n) => n > min)),
});

function larger(a: number, b: number): number {
  return a > b ? a : b;
}

// Makes the process like that of a real program, which has used other patterns, structs, layouts,
// summaries and pipelines before the one that is timed. A benchmark imports this file first.

import { field, recordLayout } from "@platen/kit/fixfmt";
import { iter } from "@platen/kit/iter";
import { linePattern } from "@platen/kit/parse";
import { memoryStream, struct, uint16, uint8 } from "@platen/kit/streams";
import { kept, random, times } from "./_harness.ts";

const USES = 20_000;

for (let kind = 0; kind < 12; kind++) {
  const names = times(10, (i) => `other${kind}_${i}`);
  const fields = <T>(make: (i: number) => T) =>
    Object.fromEntries(names.map((name, i) => [name, make(i)]));
  const layout = recordLayout(fields((i) => i % 2 ? field.number(4) : field.text(4)));
  const pattern = linePattern(names.map((name, i) => `{${name}${i % 2 ? ":int" : ""}}`).join(","));
  const codec = struct(fields((i) => i % 2 ? uint8 : uint16));
  const records = times(USES, () => layout.parse("name  12".repeat(5)));
  kept.value = [
    records.map(layout.format),
    times(USES, () => pattern.parse("a,1,c,2,e,3,g,4,i,5")),
    [...memoryStream(new Uint8Array(15 * USES)).values(codec)],
    iter<Record<string, unknown>>(records).summarizeBy([names[0], names[1]] as never, (of) => ({
      count: of.count(),
      sum: of.sum((record) => record[names[3]] as number),
      most: of.max(names[5] as never),
    })),
  ];
}

type Callback = (value: unknown) => unknown;

const SAMPLES: unknown[][] = [random, String, (n: number) => ({ n }), Number].map((make) =>
  times(500, make as (n: number) => unknown)
);
const MAPS: Callback[] = [
  (x) => [x],
  (x) => typeof x,
  (x) => ({ x }),
  (x) => x,
  String,
  (x) => `${x}`.length,
];
const TESTS: Callback[] = [
  Boolean,
  (x) => x !== 3,
  (x) => typeof x !== "string",
  () => true,
  Array.isArray,
];
const FOLDS = [(n: number) => n + 1, (n: number) => n ^ 1, (n: number) => n + 0.5, () => 0];

/** Calls `use` with many kinds of item and callback, so that a peer is as well used as Platen. */
export function useWithOthers(
  use: (items: unknown[], map: Callback, test: Callback, fold: (n: number) => number) => void,
): void {
  for (let round = 0; round < 600; round++) {
    use(SAMPLES[round % 4], MAPS[round % 6], TESTS[round % 5], FOLDS[(round >> 2) % 4]);
  }
}

useWithOthers((items, map, test, fold) => {
  iter(items).map(map).filter(test).reduce(fold, 0);
  iter(items).filter(test).map(map).take(400).toArray();
  iter(new Set(items)).map(map).map(map).drop(1).forEach(test);
});

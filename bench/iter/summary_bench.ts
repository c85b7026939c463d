// Summaries, sums and sorting, in a process that has used other summaries first.

import { iter } from "@platen/kit/iter";
import { from, op } from "npm:arquero@8.0.3";
import { flatRollup, fsum, max, quantile, sum } from "npm:d3-array@3.2.5";
import { amount, compare, pick, random, times, word, YARDSTICK } from "../_harness.ts";
import "../_used_process.ts";

const paths = times(200, () => `/${word()}`);
const hits = times(1_000_000, () => ({
  path: pick(paths),
  status: pick([200, 200, 200, 301, 304, 404]),
  bytes: Math.floor(random() * 1e6),
}));
type Hit = typeof hits[number];
type Row = { path: string; status: number; count: number; total: number; most: number };

const inOrder = (rows: Row[]): Row[] =>
  rows.sort((a, b) => a.path < b.path ? -1 : a.path > b.path ? 1 : a.status - b.status);
const bytesOf = (hit: Hit): number => hit.bytes;

await compare("summarizeBy, two keys", {
  platen: () =>
    iter(hits)
      .summarizeBy(["path", "status"], (of) => ({
        count: of.count(),
        total: of.sum("bytes"),
        most: of.max("bytes"),
      }))
      .map((row) => ({ ...row, most: row.most.get() })),
  "d3-array": () =>
    inOrder(
      flatRollup(
        hits,
        (group: Hit[]) => ({
          count: group.length,
          total: sum(group, bytesOf),
          most: max(group, bytesOf),
        }),
        (hit: Hit) => hit.path,
        (hit: Hit) => hit.status,
      ).map(([path, status, figures]: [string, number, object]) => ({ path, status, ...figures })),
    ),
  arquero: () =>
    inOrder(
      from(hits).groupby("path", "status")
        .rollup({ count: op.count(), total: op.sum("bytes"), most: op.max("bytes") })
        .objects() as Row[],
    ),
  [YARDSTICK + "a loop"]() {
    const byPath = new Map<string, Map<number, Row>>();
    for (const { path, status, bytes } of hits) {
      let byStatus = byPath.get(path);
      if (!byStatus) byPath.set(path, byStatus = new Map());
      let row = byStatus.get(status);
      if (!row) byStatus.set(status, row = { path, status, count: 0, total: 0, most: bytes });
      row.count++;
      row.total += bytes;
      if (bytes > row.most) row.most = bytes;
    }
    return inOrder([...byPath.values()].flatMap((byStatus) => [...byStatus.values()]));
  },
});

await compare("tally", {
  platen: () => iter(hits).tally("path"),
  "a loop and a Map"() {
    const counts = new Map<string, number>();
    for (const { path } of hits) counts.set(path, (counts.get(path) ?? 0) + 1);
    return Array.from(counts, ([path, count]) => ({ path, count }))
      .sort((a, b) => b.count - a.count || (a.path < b.path ? -1 : 1));
  },
});

await compare("quantile", {
  platen: () => iter(hits).summarize((of) => ({ median: of.quantile("bytes", 0.5) })).median.get(),
  "d3-array": () => quantile(hits, 0.5, bytesOf),
});

const amounts = times(1_000_000, amount);

await compare("sum, correctly rounded", {
  platen: () => iter(amounts).sum(),
  "d3-array's fsum": () => fsum(amounts),
});

const some = hits.slice(0, 100_000);

await compare("sorted, by a number", {
  platen: () => iter(some).sorted(bytesOf),
  toSorted: () => some.toSorted((a, b) => a.bytes - b.bytes),
});

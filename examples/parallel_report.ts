// Computes the figures of log_report.ts on every core. Each thread reads its own shard of the files.
//
//     deno run --allow-read --allow-sys examples/parallel_report.ts FILE...

import { table } from "@platen/kit/fixfmt";
import { println } from "@platen/kit/format";
import { asyncIter, iter, range } from "@platen/kit/iter";
import { toPlain } from "@platen/kit/option";
import { linePattern } from "@platen/kit/parse";
import { inputLines, runMain } from "@platen/kit/streams";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";

const TIME = "[{?{day:%d/%b/%Y}:}{:word}{? {:word}}]";
const LINE = `{} ${TIME} "{}{? {path}{??{}}{? HTTP/{}}}" {status:int} {bytes?:int}{? {}}`;
const access = linePattern(LINE, { escapedQuotes: "keep" });

async function readShard(files: string[], shard: { index: number; count: number }) {
  let malformed = 0;
  const tables = await asyncIter(inputLines(files, { shard, errors: "replace" })).flatMap(
    (line) => {
      const hit = access.match(line)
        .filter(({ status, bytes }) => status >= 100 && status <= 999 && bytes.getOr(0) >= 0);
      if (hit.isNone() && line.trim() !== "") malformed++;
      return hit;
    },
  ).summarize((of) => {
    const totals = { requests: of.count(), bytes: of.sum("bytes") };
    const path = of.by({ path: (hit) => hit.path.getOr("") || "-" }, totals);
    return { status: of.by("status", totals), path, day: of.by("day", totals) };
  });
  return toPlain({ ...tables, malformed }); // postMessage cannot copy an option.
}

async function main(files: string[]): Promise<void> {
  if (files.length === 0) throw new Error("usage: parallel_report FILE...");
  const count = availableParallelism();
  const shards = await Promise.all(
    range(0, count).map(async (index) => {
      const worker = new Worker(new URL(import.meta.url), {
        workerData: [files, { index, count }],
      });
      const [result] = await once(worker, "message");
      return result instanceof Error ? Promise.reject(result) : result;
    }),
  );
  if (shards.every(({ status }) => status.length === 0)) throw new Error("no access log lines");
  for (const key of ["status", "path", "day"]) {
    const rows = iter(shards).flatMap<Record<string, number>>((shard) => shard[key])
      .summarizeBy(key, (of) => ({ requests: of.sum("requests"), bytes: of.sum("bytes") }));
    const shown = key === "path" ? iter(rows).largest(10, (row) => row.requests) : rows;
    println(table(shown, { group: ",", maxWidth: 100, ansi: false }) + "\n");
  }
  println(`Malformed lines: ${iter(shards).sum("malformed")}`);
}

if (isMainThread) await runMain(main);
else parentPort!.postMessage(await readShard(workerData[0], workerData[1]).catch((error) => error));

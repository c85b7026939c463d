// Runs each job at one size and at ten times that size, each in a process of its own, and prints
// how its time and its peak memory grow. Linear growth is 10, and a job that streams stays at 1.

import { displayWidth, elide, fixedNumber, table, tableLines } from "@platen/kit/fixfmt";
import { println, sprintf } from "@platen/kit/format";
import { asyncIter, iter, range } from "@platen/kit/iter";
import { parseFloat } from "@platen/kit/parse";
import { concat, deduplicate, deepCopy, extend, insert, sorted } from "@platen/kit/seq";
import { memoryStream, openFile, StreamReader } from "@platen/kit/streams";
import process from "node:process";
import { amount, kept, times, word } from "./_harness.ts";
import { makeLogFile } from "./_files.ts";

/** A job's smaller size, and a function that prepares its input and returns the work to time. */
type Job = [size: number, prepare: (size: number) => () => unknown];

function job<T>(size: number, prepare: (size: number) => T, run: (input: T) => unknown): Job {
  return [size, (size) => {
    const input = prepare(size);
    return () => run(input);
  }];
}

function drain(items: Iterable<string>): number {
  let length = 0;
  for (const item of items) length += item.length;
  return length;
}

const numbers = (size: number): number[] => times(size, amount);
const columns = [{ key: 0, formatter: fixedNumber() }];

const JOBS: Record<string, Job> = {
  "lines of a file, bytes": job(1e8, makeLogFile, (path) => drain(openFile(path).lines())),
  "lineBatches of a file, bytes": job(1e8, makeLogFile, async (path) => {
    for await (const batch of new StreamReader(openFile(path).readable).lineBatches()) drain(batch);
  }),
  "lines filtered, aggregated and ranked, bytes": job(1e8, makeLogFile, async (path) => {
    const totals = await asyncIter(new StreamReader(openFile(path).readable).lines())
      .filter((line) => line.length > 20)
      .aggregate((line) => line.slice(0, 16), () => 0, (total, line) => total + line.length);
    return iter(totals).largest(10, ([, total]) => total);
  }),
  "one line in 1 kB chunks, bytes": job(
    4e6,
    (size) => Array(size / 1000).fill(new Uint8Array(1000)),
    (chunks) => new StreamReader(ReadableStream.from(chunks)).readLine(),
  ),
  "lines mixed with values, lines": job(
    1e5,
    (size) => memoryStream("é line\n1234".repeat(size)),
    (stream) => {
      while (stream.readLine().isSome()) stream.readInt32();
    },
  ),
  "table, rows": job(2e4, (size) => times(size, (id) => ({ id, name: word() })), table),
  "streamed tableLines, rows": job(
    1e6,
    (size) => range(0, size).map((n) => [n]),
    (rows) => drain(tableLines(rows, { columns })),
  ),
  "displayWidth and elide, emoji": job(
    2e5,
    (size) => "👍🏿東".repeat(size),
    (text) => [displayWidth(text), elide(text, 99, { position: 0.5 })],
  ),
  "sprintf, distinct formats": job(
    1e5,
    Number,
    (size) => range(0, size).forEach((n) => sprintf(`${n} %d`, n)),
  ),
  "iter pipeline, items": job(
    5e6,
    Number,
    (size) => range(0, size).map((n) => n * 3).filter((n) => n % 2).sum(),
  ),
  "sorted, numbers": job(2e5, numbers, (items) => sorted(items)),
  "insert, extend, concat, items": job(
    2e5,
    numbers,
    (items) => concat(extend(insert(items, items, 1), items), items),
  ),
  "deduplicate, items": job(1e5, numbers, deduplicate),
  "deepCopy, objects": job(1e5, (size) => times(size, (id) => ({ id })), deepCopy),
  "parseFloat, digits": job(1e6, (size) => "1".repeat(size), parseFloat),
};

async function inChild(name: string, size: number): Promise<{ time: number; memory: number }> {
  const args = ["run", "-q", "-A", import.meta.filename!, name, `${size}`];
  const { stdout } = await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).output();
  return JSON.parse(new TextDecoder().decode(stdout));
}

if (Deno.args.length > 0) {
  const run = JOBS[Deno.args[0]][1](Number(Deno.args[1]));
  const start = performance.now();
  kept.value = await run();
  println(
    JSON.stringify({
      time: performance.now() - start,
      memory: process.resourceUsage().maxRSS / 1024,
    }),
  );
} else {
  const rows = [];
  for (const [name, [size]] of Object.entries(JOBS)) {
    const [small, large] = [await inChild(name, size), await inChild(name, 10 * size)];
    rows.push({
      job: name,
      size,
      "time ×": large.time / small.time,
      "peak MiB": Math.round(small.memory),
      "at ten times": Math.round(large.memory),
    });
  }
  println(table(rows, { maxPrecision: 1, group: "," }));
}

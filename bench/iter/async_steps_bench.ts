// Calls at once, stack traces and merging, each beside what a user would write without them.

import { asyncIter, iter } from "@platen/kit/iter";
import { StreamReader } from "@platen/kit/streams";
import { pMapIterable } from "npm:p-map@7.1.2";
import { compare, random, times, word } from "../_harness.ts";

const numbers = times(50_000, Number);
const double = (n: number): Promise<number> => Promise.resolve(2 * n);

async function sumOf(items: AsyncIterable<number>): Promise<number> {
  let sum = 0;
  for await (const item of items) sum += item;
  return sum;
}

await compare("map with concurrency 8, by for await", {
  platen: () => sumOf(asyncIter(numbers).map(double, { concurrency: 8 })),
  pMapIterable: () => sumOf(pMapIterable(numbers, double, { concurrency: 8 })),
});

const log = times(
  100_000,
  () => `${random() < 0.3 ? "  at" : "INFO"} ${times(6, word).join(" ")}\n`,
);
const chunks = iter(log).chunks(1000).map((lines) => new TextEncoder().encode(lines.join("")))
  .toArray();
const lines = (): AsyncIterable<string> => new StreamReader(ReadableStream.from(chunks)).lines();
const isHeading = (line: string): boolean => !line.startsWith(" ");

/** It has no timer, and so does less: on a live source it would hold the last entry back. */
async function* entriesOf(lines: AsyncIterable<string>): AsyncGenerator<string[]> {
  let entry: string[] = [];
  for await (const line of lines) {
    if (isHeading(line) && entry.length > 0) {
      yield entry;
      entry = [];
    }
    entry.push(line);
  }
  if (entry.length > 0) yield entry;
}

async function countTraces(entries: AsyncIterable<string[]>): Promise<number> {
  let count = 0;
  for await (const entry of entries) if (entry.length > 1) count++;
  return count;
}

const entries = asyncIter({ [Symbol.asyncIterator]: () => lines()[Symbol.asyncIterator]() })
  .splitBefore(isHeading, { maxWait: 60_000 });

await compare("splitBefore with maxWait, to an end", {
  platen: () => entries.filter((entry) => entry.length > 1).count(),
  "an async generator": () => countTraces(entriesOf(lines())),
});

await compare("splitBefore with maxWait, by for await", {
  platen: () => countTraces(entries),
  "an async generator": () => countTraces(entriesOf(lines())),
});

type Event = { time: number; source: number };
const sources = times(100, (source): Event[] => {
  let time = 0;
  return times(1000, () => ({ time: time += Math.floor(random() * 1000), source }));
});
const byTime = (a: Event, b: Event): number => a.time - b.time;

await compare("mergeSorted of 100 arrays", {
  platen: () => iter(sources).mergeSorted((event) => event.time).toArray(),
  "concat and sort": () => ([] as Event[]).concat(...sources).sort(byTime),
});

async function* slowly(events: Event[]): AsyncGenerator<Event> {
  for (const event of events) yield event;
}

await compare("mergeSorted of 100 async sources", {
  platen: () => asyncIter(sources).map(slowly).mergeSorted((event) => event.time).toArray(),
  async "concat and sort"() {
    const all = [];
    for (const source of sources) for await (const event of slowly(source)) all.push(event);
    return all.sort(byTime);
  },
});

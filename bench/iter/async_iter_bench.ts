// Pipelines over a reader's lines, beside the same work in a `for await` loop.

import { asyncIter } from "@platen/kit/iter";
import { none, some } from "@platen/kit/option";
import { StreamReader } from "@platen/kit/streams";
import { compare, random, times, word, YARDSTICK } from "../_harness.ts";

const text = times(100_000, () => times(2 + random() * 16, word).join(" ") + "\n").join("");
const bytes = new TextEncoder().encode(text);
const CHUNK = 64 * 1024;
const chunks = times(
  Math.ceil(bytes.length / CHUNK),
  (i) => bytes.subarray(i * CHUNK, (i + 1) * CHUNK),
);
const open = (): StreamReader => new StreamReader(ReadableStream.from(chunks));

await compare("asyncIter(lines).map.filter.sum", {
  platen: () => asyncIter(open().lines()).map((line) => line.length).filter((n) => n % 2).sum(),
  async "for await"() {
    let sum = 0;
    for await (const { length } of open().lines()) if (length % 2) sum += length;
    return sum;
  },
  async [`${YARDSTICK}lineBatches`]() {
    let sum = 0;
    for await (const batch of open().lineBatches()) {
      for (const { length } of batch) if (length % 2) sum += length;
    }
    return sum;
  },
});

await compare("asyncIter(lines).flatMap.aggregate", {
  platen: () =>
    asyncIter(open().lines())
      .flatMap((line) => line.length > 20 ? some(line) : none())
      .aggregate((line) => line.slice(0, 2), () => 0, (total, line) => total + line.length),
  async "for await"() {
    const totals = new Map<string, number>();
    for await (const line of open().lines()) {
      if (line.length <= 20) continue;
      const key = line.slice(0, 2);
      totals.set(key, (totals.get(key) ?? 0) + line.length);
    }
    return totals;
  },
});

await compare("for await over asyncIter(lines).map", {
  async platen() {
    let sum = 0;
    for await (const length of asyncIter(open().lines()).map((line) => line.length)) sum += length;
    return sum;
  },
  async "an async generator"() {
    async function* lengths(): AsyncGenerator<number> {
      for await (const line of open().lines()) yield line.length;
    }
    let sum = 0;
    for await (const length of lengths()) sum += length;
    return sum;
  },
});

import { asyncIter, range } from "@platen/kit/iter";
import { type Job, job } from "../_growth.ts";

export const JOBS: Record<string, Job> = {
  "iter pipeline, items": job(
    5e6,
    Number,
    (size) => range(0, size).map((n) => n * 3).filter((n) => n % 2).sum(),
  ),
  "summarizeBy 1,000 keys cut from chunks, items": job(
    1e6,
    Number,
    (size) =>
      range(0, size / 1000)
        .map((chunk) =>
          range(0, 1000).map((n) => `key number ${n} in ${chunk}`).toArray().join("\n")
        )
        .flatMap((chunk) => chunk.padEnd(200_000).split("\n"))
        .summarizeBy((line) => line.slice(0, 14), (of) => ({
          lines: of.count(),
          length: of.mean((line) => line.length),
          last: of.last((line) => line),
        })),
  ),
  "tally, groups": job(2e5, Number, (size) => range(0, size).tally((n) => `${n * 7919 % size}`)),
  "splitBefore with maxWait, items": job(
    1e6,
    Number,
    (size) => asyncIter(range(0, size)).splitBefore((n) => n % 4 === 0, { maxWait: 100 }).count(),
  ),
  "mergeSorted, sources": job(
    1e4,
    Number,
    (size) => range(0, size).map((n) => range(n, 20 * size, size)).mergeSorted().count(),
  ),
  "map with concurrency, items": job(
    2e5,
    Number,
    (size) => asyncIter(range(0, size)).map((n) => Promise.resolve(n), { concurrency: 8 }).sum(),
  ),
  "flatMap with concurrency, sources at once": job(
    1e4,
    Number,
    (size) =>
      asyncIter(range(0, size)).flatMap((n) => [Promise.resolve(n), n], { concurrency: Infinity })
        .sum(),
  ),
};

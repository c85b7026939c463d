import { asyncIter, iter } from "@platen/kit/iter";
import {
  array,
  cString,
  follow,
  inputLines,
  memoryStream,
  openFile,
  prefixed,
  StreamReader,
  struct,
  tagged,
  uint32,
  uint8,
  within,
} from "@platen/kit/streams";
import { appendFileSync, truncateSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { makeLogFile, repeatedFile, tempPath } from "../_files.ts";
import { drain, type Job, job } from "../_growth.ts";

const MEGABYTE = 1e6;

/** A small gzip file that holds `size` bytes of lines. */
function gzipFile(size: number): string {
  const member = gzipSync(("x".repeat(99) + "\n").repeat(MEGABYTE / 10));
  const path = tempPath();
  writeFileSync(path, "");
  for (let held = 0; held < size; held += 10 * MEGABYTE) appendFileSync(path, member);
  return path;
}

function fileWithHole(size: number): string {
  const path = repeatedFile("a", 1);
  truncateSync(path, 0);
  truncateSync(path, size);
  appendFileSync(path, "line\n");
  return path;
}

const item = tagged(uint8, {
  1: struct({ count: uint8 }).extend(({ count }) => ({ names: array(cString(), count) })),
  2: within(uint8, array(uint8, "rest")),
});

/** `size` items, of which the last has a tag with no case, in chunks of 100 bytes. */
function nearMiss(size: number): Uint8Array[] {
  const stream = memoryStream();
  stream.writeUint32(size);
  for (let i = 1; i < size; i++) {
    stream.writeValue(
      item,
      i % 2 ? { kind: 1, value: { count: 1, names: ["a"] } } : { kind: 2, value: [7] },
    );
  }
  stream.writeUint8(3);
  stream.seek(0);
  return Array.from({ length: Math.ceil(stream.size.get() / 100) }, () => stream.readBytes(100));
}

export const JOBS: Record<string, Job> = {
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
  "inputLines of a small gzip file, bytes held": job(
    3e8,
    gzipFile,
    (path) => asyncIter(inputLines(path)).count(),
  ),
  "the rest of a line that is cut, bytes": job(
    1e8,
    (size) => repeatedFile("x".repeat(MEGABYTE), size / MEGABYTE),
    (path) => asyncIter(inputLines(path, { maxLineLength: 1000, longLines: "cut" })).count(),
  ),
  "follow over a hole, bytes": job(
    1e8,
    fileWithHole,
    (path) => asyncIter(follow(path, { from: "start" })).first(),
  ),
  "a value that fails at its last byte, in small chunks, items": job(
    1e5,
    nearMiss,
    (chunks) =>
      new StreamReader(ReadableStream.from(chunks)).readValue(prefixed(uint32, item)).catch((
        { field },
      ) => field),
  ),
  "lines mixed with values, lines": job(
    1e5,
    (size) => memoryStream("é line\n1234".repeat(size)),
    (stream) => {
      while (stream.readLine().isSome()) stream.readInt32();
    },
  ),
};

import { asyncIter } from "@platen/kit/iter";
import { inputLines } from "@platen/kit/streams";
import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { appendFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { LOCATE_LINE } from "../../_internal/line_location.ts";
import { check, fc, tempFolder } from "../_support/mod.js";
import { fails } from "./_kinds.js";

/** The manual gives this size, and shards of different releases must agree on it. */
const BLOCK = 256 * 1024;

/** For each of `count` shards, what `note` gives for each of its lines. */
async function readShards(paths, count, options = {}, note = (line) => line) {
  const shares = [];
  for (let index = 0; index < count; index++) {
    const input = inputLines(paths, { ...options, shard: { index, count } });
    shares.push(await asyncIter(input).map((line) => note(line, input)).toArray());
  }
  return shares;
}

const located = (line, input) => [input[LOCATE_LINE]().position, line];

/** Checks that each line goes to the shard of the block in which it starts, and to no other. */
async function checkDivision(folder, lines, count, { mark = "", cutTo, ...options } = {}) {
  const expected = Array.from({ length: count }, () => []);
  let offset = Buffer.byteLength(mark);
  for (const [text, ending] of lines) {
    const isCut = text.length > cutTo;
    expected[Math.floor(offset / BLOCK) % count].push([offset, text.slice(0, cutTo) + ending]);
    // A line that is cut is located before the byte-order mark, as the stream's position is.
    if (isCut && offset === 3 && mark) expected[0][0][0] = 0;
    offset += Buffer.byteLength(text + ending);
  }
  const path = folder.file(mark + lines.flat().join(""));
  if (cutTo) Object.assign(options, { longLines: "cut", maxLineLength: cutTo });
  const shares = await readShards(path, count, { ...options, keepEnds: true }, located);
  assert(JSON.stringify(shares) === JSON.stringify(expected), "the shares differ");
}

Deno.test("each line ending may be at each place around the edge of a block", async () => {
  using folder = tempFolder();
  const ways = [["\n"], ["\r\n"], ["\r"], ...["\n", "\r\n", "\r", "\0", "\x85"].map((e) => [e, e])];
  for (const [ending, newline] of ways) {
    for (let shift = -4; shift <= 1; shift++) {
      const first = ["a".repeat(BLOCK + shift), ending];
      for (const rest of [[], [["b", ""]], [["", ending], ["", ending], ["é", ending]]]) {
        await checkDivision(folder, [first, ...rest], 2, { newline });
      }
    }
  }
});

Deno.test("shards give each line exactly once, with lines shorter and longer than a block", () => {
  const line = fc.record({
    // Either the line is short, or it ends near the edge of one of the next blocks.
    blocks: fc.constantFrom(0, 0, 0, 1, 1, 2, 3),
    size: fc.nat(6),
    ending: fc.constantFrom("\n", "\r\n", "\r"),
  });
  const options = fc.record({
    mark: fc.constantFrom("", "\ufeff"),
    cutTo: fc.constantFrom(undefined, undefined, 50),
    bufferSize: fc.constantFrom(1000, 65536),
  });
  const plans = fc.array(line, { maxLength: 10 });
  return check(
    fc.asyncProperty(
      plans,
      fc.integer({ min: 1, max: 5 }),
      options,
      async (plans, count, options) => {
        using folder = tempFolder();
        let offset = Buffer.byteLength(options.mark);
        const lines = plans.map(({ blocks, size, ending }, i) => {
          const edge = (Math.floor(offset / BLOCK) + blocks) * BLOCK;
          const text = `${i}`.padEnd(blocks > 0 ? edge - offset + size - 4 : size, "x");
          offset += text.length + ending.length;
          return [text, ending];
        });
        await checkDivision(folder, lines, count, options);
      },
    ),
    100,
  );
});

Deno.test("many short lines of multi-byte text are divided and located", async () => {
  using folder = tempFolder();
  const lines = Array.from({ length: 60_000 }, (_, i) => [`${i} ${"é€😀".repeat(i % 4)}`, "\n"]);
  await checkDivision(folder, lines, 3);
  await checkDivision(folder, lines, 2, { mark: "\ufeff", encoding: "utf-16le" });
});

Deno.test("the shards of a 20 MB file are within a tenth of an equal share", async () => {
  using folder = tempFolder();
  const path = folder.file(("x".repeat(199) + "\n").repeat(100_000));
  for (const count of [2, 3, 7]) {
    const sizes = (await readShards(path, count)).map((lines) => lines.length);
    assertEquals(sizes.reduce((sum, size) => sum + size), 100_000);
    assert(Math.max(...sizes) < 1.1 * 100_000 / count, `${sizes}`);
  }
});

Deno.test("small files and those that cannot be divided are dealt to the shards in turn", async () => {
  using folder = tempFolder();
  const text = (name) => `${name}\n`.repeat(BLOCK);
  const paths = [
    folder.file(gzipSync(text("gzip"), { level: 0 })),
    folder.file(Buffer.from("\ufeff" + text("utf-16"), "utf16le")),
    folder.file("small"),
    folder.file(""),
    folder.file("last"),
  ];
  const shares = await readShards(paths, 3, {}, (line, input) => `${line} ${input.line}`);
  assertEquals(shares.map((lines) => [lines.length, lines.at(0), lines.at(-1)]), [
    [BLOCK, "gzip 1", `gzip ${BLOCK}`],
    [BLOCK + 1, "utf-16 1", "last 0"],
    [1, "small 0", "small 0"],
  ]);
});

Deno.test("a file that grows is divided alike by a shard that starts later", async () => {
  using folder = tempFolder();
  const lines = Array.from({ length: 120_000 }, (_, i) => `${i}`.padEnd(15));
  const path = folder.file(lines.slice(0, 40_000).join("\n") + "\n");
  const early = inputLines(path, { shard: { index: 0, count: 2 } });
  const first = (await early.next()).value;
  appendFileSync(path, lines.slice(40_000).join("\n"));
  const late = inputLines(path, { shard: { index: 1, count: 2 } });
  const all = [first, ...await asyncIter(early).toArray(), ...await asyncIter(late).toArray()];
  assert(all.sort((a, b) => a - b).join() === lines.join(), "lines were lost or repeated");
});

Deno.test("an error in a divided file has a position, and goes to one shard", async () => {
  using folder = tempFolder();
  const bytes = Buffer.from("line\n".repeat(120_000));
  bytes[BLOCK + 2] = 0xff; // The line starts at BLOCK + 1.
  const bad = folder.file(bytes);
  const second = inputLines(bad, { shard: { index: 1, count: 2 } });
  const error = await fails("decode", () => second.next(), `position ${BLOCK + 2}`);
  assertEquals([error.position, error.line, error.path], [BLOCK + 2, undefined, bad]);

  // Each shard reports a file that it cannot open, since the others may be able to.
  const zstd = folder.file(Buffer.from("(\xb5/\xfd" + "a\n".repeat(BLOCK), "latin1"));
  const errors = [];
  const onError = ({ code, path }) => errors.push([code, path]);
  const missing = `${folder.path}/missing`;
  await readShards([bad, zstd, missing], 2, { onError });
  assertEquals(errors, [["io", missing], ["decode", bad], ["decode", zstd], ["io", missing]]);
});

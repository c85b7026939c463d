// The figures of `progress`. The bar on a real terminal is tested in `input_process_test.js`.

import { asyncIter } from "@platen/kit/iter";
import { none, some } from "@platen/kit/option";
import { inputLines, StreamError } from "@platen/kit/streams";
import { assert, assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { appendFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { progressLine } from "../../streams/input/_progress_bar.ts";
import { tempFolder } from "../_support/mod.js";

const TEXT = "line\n".repeat(200_000);

/** Replaces the clock with one that only the test moves, until the end of a `using` block. */
function manualClock() {
  const clock = { now: 0, [Symbol.dispose]: () => delete performance.now };
  performance.now = () => clock.now;
  return clock;
}

/** Each report of `progress` as `[done, total]`. `onLine` is called for each line. */
async function reports(paths, options = {}, onLine = () => {}) {
  const all = [];
  const progress = ({ done, total }) => all.push([done, total.getOr("none")]);
  await asyncIter(inputLines(paths, { ...options, progress })).forEach(onLine);
  return all;
}

Deno.test("progress() is called at most ten times a second, and once at the end", async () => {
  using folder = tempFolder();
  using clock = manualClock();
  const zipped = gzipSync(TEXT);
  const paths = [folder.file(TEXT), folder.file(zipped), folder.file(TEXT)];
  const total = 2 * TEXT.length + zipped.length;
  assertEquals(await reports(paths), [[total, total]]);

  const all = await reports(paths, {}, () => clock.now += 1 / 600); // One second for all the lines.
  assert(all.length >= 5 && all.length <= 11, `${all.length} calls`);
  assert(all.every(([done, each], i) => each === total && done >= (all[i - 1]?.[0] ?? 1)));
  assertEquals(all.at(-1), [total, total]);
});

Deno.test("the last figures count skipped, damaged, grown and other shards' bytes", async () => {
  using folder = tempFolder();
  const paths = [`${folder.path}/missing`, folder.file(new Uint8Array(1e6).fill(0xff).fill(10, 9))];
  assertEquals((await reports(new Set(paths), { onError() {} })).at(-1), [1e6, 1e6]);

  const both = [folder.file(TEXT), folder.file(gzipSync("a"))];
  const total = TEXT.length + gzipSync("a").length;
  for (const [index, count] of [[0, 3], [1, 3], [2, 3], [8, 9]]) {
    assertEquals((await reports(both, { shard: { index, count } })).at(-1), [total, total]);
  }

  const growing = folder.file("a\n");
  const grow = (line) => line === "a" && appendFileSync(growing, "more\n");
  assertEquals((await reports(growing, {}, grow)).at(-1), [7, 7]);
  assertEquals((await reports([growing].values())).at(-1), [7, "none"]);
});

Deno.test("after a break, the last figures say how far the reader came", async () => {
  using folder = tempFolder();
  let last;
  const input = inputLines(folder.file(TEXT), { progress: (now) => last = now });
  await asyncIter(input).find(() => input.line === 100_001);
  assertEquals(last, { done: 500_000, total: some(TEXT.length) });
});

Deno.test("an error from progress() ends the loop, and is not a file's error", async () => {
  using folder = tempFolder();
  using clock = manualClock();
  const error = new StreamError("io", "the display failed");
  function progress() {
    throw error;
  }
  const onError = () => assert(false, "onError was called");
  const input = inputLines(folder.file(TEXT), { progress, onError });
  const thrown = await assertRejects(() => asyncIter(input).forEach(() => clock.now++));
  assertStrictEquals(thrown, error);
  assert(input.line < 200_000);
});

Deno.test("the bar's text has each figure, and fits any width", () => {
  const progress = { done: 1_250_000_000, total: some(5e9) };
  assertEquals(
    progressLine(progress, 2000, 79),
    " 25% [#####------------------]  1.3 GB of 5.0 GB  625 kB/s  1:40:00 left",
  );
  assertEquals(progressLine({ done: 999_600, total: none() }, 2000, 79), "1.0 MB  500 B/s");
  assertEquals(progressLine({ done: 0, total: some(10) }, 1, 40), "  0%  0 B of 10 B  0 B/s");
  for (let width = 0; width < 120; width++) {
    assert(progressLine(progress, 2000, width).length <= width);
  }
});

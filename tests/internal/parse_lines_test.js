import { asyncIter } from "@platen/kit/iter";
import { inputLines } from "@platen/kit/streams";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { NEXT_BUFFERED } from "../../_internal/buffered_iterator.ts";
import { describeLocation } from "../../_internal/line_location.ts";
import { parseEachLine } from "../../_internal/parse_lines.ts";
import { tempFolder } from "../_support/mod.js";

/** Reads lines of digits as numbers. */
function numbers(lines, options) {
  return parseEachLine("read numbers", lines, options, (current) => (line) => {
    if (/^\d+$/.test(line)) return Number(line);
    if (line !== "") return current.reject((where) => new SyntaxError(describeLocation(where)));
  });
}

/** A source with all of `lines` in its buffer. After those, it is silent until it is closed. */
function bufferedSource(lines) {
  const { promise: silence, resolve } = Promise.withResolvers();
  return {
    awaits: 0,
    isClosed: false,
    [NEXT_BUFFERED]: () => lines.shift(),
    next() {
      this.awaits++;
      return lines.length > 0 ? Promise.resolve({ done: false, value: lines.shift() }) : silence;
    },
    return() {
      this.isClosed = true;
      resolve({ done: true });
      return silence;
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

Deno.test("each kind of source gives the same records and errors, and is closed by an error", async () => {
  const lines = ["1", "", "2", "x", "3"];
  let closed = 0;
  function* sync() {
    try {
      yield* lines;
    } finally {
      closed++;
    }
  }
  async function* async() {
    yield* sync();
  }
  const buffered = () => bufferedSource([...lines]);
  for (const make of [sync, async, buffered]) {
    const errors = [];
    const onError = ({ message }) => errors.push(message);
    assertEquals(await asyncIter(numbers(make(), { onError })).take(3).toArray(), [1, 2, 3]);
    assertEquals(errors, ["line 4"]);

    const source = make();
    const records = numbers(source);
    closed = 0;
    assertEquals([(await records.next()).value, (await records.next()).value], [1, 2]);
    await assertRejects(async () => await records.next(), SyntaxError, "line 4");
    assert(source.isClosed ?? closed === 1);
    assertEquals(await records.next(), { done: true, value: undefined });
  }
});

Deno.test("an error names the file of inputLines, and the line in that file", async () => {
  using folder = tempFolder();
  const paths = [folder.file("1\n2\n"), folder.file("x\n3\ny\n")];
  const errors = [];
  const records = numbers(inputLines(paths), { onError: ({ message }) => errors.push(message) });
  assertEquals(await asyncIter(records).toArray(), [1, 2, 3]);
  assertEquals(errors, [`line 1 of "${paths[1]}"`, `line 3 of "${paths[1]}"`]);
  assertEquals(describeLocation({ path: "a", position: 7 }), 'the line at byte 7 of "a"');
});

Deno.test("buffered lines are not awaited, and calls that overlap keep their order", async () => {
  const source = bufferedSource(["1", "2", "", "3", "4"]);
  assertEquals(await asyncIter(numbers(source)).take(4).toArray(), [1, 2, 3, 4]);
  assertEquals([source.awaits, source.isClosed], [1, true]);

  const records = numbers(bufferedSource(["1", "2", "3", "4", "5"]));
  const [first, second] = [records.next(), records.next()];
  await first;
  const results = await Promise.all([first, second, records.next(), records.next()]);
  assertEquals(results.map(({ value }) => value), [1, 2, 3, 4]);
  const ending = [records.return(9), records.next()];
  assertEquals(await Promise.all(ending), [{ done: true, value: 9 }, {
    done: true,
    value: undefined,
  }]);
});

Deno.test("return() does not wait for a silent source, and throw() closes it", async () => {
  const records = numbers(bufferedSource([]));
  const waiting = records.next();
  await records.return();
  assertEquals((await waiting).done, true);

  const source = bufferedSource(["1", "2"]);
  const other = numbers(source);
  await other.next();
  const [thrown, after] = [other.throw(new RangeError("stop")), other.next()];
  await assertRejects(() => thrown, RangeError, "stop");
  assertEquals([source.isClosed, (await after).done], [true, true]);
});

Deno.test("only the errors that go to onError have no stack trace", () => {
  const stacks = [];
  const onError = (error) => stacks.push(error.stack, new Error().stack);
  assertEquals([...numbers(["x"], { onError })], []);
  stacks.push(assertThrows(() => [...numbers(["x"])]).stack);
  assertEquals(stacks.map((stack) => stack.includes("\n    at ")), [false, true, true]);
});

Deno.test("the source and the options are checked at the call", () => {
  assertThrows(() => numbers("1\n2"), TypeError, "split into lines");
  assertThrows(() => numbers(7), TypeError, "iterable");
  assertThrows(() => numbers([], { onerror() {} }), RangeError, '"onError"');
  assertThrows(() => numbers([], { onError: 1 }), TypeError, "onError");
  assertEquals([["1"], ["2"]].map(numbers).flatMap((records) => [...records]), [1, 2]);
});

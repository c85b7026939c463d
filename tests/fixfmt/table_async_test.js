import { fixedNumber, tableLines } from "@platen/kit/fixfmt";
import { asyncIter, count } from "@platen/kit/iter";
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { NEXT_BUFFERED } from "../../_internal/buffered_iterator.ts";
import { check, fc } from "../_support/mod.js";

/** An async source that counts its calls. Each `next` leaves `buffered` more rows in a buffer. */
function sourceOf(rows, buffered = 0) {
  const iterator = rows[Symbol.iterator]();
  let left = 0;
  const source = {
    awaited: 0,
    closed: 0,
    [Symbol.asyncIterator]: () => source,
    [NEXT_BUFFERED]: () => left-- > 0 ? iterator.next().value : undefined,
    next() {
      source.awaited++;
      left = buffered;
      return Promise.resolve().then(() => iterator.next());
    },
    return: () => Promise.resolve({ done: true, value: source.closed++ }),
  };
  return source;
}

const endless = () => count().map((n) => ({ n }));
const formatted = [{ key: "n", formatter: fixedNumber({ size: 2 }) }];

Deno.test("async rows give the lines that an array gives, under every option", async () => {
  const row = fc.record({ n: fc.nat(999), text: fc.string() }, { requiredKeys: ["n"] });
  const options = fc.record({
    columns: fc.constantFrom([], ["text", "n"], formatted),
    style: fc.constantFrom("box", "markdown"),
    maxRows: fc.nat(5),
    sample: fc.integer({ min: 1, max: 5 }),
    footer: fc.constantFrom({}, (rows) => rows[0] ?? {}),
  }, { requiredKeys: [] }).filter(({ sample, footer }) => !sample || typeof footer !== "function");
  await check(
    fc.asyncProperty(fc.array(row), options, fc.nat(3), async (rows, options, buffered) => {
      const expected = await Array.fromAsync((function* () {
        yield* tableLines(rows, options);
      })()).catch(String);
      const lines = tableLines(sourceOf(rows, buffered), options);
      assertEquals(await Array.fromAsync(lines).catch(String), expected);
    }),
  );
});

Deno.test("a line is yielded before the next row is asked for", async () => {
  const source = sourceOf(endless());
  const seen = [];
  for await (const line of tableLines(source, { sample: 2 })) {
    if (seen.push([line, source.awaited]) === 6) break;
  }
  assertEquals(seen, [["n", 2], ["-", 2], ["0", 2], ["1", 2], ["2", 3], ["3", 4]]);
});

Deno.test("buffered rows are taken without an await", async () => {
  const source = sourceOf(endless().take(1000), 499);
  assertEquals((await Array.fromAsync(tableLines(source))).length, 1002);
  assertEquals([source.awaited, source.closed], [3, 0]);
});

Deno.test("leaving at any line closes the source once", async () => {
  for (const options of [{ sample: 2 }, { columns: formatted }]) {
    for (let taken = 0; taken < 7; taken++) {
      const source = sourceOf(endless());
      const lines = tableLines(source, options);
      for (let i = 0; i < taken; i++) await lines.next();
      await lines.return();
      assertEquals([source.closed, (await lines.next()).done], [1, true]);
    }
  }
});

Deno.test("a bad row closes the source, and the source's own error comes after its rows", async () => {
  const source = sourceOf([{ n: 1 }, undefined, { n: 2 }]);
  await assertRejects(() => Array.fromAsync(tableLines(source)), TypeError, "each row");
  assertEquals(source.closed, 1);

  const lines = [];
  const failing = asyncIter([1, 2]).map((n) => n < 2 ? { n } : JSON.parse("{"));
  await assertRejects(async () => {
    for await (const line of tableLines(failing, { sample: 1 })) lines.push(line);
  }, SyntaxError);
  assertEquals(lines, ["n", "-", "1"]);
});

Deno.test("a bad option throws at once, and leaves a stream unlocked", async () => {
  const stream = ReadableStream.from([{ n: 1 }]);
  assertThrows(() => tableLines(stream, { sample: 0 }), RangeError, "sample");
  assertEquals(await Array.fromAsync(tableLines(stream)), ["n", "-", "1"]);
});

Deno.test("a Temporal value shows in a cell as its own text", () => {
  const text = "2025-03-03T09:00:00.000000001+01:00[Europe/Oslo]";
  assertEquals([...tableLines([[Temporal.ZonedDateTime.from(text)]])], [text]);
});

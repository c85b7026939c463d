import { displayWidth, fixedNumber, fixedString, table, tableLines } from "@platen/kit/fixfmt";
import { none, some } from "@platen/kit/option";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { check, fc } from "../_support/mod.js";
import { hostileText } from "./_text.js";

const lines = (rows, options) => table(rows, options).split("\n");
const ROWS = [{ item: "抹茶", price: 4.5 }, { item: "espresso", price: 12.25 }];

Deno.test("table() aligns numbers on the point, and headers with their column", () => {
  assertEquals(
    lines([{ name: "ab", n: 1000.5, ok: true }, {
      name: null,
      n: some(2),
      ok: none(),
      quantity: 7,
    }]),
    [
      "name       n  ok    quantity",
      "----  ------  ----  --------",
      "ab    1000.5  True          ",
      "         2.0               7",
    ],
  );
});

Deno.test("table() draws a box, or markdown", () => {
  assertEquals(lines(ROWS, { style: "box" }), [
    "┌──────────┬───────┐",
    "│ item     │ price │",
    "├──────────┼───────┤",
    "│ 抹茶     │  4.50 │",
    "│ espresso │ 12.25 │",
    "└──────────┴───────┘",
  ]);
  assertEquals(lines(ROWS, { style: "markdown" }), [
    "| item     | price |",
    "| -------- | ----: |",
    "| 抹茶     |  4.50 |",
    "| espresso | 12.25 |",
  ]);
});

Deno.test("markdown escapes bars, markup and HTML, and drops colours", () => {
  const rows = [{ "a|b": "\x1b[1m<b>*x*&\\\n" }];
  const cell = String.raw`\<b\>\*x\*\&\\␊`;
  assertEquals(lines(rows, { style: "markdown" }), [
    String.raw`| a\|b            |`,
    "| --------------- |",
    `| ${cell} |`,
  ]);
  const columns = [{ key: "a|b", formatter: fixedString({ size: 9 }) }];
  assertEquals(lines(rows, { style: "markdown", columns })[2], `| ${cell} |`);
});

Deno.test("rows may be arrays, which have no header unless one is given", () => {
  assertEquals(lines([["a", 1], ["bc"]]), ["a   1", "bc   "]);
  assertEquals(lines([["a", 1]], { columns: [{ key: 1, header: "no" }, 0] }), [
    "no   ",
    "--  -",
    " 1  a",
  ]);
  assertEquals([table([]), table([], { columns: ["a"] })], ["", "a\n-"]);
  assertEquals(lines([{ toString: "x" }, {}]).at(-1), "        ");
});

Deno.test("only the results of arithmetic are rounded", () => {
  const cell = (value, options) => lines([[value]], options)[0];
  assertEquals([0.1 + 0.2, 1 / 3, 1e-9 / 3, 59.9138688].map((n) => cell(n)), [
    "0.3",
    "0.333333",
    "0.000000000333",
    "59.9138688",
  ]);
  assertEquals(lines([[19.99], [0.1 + 0.2 - 0.3]]), ["   19.99", "5.55e-17"]);
  assertEquals(lines([[123456789012.1], [1 / 3]])[0], "123456789012.100000");
  assertEquals(cell(1234.567, { maxPrecision: 1, group: "," }), "1,234.6");
});

Deno.test("numbers among text are lined up, and never cut", () => {
  const rows = [[1234.5], ["not available"], [2]];
  assertEquals(lines(rows, { maxWidth: 7, group: "," }), ["1,234.5", "not av…", "    2.0"]);
  assertThrows(() => table(rows, { maxWidth: 5 }), RangeError, "at least 6");
  assertEquals(lines([["abc"], [7], ["d"]]), ["abc", "7  ", "d  "]);
});

Deno.test("maxWidth elides the widest text, and never a number", () => {
  const rows = [{ id: 123456, a: "abcdefghijkl", b: "abc" }];
  assertEquals(lines(rows, { maxWidth: 19 })[2], "123456  abcde…  abc");
  assertEquals(lines(rows, { maxWidth: 12 })[2], "123456  …  …");
  assertThrows(() => table(rows, { maxWidth: 11 }), RangeError, "maxWidth must be at least 12");
  const columns = [{ key: "a", formatter: fixedString({ size: 20, position: 0 }) }];
  assertEquals(lines(rows, { columns, maxWidth: 4 })[2], "…jkl");
});

Deno.test("all lines have one width, within maxWidth, for any cells", async () => {
  const cell = fc.oneof(hostileText, fc.constant(null), fc.integer());
  const rows = fc.array(fc.record({ a: hostileText, b: cell, c: fc.nat(99) }), {
    minLength: 1,
    maxLength: 4,
  });
  const options = fc.record({
    style: fc.constantFrom("plain", "box", "markdown"),
    maxWidth: fc.integer({ min: 30, max: 60 }),
    ansi: fc.boolean(),
  });
  await check(
    fc.property(rows, options, hostileText, (rows, options, header) => {
      const widths = lines(rows, { ...options, columns: [{ key: "a", header }, "b", "c"] }).map(
        displayWidth,
      );
      assertEquals(widths.length, rows.length + (options.style === "box" ? 4 : 2));
      assertEquals(new Set(widths).size, 1);
      assert(widths[0] <= options.maxWidth);
    }),
    1000,
  );
});

Deno.test("a user's formatter is held to its width", () => {
  const formatter = Object.assign((value) => `${value}\n`, { width: 3 });
  assertEquals(lines([[1], [1234]], { columns: [{ key: 0, formatter, align: "right" }] }), [
    " 1␊",
    "12…",
  ]);
});

Deno.test("tableLines() streams an endless source when each column has a formatter", () => {
  let pulled = 0;
  let closed = false;
  function* endless() {
    try {
      for (;;) yield { n: ++pulled };
    } finally {
      closed = true;
    }
  }
  const [, , first, second] = tableLines(endless(), {
    columns: [{ key: "n", formatter: fixedNumber({ size: 1 }) }],
  });
  assertEquals([first, second, pulled, closed], [" 1", " 2", 2, true]);
});

Deno.test("a table of 200,000 rows comes a line at a time", () => {
  let count = 0;
  let last;
  for (last of tableLines(Array.from({ length: 200_000 }, (_, n) => ({ n, text: `r${n}` })))) {
    count++;
  }
  assertEquals([count, last], [200_002, "199999  r199999"]);
});

Deno.test("bad options throw before any line, and a bad value names its place", () => {
  assertThrows(() => tableLines(ROWS, { style: "html" }), RangeError, "style");
  assertThrows(() => tableLines(ROWS, { columns: [{ header: "x" }] }), TypeError, "key");
  assertThrows(
    () => tableLines(ROWS, { columns: [{ key: "item", formatter: String }] }),
    TypeError,
    "width",
  );
  assertThrows(() => table([], { group: "1" }), RangeError, "group");
  assertThrows(() => table([1]), TypeError, "each row");
  const columns = [{ key: "item", formatter: fixedNumber() }];
  assertThrows(() => table(ROWS, { columns }), TypeError, 'rows[0], column "item"');
});

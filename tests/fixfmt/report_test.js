// The options that make a table a report: columns, wrapping, footers, maxRows and sample.

import {
  displayWidth,
  fixedBool,
  fixedNumber,
  fixedString,
  table,
  tableLines,
} from "@platen/kit/fixfmt";
import { none, some } from "@platen/kit/option";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { check, fc } from "../_support/mod.js";
import { hostileText, ink, prose, screen, withStandIns } from "./_text.js";

const lines = (rows, options) => [...tableLines(rows, options)];
const numbered = (count) => Array.from({ length: count }, (_, i) => ({ n: i + 1 }));
const sum = (rows) => ({ n: rows.reduce((total, { n }) => total + n, 0) });
const red = (text) => `\x1b[31m${text}\x1b[39m`;

Deno.test("value() computes a column, once for each row", () => {
  const seen = [];
  const value = ({ n }) => (seen.push(n), n === 2 ? none() : some(n / 2));
  assertEquals(lines(numbered(3), { columns: [{ header: "half", value }] }), [
    "half",
    "----",
    " 0.5",
    "    ",
    " 1.5",
  ]);
  assertEquals(seen, [1, 2, 3]);
  const columns = [{ header: "x", value: (row) => row.a.b }];
  assertThrows(() => table([{ a: {} }, {}], { columns }), TypeError, 'rows[1], column "x"');
});

Deno.test("a column has its own precision and group", () => {
  const rows = [[2014, 2014, 1234.567, 0.125]];
  const columns = [
    { key: 0, group: "" },
    { key: 1, precision: 2 },
    { key: 2, precision: 0, group: "'" },
    3,
  ];
  assertEquals(lines(rows, { columns, group: ",", maxPrecision: 1 }), [
    "2014  2,014.00  1'235  0.1",
  ]);
});

Deno.test("minWidth and maxWidth bound a column, but cut no number", () => {
  const rows = [["a", "abcdef", 123456]];
  const columns = [{ key: 0, minWidth: 4 }, { key: 1, maxWidth: 3 }, { key: 2, maxWidth: 2 }];
  assertEquals(lines(rows, { columns }), ["a     ab…  123456"]);
  assertEquals(lines(rows, { columns, maxWidth: 15 }), ["a     …  123456"]);
  assertThrows(() => table(rows, { columns, maxWidth: 14 }), RangeError, "at least 15");
});

Deno.test("wrap gives a row, a header and a footer further lines", () => {
  assertEquals(lines([["up\ndown", 1]], { wrap: true }), ["up    1", "down   "]);
  const rows = [{ "the note": "one two", kept: "elided" }];
  const columns = [{ key: "the note", maxWidth: 4 }, { key: "kept", maxWidth: 4, wrap: false }];
  assertEquals(lines(rows, { columns, wrap: true, footer: { "the note": "in all" } }), [
    "the   kept",
    "note      ",
    "----  ----",
    "one   eli…",
    "two       ",
    "----  ----",
    "in        ",
    "all       ",
  ]);
  assertThrows(() => table([["東"]], { wrap: true, maxWidth: 1 }), RangeError, "at least 2");
});

Deno.test("a wrapped table has one width, loses nothing and leaks no style", () => {
  const options = fc.record({
    style: fc.constantFrom("plain", "box"),
    maxWidth: fc.integer({ min: 16, max: 60 }),
    ansi: fc.boolean(),
  });
  const text = prose.filter((text) => !/[│─┌┬┐├┼┤└┴┘]/.test(text));
  const rows = fc.array(fc.tuple(text, text), { minLength: 1, maxLength: 3 });
  return check(
    fc.property(rows, options, (rows, options) => {
      const drawn = lines(rows, { ...options, wrap: true });
      assertEquals(new Set(drawn.map(displayWidth)).size, Math.min(drawn.length, 1));
      assert(displayWidth(drawn[0]) <= options.maxWidth);
      const wanted = [0, 1].map((i) =>
        rows.flatMap((row) => ink(withStandIns(row[i], options.ansi)))
      );
      if (options.style === "plain") {
        return assertEquals(ink(drawn.join("")).sort(), wanted.flat().sort());
      }
      const body = drawn.slice(1, -1);
      for (const [char, style] of screen(body.join(""))) if (char === "│") assertEquals(style, "");
      assertEquals([1, 2].map((i) => body.flatMap((line) => ink(line.split("│")[i]))), wanted);
    }),
    500,
  );
});

Deno.test("paint() colours each padded line of a row, also under ansi: false", () => {
  const paint = (text, row) => row[1] < 0 ? red(text) : text;
  const columns = [{ key: 0, paint, wrap: true }, { key: 1, paint }];
  const rows = [["\x1b[1m\nb", -1], ["c", 2]];
  assertEquals(lines(rows, { columns, ansi: false, footer: ["", -1] }), [
    `${red("␛[1m")}  ${red("-1")}`,
    `${red("b   ")}  ${red("  ")}`,
    "c      2",
    "----  --",
    "      -1",
  ]);
});

Deno.test("paint() cannot change the width, or leave a style open", async () => {
  await check(fc.property(hostileText, (result) => {
    const [line] = lines([["abc", 1]], { columns: [{ key: 0, paint: () => result }, 1] });
    assertEquals([displayWidth(line), screen(line).at(-1)], [6, ["1", ""]]);
  }));
  const columns = [{ key: 0, paint() {} }];
  assertThrows(() => table([[1]], { columns }), TypeError, "the result of paint");
});

Deno.test("the fast path of a row equals the general one", () => {
  const rows = fc.array(fc.tuple(hostileText, fc.option(fc.double())));
  const options = fc.record({
    style: fc.constantFrom("plain", "box", "markdown"),
    maxWidth: fc.integer({ min: 700, max: 800 }),
  });
  return check(fc.property(rows, options, (rows, options) => {
    const columns = [0, 1].map((key) => ({ key, paint: (text) => text }));
    assertEquals(
      table(rows, { ...options, columns }),
      table(rows, { ...options, columns: [0, 1] }),
    );
  }));
});

Deno.test("a footer lines up, and its label leaves a column as it is", () => {
  const rows = [{ on: new Date(0), n: 9, ok: true }, { on: new Date(864e5), n: 1, ok: false }];
  const columns = ["on", "n", "ok", { header: "twice", value: ({ n }) => 2 * n }];
  const footer = { on: "Mean of the days", n: 1000.5, ok: 1, twice: some(20) };
  assertEquals(lines(rows, { columns, footer, style: "box", group: "," }).slice(3), [
    "│ 1970-01-01       │     9.0 │ True  │    18 │",
    "│ 1970-01-02       │     1.0 │ False │     2 │",
    "├──────────────────┼─────────┼───────┼───────┤",
    "│ Mean of the days │ 1,000.5 │ 1     │    20 │",
    "└──────────────────┴─────────┴───────┴───────┘",
  ]);
});

Deno.test("a footer goes through a column's formatter, unless it is a label or a count", () => {
  const number = fixedNumber({ size: 1, precision: 1 });
  const columns = [number, number, fixedBool({ size: 1 })].map((formatter, key) => ({
    key,
    formatter,
  }));
  assertEquals(lines([[1, 2, true]], { columns, footer: ["Total", 3, 12] }), [
    "  1.0   2.0  T ",
    "-----  ----  --",
    "Total   3.0  12",
  ]);
  const footer = [new Date(0)];
  assertThrows(() => table([], { columns, footer }), TypeError, "(footer, column 0)");
});

Deno.test("maxRows shows the first and last rows, and a footer counts them all", () => {
  const columns = ["n", { header: "a long header", value: () => null }];
  assertEquals(lines(numbered(100), { columns, maxRows: 3, footer: sum }).map((l) => l.trimEnd()), [
    "   n  a long header",
    "----  -------------",
    "   1",
    "   2",
    "… 97 more rows",
    " 100",
    "----  -------------",
    "5050",
  ]);
});

Deno.test("maxRows counts the others rightly, in a line as wide as the rest", () => {
  const style = fc.constantFrom("plain", "box", "markdown");
  return check(fc.property(fc.nat(12), fc.nat(12), style, (count, maxRows, style) => {
    const drawn = lines(numbered(count), { columns: ["n"], maxRows, style });
    const all = numbered(count).map(({ n }) => `${n}`);
    const hidden = count - maxRows;
    if (hidden > 0) all.splice(Math.ceil(maxRows / 2), hidden, `…${hidden}`);
    assertEquals(drawn.join("\n").match(/…?\d+/g) ?? [], all);
    assertEquals(new Set(drawn.map(displayWidth)).size, 1);
  }));
});

Deno.test("maxRows fits and computes only the shown rows, but finds every key", () => {
  const rows = [{ a: 1 }, { a: 123456, b: 1 }, { a: "x" }];
  assertEquals(lines(rows, { maxRows: 2 }), ["a  b", "-  -", "1   ", "…1  ", "x   "]);
  const columns = [{ key: "a", formatter: fixedNumber() }];
  assertThrows(() => table(rows, { columns, maxRows: 2 }), TypeError, "rows[2]");
  assertEquals(lines([[1]], { maxRows: 2 ** 50, sample: 2 ** 50 }), ["1"]);
});

Deno.test("sample reads that many rows, then streams, and closes its source", () => {
  let pulled = 0;
  let closed = 0;
  function* endless() {
    try {
      for (;;) yield { n: ++pulled };
    } finally {
      closed++;
    }
  }
  const stream = tableLines(endless(), { sample: 2 });
  assertEquals(pulled, 2);
  const [, , first, second, third] = Array.from({ length: 5 }, () => stream.next().value);
  assertEquals([first, second, third, pulled], ["1", "2", "3", 3]);
  stream.return();
  tableLines(endless(), { sample: 2 }).return();
  assertThrows(() => tableLines(endless(), { sample: 2, footer: { m: 1 } }), RangeError, '"m"');
  assertEquals(closed, 3);
});

Deno.test("after the sample, a number or a date widens its line, and text is cut", () => {
  const later = (first, ...values) =>
    lines([first, ...values].map((value) => [value]), { sample: 1, group: "," }).slice(1);
  assertEquals(later(10.5, 2, 12345, -1, 0.004, 1e-9 / 3, 1e23, -Infinity, 7n, "unknown"), [
    " 2.0",
    "12,345.0",
    "-1.0",
    "0.004",
    "3.33e-10",
    "1e+23",
    "-inf",
    " 7.0",
    "unk…",
  ]);
  assertEquals(later(1, NaN), ["NaN"]);
  assertEquals(later("ab", "abc", 1234), ["a…", "1,234"]);
  assertEquals(later(true, false), ["False"]);
  assertEquals(later(new Date(0), new Date(1000)), ["1970-01-01T00:00:01Z"]);
});

Deno.test("the rows of a sample look as they do in a table of their own", () => {
  const value = fc.oneof(fc.double(), fc.integer(), fc.bigInt(), fc.constant(null));
  const rows = fc.array(fc.tuple(value, fc.oneof(value, hostileText), fc.date()), { minLength: 1 });
  const options = fc.record({
    style: fc.constantFrom("plain", "markdown"),
    group: fc.constantFrom(".", "_"),
    maxPrecision: fc.nat(20),
  }, { requiredKeys: [] });
  return check(fc.property(rows, options, (rows, options) => {
    assertEquals(lines(rows, { ...options, sample: rows.length }), lines(rows, options));
  }));
});

Deno.test("sample works with maxRows, wrap and a footer that is given", () => {
  const rows = numbered(9).map(({ n }) => [n, n < 9 ? "some text" : "some more text"]);
  assertEquals(lines(rows, { sample: 1, maxRows: 2, wrap: true, footer: [45] }), [
    " 1  some text",
    "… 7 more rows",
    " 9  some more",
    "    text     ",
    "--  ---------",
    "45           ",
  ]);
});

Deno.test("rows may be Maps, with keys of any type", () => {
  const rows = [new Map([["size", 5], [2014, some(1)]]), new Map([[true, "x"]])];
  assertEquals(lines(rows, { footer: new Map([[2014, 1]]) }), [
    "size  2014  true",
    "----  ----  ----",
    "   5     1      ",
    "            x   ",
    "----  ----  ----",
    "         1      ",
  ]);
  assertEquals(lines(rows, { columns: [2014] })[0], "2014");
});

Deno.test("an impossible option throws before any row is read, and is named", () => {
  const unread = { [Symbol.iterator]: () => assert(false, "a row was read") };
  const formatter = fixedString({ size: 3 });
  const columns = [
    [
      { formatter, wrap: true },
      TypeError,
      'wrap must be left out of a column that has a formatter, but is true (column "a")',
    ],
    [{ formatter, precision: 0 }, TypeError, "precision"],
    [{ formatter, group: "" }, TypeError, "group"],
    [{ formatter, minWidth: 1 }, TypeError, "minWidth"],
    [{ formatter, maxWidth: 1 }, TypeError, "maxWidth"],
    [{ minWidth: 3, maxWidth: 2 }, RangeError, "minWidth"],
    [{ minWidth: 2 ** 31 }, RangeError, "minWidth"],
    [{ precision: -1 }, RangeError, "precision"],
    [{ paint: "red" }, TypeError, "paint"],
    [{ value: String, header: "b" }, TypeError, "key"],
    [{ key: undefined, value: String }, TypeError, "header"],
  ];
  const cases = [
    ...columns.map(([column, ...error]) => [{ columns: [{ key: "a", ...column }] }, ...error]),
    [{ columns: ["a"], footer: { b: 1 } }, RangeError, 'one of the columns ("a"), but is "b"'],
    [{ sample: 5, footer: sum }, TypeError, "a footer function needs all the rows"],
    [{ footer: "Total" }, TypeError, "footer"],
    [{ sample: 0 }, RangeError, "sample"],
    [{ maxRows: -1 }, RangeError, "maxRows"],
    [{ wrap: 1 }, TypeError, "wrap"],
  ];
  for (const [options, type, part] of cases) {
    assertThrows(() => tableLines(unread, options), type, part);
  }
  assertThrows(() => table([{ a: 1 }], { footer() {} }), TypeError, "the result of footer");
});

Deno.test('a column named "size" counts the entries of a Map that has no such entry', () => {
  const rows = [new Map([["a", 1], ["b", 1]]), new Map([["size", 7]])];
  const shown = lines(rows, { columns: ["size"], footer: new Map() });
  assertEquals(shown, ["size", "----", "   2", "   7", "----", "    "]);
  const tag = Symbol("tag");
  const tagged = Object.assign(new Map(), { [tag]: "x" });
  assertEquals(lines([tagged], { columns: [{ key: tag, header: "t" }] }), ["t", "-", "x"]);
});

Deno.test("a footer's value is not dropped, or shown under a namesake", () => {
  assertThrows(() => table([[1]], { footer: new Map([["0", 1]]) }), RangeError, "footer's key");
  const columns = ["n", { header: "n", value: ({ n }) => n * 100 }];
  assertThrows(() => table(numbered(1), { columns, footer: sum }), RangeError, "only one column");
  assertEquals(lines(numbered(2), { columns: ["n", "n"], footer: sum }).at(-1), "3  3");
});

Deno.test("a column with no separator keeps the table's decimal comma", () => {
  const columns = [0, ...["", " ", ","].map((group) => ({ key: 0, group }))];
  const rows = [[1234.5], [1234.25]];
  assertEquals(lines(rows, { group: ".", columns, sample: 1 }), [
    "1.234,5  1234,5  1 234,5  1,234.5",
    "1.234,25  1234,25  1 234,25  1,234.25",
  ]);
});

Deno.test("a date after a sample that had none is shown in full", () => {
  for (const first of [null, "n/a", 1, true]) {
    const shown = lines([[first], [new Date(0)]], { sample: 1 });
    assertEquals(shown[1], "1970-01-01T00:00:00.000Z");
  }
});

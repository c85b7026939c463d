// Markdown tables, as a real parser reads them.

import { displayWidth, fixedNumber, fixedString, table } from "@platen/kit/fixfmt";
import { assert, assertEquals, assertThrows } from "@std/assert";
import MarkdownIt from "npm:markdown-it@15.0.3";
import { check, fc } from "../_support/mod.js";
import { hostileText, ink, prose, withStandIns } from "./_text.js";

const parser = new MarkdownIt({ html: true });
const lines = (rows, options) => table(rows, { ...options, style: "markdown" }).split("\n");

/** The text of each cell, by row. Fails unless all lines are one table, with no markup but <br>. */
function parse(lines) {
  const tokens = parser.parse(lines.join("\n"), {});
  assertEquals([tokens[0].type, tokens[0].map], ["table_open", [0, lines.length]]);
  const rows = [];
  for (const { type, children } of tokens) {
    if (type === "tr_open") rows.push([]);
    if (type !== "inline") continue;
    for (const { type, content } of children) assert(type === "text" || content === "<br>", type);
    rows.at(-1).push(
      children.map(({ type, content }) => type === "text" ? content : "\n").join(""),
    );
  }
  return rows;
}

Deno.test("in markdown, a newline is <br>, and the footer and the count are rows", () => {
  const rows = [{ a: "up\n*down*", n: 1 }, { a: "x", n: 2 }, { a: "<br>", n: 3 }];
  const columns = [{ key: "a", paint: (text) => `**${text}**` }, "n"];
  const drawn = lines(rows, { columns, wrap: true, maxRows: 2, footer: { a: "a|b", n: 6 } });
  assertEquals(parse(drawn), [
    ["a", "n"],
    ["up\n*down*", "1"],
    ["… 1 more row", ""],
    ["<br>", "3"],
    ["a|b", "6"],
  ]);
});

Deno.test("wrapped markdown has one width, within maxWidth, and its data stays text", () => {
  const letters = (text) => ink(text).map(([char]) => char).join("").replace(/\s/g, "");
  const rows = fc.array(fc.tuple(prose, prose), { minLength: 1, maxLength: 3 });
  return check(
    fc.property(rows, fc.integer({ min: 16, max: 80 }), (rows, maxWidth) => {
      const drawn = lines(rows.slice(1), {
        columns: [0, 1],
        footer: rows[0],
        wrap: true,
        maxWidth,
      });
      assertEquals(new Set(drawn.map(displayWidth)).size, 1);
      assert(displayWidth(drawn[0]) <= maxWidth);
      for (const i of [0, 1]) {
        const given = [...rows.slice(1), rows[0]].map((row) => letters(withStandIns(row[i])));
        assertEquals(letters(parse(drawn).map((row) => row[i]).join("")), given.join(""));
      }
    }),
    500,
  );
});

Deno.test("backslashes never take a line past maxWidth, or cut a number", async () => {
  const columns = [
    { key: 0, formatter: fixedString({ size: 8 }) },
    { key: 1, formatter: Object.assign((text) => text, { width: 3 }) },
    { key: 2, formatter: fixedNumber({ size: 7, group: "_" }) },
    3,
  ];
  const text = fc.oneof(hostileText, fc.string({ unit: fc.constantFrom(..."*|\\a") }));
  const rows = fc.array(fc.tuple(text, text, fc.nat(9e6), text), { minLength: 1, maxLength: 3 });
  await check(fc.property(rows, fc.integer({ min: 32, max: 50 }), (rows, maxWidth) => {
    const drawn = lines(rows, { columns, maxWidth });
    for (const line of drawn) assert(displayWidth(line) <= maxWidth, line);
    const numbers = parse(drawn).slice(1).map((row) => Number(row[2].replaceAll("_", "")));
    assertEquals(numbers, rows.map((row) => row[2]));
  }));
  assertEquals(parse(lines([[1e6], ["n/a"]], { group: "_" }))[1], ["1_000_000"]);
  assertThrows(() => lines([[1e6]], { group: "_", maxWidth: 14 }), RangeError, "at least 15");
});

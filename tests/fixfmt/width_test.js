import { displayWidth } from "@platen/kit/fixfmt";
import { assertEquals, assertThrows } from "@std/assert";
import { measure } from "../../fixfmt/text/width.ts";
import { check, fc } from "../_support/mod.js";
import { CLUSTERS, hostileText, link } from "./_text.js";
import widths from "./fixtures/widths.json" with { type: "json" };

Deno.test("displayWidth() follows the Unicode Character Database", () => {
  for (const [columns, samples] of widths) {
    assertEquals(samples.filter((text) => displayWidth(text) !== columns), []);
  }
});

Deno.test("displayWidth() measures by grapheme cluster", async () => {
  assertEquals(displayWidth("👍🏿"), 2);
  await check(fc.property(fc.array(fc.constantFrom(...CLUSTERS)), (parts) => {
    const total = parts.reduce((sum, [, columns]) => sum + columns, 0);
    assertEquals(displayWidth(parts.map(([text]) => text).join("")), total);
  }));
});

Deno.test("the width of any text is the sum of the widths of its clusters", async () => {
  const segmenter = new Intl.Segmenter();
  await check(
    fc.property(hostileText.map((text) => text.replaceAll("\x1b", "")), (text) => {
      const parts = Array.from(segmenter.segment(text), ({ segment }) => displayWidth(segment));
      assertEquals(displayWidth(text), parts.reduce((a, b) => a + b, 0));
    }),
    3000,
  );
});

Deno.test("colours and links take no columns, and other controls take one", () => {
  assertEquals(displayWidth(`\x1b[38;2;1;2;3m${link("ab")}\x1b[m`), 2);
  assertEquals(["\n", "\t", "\ud800", "\x1b[2J", "\x1b[31", "❤", ""].map(displayWidth), [
    1,
    1,
    1,
    4,
    4,
    1,
    0,
  ]);
  assertThrows(() => displayWidth(1), TypeError, "text");
});

Deno.test("the fast path of displayWidth() equals the general one", async () => {
  await check(fc.property(fc.oneof(fc.string(), hostileText), (text) => {
    assertEquals(displayWidth(text), measure(text, Infinity).width);
  }));
});

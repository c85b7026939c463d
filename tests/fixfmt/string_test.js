import { displayWidth, elide, fixedBool, fixedString, pad } from "@platen/kit/fixfmt";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { check, fc } from "../_support/mod.js";
import { CLUSTERS, hostileText, link } from "./_text.js";

// deno-lint-ignore no-control-regex
const STYLES = /\x1b\[[\d;]*m|\x1b\]8;;u?\x07/g;

Deno.test("fixedBool() gives the results in the fixfmt manual", () => {
  assertEquals([true, false].map(fixedBool()), ["True ", "False"]);
  const loud = fixedBool({ trueText: "ABSOLUTELY", falseText: "no" });
  assertEquals([loud(true), loud(false), loud.width], ["ABSOLUTELY", "no        ", 10]);
  assertEquals(fixedBool({ size: 6, align: "right" })(true), "  True");
  assertEquals([true, false].map(fixedBool({ size: 1 })), ["T", "F"]);
});

Deno.test("fixedString() gives the results in the fixfmt manual", () => {
  assertEquals(["testing", "Hello, world!"].map(fixedString({ size: 10 })), [
    "testing   ",
    "Hello, wo…",
  ]);
  const at = (position) => fixedString({ size: 7, position, ellipsis: "..." })("Hello, world!");
  assertEquals([0, 0.5, 1].map(at), ["...rld!", "He...d!", "Hell..."]);
  assertEquals(fixedString({ size: 5, align: "center", pad: "." })("ab"), ".ab..");
});

Deno.test("a column left over by a cut is padded", () => {
  assertEquals(fixedString({ size: 4 })("東京都庁"), "東… ");
  assertEquals(fixedString({ size: 4, align: "right", position: 0 })("東京都庁"), " …庁");
  assertEquals([elide("東京都庁", 4), elide("ab", 4), pad("abc", 2)], ["東… ", "ab", "abc"]);
});

Deno.test("a cut keeps as many whole clusters as fit", async () => {
  const clusters = fc.array(fc.constantFrom(...CLUSTERS), { minLength: 7 });
  await check(fc.property(clusters, fc.integer({ min: 1, max: 6 }), (parts, size) => {
    const keep = (from) => {
      let left = size - 1;
      return from.filter(([, columns]) => (left -= columns) >= 0).map(([text]) => text);
    };
    const text = parts.map(([text]) => text).join("");
    assertEquals(elide(text, size).trimEnd(), keep(parts).join("") + "…");
    assertEquals(
      elide(text, size, { position: 0 }).trimEnd(),
      ("…" + keep(parts.toReversed()).reverse().join("")).trimEnd(),
    );
  }));
});

Deno.test("a cut agrees with the segmenter beside every character, also where it does not ask it", () => {
  const segmenter = new Intl.Segmenter();
  const wrong = [];
  for (let code = 0xa0; code <= 0xffff; code += code > 0x4e10 && code < 0x9ff0 ? 97 : 1) {
    const char = String.fromCharCode(code);
    if (displayWidth(char) === 0 || pad(char, 0) !== char) continue;
    for (const [first, second] of [["가", char], [char, "가"]]) {
      const joins = segmenter.segment(first + second).containing(1).index === 0;
      const head = elide(first + second, displayWidth(first), { ellipsis: "" }).trimEnd();
      if (head !== (joins ? "" : first.trimEnd())) wrong.push(code.toString(16));
    }
  }
  assertEquals(wrong, []);
});

Deno.test("colours and links are closed inside the cell", () => {
  const cell = fixedString({ size: 4 });
  assertEquals(cell(link("manual")), link("man…"));
  assertEquals(cell("\x1b[31mred"), "\x1b[31mred\x1b[0m ");
  assertEquals(cell("\x1b[1;31mcrimson\x1b[0m"), "\x1b[1;31mcri…\x1b[0m");
  assertEquals(cell("\x1b[38;5;0mk"), "\x1b[38;5;0mk\x1b[0m   ");
  assertEquals(cell("\x1b[1m\x1b[31mok\x1b[39m\x1b[22m"), "\x1b[1m\x1b[31mok\x1b[39m\x1b[22m  ");
  assertEquals(elide("a\x1b[31mbcde\x1b[39m", 3, { position: 0 }), "…\x1b[31mde\x1b[39m");
  assertEquals(elide("\x1b[31m\u0301abc", 2), "\x1b[31m\u0301a…\x1b[0m");
});

Deno.test("other controls and escapes are shown, and so are colours with ansi: false", () => {
  assertEquals(pad("a\n\t\x1b[2J\x7f\x9b\u202e\ud800", 0), "a␊␉␛[2J␡\ufffd\ufffd\ufffd");
  assertEquals(fixedString({ size: 7, ansi: false })("\x1b[31mx"), "␛[31mx ");
});

Deno.test("text formatters keep their width, and let no control through, for any text", async () => {
  const options = fc.record({
    size: fc.integer({ min: 2, max: 12 }),
    position: fc.constantFrom(0, 0.3, 0.5, 1),
    align: fc.constantFrom("left", "right", "center"),
    pad: fc.constantFrom(" ", "#", "0", "❤"),
    ellipsis: fc.constantFrom("…", "", "👩", "*", "\ufe0f", "❤\u200d", "\x1b[2m~"),
    ansi: fc.boolean(),
  }).filter(({ ansi, ellipsis }) => ansi || !ellipsis.includes("\x1b"));
  await check(
    fc.property(options, hostileText, hostileText, (options, a, b) => {
      const cell = fixedString(options);
      assertEquals(displayWidth(cell(a)), options.size);
      assertEquals(displayWidth(cell(a) + cell(b)), 2 * options.size);

      const visible = options.ansi ? cell(a).replace(STYLES, "") : cell(a);
      assert(!/[\p{Cc}\p{Cs}]/u.test(visible), JSON.stringify(visible));
      const bool = fixedBool({ trueText: a, falseText: b });
      assertEquals([true, false].map(bool).map(displayWidth), [bool.width, bool.width]);
    }),
    5000,
  );
});

Deno.test("a huge text is cut", () => {
  assertEquals(elide("\u200b".repeat(1e5) + "👍🏿".repeat(1e5), 3, { position: 0 }).slice(-5), "…👍🏿");
  assertEquals(displayWidth(elide("\x1b]8;;".repeat(1e5), 9, { position: 0.5 })), 9);
});

Deno.test("an impossible text option throws at construction, and is named", () => {
  const bad = [
    { size: -1 },
    { size: 1.5 },
    { size: 1e7 },
    { ellipsis: "....." },
    { pad: "" },
    { pad: "東" },
    { pad: "\n" },
    { position: 2 },
    { position: NaN },
    { align: "top" },
  ];
  for (const options of bad) {
    assertThrows(() => fixedString({ size: 4, ...options }), RangeError, Object.keys(options)[0]);
  }
  assertThrows(() => fixedString({}), TypeError, "size");
  assertThrows(() => fixedString(4), TypeError, "options");
  assertThrows(() => fixedBool({ size: -1 }), RangeError, "size");
  assertThrows(() => fixedBool()(1), TypeError, "boolean");
  assertThrows(() => fixedString({ size: 1 })(1), TypeError, "string");
});

Deno.test("ASCII is padded and cut as a letter with an accent is", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."ee ~0"), maxLength: 12 });
  const ellipses = fc.constantFrom("…", "", "..", "東", "\x1b[2m.");
  await check(
    fc.property(text, fc.integer({ min: 2, max: 9 }), ellipses, (text, size, ellipsis) => {
      const cell = fixedString({ size, ellipsis, align: "center" });
      for (const format of [cell, (text) => elide(text, size), (text) => pad(text, size)]) {
        assertEquals(format(text), format(text.replaceAll("e", "é")).replaceAll("é", "e"));
      }
    }),
  );
});

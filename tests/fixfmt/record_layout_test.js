import {
  field,
  fixedDate,
  fixedNumber,
  fixedString,
  RecordError,
  recordLayout,
  recordVariants,
} from "@platen/kit/fixfmt";
import { none, option, some } from "@platen/kit/option";
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { check, fc, fromHex, testBothWays, utf8 } from "../_support/mod.js";
import { choose, numberOptions, outcome, textOf } from "./_record.js";

const day = recordLayout({
  value: field.optional(field.number(4), { missing: "-999" }),
  flag: field.text(1),
});
const month = recordLayout({ id: field.text([2, 3]), days: field.repeat(day, 2) }, { width: 13 });
const LINE = " ab  12x-999 ";
const RECORD = { id: "ab", days: [{ value: some(12), flag: "x" }, { value: none(), flag: "" }] };

function placeOf(read) {
  const { line, field, start, end, text } = assertThrows(read, RecordError);
  return [line, field, start, end, text];
}

Deno.test("layouts nest, and columns that are passed over are blank and not read", () => {
  assertEquals([month.format(RECORD), month.parse("#" + LINE.slice(1))], [LINE, RECORD]);
});

testBothWays("a width follows the field before it, and places may come in any order", () => {
  const layout = recordLayout({ b: field.text([4, 4]), c: field.text(1), a: field.text([1, 2]) });
  assertEquals([layout.width, layout.format({ a: "a", b: "b", c: "c" })], [5, "a  bc"]);
});

Deno.test("a nested field is named by its path, and by its columns in the line", () => {
  assertEquals(placeOf(() => month.parse(" ab  12x 1.5")), [
    undefined,
    "days[1].value",
    9,
    12,
    " 1.5",
  ]);
  assertThrows(
    () => month.format({ id: "", days: [{ flag: "" }, { value: 10_000, flag: "" }] }),
    RangeError,
    '(field "days[1].value", columns 9-12)',
  );
  assertThrows(() => month.format({ id: "", days: [1, 2] }), TypeError, '"days[0]", columns 4-8');
});

Deno.test("fields may have the names of inherited properties", () => {
  const layout = recordLayout({ ["__proto__"]: day, toString: field.optional(field.text(1)) });
  assertEquals(Object.keys(layout.parse("   1")), ["__proto__", "toString"]);
  assertEquals(layout.format({ ["__proto__"]: { flag: "x" } }), "-999x ");
});

Deno.test("an overlap, a wrong total or an unknown option throws at construction", () => {
  const cases = [
    [
      { a: field.text(3), b: field.text([3, 4]) },
      {},
      '"b" (columns 3-4) overlaps "a" (columns 1-3)',
    ],
    [{ day }, { width: 6 }, "end at column 5, but width is 6"],
    [{ day }, { size: 5 }, '"size"'],
    [{ day }, { unit: "bytes" }, "unit"],
    [{ inner: field.repeat(recordLayout({ day }, { unit: "utf-8" }), 2) }, {}, '"utf-8", as in'],
    [{ a: field.text(3, { pad: "·" }) }, { unit: "utf-8" }, "pad"],
    [{ a: field.number(3, { point: "·" }) }, { unit: "utf-8" }, "point"],
    [{ a: fixedNumber({ group: "’" }) }, { unit: "utf-8" }, "group"],
    [{ a: fixedDate({ separator: "·" }) }, { unit: "utf-8" }, "separator"],
  ];
  for (const [fields, options, cause] of cases) {
    assertThrows(() => recordLayout(fields, options), RangeError, cause);
  }
});

testBothWays("columns can count the bytes of UTF-8", () => {
  const fields = { name: field.text(6), id: field.text(4) };
  const layout = recordLayout(fields, { unit: "utf-8" });
  assertEquals(layout.parse("Zoë  1234"), { name: "Zoë", id: "1234" });
  assertEquals(layout.format({ name: "Zoë", id: "1234" }), "Zoë  1234");
  assertThrows(() => layout.format({ name: "東京都", id: "" }), RangeError, "9 bytes");
  assertThrows(() => layout.parse("Zoë   1234"), RecordError, '`unit` "code-points"');
  const numbered = recordLayout({ ...fields, id: field.number(4) });
  assertThrows(() => numbered.parse("Zoë  1234"), RecordError, '`unit` "utf-8"');
});

Deno.test("columns can count the bytes of a double-byte encoding", () => {
  const fields = { a: fixedString({ size: 4 }), b: recordLayout({ c: field.text(3) }) };
  const layout = recordLayout(fields, { unit: "double-byte" });
  // From Python's codecs: four bytes of the first text, and three of the second.
  const cases = [
    ["shift_jis", "93 8c b1 20 83 bf 31", "東ｱ", "α1"],
    ["gbk", "b6 ab a8 a6 61 20 20", "东é", "a"],
    ["big5", "61 aa 46 20 a1 b1 62", "a東", "§b"],
    ["euc-kr", "c7 d1 b1 db ac b1 20", "한글", "П"],
  ];
  for (const [encoding, hex, a, c] of cases) {
    const line = new TextDecoder(encoding).decode(fromHex(hex));
    assertEquals([layout.parse(line), layout.format({ a, b: { c } })], [{ a, b: { c } }, line]);
  }
});

testBothWays("a character across the edge of a field is an error", () => {
  const layout = recordLayout({ a: field.text([2, 3]), b: field.repeat(field.text(2), 2) }, {
    unit: "utf-8",
  });
  for (const [line, name] of [["é", "a"], [" aé", "a"], [" aabé", "b[0]"], [" aabbcé", "b"]]) {
    assertEquals(assertThrows(() => layout.parse(line), RecordError, '"é" lie across').field, name);
  }
});

Deno.test("the fast path for plain lines equals the general code", async () => {
  const edit = fc.tuple(fc.integer({ min: 1, max: 14 }), fc.nat(9), textOf("1 -x", 3));
  await check(fc.property(edit, ([at, cut, text]) => {
    const rest = LINE.slice(1, at) + text + LINE.slice(at + cut);
    // The first column is passed over, and an emoji there takes two string indices.
    const [plain, other] = ["#", "😀"].map((first) => outcome(() => month.parse(first + rest)));
    const withoutHint = (result) => result.replace?.(/; the line would have.*/, "") ?? result;
    assertEquals(plain, withoutHint(other));
  }));
});

testBothWays(
  "parse() reads back what format() wrote, for every kind of field and unit",
  async () => {
    const { sample } = fc.letrec((tie) => ({
      // Each gives a field, and a value that fits it.
      text: fc.tuple(choose({ align: ["left", "right"], pad: [" ", "*"] }), textOf("a 0é東ｱ😀", 3))
        .map(([options, text]) => [field.text(16, options), text.trim() + "x"]),
      number: fc.tuple(numberOptions, fc.integer({ min: -999_999, max: 999_999 })).map((
        [options, units],
      ) => [
        field.number(8, options),
        (options.sign === "none" ? Math.abs(units) : units) / 10 ** options.precision,
      ]),
      bigint: fc.tuple(numberOptions, fc.bigInt({ min: 0n, max: 2n ** 90n }))
        .map(([options, value]) => [field.number(34, { ...options, bigint: true }), value]),
      date: fc.tuple(
        fc.constantFrom("%Y%m%d", "%Y年%m月%d日", "%e %B %Y", "%Y%j", "%F %T.%f"),
        fc.integer({ min: -719_528, max: 2_932_896 }),
      ).map(([pattern, days]) => [field.date(24, pattern), new Date(days * 864e5)]),
      literal: fc.constantFrom("A", "é 😀").map((text) => [field.literal(text), text]),
      optional: fc.tuple(tie("leaf"), fc.boolean(), choose({ missing: [undefined, "?"] })).map((
        [[inner, value], isSome, options],
      ) => [field.optional(inner, options), option(isSome ? value : null)]),
      repeat: fc.tuple(tie("sample"), fc.nat(3))
        .map(([[item, value], count]) => [field.repeat(item, count), Array(count).fill(value)]),
      layout: fc.array(tie("sample"), { maxLength: 3 }).map((pairs) => {
        const part = (side) => Object.fromEntries(pairs.map((pair, i) => [`f${i}`, pair[side]]));
        return [recordLayout(part(0)), part(1)];
      }),
      leaf: fc.oneof(...["text", "number", "bigint", "date", "literal"].map(tie)),
      sample: fc.oneof({ maxDepth: 3 }, ...["leaf", "optional", "repeat", "layout"].map(tie)),
    }));
    const lengths = {
      "code-points": (line) => [...line].length,
      "utf-8": (line) => utf8(line).length,
      "double-byte": (line) => line.replace(/[^ -~ｱ]/gu, "..").length,
    };
    await check(
      fc.property(sample, fc.constantFrom(...Object.keys(lengths)), ([x, value], unit) => {
        const layout = recordLayout({ x }, { unit });
        const line = layout.format({ x: value });
        assertEquals(lengths[unit](line), layout.width);
        assertEquals([layout.parse(line), layout.parse(line.trimEnd())], [{ x: value }, {
          x: value,
        }]);
      }),
      1500,
    );
  },
);

const file = recordVariants({
  head: recordLayout({ type: field.literal("H"), version: field.literal("01", [3, 4]) }),
  filler: recordLayout({ nines: field.repeat(field.literal("9"), 3) }),
  end: recordLayout({ type: field.literal("9"), count: field.number(2) }),
  note: recordLayout({ key: recordLayout({ type: field.literal("N", 2) }), text: field.text(4) }),
});

Deno.test("variants pick the first layout whose literals match", () => {
  const lines = ["H 01", "999", "9 7", "N text"];
  assertEquals(lines.map(file.parse).map(({ kind }) => kind), ["head", "filler", "end", "note"]);
  assertEquals(lines.map(file.parse).map(file.format), lines);
  assertEquals(file.parse("\ufeff9 7\r\n"), { kind: "end", record: { type: "9", count: 7 } });
  assertEquals([file.parse("N").kind, file.width], ["note", 6]);
});

Deno.test("a variant finds its literals by its own unit, and one with none takes the rest", () => {
  const { parse } = recordVariants({
    tagged: recordLayout({ name: field.text(3), tag: field.literal("T") }, { unit: "utf-8" }),
    other: recordLayout({ text: field.text(4) }),
  });
  assertEquals(["éaT", "éaaT"].map((line) => parse(line).kind), ["tagged", "other"]);
});

Deno.test("a line of no kind is blamed where the nearest variants differ from it", () => {
  assertThrows(() => file.parse("X"), RecordError, '"H" (head) or "9" (filler) or "9" (end) or');
  assertEquals(placeOf(() => [...file.parseLines(["999", "H 02"])]), [2, "version", 3, 4, "02"]);
  assertEquals(placeOf(() => [...file.parseLines(["9 x"])]), [1, "count", 2, 3, " x"]);
});

Deno.test("variants refuse an unknown kind, and a line that would read as another", () => {
  const write = (kind, record) => () => file.format({ kind, record });
  assertThrows(write("tail", {}), RangeError, 'one of "head"');
  assertThrows(write("end", { count: 99 }), RangeError, 'read back as "filler"');
  assertThrows(() => recordVariants({}), RangeError, "at least 1");
  assertThrows(() => recordVariants({ a: { x: day } }), TypeError, "recordLayout");
});

async function* awaited(lines) {
  yield* lines;
}

Deno.test("parseLines() reads the same records however the file was saved", async () => {
  const texts = [
    `${LINE}\n${LINE}\n`,
    `\ufeff${LINE}\r\n\r\n${LINE.trimEnd()}\r\n`,
    `${LINE}\n${LINE}\n\n\x1a`,
    `${LINE}\n${LINE}\x1a\x1a\n`,
  ];
  for (const lines of texts.map((text) => text.split("\n"))) {
    assertEquals([...month.parseLines(lines)], [RECORD, RECORD]);
    assertEquals(await Array.fromAsync(month.parseLines(awaited(lines))), [RECORD, RECORD]);
  }
});

Deno.test("parseLines() numbers every line, and refuses a record after a Ctrl-Z", async () => {
  const lines = [LINE, "", " ab   x"];
  const message = '"   x" (line 3, field "days[0].value", columns 4-7)';
  assertThrows(() => [...month.parseLines(lines)], RecordError, message);
  await assertRejects(
    () => Array.fromAsync(month.parseLines(awaited(lines))),
    RecordError,
    message,
  );
  assertThrows(() => [...month.parseLines([LINE, "\x1a", LINE])], RecordError, "Ctrl-Z on line 2");
});

Deno.test("parseLines() takes a line at a time, and ends its source when it is left", async () => {
  for (const wrap of [(lines) => lines, awaited]) {
    const events = [];
    const source = (function* () {
      try {
        while (events.push("line")) yield LINE;
      } finally {
        events.push("closed");
      }
    })();
    for await (const _ of month.parseLines(wrap(source))) if (events.push("record") > 3) break;
    assertEquals(events, ["line", "record", "line", "record", "closed"]);
  }
});

Deno.test("parseLines() refuses at once what is not lines", () => {
  assertThrows(() => month.parseLines(LINE), TypeError, "split into lines");
  assertThrows(() => month.parseLines(null), TypeError, "iterable");
});

Deno.test("with onError, parseLines() reports each bad line and reads on", async () => {
  const lines = ["H 01", "X", "", "9 x", "9 7", "999 more", "9x\x1a", "N a\x1a", "999"];
  for (const wrap of [(lines) => lines, awaited]) {
    const events = [];
    const onError = (error) => events.push([error instanceof RecordError, error.line]);
    for await (const { kind } of file.parseLines(wrap(lines), { onError })) events.push(kind);
    assertEquals(events, ["head", [true, 2], [true, 4], "end", [true, 6], [true, 7], "note", [
      true,
      9,
    ]]);
  }
});

Deno.test("onError gets only a RecordError, and ends the reading by throwing", () => {
  let isClosed = false;
  function* source(...lines) {
    try {
      yield* lines;
      throw new Error("the disk failed");
    } finally {
      isClosed = true;
    }
  }
  const onError = () => {
    throw new Error("too many");
  };
  assertThrows(() => [...month.parseLines(source("bad line"), { onError })], Error, "too many");
  assertEquals(isClosed, true);
  assertThrows(() => [...month.parseLines(source(LINE), { onError })], Error, "the disk failed");
  assertThrows(() => [...month.parseLines([7], { onError })], TypeError, "a string");
});

Deno.test("parseLines() checks its options at once, and can be given to map()", () => {
  assertThrows(() => month.parseLines([], { onError: true }), TypeError, "onError");
  assertThrows(() => month.parseLines([], { onerror() {} }), RangeError, "onerror");
  assertThrows(() => month.parseLines([], () => {}), TypeError, "options");
  assertEquals([[LINE], []].map(month.parseLines).map((records) => [...records]), [[RECORD], []]);
});

// Layouts made of formatters.

import {
  fixedBool,
  fixedDate,
  fixedNumber,
  fixedString,
  fixedTime,
  RecordError,
  recordLayout,
  SCALES,
} from "@platen/kit/fixfmt";
import { none, option, some } from "@platen/kit/option";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";
import { check, fc, testBothWays } from "../_support/mod.js";
import { choose } from "./_record.js";

const layout = recordLayout({
  id: fixedNumber({ size: 3, pad: "0", sign: "none" }),
  name: { formatter: fixedString({ size: 4 }), gap: 1 },
  amount: { formatter: fixedNumber({ size: 3, precision: 2 }), impliedPoint: true },
  paid: fixedBool({ trueText: "Y", falseText: "N" }),
  due: { formatter: fixedDate({ separator: "" }), optional: true },
});
const RECORD = { id: 7, name: "東😀", amount: -1.5, paid: true, due: some(new Date("2024-02-29")) };
const LINE = "007 東😀    -150Y20240229";
const one = (field) => recordLayout({ x: field });

Deno.test("a layout writes and reads gaps, implied decimals and code points", () => {
  assertEquals([layout.format(RECORD), layout.width], [LINE, 23]);
  for (
    const line of [LINE, LINE + "  ", LINE + "\r", `\ufeff${LINE}\r\n`, LINE.replace(" ", "|")]
  ) {
    assertEquals(layout.parse(line), RECORD);
  }
});

Deno.test("optional fields are blank, also on a trimmed line", () => {
  for (const due of [none(), null, undefined]) {
    assertEquals(layout.format({ ...RECORD, due }), "007 東😀    -150Y        ");
  }
  assertEquals(layout.parse("007 東😀    -150Y").due, none());
  assertEquals(one(fixedString({ size: 4 })).parse("ab"), { x: "ab" });
});

Deno.test("a value that would not read back throws, and names its field", () => {
  const bad = {
    id: [1000, -1, 1.5, -Infinity],
    name: ["abcde", "a\n", "a ", "\ufeffa"],
    amount: [0.125, 1000, NaN],
    due: [new Date(1), new Date(NaN)],
  };
  for (const [name, values] of Object.entries(bad)) {
    for (const value of values) {
      assertThrows(
        () => layout.format({ ...RECORD, [name]: value }),
        RangeError,
        `field "${name}"`,
      );
    }
  }
  for (const name of ["id", "name", "paid"]) {
    assertThrows(
      () => layout.format({ ...RECORD, [name]: undefined }),
      TypeError,
      `field "${name}"`,
    );
  }
  assertThrows(() => layout.format({ ...RECORD, name: "abcde" }), RangeError, '"abcde"');
  assertThrows(
    () => one(fixedString({ size: 4, pad: "0", align: "right" })).format({ x: "07" }),
    RangeError,
    "padding",
  );
});

Deno.test("the noise of arithmetic is accepted, and real rounding only with round", () => {
  const formatter = fixedNumber({ size: 1, precision: 2 });
  assertEquals(one(formatter).format({ x: 0.1 + 0.2 }), " 0.30");
  assertEquals(one(formatter).format({ x: 100.1 - 100 }), " 0.10");
  assertThrows(() => one(fixedNumber({ size: 16 })).format({ x: 1e15 + 0.5 }), RangeError, "round");
  assertEquals(one({ formatter, round: true }).format({ x: 0.125 }), " 0.12");
});

Deno.test("NaN is written only as its whole word, and no number is written as that word", () => {
  const missing = one({ formatter: fixedNumber({ size: 4, nan: "-9999" }), round: true });
  assertEquals([missing.format({ x: NaN }), missing.parse("-9999")], ["-9999", { x: NaN }]);
  assertThrows(() => missing.format({ x: -9999 }), RangeError, "read back as NaN");
  for (const options of [{ size: 4, nan: "欠測" }, { size: 1, sign: "none" }]) {
    assertThrows(() => one(fixedNumber(options)).format({ x: NaN }), RangeError, "no room");
  }
  assertThrows(() => one(fixedNumber({ size: 1, sign: "none" })).parse("N"), RecordError);
});

Deno.test("a malformed field throws with its name, columns and text", () => {
  const place = (line) => {
    const { field, start, end, text } = assertThrows(() => layout.parse(line), RecordError);
    return [field, start, end, text];
  };
  assertEquals(place(LINE.replace("007", "0x7")), ["id", 1, 3, "0x7"]);
  assertEquals(place(LINE.replace("007", "-07")), ["id", 1, 3, "-07"]);
  assertEquals(place(LINE.replace("-150", "1.50")), ["amount", 9, 14, "  1.50"]);
  assertEquals(place("007 東😀    -15"), ["amount", 9, 14, "  -15"]);
  assertEquals(place(LINE.replace(" -150", "-150 ")), ["amount", 9, 14, " -150 "]);
  assertEquals(place(LINE.replace("Y", "?")), ["paid", 15, 15, "?"]);
  assertEquals(place(LINE.replace("2024", "2023")), ["due", 16, 23, "20230229"]);
  assertEquals(place(LINE + " x"), [undefined, 24, 25, " x"]);
  assertEquals(place(""), ["id", 1, 3, ""]);
  assertThrows(() => layout.parse("0x7"), SyntaxError, '"0x7" (field "id", columns 1-3)');
});

Deno.test("an integer that a double cannot hold needs bigint", () => {
  const formatter = fixedNumber({ size: 19, sign: "none" });
  const line = "1234567890123456789";
  assertThrows(() => one(formatter).parse(line), RecordError, line);
  assertThrows(() => one(formatter).format({ x: BigInt(line) }), RangeError, "bigint");
  assertEquals(one({ formatter, bigint: true }).parse(line), { x: 1234567890123456789n });
});

testBothWays("parse() reads back what format() wrote", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab 0東😀\u0301"), maxLength: 6 }).map((text) =>
    text.trim()
  );
  const cents = fc.integer({ min: -99_999_999, max: 99_999_999 }).map((n) => n / 100);
  const date = fc.date({
    min: new Date("0000-01-01"),
    max: new Date("9999-12-31"),
    noInvalidDate: true,
  });
  const money = {
    size: [6, 9],
    precision: [2, 4],
    sign: ["negative", "always"],
    pad: [" ", "0"],
    point: [".", ","],
  };
  const field = fc.oneof(
    fc.tuple(
      choose({ size: [6, 8], align: ["left", "right", "center"] }).map((o) => ({
        formatter: fixedString(o),
      })),
      text.filter(Boolean),
    ),
    fc.tuple(choose(money).map((o) => ({ formatter: fixedNumber(o), impliedPoint: true })), cents),
    fc.tuple(
      choose({ ...money, group: ["'", " "] }).map((o) => ({ formatter: fixedNumber(o) })),
      fc.oneof(cents, fc.constantFrom(NaN, -Infinity)),
    ),
    fc.tuple(fc.constant({ formatter: fixedNumber({ size: 8, scale: SCALES.percent }) }), cents),
    fc.tuple(
      fc.constant({ formatter: fixedNumber({ size: 30 }), bigint: true }),
      fc.bigInt({ min: -(2n ** 90n), max: 2n ** 90n }),
    ),
    fc.tuple(fc.constant({ formatter: fixedBool() }), fc.boolean()),
    fc.tuple(fc.constant({ formatter: fixedTime({ precision: 3 }) }), date),
    fc.tuple(
      choose({ separator: ["", "/"] }).map((o) => ({ formatter: fixedDate(o) })),
      date.map((d) => new Date(Math.floor(d / 864e5) * 864e5)),
    ),
  );
  const column = fc.tuple(field, fc.nat(2), fc.constantFrom("required", "some", "none"));
  await check(
    fc.property(fc.array(column, { maxLength: 5 }), (columns) => {
      const fields = {};
      const record = {};
      columns.forEach(([[options, value], gap, state], i) => {
        fields[`f${i}`] = { ...options, gap, optional: state !== "required" };
        record[`f${i}`] = state === "required" ? value : option(state === "some" ? value : null);
      });
      const layout = recordLayout(fields);
      const line = layout.format(record);
      assertEquals([...line].length, layout.width);
      assertEquals(layout.parse(line), record);
      assertEquals(layout.parse(line.trimEnd()), record);
    }),
    1000,
  );
});

Deno.test("any line is read, or refused with a RecordError", async () => {
  const edit = fc.tuple(
    fc.nat(24),
    fc.nat(3),
    fc.string({ unit: fc.constantFrom(..."09-+ .Y😀\ud800"), maxLength: 3 }),
  );
  await check(
    fc.property(edit, ([at, cut, text]) => {
      try {
        assertEquals(
          Object.keys(layout.parse(LINE.slice(0, at) + text + LINE.slice(at + cut))),
          Object.keys(RECORD),
        );
      } catch (error) {
        assert(error instanceof RecordError, `${error}`);
      }
    }),
    1000,
  );
});

Deno.test("an impossible field throws at construction, and is named", () => {
  assertThrows(
    () => one({ formatter: fixedNumber(), impliedPoint: true }),
    RangeError,
    "impliedPoint",
  );
  assertThrows(() => one({ formatter: fixedBool(), bigint: true }), RangeError, 'field "x"');
  assertThrows(() => one({ formatter: fixedBool(), gap: -1 }), RangeError, "gap");
  assertThrows(
    () => one(fixedBool({ trueText: "yes", falseText: "yet", size: 2 })),
    RangeError,
    "falseText",
  );
  assertThrows(() => one({ formatter: fixedBool(), optinal: true }), RangeError, "optinal");
  assertThrows(() => one(fixedTime({ precision: 6 })), RangeError, "precision");
  assertThrows(() => one(Object.assign(() => "", { width: 0 })), TypeError, "formatter");
  assertThrows(() => recordLayout({ a: fixedBool(), 2: fixedBool() }), RangeError, "order");
});

Deno.test("infinity keeps the spelling of stored lines, and reads as a cell spells it too", () => {
  const stored = [
    [{ size: 2, precision: 3 }, "inf    "],
    [{ size: 2 }, "inf"],
    [{ size: 1, precision: 1 }, "inf "],
    [{ size: 3, precision: 1 }, " inf  "],
    [{ size: 5 }, "   inf"],
    [{ size: 1, precision: 2, sign: "always" }, "+inf "],
    [{ size: 4, precision: 4, inf: "Infinity" }, "Infinity  "],
  ];
  for (const [options, line] of stored) {
    const layout = one(fixedNumber(options));
    assertEquals(layout.format({ x: Infinity }), line);
    assertEquals([layout.parse(line).x, layout.parse(line.trimEnd()).x], [Infinity, Infinity]);
  }
  const formatter = fixedNumber({ size: 2, precision: 3 });
  assertEquals(one(formatter).parse(formatter(Infinity)).x, Infinity);
  assertEquals(one(formatter).parse("-inf   ").x, -Infinity);
});

Deno.test("a Date from another realm is written", () => {
  const date = runInNewContext('new Date("2024-02-29")');
  assertEquals(one(fixedDate()).format({ x: date }), "2024-02-29");
  assertEquals(one(fixedTime()).format({ x: date }), "2024-02-29T00:00:00Z");
  date.setTime(1);
  assertThrows(() => one(fixedDate()).format({ x: date }), RangeError, "write 1970-01-01T00:00");
});

Deno.test("a some stands for its value in a field that is not optional", () => {
  assertEquals(layout.format({ ...RECORD, id: some(7) }), LINE);
});

Deno.test("a formatter's number says why it cannot be read", () => {
  const layout = one(fixedNumber({ size: 19 }));
  assertThrows(() => layout.parse(""), RecordError, "`optional`");
  assertThrows(() => layout.parse("12".padEnd(20)), RecordError, "`align`");
  assertThrows(() => layout.parse(" 1234567890123456789"), RecordError, "`bigint`");
});

Deno.test("recordLayout can be given to map()", () => {
  assertEquals([{ x: fixedBool() }, {}].map(recordLayout).map(({ width }) => width), [5, 0]);
  assertEquals(Array.from([{ x: fixedBool() }], recordLayout)[0].width, 5);
  assertEquals(recordLayout({ x: fixedBool() }, "header").width, 5);
  assertThrows(() => recordLayout({ x: fixedBool() }, "utf-8"), TypeError, "options");
});

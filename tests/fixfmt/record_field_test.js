import { field, RecordError, recordLayout } from "@platen/kit/fixfmt";
import { none, some } from "@platen/kit/option";
import { ParseError } from "@platen/kit/parse";
import { cString, string, struct, uint8, varint } from "@platen/kit/streams";
import { assertEquals, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";
import { check, fc, testBothWays } from "../_support/mod.js";
import { choose, outcome, textOf } from "./_record.js";

Deno.test("text loses only the padding that its alignment adds", () => {
  assertEquals(field.text(5).parse(" a b "), " a b");
  assertEquals(field.text(5, { align: "right", pad: "0" }).parse("00120"), "120");
  assertEquals(field.text(3, { pad: "𝐀" }).parse("a𝐀𝐀"), "a");
  for (const [value, cause] of [["abcd", "4 characters"], ["a ", "padding"], ["a\n", "control"]]) {
    assertThrows(() => field.text(3).format(value), RangeError, cause);
  }
  assertThrows(() => field.text(3).format(1), TypeError, "a string");
});

Deno.test("text's fast path equals its general code", async () => {
  const options = choose({ align: ["left", "right"], pad: [" ", "*"] });
  await check(fc.property(options, textOf("aa *~\x1f\x7f", 5), (options, value) => {
    const write = (text) => outcome(() => field.text(4, options).format(text));
    // An "ä" is never written by the fast path.
    assertEquals(write(value), write(value.replaceAll("a", "ä")).replaceAll("ä", "a"));
  }));
});

Deno.test("a date is read and written by its pattern", () => {
  const cases = [
    [field.date(6, "%y%m%d"), "250331", "2025-03-31"],
    [field.date(6, "%y%m%d", { pivot: 1900 }), "250331", "1925-03-31"],
    [field.date(4, "%m%d", { year: 2024 }), "0229", "2024-02-29"],
    [field.date(12, "%Y%m%d%H%M", { offset: 60 }), "202503310030", "2025-03-30T23:30Z"],
    [field.date(17, "%e %B %Y"), " 1 May 2025      ", "2025-05-01"],
  ];
  for (const [date, text, iso] of cases) {
    assertEquals([date.parse(text), date.format(new Date(iso))], [new Date(iso), text]);
  }
  assertEquals(field.date(11, "%d %b %Y").parse(" 1 MAY 2025"), new Date("2025-05-01"));
  assertEquals(field.date(15, "%F%z").parse("2025-05-01Z"), new Date("2025-05-01"));
  assertEquals(field.date(6, "%y%m%d").format(runInNewContext("new Date(0)")), "700101");
});

Deno.test("a date that is impossible or cut short is not read", () => {
  for (const text of ["250229", "25033", "  0331", "2503 x", "000000"]) {
    assertThrows(() => field.date(6, "%y%m%d").parse(text), RecordError, '"%y%m%d"');
  }
  assertThrows(() => field.date(8, "%y%m%d").parse("25033100"), RecordError);
});

Deno.test("a date that would not read back is refused", () => {
  const date = field.date(6, "%y%m%d");
  assertThrows(() => date.format(new Date("1950-01-01")), RangeError, "`pivot`");
  assertThrows(() => field.date(2, "%m").format(new Date("2025")), RangeError, "`year`");
  assertThrows(() => date.format(new Date("2025-03-31T12:00Z")), RangeError, "read back as");
  assertThrows(() => date.format(new Date(NaN)), RangeError, "an invalid Date");
  assertThrows(() => date.format("250331"), TypeError, "takes a Date");
  assertThrows(() => field.date(4, "%B").format(new Date(0)), RangeError, '"January" has 7');
});

testBothWays("a literal must match, and need not be given", () => {
  const layout = recordLayout({ type: field.literal("AT", [2, 4]), end: field.literal("", 2) });
  assertEquals([layout.format({}), layout.parse("xAT")], [" AT   ", { type: "AT", end: "" }]);
  assertThrows(() => layout.parse(" ATO"), RecordError, 'expected "AT "');
  assertThrows(() => layout.format({ type: "HE" }), RangeError, 'always "AT"');
});

Deno.test("an optional field is none for blanks and for each missing text", () => {
  const value = field.optional(field.number(5), { missing: ["-99", "NA"] });
  for (const text of ["     ", "", "  -99", "NA   ", "   NA"]) {
    assertEquals(value.parse(text), none());
  }
  assertEquals([" -999", "  -9 "].map(field.optional(field.text(5), { missing: "-99" }).parse), [
    some(" -999"),
    some("  -9"),
  ]);
  assertEquals([none(), null, undefined].map(value.format), ["  -99", "  -99", "  -99"]);
  assertEquals([some(0), 0].map(value.format), ["    0", "    0"]);
  assertThrows(() => value.format(-99), RangeError, "read back as none");
  assertEquals(field.optional(field.number(2), { missing: ["", "NA"] }).format(null), "  ");

  const due = field.optional(field.date(8, "%Y%m%d"), { missing: "00000000" });
  assertEquals([due.parse("00000000"), due.format(none())], [none(), "00000000"]);
});

Deno.test("a repeat takes exactly its count", () => {
  const pair = field.repeat(field.number(2), 2);
  assertEquals([pair.width, pair.format([1, -2]), pair.parse(" 1-2")], [4, " 1-2", [1, -2]]);
  assertThrows(() => pair.format([1]), RangeError, "repeats 2 times");
  assertThrows(() => pair.format("12"), TypeError, "an array");
  assertThrows(() => pair.format([1, 100]), RangeError, '(field "[1]", columns 3-4)');
});

testBothWays("any object with width, parse and format is a field", () => {
  class Flag {
    width = 2;
    start = 2;
    words = ["no", "ok"];
    parse(text) {
      if (this.words.includes(text)) return text === "ok";
      throw new Error("no such flag");
    }
    format(value) {
      return this.words[+value] ?? value;
    }
  }
  const layout = recordLayout({ flags: field.repeat(field.optional(new Flag()), 2) });
  assertEquals(layout.format({ flags: [true, null] }), " ok  ");
  assertEquals(layout.parse(" okno"), { flags: [some(true), some(false)] });
  const error = assertThrows(() => layout.parse(" okx"), RecordError, "no such flag");
  assertEquals([error.field, error.cause.message], ["flags[1]", "no such flag"]);
  for (const value of ["long", "a\n"]) {
    assertThrows(() => layout.format({ flags: [value, null] }), RangeError, "2 characters on one");
  }
  assertThrows(() => layout.format({ flags: [7, null] }), TypeError, "the result of format");
});

testBothWays(
  "a user's field is given its value as it is, and a copied field keeps its columns",
  () => {
    const raw = { width: 4, parse: () => undefined, format: (value) => `${value}` };
    assertEquals(recordLayout({ a: raw, b: raw }).format({ a: none(), b: null }), "nonenull");
    assertEquals(recordLayout({ a: raw }).parse(""), { a: undefined });
    const upper = { ...field.text([3, 4]), parse: (text) => text.toUpperCase() };
    assertEquals(recordLayout({ upper }).parse("abcd"), { upper: "CD" });
  },
);

Deno.test("an impossible field throws at construction", () => {
  const cases = [
    [() => field.text(0), RangeError, "width"],
    [() => field.text([0, 3]), RangeError, "first column"],
    [() => field.text([5, 3]), RangeError, "last column"],
    [() => field.text("3"), TypeError, "place"],
    [() => field.text(3, { aling: "right" }), RangeError, "aling"],
    [() => field.text(3, { pad: "ab" }), RangeError, "pad"],
    [() => field.date(6, "%Y%m%d"), RangeError, "at least 8"],
    [() => field.date(6, "%J"), ParseError, "%J"],
    [() => field.date(6, "%y", { pivot: -1 }), RangeError, "pivot"],
    [() => field.date(6, "%y", { zone: 1 }), RangeError, "zone"],
    [() => field.literal(""), RangeError, "at least one character"],
    [() => field.literal("\n"), RangeError, "printable"],
    [() => field.literal("abc", 2), RangeError, "at most 2"],
    [() => field.optional(field.number(3), { missing: "-9999" }), RangeError, "missing"],
    [() => field.optional(field.number(5), { missing: -9999 }), TypeError, "missing"],
    [() => field.optional(field.text), TypeError, "width, parse and format"],
    [() => field.repeat(field.text(1000), 1001), RangeError, "count"],
    [() => field.repeat({ width: 1, parse: String }, 2), TypeError, "format"],
    [() => Array(101).fill(1).reduce(field.repeat, field.text(1)), RangeError, "nesting"],
  ];
  for (const [make, type, cause] of cases) assertThrows(make, type, cause);
});

Deno.test("a blank for a leading zero does not shift the digits of a date", () => {
  const cases = [
    ["%m%d%y", " 10125", "2025-01-01"],
    ["%y%m%d", "25 112", "2025-01-12"],
    ["%y%m%d", " 5 1 2", "2005-01-02"],
    ["%j%Y", " 322025", "2025-02-01"],
    ["%F %H%M", "2025-01-01  130", "2025-01-01T01:30Z"],
    ["%F %H%M%S.%3f", "2025-01-01  13000.250", "2025-01-01T01:30:00.250Z"],
    ["%F %H%M%z", "2025-01-01  130+0100", "2025-01-01T00:30Z"],
    ["%y%m%d", " 101101", "2010-11-01"],
    ["%B %d %Y", "February 12 2025", "2025-02-12"],
  ];
  for (const [pattern, text, iso] of cases) {
    assertEquals(field.date(text.length, pattern).parse(text), new Date(iso), text);
  }
  assertThrows(() => field.date(8, "%Y%m%d").parse("2 250331"), RecordError);
});

Deno.test("a date field takes every specifier, and those of varying width", () => {
  // From GNU date, but for %.f, %L and %Q, which it lacks.
  const cases = [
    ["%-d/%-m/%Y", "3/1/2021", "2021-01-03"],
    ["%B %-d, %Y", "September 30, 2021", "2021-09-30"],
    ["%FT%T%.f%:z", "2021-01-03T01:30:00+00:00", "2021-01-03T01:30Z"],
    ["%FT%T%.f%:z", "2021-01-03T01:30:00.050+00:00", "2021-01-03T01:30:00.050Z"],
    ["%F %R %Z", "2021-01-03 01:30 UTC", "2021-01-03T01:30Z"],
    ["%D %r", "01/03/21 01:30:00 AM", "2021-01-03T01:30Z"],
    ["%c", "Sun Jan  3 01:30:00 2021", "2021-01-03T01:30Z"],
    ["%G%V%u", "2020537", "2021-01-03"],
    ["%Y %U %w", "2021 01 0", "2021-01-03"],
    ["%C%y%_j", "2021  3", "2021-01-03"],
    ["%-d %^B %Y %k%M", "13 MAY 2021  130", "2021-05-13T01:30Z"],
    ["%e%m%Y %l%M%P", " 3012021  130pm", "2021-01-03T13:30Z"],
    ["%F %T:%L", "2021-01-03 01:30:00:050", "2021-01-03T01:30:00.050Z"],
    ["%Q", "-50", "1969-12-31T23:59:59.950Z"],
  ];
  for (const [pattern, text, iso] of cases) {
    for (const width of [text.length, 32]) {
      const date = field.date(width, pattern);
      assertEquals(date.format(new Date(iso)), text.padEnd(width));
      assertEquals([text, text.padEnd(width)].map(date.parse), [new Date(iso), new Date(iso)]);
    }
  }
  assertEquals(field.date(10, "%-d/%-m/%Y").parse("3/01/2021"), new Date("2021-01-03"));
  assertEquals(field.date(9, "%I:%M %p").parse("08:15\u202fPM"), new Date("1970-01-01T20:15Z"));
  assertThrows(() => field.date(9, "%-d%-m%Y").format(new Date("2021-11-01")), RangeError, "back");
  for (const pattern of ["%F%n", "%F%t"]) {
    assertThrows(() => field.date(12, pattern), RangeError, "printable");
  }
});

Deno.test("any date is read back from its line, whole or trimmed, in any pattern", () => {
  const days = ["%F", "%-d %B %Y", "%A %e%m%Y", "%G-W%-V-%u", "%Y%_j", "%-m/%-d/%Y", "%b %_d%Y"];
  const times = [
    "%T%.f",
    "%k%M%S%L",
    "%-I:%M:%S.%f %P",
    "%R:%S%.f%:z",
    "%r %-L %Z",
    "%_H%_M%_S%3f",
  ];
  const pattern = fc.tuple(fc.constantFrom(...days), fc.constantFrom(...times), fc.boolean())
    .map(([day, time, isDayFirst]) => isDayFirst ? `${day} ${time}` : `${time} ${day}`);
  const time = fc.tuple(fc.nat(4e9), fc.constantFrom(0, 5, 50, 999)).map(([s, ms]) => s * 1e3 + ms);
  return check(
    fc.property(pattern, time, fc.constantFrom(0, -330), (pattern, time, offset) => {
      const date = field.date(48, pattern, { offset });
      const line = date.format(new Date(time));
      assertEquals([+date.parse(line), +date.parse(line.trimEnd())], [time, time]);
    }),
    2000,
  );
});

Deno.test("a blank after a name of any length is not taken for a zero of the next number", () => {
  const date = field.date(32, "%B %d %Y %T.%f");
  assertEquals(date.parse("April  1 2052 09:16:00.000"), new Date("2052-04-01T09:16Z"));
});

Deno.test("a date with no year may be near another, and the advice names the option in use", () => {
  const near = new Date("2025-12-31");
  const date = field.date(4, "%m%d", { near });
  near.setTime(0);
  assertEquals(
    recordLayout({ date }, { unit: "utf-8" }).parse("0101").date,
    new Date("2026-01-01"),
  );
  assertThrows(() => date.format(new Date("2020-01-01")), RangeError, "set `near`");
  assertThrows(() => field.date(8, "%D").format(new Date("1950-01-01")), RangeError, "set `pivot`");
});

Deno.test("low-values can be missing, and can pad text", () => {
  const count = field.optional(field.number(3), { missing: "\0" });
  assertEquals(["\0\0\0", "   ", " 12"].map(count.parse), [none(), none(), some(12)]);
  assertEquals(count.format(null), "\0\0\0");
  for (const text of ["\0  ", "\0\x001"]) assertThrows(() => count.parse(text), RecordError);
  const either = field.optional(field.number(3), { missing: ["", "\0"] });
  assertEquals([either.parse("\0\0\0"), either.format(null)], [none(), "   "]);
  assertThrows(() => field.number(3).parse("\0\0\0"), RecordError, '`missing: "\\0"`');

  const name = field.text(4, { pad: "\0" });
  assertEquals([name.format("a "), name.parse("a \0\0")], ["a \0\0", "a "]);
  assertEquals(field.text(3, { pad: "\0", align: "right" }).format("a"), "\0\0a");
  assertThrows(() => name.format("a\0"), RangeError, "control");
  assertThrows(() => field.text(4, { pad: "\x01" }), RangeError, "printable, or NUL");
});

Deno.test("a codec given as a field is told apart", () => {
  for (const codec of [uint8, string(4), cString(), struct({ id: varint })]) {
    for (const use of [(x) => recordLayout({ x }), field.optional, (x) => field.repeat(x, 2)]) {
      assertThrows(() => use(codec), TypeError, "a codec is for bytes");
    }
  }
});

// Lines that end too soon.

import { field, RecordError, recordLayout, recordVariants } from "@platen/kit/fixfmt";
import { formatTime } from "@platen/kit/format";
import { none, some } from "@platen/kit/option";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { check, fc, testBothWays } from "../_support/mod.js";
import { numberOptions, textOf } from "./_record.js";

const { date, literal, number, optional, repeat, text } = field;
const SIGN_LAST = { precision: 2, impliedPoint: true, pad: "0", sign: "always", signAt: "end" };

testBothWays("a number that has lost its sign to a cut is refused, wherever it is", () => {
  for (const amount of [number(6, SIGN_LAST), number(6, { ...SIGN_LAST, bigint: true })]) {
    const cases = [
      [amount, "00100"],
      [optional(amount), "00100"],
      [repeat(amount, 2), "00100+00100"],
      [recordLayout({ name: text(2), amount, note: text(3) }), "😀é00100"],
    ];
    for (const [holder, line] of cases) {
      assertThrows(() => holder.parse(line), RecordError, "expected a sign; the line ends after");
    }
  }
  assertThrows(() => number(6, SIGN_LAST).parse("00123"), RecordError);
  assertEquals(number(6, SIGN_LAST).parse("00123 "), 1.23);
  assertEquals(optional(number(6, SIGN_LAST)).parse(""), none());
});

/** The value that `line` holds, or "refused". */
function readOrRefuse(holder, line) {
  try {
    return holder.parse(line);
  } catch (error) {
    if (!(error instanceof RecordError)) throw error;
    return "refused";
  }
}

testBothWays("a left-aligned number reads from a trimmed line, however few its digits", () => {
  const layout = recordLayout({ id: text(2), amount: number(7, { precision: 2, align: "left" }) });
  assertEquals(["ab5", "ab100", "ab1.5"].map((line) => layout.parse(line).amount), [5, 100, 1.5]);
  assertEquals(number(5, { minDigits: 4, align: "left" }).parse("12"), 12);
  assertEquals(number(7, { precision: 2, align: "left", signAt: "end" }).parse("1.5"), 1.5);
});

testBothWays(
  "a short line reads as the padded one, unless it ends before a number's sign",
  async () => {
    const spelling = fc.oneof(fc.integer({ min: -9999, max: 9999 }), textOf("0015 .,-+L", 8));
    let shortLinesRead = 0;
    await check(
      fc.property(numberOptions, spelling, (options, given) => {
        const amount = number(8, options);
        const line = typeof given === "string" ? given : amount.format(
          (options.sign === "none" ? Math.abs(given) : given) / 10 ** options.precision,
        );
        const needsSign = options.signAt === "end" && options.sign === "always";
        for (let end = 0; end < 8; end++) {
          const short = line.slice(0, end);
          const expected = needsSign ? "refused" : readOrRefuse(amount, short.padEnd(8));
          assertEquals(readOrRefuse(amount, short), expected);
          if (expected === "refused") continue;
          shortLinesRead++;
          // Only the column of a sign can be missing from a right-aligned number.
          assert(options.align === "left" || (options.signAt === "end" && short.length === 7));
        }
      }),
      600,
    );
    assert(shortLinesRead > 500, `${shortLinesRead}`);
  },
);

Deno.test("a short line reads as the padded one, unless it ends inside two digits of a date", async () => {
  const parts = "%Y-%m-%d %d/%m/%Y %Y/%-m/%-d %Y,%B,%e".split(" ");
  const clocks = "%H:%M %-H:%-M %H:%M:%S%.f %H:%M:%S.%f %H:%M:%S:%L %H:%M%z %k:%M%:z %I:%M%p";
  const pattern = fc.tuple(fc.constantFrom(...parts), fc.constantFrom(...clocks.split(" ")))
    .chain(([day, clock]) => fc.constantFrom(day, clock, `${day} ${clock}`, `${clock} ${day}`));
  const seen = { read: 0, cut: 0 };
  await check(
    fc.property(pattern, fc.nat(4e12), (pattern, time) => {
      const when = date(40, pattern, { offset: 90 });
      const spell = (pattern) => formatTime(new Date(time), pattern, { offset: 90 });
      const insideTwoDigits = Array.from(
        pattern.matchAll(/%[mdeHkIMS]/g),
        ({ index }) => spell(pattern.slice(0, index)).length + 1,
      );
      const line = spell(pattern);
      for (let end = 0; end <= line.length; end++) {
        const short = line.slice(0, end);
        const [actual, padded] = [short, short.padEnd(40)].map((line) => readOrRefuse(when, line));
        if (!insideTwoDigits.includes(end)) assertEquals(actual, padded, `${pattern}: ${short}`);
        else assertEquals(actual, "refused", `${pattern}: ${short}`);
        if (padded !== "refused" && end < line.length) {
          seen[actual === "refused" ? "cut" : "read"]++;
        }
      }
    }),
  );
  assert(seen.read > 100 && seen.cut > 10, JSON.stringify(seen));
});

Deno.test("a date that ends in a part of fixed length is refused wherever it is cut", () => {
  const cases = [
    ["%T.%f %F", "21:48:20.062 2006-03-24"],
    ["%z %F", "+0130 2006-03-24"],
    ["%B %-d %Y", "September 4 2006"],
    ["%-d/%-m/%Y", "29/2/2000"],
    ["%G-W%V-%u", "2020-W53-7"],
    ["%c", "Fri Mar  3 21:48:20 2006"],
    ["%H%M", "0015"],
    ["%j", "031"],
  ];
  for (const [pattern, line] of cases) {
    for (const width of [line.length, 32]) {
      const when = date(width, pattern, { offset: 90 });
      assertEquals(when.format(when.parse(line)).trimEnd(), line);
      for (let end = 0; end < line.length; end++) {
        assertThrows(
          () => when.parse(line.slice(0, end)),
          RecordError,
          undefined,
          line.slice(0, end),
        );
      }
    }
  }
  assertThrows(() => date(23, "%T.%f %F").parse("21:48:20.062 2006-03-2 "), RecordError);
  assertThrows(() => date(23, "%F %T%.f").parse("2006-03-24 21:48:2"), RecordError);
});

Deno.test("a date that is short but whole is read", () => {
  const cases = [
    ["%F %T.%f", "2006-03-24 21:48:20.5  ", "2006-03-24T21:48:20.500Z"],
    ["%F %T.%f", "2006-3-4 21:48:20.500", "2006-03-04T21:48:20.500Z"],
    ["%F %T%z", "2006-03-24 21:48:20+01  ", "2006-03-24T20:48:20Z"],
    ["%F %T%:z", "2006-03-24 21:48:20+0100", "2006-03-24T20:48:20Z"],
    ["%F %T%.f", "2006-03-24 21:48:20", "2006-03-24T21:48:20Z"],
    ["%T.%f", "10:00:00.5", "1970-01-01T10:00:00.500Z"],
    ["%F %T.%6f", "2006-03-24 21:48:20.0620", "2006-03-24T21:48:20.062Z"],
    ["%F %T%.f", "2006-03-24 21:48:20.06", "2006-03-24T21:48:20.060Z"],
    ["%F %T%z", "2006-03-24 21:48:20+01", "2006-03-24T20:48:20Z"],
    ["%F %T %Z", "2006-03-24 21:48:20 +01", "2006-03-24T20:48:20Z"],
    ["%Y-%m-%-d", "2006-3-2", "2006-03-02T00:00:00Z"],
    ["%m/%d %k", "3/24  2", "1970-03-24T02:00:00Z"],
    ["%s%3f", "571622400000", "1988-02-12T00:00:00Z"],
  ];
  for (const [pattern, line, iso] of cases) {
    const width = line.endsWith(" ") ? line.length : 30;
    assertEquals(date(width, pattern).parse(line), new Date(iso), line);
  }
});

const exact = recordLayout({ a: text(3), b: text(2) }, { exact: true });

Deno.test("an exact layout refuses a short line, and advises nothing", () => {
  for (const line of ["", "   ", "ABCD", "ABC\n", "AB\r\n", "\ufeffABCD", "😀😀😀😀"]) {
    const { message } = assertThrows(() => exact.parse(line), RecordError, "`exact`");
    assertEquals(message.includes("optional"), false);
  }
  assertThrows(() => exact.parse("ABCDEF"), RecordError, "ends at column 5");
  assertThrows(() => recordLayout({}, { exact: 1 }), TypeError, "exact");
});

Deno.test("an exact layout does not advise the unit that it has", () => {
  for (const unit of [undefined, "code-points", "utf-8", "double-byte"]) {
    const layout = recordLayout({ a: number(3) }, { exact: true, unit });
    const { message } = assertThrows(() => layout.parse("abc"), RecordError);
    assertEquals(message, 'Cannot read "abc" (field "a", columns 1-3): expected a number');
  }
  assertThrows(() => exact.parse("ABCé"), RecordError, '`unit` "utf-8"');
});

Deno.test("in an exact layout every column is data, both ways", () => {
  for (const [a, b] of [["ABC", "D\n"], ["ABC", "\r\n"], ["A\nC", "D\r"], ["😀BC", "D\n"]]) {
    for (const ending of ["", "\n", "\r\n", "  "]) {
      assertEquals(exact.parse(a + b + ending), { a, b });
    }
    assertEquals([...exact.parseLines([a + b, ""])], [{ a, b }]);
    assertEquals(exact.format({ a, b }), a + b);
  }
  assertThrows(() => exact.format({ a: "\t", b: "" }), RangeError, "control");
  const lines = ["ABCD\x1a", "ABCDE\x1a", "\x1a"];
  assertEquals([...exact.parseLines(lines)].map(({ b }) => b), ["D\x1a", "DE"]);
  const bytes = recordLayout({ a: text(3) }, { exact: true, unit: "utf-8" });
  assertEquals([bytes.parse("é\n"), bytes.parse("éa\n")], [{ a: "é\n" }, { a: "éa" }]);
});

Deno.test("exact holds inside another layout, and for one variant among others", () => {
  const outer = recordLayout({ inner: optional(exact), note: text(3) });
  assertEquals(outer.parse("ABCDE").inner, some({ a: "ABC", b: "DE" }));
  assertThrows(() => outer.parse("ABCD"), RecordError, "`exact`");
  assertThrows(() => outer.format({ inner: { a: "\n", b: "" }, note: "" }), RangeError, "control");

  const own = { width: 2, parse: String, format: String };
  const file = recordVariants({
    strict: recordLayout({ type: literal("S"), rest: recordLayout({ own }) }, { exact: true }),
    loose: recordLayout({ type: literal("L"), rest: text(2) }),
  });
  assertEquals(file.format(file.parse("Sa\n")), "Sa\n");
  assertEquals(file.parse("La\n").record.rest, "a");
  assertThrows(() => file.parse("Sa"), RecordError, "`exact`");
});

import { field, fixedNumber, RecordError, recordLayout } from "@platen/kit/fixfmt";
import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { recipeOf } from "../../fixfmt/cell/formatter.ts";
import { CODE_POINTS } from "../../fixfmt/record/_column_unit.ts";
import { exactNumberCodec } from "../../fixfmt/record/_exact_number.ts";
import { formOf } from "../../fixfmt/record/_formatter_field.ts";
import { numberCodec } from "../../fixfmt/record/_quick_number.ts";
import { checkForm } from "../../fixfmt/record/number_field.ts";
import { check, fc, readNumber, testBothWays } from "../_support/mod.js";
import { choose, numberOptions, outcome, textOf } from "./_record.js";
import printed from "./fixtures/record_numbers.json" with { type: "json" };
import padded from "./fixtures/record_padded.json" with { type: "json" };
import signs from "./fixtures/record_signs.json" with { type: "json" };

const CENTS = { precision: 2, impliedPoint: true, pad: "0" };

function assertBothWays(number, value, text) {
  assertEquals(number.format(value), text);
  assertStrictEquals(number.parse(text), value);
}

testBothWays("number fields write what glibc's %W.Pf and %Wd write, and read it", () => {
  for (const [flags, width, precision, given, text] of printed) {
    const value = readNumber(given);
    const number = field.number(width, {
      precision,
      pad: flags.includes("0") ? "0" : " ",
      sign: flags.includes("+") ? "always" : "negative",
      align: flags.includes("-") ? "left" : "right",
      round: true,
      bigint: typeof value === "bigint",
    });
    if (text.length > width) assertThrows(() => number.format(value), RangeError, text);
    else {
      assertEquals(number.format(value), text);
      assertStrictEquals(number.parse(text), typeof value === "bigint" ? value : Number(text));
    }
  }
});

testBothWays("signs are where GnuCOBOL puts them", () => {
  const fields = [
    field.number(5, { ...CENTS, signAt: "overpunch" }),
    field.number(6, { ...CENTS, signAt: "end", sign: "always" }),
    field.number(6, { ...CENTS, sign: "always" }),
  ];
  for (const [value, ...texts] of signs) {
    fields.forEach((number, i) => assertBothWays(number, value, texts[i]));
    assertBothWays(field.number(5, { ...CENTS, sign: "none" }), Math.abs(value), texts[3]);
  }
  assertEquals(new Set(signs.map(([, punched]) => punched[4])).size, 20);
});

Deno.test("a minus takes a column only when it is there", () => {
  const x = field.number(8, { precision: 3 });
  assertBothWays(x, 1000, "1000.000");
  assertBothWays(x, -1.5, "  -1.500");
  assertBothWays(x, -0, "  -0.000");
  assertBothWays(field.number(5, { pad: "0" }), 42, "00042");
  assertBothWays(field.number(5, { pad: "0" }), -42, "-0042");
  assertThrows(() => x.format(-1000), RangeError, '"-1000.000" has 9 columns, and the field 8');
});

Deno.test("a sign can be in the last digit or the last column", () => {
  assertBothWays(field.number(5, { ...CENTS, signAt: "overpunch" }), -1.23, "0012L");
  assertBothWays(field.number(6, { ...CENTS, signAt: "end" }), -2.5, "00250-");
  assertBothWays(field.number(6, { ...CENTS, signAt: "end" }), 2.5, "00250 ");
  assertBothWays(field.number(5, { signAt: "end", align: "left" }), -12, "12  -");
  assertBothWays(field.number(3, { signAt: "overpunch", sign: "negative" }), 12, " 12");
  assertEquals(field.number(3, { signAt: "overpunch" }).parse("012"), 12);
  assertEquals(field.number(6, { ...CENTS, signAt: "end" }).parse("00250"), 2.5);
});

Deno.test("an implied point leaves the digits of an integer", () => {
  assertBothWays(field.number(5, { precision: 1, impliedPoint: true }), -0.6, "   -6");
  assertBothWays(field.number(2, CENTS), 0.05, "05");
});

Deno.test("exponents, leading zeros and bare points are read", () => {
  const x = field.number(10, { precision: 2 });
  const read = (text) => x.parse(text.padStart(10));
  assertEquals(["1.5E+03", "-25e-3", "0.1D1", "007.5", "-.5", "5.", "+12"].map(read), [
    1500,
    -0.025,
    1,
    7.5,
    -0.5,
    5,
    12,
  ]);
  assertEquals(field.number(7).parse("1.5E+03"), 1500);
  assertEquals(field.number(22).parse("0000000000000000000012"), 12);
  assertEquals(field.number(4, { bigint: true }).parse("1e30"), 10n ** 30n);
});

Deno.test("text that is no number says why, and names the option that would accept it", () => {
  const cases = [
    ["     ", {}, "`optional`"],
    ["12   ", {}, '`align: "left"`'],
    ["  12", {}, "the line ends after column 4"],
    ["  12-", {}, '`signAt: "end"`'],
    ["0012L", {}, '`signAt: "overpunch"`'],
    ["00125", { signAt: "end" }, "last column"],
    [" 1.25", {}, "`precision`"],
    [" 1,25", { precision: 2 }, "`point`"],
    [" 1.25", CENTS, "`impliedPoint`"],
    ["  -12", { sign: "none" }, "`sign`"],
    ["1e999", {}, "a double cannot hold it"],
    ["1e-999", { precision: 1 }, "a double cannot hold it"],
    ["9007199254740993", {}, "`bigint`"],
    ["  1.5", { precision: 1, bigint: true }, "not an integer"],
    ...["1 2 3", "- 123", "  NaN", " 0x1f", "\t1234", "    -", "    .", "  1e+"].map((
      text,
    ) => [text, { precision: 1 }, "expected a number"]),
  ];
  for (const [text, options, cause] of cases) {
    const number = field.number(Math.max(text.length, 5), options);
    assertThrows(() => number.parse(text), RecordError, cause);
  }
});

Deno.test("a number that would not read back is refused, unless it is noise or is to be rounded", () => {
  const options = { precision: 2 };
  assertEquals(field.number(4, options).format(0.1 + 0.2), "0.30");
  assertEquals(field.number(4, { ...options, round: true }).format(0.125), "0.12");
  assertEquals(field.number(4, { ...options, sign: "none" }).format(0.3 - 0.1 - 0.2), "0.00");
  assertEquals(field.number(2).format(12n), "12");
  const cases = [
    [0.125, options, "`round`"],
    [-1, { sign: "none" }, "`sign`"],
    [NaN, {}, "`optional`"],
    [Infinity, {}, "not finite"],
    [2n ** 53n + 1n, {}, "`bigint`"],
    [1.5, { precision: 1, bigint: true }, "not an integer"],
  ];
  for (const [value, options, cause] of cases) {
    assertThrows(() => field.number(20, options).format(value), RangeError, cause);
  }
  assertThrows(() => field.number(2).format("12"), TypeError, '"12"');
});

Deno.test("impossible options for a number throw at construction", () => {
  const cases = [
    [{ size: 3 }, '"size"'],
    [{ precision: 4 }, "at least 6"],
    [{ precision: 3, sign: "always" }, "at least 6"],
    [{ impliedPoint: true }, "precision"],
    [{ pad: "0", align: "left" }, "pad"],
    [{ sign: "none", signAt: "end" }, "signAt"],
    [{ point: "e" }, "point"],
  ];
  for (const [options, cause] of cases) {
    assertThrows(() => field.number(5, options), RangeError, cause);
  }
  assertThrows(() => field.number(5, { round: 1 }), TypeError, "round");
});

/** Numbers at and near the limits of the fast path: ties, noise, zeros and 15 digits. */
const nearby = fc.tuple(
  fc.oneof(fc.nat(20), fc.nat(99_999), fc.integer({ min: 1e15 - 9, max: 1e15 + 9 })),
  fc.constantFrom(0, 0, 0, 0.5, 0.3, 4e-7, 9e-7, 1e-6, 2e-6),
  fc.constantFrom(1, 10, 100, 1000, -1, -10, -100, -1000),
).map(([units, rest, scale]) => (units + rest) / scale);

/** Holds the fast path equal to the exact code, on a value, on its text, and on that text damaged. */
async function checkQuick(forms) {
  let written = 0;
  const damage = fc.tuple(fc.nat(20), textOf("09 +-.,eL{}", 2));
  await check(
    fc.property(forms, nearby, damage, (form, value, [back, edit]) => {
      const exact = exactNumberCodec(CODE_POINTS, form);
      const quick = numberCodec(CODE_POINTS, form);
      const text = outcome(() => exact.write(value));
      assertEquals(outcome(() => quick.write(value)), text);
      if (text.length !== form.width) return;
      written++;
      const at = form.width - 1 - back % form.width;
      for (const line of [text, text.slice(0, at) + edit + text.slice(at + edit.length)]) {
        for (const lineEnd of [form.width + 2, 1 + line.trimEnd().length]) {
          const read = (codec) =>
            outcome(() => codec.read(`7${line}7`, 1, form.width + 1, lineEnd, true));
          assertStrictEquals(read(quick), read(exact));
        }
      }
    }),
    3000,
  );
  assert(written > 1000, `${written}`);
}

Deno.test("a number field's fast path equals its general code", async () => {
  await checkQuick(
    fc.tuple(fc.constantFrom(7, 9, 20), numberOptions, fc.constantFrom(1, 1, 2))
      .map(([width, options, minDigits]) => checkForm(width, { ...options, minDigits })),
  );
});

Deno.test("a number formatter's fast path equals its general code", async () => {
  const styles = choose({
    size: [1, 5, 17],
    precision: [undefined, 0, 1, 3],
    sign: ["negative", "always", "none"],
    pad: [" ", "0"],
    point: [".", ","],
  });
  await checkQuick(
    fc.tuple(styles, fc.boolean(), fc.boolean()).map(([given, implied, round]) => {
      const formatter = fixedNumber(given);
      const options = { formatter, impliedPoint: implied && given.precision > 0, round };
      return formOf(CODE_POINTS, options, recipeOf(formatter).style);
    }),
  );
});

Deno.test("minDigits writes what glibc's %W.Dd writes", () => {
  for (const [flags, width, minDigits, value, text] of padded) {
    const sign = flags === "+" ? "always" : "negative";
    const align = flags === "-" ? "left" : "right";
    for (const given of [value, BigInt(value)]) {
      const number = field.number(width, { minDigits, sign, align, bigint: given !== value });
      if (text.length > width) assertThrows(() => number.format(given), RangeError, text);
      else assertBothWays(number, given, text);
    }
  }
});

Deno.test("minDigits counts the digits before a written point, and is not asked of what is read", () => {
  assertBothWays(field.number(7, { precision: 2, minDigits: 3 }), 2.5, " 002.50");
  assertBothWays(
    field.number(5, { precision: 2, impliedPoint: true, minDigits: 3 }),
    0.05,
    "  005",
  );
  assertBothWays(field.number(5, { minDigits: 3, signAt: "overpunch" }), -1, "  00J");
  assertEquals(field.number(5, { minDigits: 4 }).parse("  230"), 230);
  for (const minDigits of [0, 6, 1.5]) {
    assertThrows(() => field.number(5, { minDigits }), RangeError, "minDigits");
  }
  assertThrows(() => field.number(5, { minDigits: 5, sign: "always" }), RangeError, "at least 6");
});

Deno.test("minDigits: 0 writes no zero before the point, as a cell of size 0 does", () => {
  // As in the two-line elements of a satellite's orbit.
  const drag = field.number(10, { precision: 8, minDigits: 0 });
  const cell = fixedNumber({ size: 0, precision: 8 });
  const cases = [[2.3e-7, " .00000023"], [-0.00002182, "-.00002182"], [0, " .00000000"]];
  for (const [value, text] of cases) {
    assertBothWays(drag, value, text);
    assertEquals([cell(value), recordLayout({ cell }).format({ cell: value })], [text, text]);
  }
  assertBothWays(drag, 1.5, "1.50000000");
  assertBothWays(field.number(9, { precision: 8, minDigits: 0 }), 2.3e-7, ".00000023");
  assertThrows(() => field.number(5, { ...CENTS, minDigits: 0 }), RangeError, "minDigits");
});

Deno.test("the advice for a number that cannot be read works", () => {
  const long = "123456789012345678" + "9012345678";
  // The text, the options, the advice, the field that follows it, and what that reads.
  const { number, text } = field;
  const cases = [
    [
      long,
      { precision: 10, impliedPoint: true },
      "`bigint`, and no `precision` or `impliedPoint`",
      number(28, { bigint: true }),
      BigInt(long),
    ],
    [
      "12345678901234567.9012345678",
      { precision: 10 },
      "`field.text`",
      text(28),
      "12345678901234567.9012345678",
    ],
    [
      "12345678901234567.0000000000",
      { precision: 10 },
      "set `bigint`",
      number(28, { precision: 10, bigint: true }),
      12345678901234567n,
    ],
    ["12-", { sign: "none" }, '`signAt: "end"` and no `sign`', number(3, { signAt: "end" }), -12],
    ["12 ", { pad: "0" }, '`align: "left"` and no `pad`', number(3, { align: "left" }), 12],
  ];
  for (const [line, options, advice, mended, value] of cases) {
    assertThrows(() => number(line.length, options).parse(line), RecordError, advice);
    assertEquals(mended.parse(line), value);
  }
  const formatter = fixedNumber({ size: 17, precision: 10, sign: "none" });
  assertThrows(() => recordLayout({ formatter }).parse(cases[1][0]), RecordError, "`field.text`");
});

Deno.test("no option is advised where none would help", () => {
  for (
    const [line, options] of [["1x2-", {}], ["1.50", { bigint: true }], ["1,2,3", { precision: 1 }]]
  ) {
    const error = assertThrows(() => field.number(line.length, options).parse(line), RecordError);
    assert(!error.message.includes("set `"), error.message);
  }
});

Deno.test("the widest numbers are refused at their last character, with no stack", () => {
  const digits = "1".repeat(999_999);
  const grouped = fixedNumber({
    size: 999_999,
    sign: "none",
    group: " ",
    precision: 0,
    point: ",",
  });
  const cases = [
    [field.number(1e6, { precision: 2 }), digits + "x"],
    [field.number(1e6), " ".repeat(999_999) + "x"],
    [recordLayout({ grouped }), "111 ".repeat(333_332) + "111x"],
    [recordLayout({ grouped }), "1" + " ".repeat(1e6) + "x"],
  ];
  for (const [number, line] of cases) {
    assertThrows(() => number.parse(line), RecordError, "expected a number");
  }
});

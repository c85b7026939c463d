import { attempt, none } from "@platen/kit/option";
import * as parse from "@platen/kit/parse";
import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { check, fc } from "../_support/mod.js";
import strtod from "./fixtures/strtod.json" with { type: "json" };

const {
  parseBin,
  parseFloat,
  parseHex,
  parseInt,
  parseInt64,
  parseOct,
  parseSize,
  parseUint,
  parseUint64,
} = parse;

/** Each case is the text, the value or `undefined`, the length, and any options. */
function expectAll(read, cases) {
  for (const [text, value, length, options] of cases) {
    for (const before of ["", "9-"]) {
      const result = read(before + text, before.length, options);
      assertEquals([result.toUndefined(), result.length], [value, length], text);
    }
  }
}

Deno.test("parseFloat() equals glibc's strtod in value and length", () => {
  expectAll(
    parseFloat,
    strtod.map(([text, value, length]) => [text, length ? Number(value) : undefined, length]),
  );
});

Deno.test("parseFloat() equals Number() on its fast path and off it", async () => {
  const digits = fc.string({
    unit: fc.constantFrom(..."0123456789"),
    minLength: 1,
    maxLength: 10,
    size: "max",
  });
  await check(
    fc.property(digits, digits, fc.integer({ min: -30, max: 30 }), (whole, fraction, power) => {
      for (const text of [`${whole}.${fraction}`, `-${whole}.${fraction}e${power}`]) {
        assertStrictEquals(parseFloat(text).get(), Number(text));
      }
    }),
    5000,
  );
});

Deno.test("parseFloat() takes a separator, a point and a limit", () => {
  expectAll(parseFloat, [
    ["12.345678901234567-1", 12.345678901234567, 18],
    ["1,234.5", 1234.5, 7, { separator: "," }],
    ["1.234,5", 1234.5, 7, { separator: ".", point: "," }],
    ["1.234.567.890.123.456.789,5", 1234567890123456789.5, 27, { separator: ".", point: "," }],
    ["1,234.5", 1, 1],
    ["1_.5", 1, 1, { separator: "_" }],
    ["1._5", 1, 2, { separator: "_" }],
    ["1.5e10", 15, 5, { maxLength: 5 }],
    ["1.5e-1", 1.5, 3, { maxLength: 5 }],
    ["infinity", Infinity, 3, { maxLength: 7 }],
    [" 1", undefined, 0],
    ["0x10", 0, 1],
  ]);
});

Deno.test("integers stop at the first character that is not theirs", () => {
  expectAll(parseInt, [
    ["12ab", 12, 2],
    ["2024_01", 2024, 4],
    ["-0", 0, 2],
    ["+7", 7, 2],
    ["-", undefined, 0],
    [" 1", undefined, 0],
    ["", undefined, 0],
    ["-9007199254740991", -(2 ** 53 - 1), 17],
  ]);
  const separator = "_";
  expectAll(parseInt, [
    ["1_000_", 1000, 5, { separator }],
    ["1__0", 1, 1, { separator }],
    ["_1", undefined, 0, { separator }],
    ["1_0", 1, 1, { separator, maxLength: 2 }],
    ["1", undefined, 0, { maxLength: 0 }],
  ]);
  expectAll(parseUint, [["+3", 3, 2], ["-3", undefined, 0]]);
  expectAll(parseHex, [["0XfFg", 255, 4], ["#1a", 26, 3], ["0x", 0, 1], ["#", undefined, 0], [
    "41BC",
    65,
    2,
    { maxLength: 2 },
  ], ["0x1", 0, 1, { maxLength: 2 }]]);
  expectAll(parseOct, [["0o178", 15, 4], ["8", undefined, 0]]);
  expectAll(parseBin, [["0b1012", 5, 5], ["0b2", 0, 1]]);
  expectAll(parseInt64, [["-9223372036854775808", -(2n ** 63n), 20], ["-0xff", -255n, 5, {
    radix: 16,
  }], ["zz", 1295n, 2, { radix: 36 }]]);
  expectAll(parseUint64, [["18446744073709551615", 2n ** 64n - 1n, 20], ["-1", undefined, 0], [
    "1_0",
    0x110n,
    3,
    { radix: 16, initial: 1n, separator },
  ]]);
  expectAll(parse.parseSaturatedNatural, [["848x", 848, 3], ["9".repeat(400), 2 ** 53 - 1, 400], [
    "-1",
    undefined,
    0,
  ]]);
  assertStrictEquals(parseInt("x"), none());
});

Deno.test("initial chains calls, as in Nim's manual", () => {
  expectAll(parseHex, [["0x38", 56, 4], ["0x34", 56 * 256 + 52, 4, { initial: 56 }], [
    "0x38",
    -200,
    4,
    { initial: -1 },
  ]]);
});

Deno.test("parseSize() is exact, and takes a unit only as a whole word", () => {
  expectAll(parseSize, [
    ["10.5 MB", 10_500_000, 7],
    ["64 KiB", 65_536, 6],
    ["64mib", 64 * 2 ** 20, 5],
    ["1G/h", 1e9, 2],
    ["512 B", 512, 5],
    ["1.1k", 1100, 4],
    [".5ki", 512, 4],
    ["0.0005k", 1, 7],
    ["1k", 1024, 2, { binary: true }],
    ["8.999999999999999 PB", 8999999999999999, 20],
    ["1,5 kB", 1500, 6, { point: "," }],
    ["5 million", 5, 1],
    ["1e3", 1, 1],
    ["5 k_max", 5, 1],
    ["7 ", 7, 1],
    ["7.", 7, 1],
    ["kB", undefined, 0],
    ["-1", undefined, 0],
  ]);
});

Deno.test("parseSize() keeps a unit however it is set off or spelled", () => {
  expectAll(parseSize, [
    ["1  kB", 1000, 5],
    ["1\t \u202fKiB", 1024, 7],
    ["1\nkB", 1, 1],
    ["1   ", 1, 1],
    ["1  kB", 1, 1, { maxLength: 3 }],
    ["512 bytes", 512, 9],
    ["1.5 MBytes", 1_500_000, 10],
    ["2 megabytes", 2_000_000, 11],
    ["1 Gibibyte", 2 ** 30, 10],
    ["0 zettabytesque", 0, 1],
    ["7. kB", 7000, 5],
    ["1e3 kB", 1e6, 6],
    ["2.5E-3MB", 2500, 8],
    [`0.${"0".repeat(200)}1e201k`, 1000, 208],
    [`1e-${"9".repeat(400)}k`, 0, 404],
  ]);
  assertThrows(() => parseSize(`1e${"9".repeat(400)}k`), RangeError, "is beyond");
});

Deno.test("parseSize() gives the same for a whole number with and without decimals", async () => {
  const outcome = (text) => attempt(() => parseSize(text).get()).toUndefined();
  const whole = fc.string({ unit: fc.constantFrom(..."0189"), minLength: 1, maxLength: 18 });
  const unit = fc.constantFrom("", "B", "k", "Ki", "G", "Ti", "P", "Pi", "Y");
  await check(
    fc.property(whole, unit, (whole, unit) => {
      assertEquals(outcome(whole + unit), outcome(`${whole}.0${unit}`));
    }),
    2000,
  );
});

Deno.test("overflow throws with the place and the text", () => {
  const cases = [
    [parseHex, "0x1000000000000000A"],
    [parseInt, "9007199254740992"],
    [parseInt, "-9007199254740992"],
    [parseBin, "1".repeat(54)],
    [parseInt64, "9223372036854775808"],
    [parseInt64, "-9223372036854775809"],
    [parseUint64, "18446744073709551616"],
    [parseSize, "8 PiB"],
  ];
  for (const [read, text] of cases) {
    assertThrows(() => read(`n=${text};`, 2), RangeError, `"${text}" at offset 2`);
  }
});

Deno.test("a bad start or option throws, and is named", () => {
  for (
    const read of [
      parseInt,
      parseInt64,
      parseFloat,
      parseSize,
      parse.parseSaturatedNatural,
      parse.parseIdent,
      parse.skipWhitespace,
    ]
  ) {
    for (const start of [-1, 3, 0.5, NaN]) {
      assertThrows(
        () => read("12", start),
        RangeError,
        `start must be an integer from 0 to 2, but is ${start}`,
      );
    }
    assertThrows(() => read(12), TypeError, "text");
  }
  for (
    const options of [{ maxLength: -1 }, { separator: "1" }, { separator: ",," }, { point: "e" }]
  ) {
    assertThrows(() => parseFloat("1", 0, options), RangeError, Object.keys(options)[0]);
  }
  assertThrows(() => parseFloat("1", 0, { separator: "." }), RangeError, "point");
  assertThrows(() => parseInt("34", 0, { initial: -12 }), RangeError, "initial");
  assertThrows(() => parseInt64("1", 0, { radix: 37 }), RangeError, "radix");
});

Deno.test("a run of ten million digits is read or refused", () => {
  const [ones, zeros] = ["1", "0"].map((digit) => digit.repeat(1e7));
  for (const read of [parseInt, parseHex, parseInt64, parseSize]) {
    assertThrows(() => read(ones), RangeError, "111…");
    assertEquals(Number(read(zeros + "7").get()), 7);
  }
  assertEquals(
    [ones, `0.${ones}`, `0.${zeros}1e10000001`, `1e-${ones}`].map((text) => parseFloat(text).get()),
    [Infinity, 1 / 9, 1, 0],
  );
  assertEquals(parseSize(`0.${ones}k`).get(), 111);
});

import { compile, FormatError, sprintf, vsprintf } from "@platen/kit/format";
import { assertEquals, assertThrows } from "@std/assert";
import { check, fc } from "../_support/mod.js";

function expectAll(cases) {
  for (const [format, args, expected] of cases) {
    assertEquals(vsprintf(format, args), expected, format);
    assertEquals(compile(format)(...args), expected, format);
  }
}

Deno.test("sprintf() gives the results in the manuals of FormatBuffer and Nest", () => {
  expectAll([
    ["%d", [2136], "2136"],
    ["%a", [Math.fround(3.14)], "0x1.91eb86p+1"],
    ["%08b|%c|%u|%%", [5, "z", 7], "00000101|z|7|%"],
    ["%0*i", [3, 5], "005"],
    ["%3i", [1234], "1234"],
    ["%#-10.5X", [15], "0X0000F   "],
    ["%.2lf", [1.37], "1.37"],
    ["%'d", [1234567], "1'234'567"],
  ]);
});

Deno.test("sprintf() avoids the faults of other JavaScript printfs", () => {
  expectAll([
    ["%06d", [-42], "-00042"],
    ["%.2f", [7.999], "8.00"],
    ["%x", [2 ** 40 + 1], "10000000001"],
    ["%d", [2n ** 64n + 1n], "18446744073709551617"],
    ["%g", [0.00002], "2e-05"],
    ["%.120f", [0.5], "0.5" + "0".repeat(119)],
  ]);
});

Deno.test("%#g keeps its zeros when a value rounds up to a power of ten", () => {
  expectAll([["%#g", [999999.5], "1.00000e+06"], ["%#.3G", [999.9], "1.00E+03"]]);
});

Deno.test("integer types truncate, and wrap only with a length", () => {
  expectAll([
    ["%d %d %d", [2.9, -2.9, -0.5], "2 -2 0"],
    ["%d", [1e22], "10000000000000000000000"],
    ["%hhd %hu %ld", [200, -1, 2n ** 63n], "-56 65535 -9223372036854775808"],
    ["%x %x %lx", [-1, -(2 ** 31) - 1, -1], "ffffffff ffffffff7fffffff ffffffffffffffff"],
    ["%p %p %p %hhp", [255, 0, -1, 0x1234], "0xff (nil) 0xffffffffffffffff 0x1234"],
  ]);
  assertThrows(() => sprintf("%x", -(2n ** 63n) - 1n), RangeError, "-9223372036854775809n");
  for (const value of [NaN, Infinity]) {
    assertThrows(() => sprintf("%d", value), RangeError, `${value}`);
  }
});

Deno.test("%s and %c count code points, and never split a pair", () => {
  expectAll([
    ["[%3s|%-3.1s|%.0s]", ["😀", "😀😀", "a"], "[  😀|😀  |]"],
    ["[%2c%-2c]", [0x1f600, "😀"], "[ 😀😀 ]"],
    ["%s %s %s %s", [undefined, null, Symbol("s"), [1, 2]], "undefined null Symbol(s) 1,2"],
  ]);
  for (const value of ["", "ab", true]) assertThrows(() => sprintf("%c", value), TypeError, "%c");
  for (const value of [-1, 0xd800, 0x110000, 1.5]) {
    assertThrows(() => sprintf("%c", value), RangeError);
  }
});

Deno.test("numbered arguments can be reused, skipped, and give widths", () => {
  expectAll([
    ["%2$s %1$s %2$s", ["a", "b"], "b a b"],
    ["%3$d%%", [null, null, 3], "3%"],
    ["%1$*2$.*3$f", [1.25, 6, 1], "   1.2"],
  ]);
});

Deno.test("an invalid format throws FormatError with its offset", () => {
  // deno-fmt-ignore
  const offsets = {
    "%y": 1, "ab%n": 3, "%Lf": 1, "%I32d": 1, "%qd": 1, "%+ d": 2, "% +d": 2, "%-05d": 2, "%0-d": 2,
    "%'x": 1, "%#'s": 2, "%'e": 1, "50%": 2, "%5.": 0, "%hhhd": 3, "%999999999d": 1, "%.1000001f": 2,
    "%1$d %d": 5, "%d %1$d": 3, "%1$*d": 0, "%0$d": 1, "%*5d": 2, "%😀": 1,
  };
  for (const [format, offset] of Object.entries(offsets)) {
    assertEquals(assertThrows(() => sprintf(format, 1, 2), FormatError).offset, offset, format);
    assertThrows(() => compile(format), SyntaxError, `at offset ${offset}`);
  }
});

Deno.test("a missing or mistyped argument is named, and extra ones are ignored", () => {
  assertThrows(() => sprintf("%d %s", 1), TypeError, "argument 2 is missing");
  assertThrows(() => sprintf("%s %5d", 1, "2"), TypeError, "%5d: argument 2 must be a number");
  assertThrows(() => sprintf("%f", 1n), TypeError, "1n");
  assertThrows(() => sprintf("%*d", "3", 1), TypeError, "argument 1");
  assertThrows(() => sprintf(7), TypeError, "the format");
  assertThrows(() => vsprintf("%s", "a"), TypeError, "an array");
  assertEquals(sprintf("%d", 1, 2), "1");
});

Deno.test("width and precision stop at a million", () => {
  assertEquals(sprintf("%1000000d", 1).length, 1e6);
  assertEquals(sprintf("%.1000000f", 0.5), "0.5".padEnd(1e6 + 2, "0"));
  assertEquals(sprintf("%.1000000g", 0.5), "0.5");
  assertThrows(() => sprintf("%*d", -1e6 - 1, 1), RangeError, "1000000");
  assertThrows(() => sprintf("%.*f", 1e9, 1), RangeError, "1000000");
});

Deno.test("the fast path for columns equals the general one", async () => {
  const head = fc.tuple(
    fc.constantFrom("%", "a %", "é😀%"),
    fc.constantFrom("", "", "", "", "+"),
    fc.constantFrom("", "-", "0"),
    fc.constantFrom(1, 2, 4, 7, 12, 12, 45),
  );
  const number = fc.oneof(
    fc.integer(),
    fc.integer({ min: -999, max: 999 }),
    fc.integer().map((n) => n / 1000),
    fc.constantFrom(0, -0, 0.5, -0.4, 1e9),
  );
  const value = fc.oneof(
    fc.tuple(fc.constantFrom("d", "li", "f", ".0f", ".2f", ".9f"), number),
    fc.tuple(fc.constant("s"), fc.string({ unit: fc.constantFrom(..."aaaaé東😀") })),
  );
  await check(
    fc.property(fc.array(fc.tuple(head, value), { minLength: 1, maxLength: 3 }), (parts) => {
      const format = parts.map(([head, [type]]) => head.join("") + type).join("") + ".";
      const args = parts.map(([, [, arg]]) => arg);
      // A %c anywhere sends the whole format the general way.
      assertEquals(sprintf(format, ...args) + "!", sprintf(format + "%c", ...args, "!"));
    }),
    5000,
  );
});

Deno.test("the fast paths for %f, %e and %g equal the general ones", async () => {
  const value = fc.oneof(
    fc.double({ min: -1e30, max: 1e30 }),
    fc.tuple(fc.oneof(fc.nat(), fc.constantFrom(1, 5, 9995, 99999999, 1e10 + 1)), fc.nat(60))
      .map(([digits, power]) => Number(`${digits}e${power - 35}`)),
  );
  await check(
    fc.property(value, fc.nat(18), fc.constantFrom(..."feg"), (value, precision, type) => {
      // "#" sends it the general way, and only keeps the point, and the zeros of %g.
      const kept = type === "g" ? /\.0*(?!\d)|(?<=\.\d*)0+(?!\d)/ : /\.(?!\d)/;
      assertEquals(
        sprintf(`%.${precision}${type}`, value),
        sprintf(`%#.${precision}${type}`, value).replace(kept, ""),
      );
    }),
    10_000,
  );
});

Deno.test("the fast path for %x equals the general one, which a bigint takes", async () => {
  const value = fc.tuple(fc.maxSafeNat(), fc.nat(53)).map(([n, bits]) => Math.floor(n / 2 ** bits));
  const format = fc.constantFrom("%x", "%X", "%#x", "%#010X", "%-9lx", "%+x");
  await check(
    fc.property(format, value, (format, value) => {
      assertEquals(sprintf(format, value), sprintf(format, BigInt(value)));
    }),
    2000,
  );
});

Deno.test("text in an argument is never read as a format", async () => {
  const text = fc.string({ unit: fc.constantFrom("%", "s", "d", "n", "$", "&", "1", "*") });
  await check(
    fc.property(text, text, (a, b) => assertEquals(sprintf("<%s|%s>", a, b), `<${a}|${b}>`)),
  );
});

Deno.test("an argument's toString may itself call sprintf()", () => {
  const inner = { toString: () => sprintf("%s-%d", "x", 1) };
  assertEquals(sprintf("%s-%d", inner, 2), "x-1-2");
});

import { displayWidth, fixedNumber, SCALES } from "@platen/kit/fixfmt";
import { assertEquals, assertThrows } from "@std/assert";
import { check, fc, readNumber } from "../_support/mod.js";
import { hostileText } from "./_text.js";
import numbers from "./fixtures/numbers.json" with { type: "json" };

function expectAll(cases) {
  for (const [options, value, expected] of cases) {
    const format = fixedNumber(options);
    assertEquals([format(value), format.width], [expected, expected.length]);
  }
}

Deno.test("fixedNumber() equals Python's decimal", () => {
  for (const [given, factor, precision, expected] of numbers) {
    for (const size of [expected.replace("-", "").split(".")[0].length, 340]) {
      const scale = { factor: Number(factor), suffix: "" };
      const format = fixedNumber({ size, precision: precision || undefined, scale });
      assertEquals(
        format(readNumber(given)),
        expected.padStart(format.width),
        `${given} / ${factor}`,
      );
    }
  }
});

Deno.test("fixedNumber() gives the results in the fixfmt manual", () => {
  expectAll([
    [{ size: 5, precision: 1 }, 123.45678, "   123.5"],
    [{ size: 3, precision: 3 }, 123.45678, " 123.457"],
    [{ size: 5 }, 123.45678, "   123"],
    [{ size: 3, precision: 0 }, 123.45678, " 123."],
    [{ size: 6, pad: "0" }, -42, "-000042"],
    [{ size: 3, sign: "always" }, 7, "  +7"],
    [{ size: 3, sign: "none", precision: 1, point: "," }, 7, "  7,0"],
    [undefined, 1, "        1"],
  ]);
});

Deno.test("ties go to even, and only a true negative has a minus", () => {
  expectAll([
    [{ size: 1 }, 2.5, " 2"],
    [{ size: 1, precision: 2 }, 0.125, " 0.12"],
    [{ size: 1, precision: 2 }, 2.675, " 2.67"],
    [{ size: 1, precision: 1 }, -0.01, "-0.0"],
    [{ size: 1, precision: 1 }, -0, " 0.0"],
    [{ size: 1, sign: "none" }, -0, "0"],
    [{ size: 0, precision: 2 }, -0.5, "-.50"],
  ]);
});

Deno.test("what does not fit fills the cell", () => {
  expectAll([
    [{ size: 2, precision: 1 }, 99.96, "#####"],
    [{ size: 2, bad: "*" }, 100n, "***"],
    [{ size: 2, sign: "none" }, -0.1, "##"],
    [{ size: 4, sign: "none" }, -Infinity, "####"],
    [{ size: 0, precision: 1 }, 0.96, "###"],
  ]);
});

Deno.test("NaN and infinity sit in the integer part, run on, and are cut", () => {
  expectAll([
    [{ size: 4, precision: 1 }, NaN, "  NaN  "],
    [{ size: 4, precision: 1, pad: "0" }, -Infinity, " -inf  "],
    [{ size: 4, sign: "always" }, Infinity, " +inf"],
    [{ size: 1, precision: 3 }, -Infinity, "-inf  "],
    [{ size: 2, precision: 3 }, Infinity, " inf   "],
    [{ size: 3, inf: "infinity" }, Infinity, " inf"],
    [{ size: 3, sign: "none" }, Infinity, "inf"],
  ]);
});

Deno.test("group and scale widen the cell", () => {
  expectAll([
    [{ size: 7, group: "," }, -1234567, "-1,234,567"],
    [{ size: 7, group: "," }, -123, "      -123"],
    [{ size: 6, group: " ", pad: "0", sign: "none" }, 1234, "001 234"],
    [{ size: 2, precision: 1, scale: SCALES.percent }, 0.125, " 12.5%"],
    [{ size: 2, scale: SCALES.basisPoints }, 0.0025, " 25 bps"],
    [{ size: 1, precision: 1, scale: SCALES.mega }, 2_250_000, " 2.2M"],
    [{ size: 1, precision: 1, scale: SCALES.gibi }, 3n << 29n, " 1.5Gi"],
  ]);
});

Deno.test("the fast path of fixedNumber() equals the general one", async () => {
  const options = fc.record({
    size: fc.integer({ min: 1, max: 3 }),
    precision: fc.nat(15),
    sign: fc.constantFrom("negative", "always", "none"),
    pad: fc.constantFrom(" ", "0"),
  });
  await check(
    fc.property(options, fc.integer({ min: -1.1e6, max: 1.1e6 }), (options, thousandths) => {
      // A group takes the general path, and never shows in three digits.
      assertEquals(
        fixedNumber(options)(thousandths / 1000),
        fixedNumber({ ...options, group: "'" })(thousandths / 1000),
      );
    }),
    2000,
  );
});

Deno.test("fixedNumber() keeps its width for any value", async () => {
  const options = fc.record({
    size: fc.integer({ min: 1, max: 20 }),
    precision: fc.nat(25),
    sign: fc.constantFrom("negative", "always", "none"),
    pad: fc.constantFrom(" ", "0"),
    point: fc.constantFrom("·", "𝄐", "#"),
    group: fc.constantFrom(",", "\u202f", "𝄑"),
    nan: hostileText,
    inf: hostileText,
    scale: fc.oneof(
      fc.constantFrom(...Object.values(SCALES)),
      fc.record({ factor: fc.constant(0.7), suffix: hostileText }),
    ),
  }, { requiredKeys: [] });
  const value = fc.oneof(
    fc.double(),
    fc.integer().map((n) => n / 64),
    fc.bigInt(),
    fc.constantFrom(NaN, Infinity, -Infinity),
  );
  await check(
    fc.property(options, value, (options, value) => {
      const format = fixedNumber(options);
      assertEquals(displayWidth(format(value)), format.width);
    }),
    4000,
  );
});

Deno.test("an impossible number option throws at construction, and is named", () => {
  const bad = [
    { size: -1 },
    { size: 0 },
    { precision: 0.5 },
    { sign: "+" },
    { pad: "x" },
    { point: "" },
    { point: "1" },
    { bad: "##" },
    { group: ".", precision: 1 },
    { scale: { factor: 0, suffix: "" } },
  ];
  for (const options of bad) {
    assertThrows(() => fixedNumber(options), RangeError, Object.keys(options)[0]);
  }
  assertEquals(fixedNumber({ size: 1e6 }).width, 1e6 + 1);
  assertThrows(() => fixedNumber()("1"), TypeError, '"1"');
});

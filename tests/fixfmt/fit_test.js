import { displayWidth, fitFormatter } from "@platen/kit/fixfmt";
import { none, some } from "@platen/kit/option";
import { assert, assertEquals } from "@std/assert";
import { check, fc } from "../_support/mod.js";
import { hostileText } from "./_text.js";

const fitted = (values, options) => values.map(fitFormatter(values, options));

Deno.test("fitFormatter() makes the narrowest cell for each kind of value", () => {
  assertEquals(fitted([1, 250n]), ["  1", "250"]);
  assertEquals(fitted([0.5, -12.125]), ["  0.500", "-12.125"]);
  assertEquals(fitted([-20.25, 300]), ["-20.25", "300.00"]);
  assertEquals(fitted([1234.56, 1 / 3]), ["1234.5600000000000000", "   0.3333333333333333"]);
  assertEquals(fitted([1, NaN]), ["  1", "NaN"]);
  assertEquals(fitted([1.5, -Infinity]), [" 1.5", "-inf"]);
  assertEquals(fitted([true, false]), ["True ", "False"]);
  assertEquals(fitted(["東京", "a"]), ["東京", "a   "]);
  assertEquals(fitted([new Date(0)]), ["1970-01-01"]);
  assertEquals(fitted([new Date(1000)]), ["1970-01-01T00:00:01Z"]);
  assertEquals(fitted([new Date(1)]), ["1970-01-01T00:00:00.001Z"]);
  assertEquals(fitted([1, "ab", [2n]]), ["1    ", "ab   ", '["2"]']);
  assertEquals(fitted([some(12), none(), null]), ["12", "  ", "  "]);
  assertEquals(fitFormatter([]).width, 0);
});

Deno.test("fitFormatter() honours its limits", () => {
  assertEquals(fitted([9.999, 1 / 3], { maxPrecision: 2 }), ["10.00", " 0.33"]);
  assertEquals(fitted([0.1 + 0.2], { maxPrecision: 6 }), ["0.3"]);
  assertEquals(fitted([1234], { group: "," }), ["1,234"]);
  assertEquals(fitted([1234.5], { group: "." }), ["1.234,5"]);
  assertEquals(fitted(["abcdef"], { maxWidth: 3 }), ["ab…"]);
});

Deno.test("each fitted number reads back", async () => {
  const number = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer().map((n) => n / 1000),
  );
  await check(fc.property(fc.array(number), (values) => {
    fitted(values).forEach((text, i) =>
      assert(Number(text) === values[i], `${text} for ${values[i]}`)
    );
  }));
});

Deno.test("a formatter that is fitted to numbers keeps its width for any other", async () => {
  const number = fc.oneof(
    fc.double(),
    fc.integer({ min: -999, max: 999 }).map((n) => n / 10),
    fc.bigInt(),
    fc.constantFrom(NaN, -Infinity),
  );
  await check(
    fc.property(fc.array(number, { minLength: 1, maxLength: 4 }), number, (values, other) => {
      const format = fitFormatter(values);
      assertEquals(format(other).length, format.width);
      for (const value of values) {
        assert(
          Object.is(Number(format(value).replace("inf", "Infinity")) + 0, Number(value) + 0),
          format(value),
        );
      }
    }),
    1000,
  );
});

Deno.test("a fitted formatter keeps its width, and cuts none of its texts", async () => {
  await check(
    fc.property(fc.array(hostileText), hostileText, fc.boolean(), (values, other, ansi) => {
      const format = fitFormatter(values, { ansi });
      assertEquals(displayWidth(format(other)), format.width);
      for (const value of values) assertEquals(format(value).includes("…"), value.includes("…"));
    }),
  );
});

import { displayWidth, fixedBar } from "@platen/kit/fixfmt";
import { assertEquals, assertThrows } from "@std/assert";
import { check, fc } from "../_support/mod.js";

Deno.test("fixedBar() draws the nearest eighth", () => {
  const bar = fixedBar({ size: 2, max: 16 });
  assertEquals([0, 1, 2, 3, 4, 5, 6, 7, 8].map((n) => bar(n)[0]).join(""), " ▏▎▍▌▋▊▉█");
  assertEquals([8.4, 8.6, 12n, 16].map(bar), ["█ ", "█▏", "█▌", "██"]);
  assertEquals([17, Infinity, -1, NaN].map(bar), ["██", "██", "  ", "  "]);
});

Deno.test("fixedBar() keeps its width for any value", () => {
  const max = fc.double({ min: Number.MIN_VALUE, max: Number.MAX_VALUE, noNaN: true });
  return check(fc.property(fc.nat(9), max, fc.oneof(fc.double(), fc.bigInt()), (size, max, n) => {
    assertEquals(displayWidth(fixedBar({ size, max })(n)), size);
  }));
});

Deno.test("fixedBar() names a bad option or value", () => {
  assertThrows(() => fixedBar({ size: 2 ** 31, max: 1 }), RangeError, "size");
  assertThrows(() => fixedBar({ size: 1, max: 0 }), RangeError, "max");
  assertThrows(() => fixedBar({ size: 1 }), TypeError, "max");
  assertThrows(() => fixedBar({ size: 1, max: 1 })("1"), TypeError, '"1"');
});

import { assert, assertEquals } from "@std/assert";
import {
  integerDigits,
  paddedDigits,
  roundExactly,
  roundQuickly,
  significantDigits,
} from "../../_internal/decimal.ts";
import { check, fc } from "../_support/mod.js";

Deno.test("the quick rounding equals the exact one, or declines", async () => {
  const nearTie = fc.tuple(fc.nat(1e9), fc.nat(8)).map((
    [n, places],
  ) => [Number(`${n}.5e-${places}`), places]);
  const any = fc.tuple(
    fc.double({ min: 0, max: 1e25, noNaN: true }),
    fc.integer({ min: -24, max: 24 }),
  );
  let answered = 0;
  await check(
    fc.property(fc.oneof(nearTie, any), ([value, places]) => {
      const quick = roundQuickly(value, places);
      if (quick < 0) return;
      answered++;
      assertEquals(BigInt(quick), roundExactly(value, places));
    }),
    5000,
  );
  assert(answered > 2000);
});

Deno.test("the digit tables equal String()", async () => {
  const digits = fc.string({ unit: fc.constantFrom(..."0019"), minLength: 1, maxLength: 15 });
  await check(
    fc.property(digits, (text) => {
      assertEquals(integerDigits(+text), String(+text));
      assertEquals(paddedDigits(+text, text.length), text);
    }),
    2000,
  );
});

Deno.test("the engine's significant digits equal the exact ones, at a tie too", async () => {
  const dyadic = fc.tuple(fc.integer({ min: 1, max: 9999 }), fc.integer({ min: -12, max: 12 }))
    .map(([n, power]) => power < 0 ? n / 2 ** -power : n * 10 ** power);
  const value = fc.oneof(dyadic, fc.double({ min: 5e-324, noNaN: true, noDefaultInfinity: true }));
  await check(
    fc.property(value, fc.oneof(fc.nat(9), fc.nat(110)), (value, places) => {
      const { digits, exponent } = significantDigits(value, places + 1);
      assertEquals(digits, String(roundExactly(value, places - exponent)));
      assert(String(roundExactly(value, places - exponent + 1)).length > digits.length);
    }),
    5000,
  );
});

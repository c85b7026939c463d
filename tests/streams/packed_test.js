import { decodeValue, encodeValue, memoryStream, packed } from "@platen/kit/streams";
import { prefixed, struct, uint8 } from "@platen/kit/streams";
import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { check, fc, fromHex } from "../_support/mod.js";
import { fails } from "./_kinds.js";
import cases from "./fixtures/packed_decimals.json" with { type: "json" };

Deno.test("packed() reads and writes the bytes of GnuCOBOL, and refuses what that does", async () => {
  assertEquals(cases.length, 210);
  for (const [, digits, precision, signed, hex, shown] of cases) {
    for (const bigint of digits > 15 ? [true] : [false, true]) {
      const codec = packed(digits, { precision, signed, bigint });
      if (shown === null) {
        await fails("mismatch", () => decodeValue(codec, fromHex(hex)), "packed decimal");
        continue;
      }
      const value = bigint ? BigInt(shown.replace(".", "")) : Number(shown);
      assertStrictEquals(decodeValue(codec, fromHex(hex)), value);
      assertEquals(encodeValue(codec, value), fromHex(hex));
    }
  }
});

Deno.test("A, C, E and F are plus, B and D are minus, and zero has no sign", () => {
  for (const signed of [true, false]) {
    const read = (hex) => decodeValue(packed(7, { signed }), fromHex(hex));
    const values = [..."abcdef"].map((sign) => read(`0012345${sign}`));
    assertEquals(values, [12345, -12345, 12345, -12345, 12345, 12345]);
    assertStrictEquals(read("0000000d"), 0);
  }
  assertEquals(encodeValue(packed(1), -0), fromHex("0c"));
});

Deno.test("each bad half-byte is a mismatch, with its field and its position", async () => {
  const good = "0123456c";
  for (const bigint of [false, true]) {
    const record = struct({ id: uint8, amount: packed(6, { bigint }) });
    for (let index = 0; index < good.length; index++) {
      const bad = index === 0 ? "123456789abcdef" : index === 7 ? "0123456789" : "abcdef";
      for (const half of bad) {
        const stream = memoryStream(fromHex(`0000${[...good].with(index, half).join("")}`));
        stream.skip(1);
        const { field, position } = await fails("mismatch", () => stream.readValue(record));
        assertEquals([field, position, stream.position], ["amount", 2 + (index >> 1), 1]);
      }
    }
  }
  await fails("mismatch", () => decodeValue(packed(7), fromHex("40404040")), "the byte 0x40");
});

Deno.test("any decimal of up to 15 digits is written as its digits, and reads back", async () => {
  const digits = fc.stringMatching(/^[0-9]{15}$/);
  await check(
    fc.property(digits, fc.nat(15), (digits, precision) => {
      const codec = packed(15, { precision });
      const value = Number(`${digits}e-${precision}`);
      assertEquals(encodeValue(codec, value), fromHex(`${digits}c`));
      assertStrictEquals(decodeValue(codec, fromHex(`${digits}c`)), value);
    }),
    3000,
  );
});

Deno.test("a value that does not fit, or has too many decimals, is refused", () => {
  const cents = packed(4, { precision: 2 });
  const refusals = [
    [cents, 100, RangeError, "from -99.99 to 99.99, but is 100"],
    [cents, -100, RangeError, "but is -100"],
    [cents, NaN, RangeError, "but is NaN"],
    [cents, 1.005, RangeError, "precision of 2"],
    [cents, 0.1 + 0.2, RangeError, "precision of 2"],
    [cents, 1e-300, RangeError, "precision of 2"],
    [cents, "1", TypeError, "a number"],
    [cents, 1n, TypeError, "a number"],
    [packed(7), 12.5, RangeError, "precision of 0"],
    [packed(3, { signed: false }), -1, RangeError, "from 0 to 999"],
    [packed(30, { bigint: true }), 10n ** 30n, RangeError, "but is 1000"],
    [packed(3, { bigint: true }), -1000n, RangeError, "from -999 to 999"],
    [packed(3, { bigint: true, signed: false }), -1n, RangeError, "from 0 to 999"],
    [packed(3, { bigint: true }), 1, TypeError, "a bigint"],
  ];
  for (const [codec, value, type, part] of refusals) {
    assertThrows(() => encodeValue(codec, value), type, part);
  }
});

Deno.test("an impossible packed codec is refused when it is made", () => {
  assertThrows(() => packed(16), RangeError, "`bigint: true`");
  assertThrows(() => packed(32, { bigint: true }), RangeError, "from 1 to 31");
  assertThrows(() => packed(0), RangeError, "digits");
  assertThrows(() => packed(3, { precision: 4 }), RangeError, "precision");
  assertThrows(() => packed(3, { signed: "no" }), TypeError, "signed");
  assertThrows(() => packed(3, { scale: 2 }), RangeError, '"scale"');
});

Deno.test("a packed decimal can be a length", () => {
  for (const bigint of [false, true]) {
    assertEquals(encodeValue(prefixed(packed(3, { bigint }), "string"), "ab"), fromHex("002c6162"));
  }
});

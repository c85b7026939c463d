// decodeValue and encodeValue. The property tests of codecs run them on every composition.

import * as streams from "@platen/kit/streams";
import { assertEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { fromHex } from "../_support/mod.js";
import { fails } from "./_kinds.js";

const { bytes, cString, decodeValue, encodeValue, string, struct, uint16, uint8 } = streams;

Deno.test("decodeValue() refuses too few bytes, and bytes that are left over", async () => {
  const entry = struct({ id: uint8, name: cString() });
  const faults = [
    ["", "end-of-stream", 0, "id"],
    ["07 61", "end-of-stream", 1, "name"],
    ["07 61ff00", "decode", 2, "name"],
    ["07 6100 00", "mismatch", 3, undefined],
  ];
  for (const [hex, code, ...facts] of faults) {
    // Positions count from the start of the view, and the bytes around it are never read.
    const view = fromHex(`0000 ${hex} 0000`).subarray(2, -2);
    const { position, field } = await fails(code, () => decodeValue(entry, view));
    assertEquals([position, field], facts);
  }
});

Deno.test("the bytes that come out share no memory with those that went in", () => {
  const given = Buffer.from("ab");
  const results = [decodeValue(bytes("rest"), given), encodeValue(bytes("rest"), given)];
  given.fill(0);
  for (const result of results) assertEquals(new Uint8Array(result.buffer), fromHex("6162"));
});

Deno.test("the byte order is little, unless the last argument gives one", () => {
  assertEquals(
    [decodeValue(uint16, fromHex("0102")), decodeValue(uint16, fromHex("0102"), "big")],
    [0x201, 0x102],
  );
  assertEquals([encodeValue(uint16, 1), encodeValue(uint16, 1, "big")], [
    fromHex("0100"),
    fromHex("0001"),
  ]);
});

Deno.test("a wrong argument is refused", () => {
  assertThrows(() => decodeValue(fromHex("01"), uint8), TypeError, "must be a codec");
  assertThrows(() => decodeValue(uint8, new ArrayBuffer(1)), TypeError, "a Uint8Array");
  assertThrows(() => decodeValue(uint8, fromHex("01"), "BE"), RangeError, "endian");
  assertThrows(() => encodeValue(1, uint8), TypeError, "must be a codec");
  assertThrows(() => encodeValue(bytes("rest"), [1]), TypeError, "a Uint8Array");
  assertThrows(() => encodeValue(uint8, 256), RangeError, "a uint8");
});

Deno.test('with pad: "", text keeps every character, and must fill its length', () => {
  const cases = [
    [3, "utf-8", "610062", "a\0b"],
    [3, "utf-8", "612020", "a  "],
    [4, "utf-8", "efbbbf00", "\ufeff\0"],
    [20, "latin1", "e9" + "00".repeat(18) + "20", "é" + "\0".repeat(18) + " "],
    [3, "cp037", "c10040", "A\0 "],
    [4, "utf-16be", "00000020", "\0 "],
    ["rest", "utf-8", "610020", "a\0 "],
  ];
  for (const [length, encoding, hex, text] of cases) {
    const codec = string(length, { encoding, pad: "" });
    assertEquals([decodeValue(codec, fromHex(hex)), encodeValue(codec, text)], [
      text,
      fromHex(hex),
    ]);
  }
  const exact = string(3, { pad: "" });
  assertThrows(() => encodeValue(exact, "ab"), RangeError, "takes 2 bytes, and the codec has 3");
  assertThrows(() => encodeValue(exact, "abé"), RangeError, "takes 4 bytes");
  const padded = streams.within(3, string("rest", { pad: "" }));
  assertThrows(() => encodeValue(padded, "ab"), RangeError, "would read back");
});

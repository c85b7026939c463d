import { FormatBuffer, FormatError, formatInto } from "@platen/kit/format";
import { assertEquals, assertThrows } from "@std/assert";
import { utf8 } from "../_support/mod.js";

Deno.test("formatInto() cuts between characters, and adds no NUL", () => {
  const fits = ["", "a", "a", "aé", "aé", "aé", "aé", "aé😀", "aé😀"];
  fits.forEach((text, size) => {
    const bytes = new Uint8Array(size).fill(0xff);
    const expected = bytes.slice();
    expected.set(utf8(text));
    assertEquals(formatInto(bytes, "a%s", "é😀"), {
      written: utf8(text).length,
      truncated: size < 7,
    });
    assertEquals(bytes, expected);
  });
  assertThrows(() => formatInto([], "a"), TypeError, "Uint8Array");
});

Deno.test("FormatBuffer prints, appends and clears", () => {
  const buffer = new FormatBuffer(1024, "%d", 2136);
  assertEquals([`${buffer}`, buffer.capacity], ["2136", 1024]);
  assertEquals(`${buffer.print("%a", Math.fround(3.14))}`, "0x1.91eb86p+1");
  assertEquals(buffer.print("\ufeff").append("%c", "!").bytes, utf8("\ufeff!"));
  buffer.bytes.fill(0);
  assertEquals(`${buffer}`, "\ufeff!");
  assertEquals(`${buffer.clear()}`, "");
});

Deno.test("FormatBuffer takes nothing after a cut, until it is printed into", () => {
  const buffer = new FormatBuffer(4, "ab€").append("c");
  assertEquals([`${buffer}`, buffer.truncated], ["ab", true]);
  assertEquals(buffer.print("abcd").truncated, false);
});

Deno.test("a call that throws leaves a FormatBuffer as it was", () => {
  const buffer = new FormatBuffer(9, "kept");
  assertThrows(() => buffer.print("x%y"), FormatError);
  assertThrows(() => buffer.append("x%d", "1"), TypeError);
  assertEquals(`${buffer}`, "kept");
  assertThrows(() => new FormatBuffer(-1), RangeError, "capacity");
});

import { sprintf } from "@platen/kit/format";
import { ParseError, scan } from "@platen/kit/parse";
import { assertEquals, assertThrows } from "@std/assert";
import { check, fc, readTagged } from "../_support/mod.ts";
import sscanf from "./fixtures/sscanf.json" with { type: "json" };

Deno.test("scan() equals glibc's sscanf", () => {
  for (const [text, format, values, length] of sscanf) {
    const result = scan(text, format);
    assertEquals(
      [result.toUndefined(), result.length],
      [values?.map(readTagged), length],
      `${text} as ${format}`,
    );
  }
});

Deno.test("scan() reads back what sprintf() wrote", () => {
  const natural = fc.maxSafeNat();
  const word = fc.string({ unit: fc.constantFrom(..."a%é😀"), minLength: 1 });
  const kinds = [
    ["%+9d", "%d", fc.maxSafeInteger()],
    ["%020u", "%u", natural],
    ["%#x", "%x", natural],
    ["%X", "%X", natural],
    ["%#o", "%o", natural],
    ["%#b", "%b", natural],
    ["%#x", "%i", natural],
    ["%#o", "%i", natural],
    ["%lld", "%lld", fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })],
    ["%llx", "%llx", fc.bigInt({ min: 0n, max: 2n ** 64n - 1n })],
    ["%.17g", "%g", fc.double()],
    ["%.16E", "%le", fc.double()],
    ["%.1074f", "%f", fc.double()],
    ["%-9s", "%s", word],
    ["<%s>", "<%[^>]>", word],
    ["%c%%", "%c%%", fc.constantFrom("x", "😀")],
  ];
  const field = fc.oneof(
    ...kinds.map(([write, read, value]) => fc.tuple(fc.constant(write), fc.constant(read), value)),
  );
  check(
    fc.property(fc.array(field, { maxLength: 5 }), (fields) => {
      const [writes, reads, values] = [0, 1, 2].map((i) => fields.map((field) => field[i]));
      assertEquals(scan(sprintf(writes.join(" "), ...values), reads.join(" ")).get(), values);
    }),
    1000,
  );
});

Deno.test("scan() is some only when the whole format matches", () => {
  const cases = [["1-", "%d-%d"], ["1", "%d;"], ["-1", "%u"], ["", "%c"], ["", "%s"], [
    "b",
    "%[a]",
  ]];
  for (const [text, format] of cases) assertEquals(scan(text, format).isNone(), true, format);
  const result = scan("at 😀😎b and more", "%2s%c", 2);
  assertEquals([result.get(), result.length, scan("", "").get()], [["😀😎", "b"], 6, []]);
});

Deno.test("scan() throws for overflow and for an invalid format, with the place", () => {
  assertThrows(
    () => scan("a 9007199254740993", "a %d"),
    RangeError,
    '"9007199254740993" at offset 2',
  );
  assertEquals(scan("99999999999999999999 a", "%*d %s").get(), ["a"]);
  for (const format of ["x%", "x%y", "x%n", "x%0d", "x%llf", "x%[a", "x%[]", "x%[^]", "x%[z-a]"]) {
    assertEquals(assertThrows(() => scan("", format), ParseError).offset, 1, format);
  }
});

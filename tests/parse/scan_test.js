import { sprintf } from "@platen/kit/format";
import { ParseError, scan } from "@platen/kit/parse";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { check, fc, readTagged, runDeno } from "../_support/mod.js";
import { directive, oneOf } from "./_scan_formats.js";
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

Deno.test("scan() reads back what sprintf() wrote", async () => {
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
  await check(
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

Deno.test("scan() accepts C's other lengths, and wraps nothing", () => {
  assertEquals(scan(" 21,  -4", "%hd,%hd").get(), [21, -4]);
  assertEquals(scan("300 ff 7 010 70000", "%hhd %zx %ju %ti %hu").get(), [300, 255, 7, 8, 70000]);
});

Deno.test("under ? a run may be empty, and %$ is the end of the text", () => {
  const fields = "%?[^,],%?[^,],%?[^,]%$";
  assertEquals(["a,,c", ",,", "😀,,", "a,,c,"].map((text) => scan(text, fields).toUndefined()), [
    ["a", "", "c"],
    ["", "", ""],
    ["😀", "", ""],
    undefined,
  ]);
  assertEquals([scan("1 ", "%i%?s").get(), scan("abc", "%*?[0-9]%?2s").get()], [[1, ""], ["ab"]]);
  assertEquals([scan("1\n", "%d%$").isNone(), scan("1\n", "%d %$").length], [true, 2]);
  assertThrows(() => scan("", "%?d"), ParseError, '"?" applies only to %s and to a set');
  for (const format of ["x%?c", "x%2?s", "x%*$", "x%hs", "x%hhhd"]) {
    assertEquals(assertThrows(() => scan("", format), ParseError).offset, 1, format);
  }
});

Deno.test("the steps' shortcuts read what their general code reads", async () => {
  // A width keeps a specifier from every shortcut, and this one is too large to matter.
  const widen = (format) => format.replace(/^%\*?\??(?=[sd[])/, "$&99999");
  const outcome = (text, format) => {
    try {
      const result = scan(text, format);
      return [result.toUndefined(), result.length];
    } catch (error) {
      return String(error);
    }
  };
  const long = fc.stringMatching(/^-?\d{14,18}$/).map((text) => ["%d", text]);
  const set = oneOf(["%[^\ud83d]", "a😀"], ["%[^\ude00]", "a😀"], ["%[^]]", "a]"], [
    "%[^a1]",
    "b1",
  ]);
  const part = fc.oneof({ arbitrary: directive, weight: 8 }, long, set);
  let matched = 0;
  await check(
    fc.property(fc.array(part, { minLength: 1, maxLength: 3 }), (parts) => {
      const formats = parts.map(([format]) => format);
      const text = parts.map(([, text]) => text).join("");
      const expected = outcome(text, formats.map(widen).join(""));
      assertEquals(outcome(text, formats.join("")), expected);
      if (Array.isArray(expected[0])) matched++;
    }),
    10_000,
  );
  assert(matched > 3000, `${matched}`);
});

Deno.test("a literal does not match half of a surrogate pair", () => {
  assertEquals([scan("😀", "\ud83d").isNone(), scan("😀", "😀").length], [true, 2]);
});

Deno.test("scan() refuses a near miss at once, however many fields have a width", () => {
  const fields = [["%2x", "ab"], ["%2d", "12"], ["%1u", "1"], ["%*3llu", "123"], ["%2[a-z]", "ab"]];
  for (const [specifier, text] of fields) {
    for (const count of [32, 50, 120]) {
      const format = Array(count).fill(specifier).join(":");
      assertEquals(scan(`${text}:`.repeat(count - 1) + text, format).isSome(), true);
      assertEquals(scan(`${text}:`.repeat(count - 1) + "??", format).isNone(), true);
    }
  }
});

Deno.test("scan() needs no stack for a run of ten million characters", () => {
  const runs = [["東", "%s"], ["東", "%[^;]"], ["1", "%f"], [" ", " "], ["0", "%x"]];
  for (const [char, specifier] of runs) {
    assertEquals(scan(char.repeat(1e7) + " 東", `${specifier} ;`).isNone(), true, specifier);
  }
  assertEquals(scan(`nan(${"a".repeat(1e7)}東`, "%f").length, 3);
});

Deno.test("long runs are read even where the engine does not optimise its RegExps", async () => {
  const { stdout, stderr } = await runDeno(
    ["run", "-q", "--v8-flags=--no-regexp-optimization", "-"],
    `import { format, parse } from "@platen/kit";
    const run = "a".repeat(2e7);
    console.log(
      parse.scan(run + ";", "%*[a];").length,
      parse.parseFloat("nan(" + run + ")").length,
      format.formatTime(new Date(0), run).length,
    );`,
  );
  assertEquals([stdout, stderr], ["20000001 20000005 20000000\n", ""]);
});

Deno.test("scan() never gives characters back, so it can refuse millions of them", () => {
  assertEquals([scan("12", "%d%d"), scan("ab", "%sb"), scan(" ", " %c")].map(String), [
    "none",
    "none",
    "none",
  ]);
  // If a run could be split, none of these would end.
  const runs = [["a", "%?s"], ["a", "%?[^,]"], ["a", "%?9s"], ["0", "%f"], [" ", " %?[ ]"]];
  for (const [char, specifier] of runs) {
    assertEquals(scan(char.repeat(2e6), specifier.repeat(40) + ";").isNone(), true, specifier);
  }
});

Deno.test("scan() takes a format or a width of any size", () => {
  assertEquals(scan("1 ".repeat(70_000), "%d".repeat(70_000)).get().length, 70_000);
  assertEquals(scan("abc".repeat(330), "%3x".repeat(330)).get().length, 330);
  assertEquals(scan("abc", `%${"9".repeat(30)}s`).get(), ["abc"]);
});

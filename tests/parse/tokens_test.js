import { none, some } from "@platen/kit/option";
import * as parse from "@platen/kit/parse";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { check, fc } from "../_support/mod.js";
import nim from "./fixtures/parseutils.json" with { type: "json" };

const { captureBetween, charSet, ParseError, Scanner } = parse;
const fragments = (text) =>
  Array.from(parse.interpolatedFragments(text), ({ kind, value }) => [kind, value]);

Deno.test("the token functions equal Nim's parseutils", () => {
  for (const { text, start, fragments: expectedFragments, ...expected } of nim) {
    assertEquals(
      {
        ident: parse.parseIdent(text, start).getOr(""),
        char: parse.parseChar(text, start).getOr(""),
        while: parse.parseWhile(text, charSet("a-z_"), start).getOr(""),
        untilSet: parse.parseUntil(text, parse.WHITESPACE, start).getOr(""),
        untilText: parse.parseUntil(text, "::", start).getOr(""),
        between: captureBetween(text, "(", ")", start).getOr(""),
        betweenSame: captureBetween(text, ":", undefined, start).getOr(""),
        skips: [
          parse.skip(text, "ab", start),
          parse.skipIgnoreCase(text, "Ab", start),
          parse.skipWhitespace(text, start),
          parse.skipWhile(text, parse.IDENT_CHARS, start),
          parse.skipUntil(text, parse.DIGITS, start),
          parse.skipUntil(text, ":", start),
        ],
      },
      expected,
      text,
    );
    if (expectedFragments) assertEquals(fragments(text), expectedFragments);
    else assertThrows(() => fragments(text), ParseError);
  }
});

Deno.test("interpolatedFragments() gives the result in Nim's manual, and places its errors", () => {
  assertEquals(fragments("  $this is ${an  example}  $$"), [
    ["text", "  "],
    ["variable", "this"],
    ["text", " is "],
    ["expression", "an  example"],
    ["text", "  "],
    ["dollar", "$"],
  ]);
  assertEquals(fragments("${a{b}}"), [["expression", "a{b}"]]);
  for (const text of ["ab${x{}", "ab$", "ab$1"]) {
    assertEquals(assertThrows(() => fragments(text), ParseError).offset, 2);
  }
});

Deno.test("an empty run is none, but an empty capture is some", () => {
  assertEquals([
    parse.parseWhile("a", parse.DIGITS),
    parse.parseUntil(",", ","),
    parse.parseChar(""),
  ], [none(), none(), none()]);
  assertEquals([
    captureBetween("()", "(", ")"),
    captureBetween("x", "(", ")"),
    captureBetween("a<!--b-->", "<!--", "-->"),
  ], [some(""), none(), some("b")]);
});

Deno.test("no token splits a surrogate pair", () => {
  assertEquals(parse.parseWhile("😀😎a", charSet("😀-🙏")).length, 4);
  assertEquals([
    parse.skip("😀", "\ud83d"),
    parse.skipUntil("😀", "\ude00"),
    parse.skipIgnoreCase("𐐀Σ", "𐐨ς"),
  ], [0, 2, 3]);
  assertThrows(() => parse.parseChar("😀", 1), RangeError, "surrogate pair");
});

Deno.test("charSet() reads ranges, hyphens and an inversion", () => {
  const members = (set) => [..."-^]abz0é"].filter(set).join("");
  assertEquals(["a-b", "-a", "a-", "^a-z", "^", "", "]é"].map((spec) => members(charSet(spec))), [
    "ab",
    "-a",
    "-a",
    "-^]0é",
    "^",
    "",
    "]é",
  ]);
  assertEquals([parse.LETTERS, parse.HEX_DIGITS].map(members), ["abz", "ab0"]);
  assertThrows(() => charSet("z-a"), RangeError, '"z-a"');
  assertThrows(() => parse.parseWhile("a", "a-z"), TypeError, "charSet");
});

Deno.test("a Scanner moves past what each method used", () => {
  const scanner = new Scanner("-1 2 ff 7 10 3 4 5 .5 1k id 😀 aa b; 8-9");
  const methods = [
    "int",
    "uint",
    "hex",
    "oct",
    "bin",
    "int64",
    "uint64",
    "saturatedNatural",
    "float",
    "size",
    "ident",
    "char",
    ["while", parse.LETTERS],
    ["until", ";"],
    ["scan", "; %d-%d"],
  ];
  const values = methods.map((method) => {
    const [name, argument] = [method].flat();
    scanner.skipWhitespace();
    return scanner[name](argument).get();
  });
  assertEquals([values, scanner.atEnd()], [[
    -1,
    2,
    255,
    7,
    2,
    3n,
    4n,
    5,
    0.5,
    1000,
    "id",
    "😀",
    "aa",
    "b",
    [8, 9],
  ], true]);
  scanner.position = 0;
  assertEquals([
    scanner.skip("-"),
    scanner.skipWhile(parse.DIGITS),
    scanner.skipUntil("f"),
    scanner.skipIgnoreCase("F"),
    scanner.peek().get(),
    scanner.position,
  ], [1, 1, 3, 1, "f", 6]);
});

Deno.test("a Scanner that fails does not move, and says where it is", () => {
  const scanner = new Scanner("a\r\nb\rc\n  99999999999999999999");
  scanner.position = 9;
  assertThrows(() => scanner.int(), RangeError, "offset 9");
  assertEquals([scanner.ident(), scanner.scan("%2d;")], [none(), none()]);
  const { offset, line, column } = assertThrows(
    () => scanner.expect("="),
    ParseError,
    'expected "="',
  );
  assertEquals([offset, line, column, scanner.position], [9, 4, 3, 9]);
  assertThrows(() => scanner.position = 99, RangeError, "99");
});

Deno.test("on any text, no parser reads past the end or throws what is not documented", async () => {
  const text = fc.string({
    unit: fc.constantFrom(..."019-+.,e_xb#inf $%{}[]^*lsdk😀", "9".repeat(17), "\ud800", "\udc00"),
    maxLength: 12,
  });
  const atStart = Object.entries(parse).filter(([name]) => /^parse(?!While|Until|Time)/.test(name))
    .map((
      [, read],
    ) => read);
  await check(
    fc.property(text, text, fc.nat(), fc.nat(9), (text, other, seed, maxLength) => {
      const start = seed % (text.length + 1);
      const calls = [
        () => parse.parseTime(text, other, start).length,
        ...atStart.flatMap((
          read,
        ) => [
          () => read(text, start).length,
          () => read(text, start, { maxLength, separator: "," }).length,
        ]),
        () => parse.parseUntil(text, other, start).length,
        () => parse.parseWhile(text, charSet(other), start).length,
        () => parse.skipIgnoreCase(text, other, start),
        () => captureBetween(text, other, other, start).getOr("").length,
        () => parse.scan(text, other, start).length,
        () => parse.scan(text, "%3i%f%2c%llx", start).length,
        () => fragments(text.slice(start)).length,
      ];
      for (const call of calls) {
        let length;
        try {
          length = call();
        } catch (error) {
          assert(
            error instanceof ParseError ||
              /is beyond|surrogate pair|runs backwards/.test(error.message),
            `${error}`,
          );
          continue;
        }
        assert(length >= 0 && start + length <= text.length, `${call}`);
      }
    }),
    2000,
  );
});

Deno.test("a charSet() asked by code reads what it reads when it is called", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."\0\b\t\r\x0e az_\x7f\x80é😀", "\ud83d") });
  const sets = ["a-z", "^a-z", "\0-\x7f", "\x7f-é", "a😀"].map(charSet);
  await check(
    fc.property(text, fc.constantFrom(...sets), (text, chars) => {
      for (const skip of [parse.skipWhile, parse.skipUntil]) {
        assertEquals(skip(text, chars), skip(text, (char) => chars(char)));
      }
      assertEquals(parse.skipWhitespace(text), parse.skipWhile(text, parse.WHITESPACE));
    }),
    2000,
  );
});

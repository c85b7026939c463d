import { asyncIter } from "@platen/kit/iter";
import { attempt, none, some } from "@platen/kit/option";
import { linePattern, lineVariants, logfmt, ParseError } from "@platen/kit/parse";
import { inputLines } from "@platen/kit/streams";
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { LOCATE_LINE } from "../../_internal/line_location.ts";
import { check, fc, tempFolder, testBothWays } from "../_support/mod.js";

const json = {
  parse: (line) => JSON.parse(line),
  match: (line) => attempt(() => JSON.parse(line)),
};

testBothWays(
  "parseLines() skips blank lines, and stops at a bad one unless onError takes it",
  () => {
    const { parseLines } = linePattern("{key:word} {n:int}");
    const lines = ["a 1", "", " \t\r", "b\rc 2", "d 3"];
    const { message, line, column, offset, path } = assertThrows(
      () => [...parseLines(lines)],
      ParseError,
    );
    assertEquals([line, column, offset, path], [4, 2, 1, undefined]);
    assertEquals(
      message,
      'Cannot read "\\rc 2" at line 4, column 2: expected a space after the field "key"',
    );
    const errors = [];
    const records = [...parseLines(lines, { onError: (error) => errors.push(error.message) })];
    assertEquals([records, errors], [[{ key: "a", n: 1 }, { key: "d", n: 3 }], [message]]);
    assertThrows(() => [...parseLines([1], { onError() {} })], TypeError, "the line");
  },
);

Deno.test("an error of parseLines() names the file, and the line or byte in it", async () => {
  using folder = tempFolder();
  const paths = [folder.file("a=1\nb=2\n"), folder.file("\nno pairs\n")];
  for (const { parseLines } of [linePattern("{key}={n:int}"), logfmt, lineVariants({ logfmt })]) {
    const error = await assertRejects(
      () => asyncIter(parseLines(inputLines(paths))).toArray(),
      ParseError,
      `at line 2 of "${paths[1]}", column`,
    );
    assertEquals([error.path, error.line, error.position], [paths[1], 2, undefined]);
  }
  const shard = Object.assign(["x"], { [LOCATE_LINE]: () => ({ path: "a", position: 70 }) });
  const error = assertThrows(() => [...logfmt.parseLines(shard)], ParseError, 'byte 70 of "a"');
  assertEquals([error.path, error.position], ["a", 70]);
});

testBothWays("lineVariants() gives the first pattern that matches", () => {
  const { match, parse } = lineVariants({
    count: linePattern("{n:int}"),
    json,
    nested: lineVariants({ pairs: logfmt }),
  });
  assertEquals(["7", "9007199254740992", "null", "a=1"].map(parse), [
    { kind: "count", record: { n: 7 } },
    { kind: "json", record: 2 ** 53 },
    { kind: "json", record: null },
    { kind: "nested", record: { kind: "pairs", record: { a: "1" } } },
  ]);
  assertEquals(match("x"), none());
});

testBothWays("the error of lineVariants() is that of the pattern that got furthest", () => {
  const patterns = {
    pairs: logfmt,
    login: linePattern("login {user:word} from {port:int}"),
    logout: linePattern("logout {user:word}"),
    any: linePattern("{} !"),
    count: linePattern("count {n:int}"),
  };
  const cases = [
    [["pairs", "login", "logout"], "login ada from x", "login"],
    [["pairs", "login", "logout"], 'logout a "b"', "logout"],
    [["login", "logout", "pairs"], 'a=1 b="c', "pairs"],
    [["login", "logout"], "lo", "login"],
    [["any", "count"], "count 9007199254740992", "count"],
  ];
  for (const [kinds, line, furthest] of cases) {
    const { message } = assertThrows(() => patterns[furthest].parse(line), ParseError);
    for (const wrap of [(pattern) => pattern, (pattern) => ({ ...pattern })]) {
      const chosen = kinds.map((
        kind,
      ) => [kind, (kind === "login" ? wrap : Object)(patterns[kind])]);
      const { parse } = lineVariants(Object.fromEntries(chosen));
      assertEquals(assertThrows(() => parse(line), ParseError).message, message);
    }
  }
  const { cause } = assertThrows(() => lineVariants({ json }).parse("{"), ParseError, "JSON");
  assertEquals(cause.name, "SyntaxError");
});

Deno.test("lineVariants() calls a hand-written pattern as an object, and checks it", () => {
  const own = {
    size: 2,
    match(line) {
      return line.length === this.size ? some(undefined) : none();
    },
    parse() {},
  };
  const { parseLines, parse } = lineVariants({ own });
  assertEquals([...parseLines(["ab"])], [{ kind: "own", record: undefined }]);
  assertThrows(() => parse("abc"), ParseError, "no pattern matches");
  assertThrows(() => lineVariants({}), RangeError, "at least 1");
  assertThrows(() => lineVariants({ a: "{a}" }), TypeError, '"a" must be a line pattern');
  assertThrows(() => lineVariants({ b: logfmt, 1: logfmt }), RangeError, "order");
  const wrong = lineVariants({ a: { match: (line) => line, parse() {} } });
  assertThrows(() => wrong.match("x"), TypeError, "an option");
});

Deno.test("logfmt reads bare keys, empty and quoted values, and keeps the last of a repeated key", () => {
  const cases = [
    [String.raw`level=info user=ada msg="say \"hi\" took=1s" took=5ms`, {
      level: "info",
      user: "ada",
      msg: 'say "hi" took=1s',
      took: "5ms",
    }],
    // go-logfmt reads these four in the same way.
    [' \x1e a= b\tc="" é=1  ', { a: "", b: "", c: "", é: "1" }],
    [String.raw`a="\t\u00e9\ud83d\ude00\\n\/"`, { a: "\té😀\\n/" }],
    ['a="1"b=2', { a: "1", b: "2" }],
    ['a="x\ty"\r', { a: "x\ty" }],
    // It refuses "=" and quotes in a value that is not quoted.
    ['url=/?a=1&b="2" a=1 a=2', { url: '/?a=1&b="2"', a: "2" }],
    ["color=\x1b[1m", { color: "\x1b[1m" }],
  ];
  for (const [line, record] of cases) assertEquals(logfmt.parse(line), record);
  assertEquals(Object.entries(logfmt.parse("__proto__=1")), [["__proto__", "1"]]);
});

Deno.test("logfmt refuses a line that is not pairs, and says where", () => {
  const cases = [
    ["", 0, "key=value"],
    ["just words", 0, "key=value"],
    ['{"a":"b=c"}', 1, "a key cannot hold a quote"],
    ['msg="say "hi" there"', 12, "a key cannot hold a quote"],
    ["a=1 =2", 4, "expected a key"],
    ['a="1', 4, 'closing quote in the value of "a"'],
    ['a="1\\"', 6, "closing quote"],
    ['a="1\\', 4, "escapes"],
    ['a="\\u12"', 3, "escapes"],
    ['a="C:\\Users"', 5, "escapes"],
  ];
  for (const [line, offset, problem] of cases) {
    assertEquals(logfmt.match(line), none());
    assertEquals(assertThrows(() => logfmt.parse(line), ParseError, problem).offset, offset, line);
  }
});

Deno.test("logfmt reads back any value that JSON.stringify has quoted", async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a ="\\nu\t\n\0\u2028é', "😀", "\ud800") });
  await check(fc.property(text, text, (a, b) => {
    assertEquals(logfmt.parse(`a=${JSON.stringify(a)} b=${JSON.stringify(b)}`), { a, b });
  }));
});

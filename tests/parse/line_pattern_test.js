import { iter } from "@platen/kit/iter";
import { none, some } from "@platen/kit/option";
import { linePattern, ParseError } from "@platen/kit/parse";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { testBothWays, withFastPaths } from "../_support/mod.js";

/** Each case is a line, and the values of its record in order, or nothing if it does not match. */
function expectAll(pattern, cases, options) {
  for (const [line, ...values] of cases) {
    for (const mode of ["off", "eager"]) {
      const { match } = withFastPaths(mode, () => linePattern(pattern, options));
      const expected = values.length > 0 ? values : undefined;
      assertEquals(match(line).map(Object.values).toUndefined(), expected, `${line} by ${pattern}`);
    }
  }
}

const ACCESS =
  '{host} {} {user?} [{time:%d/%b/%Y:%T %z}] "{request}" {status:int} {bytes?:int}{? "{referrer?}" "{agent}"}';
const HEAD = "192.0.2.1 - jo doe [17/May/2015:10:05:03 +0200]";

testBothWays("a line of an access log becomes a record", () => {
  const { parse } = linePattern(ACCESS, { escapedQuotes: true });
  const common = {
    host: "192.0.2.1",
    user: some("jo doe"),
    time: new Date("2015-05-17T08:05:03Z"),
    request: "GET / HTTP/1.1",
    status: 304,
    bytes: none(),
    referrer: none(),
    agent: none(),
  };
  assertEquals(parse(`${HEAD} "GET / HTTP/1.1" 304 - "-" "curl \\"8\\""`), {
    ...common,
    agent: some('curl "8"'),
  });
  assertEquals(parse(`${HEAD} "GET / HTTP/1.1" 304 -`), common);
});

Deno.test('escapedQuotes: "keep" passes the same escapes, and leaves them in the text', () => {
  const pattern = '"{request}" {status:int}{? {}}';
  const request = String.raw`GET /a\" 200 \\b\x22`;
  expectAll(pattern, [[`"${request}" 404`, request, 404], ['"a" b" 200']], {
    escapedQuotes: "keep",
  });
  assertThrows(() => linePattern(pattern, { escapedQuotes: "yes" }), TypeError, '"keep"');
});

Deno.test("each text field is as short as it can be while the whole line matches", () => {
  expectAll("{fs} {blocks:int} {mount}", [
    ["map -hosts 0 /net", "map -hosts", 0, "/net"],
    ["a 1 2 b\nc  ", "a", 1, "2 b\nc"],
    ["a b c"],
  ]);
  expectAll("{a}{b}", [["xy", "", "xy"], ["", "", ""]]);
  expectAll("{a}:{b}.", [["x:y:z.w.", "x", "y:z.w"], ["x:y.w"]]);
  expectAll("{name}{n:int}", [["eth10", "eth", 10]]);
});

Deno.test("a space takes a run of blanks, a tab only itself, and no field the spaces at the end", () => {
  expectAll("{x}\t{y}\t{z}", [["a\t\tc", "a", "", "c"], ["a \t b\t", "a ", " b", ""]]);
  expectAll("{a}   {b}", [["x y", "x", "y"], ["x\t \ty z  ", "x", "y z"], [" x", "", "x"], ["x"]]);
  expectAll("{a:int}\t{b?:int}\t{c}", [["1\t\t3\t4", 1, none(), "3\t4"]]);
  expectAll("{n:int}", [["  7  ", 7], ["7\t"]]);
});

Deno.test("numbers are read as the plain functions do, and one that does not fit is no match", () => {
  expectAll("{a:int},{b:float},{c:hex},{d:int64},{e:size}", [
    [" -7, 1e3,0xff,-9223372036854775808,1.5 KiB", -7, 1000, 255, -(2n ** 63n), 1536],
    ["9007199254740991,inf,#10,+1,2", 2 ** 53 - 1, Infinity, 16, 1n, 2],
    ["9007199254740992,0,0,0,0"],
    ["0,0,20000000000000,0,0"],
    ["0,0,0,9223372036854775808,0"],
    ["0,0,0,0,10 PB"],
  ]);
  expectAll("{a:size} {b:size}", [["252G 1.5K", 252 * 2 ** 30, 1536]], { binary: true });
  expectAll("{a:int}1", [["11"]]);
  expectAll("{a:int} x", [["9007199254740992 x"]]);
  expectAll("{a:int} x", [["9007199254740991 x", 2 ** 53 - 1]]);
  expectAll("{a:%H}1", [["11"], ["111", new Date("1970-01-01T11:00Z")]]);
});

Deno.test("a number that is too large keeps its digits, and a dropped one need not fit", () => {
  expectAll("{name}{id:int}", [["blk_38865049064139660"], ["1" + "0".repeat(1e5) + "7"]]);
  expectAll("{name}{id:int64}", [
    ["blk_38865049064139660", "blk_", 38865049064139660n],
    ["blk_9223372036854775808"],
    ["_" + "0".repeat(1e5) + "9223372036854775807", "_", 2n ** 63n - 1n],
  ]);
  expectAll("{name}{id:hex}", [["x_20000000000000"]]);
  expectAll("{name}{bytes:size}", [["x 19 PB"]]);
  expectAll("{n?:int}{rest}", [["9007199254740992 x"]]);
  expectAll("{?{n:int} }{rest}", [["9007199254740992 x"]]);
  expectAll("{:int} {:hex} {:int64} {:size} {a}", [[`${"9".repeat(400)} `.repeat(4) + "x", "x"]]);
  expectAll("{?{n:int};}{rest}", [["9007199254740992 x", none(), "9007199254740992 x"]]);
  const { parse } = linePattern("{name}{id:int}");
  assertEquals(assertThrows(() => parse("blk_38865049064139660"), ParseError, "int64").offset, 4);
});

Deno.test("a size takes the unit Bi, which df -h prints on macOS", () => {
  expectAll("{total:size} {used:size} {rest}", [["199Ki 0Bi 100%", 203776, 0, "100%"]]);
  expectAll("{used:size}", [["512Bi", 512], ["1kBi"], ["0Bit"]]);
  expectAll("{used:size}Bi", [["7Bi", 7]]);
});

Deno.test("a word has at least one character and no blank, and is as short as it can be", () => {
  expectAll("{a:word} {b:word}", [["x \ty  ", "x", "y"], ["x y z"], [" y"], ["x "], ["x y\r"], [
    "x\ny z",
  ], ["a\u00a0b \f", "a\u00a0b", "\f"]]);
  expectAll("{a:word}:{b}", [["::x:y", ":", "x:y"], ["a b:c"]]);
  expectAll("{a:word}{b:word}", [["😀😀x", "😀", "😀x"], ["😀"]]);
  expectAll("{a?:word},{b?:word}", [["-,", none(), none()], ["--,x", some("--"), some("x")]]);
  expectAll('"{a:word}" {b}', [['"x\\"y" z', 'x"y', "z"], ['"x y" z'], ['"" z']], {
    escapedQuotes: true,
  });
});

Deno.test("with words, a line that has a word too many does not match", () => {
  expectAll("{:%b %e %T} {host:word} {program:word}{?[{pid:int}]}: {message}", [
    ["Mar  3 09:00:00 web link down on port 3: no carrier"],
    ["Mar  3 09:00:00 web postfix/smtp[7]: a: b", "web", "postfix/smtp", some(7), "a: b"],
  ]);
  expectAll('{host:word} {:word} {user?:word} [{}] "{}" {status:int} {:int}', [
    ['a.example:443 192.0.2.1 - - [03/Mar/2025:09:00:00 +0000] "GET / HTTP/1.1" 200 5'],
    ['192.0.2.1 - - [03/Mar/2025:09:00:00 +0000] "GET / HTTP/1.1" 200 5', "192.0.2.1", none(), 200],
  ]);
});

const GROUPED = { regexp: /[\d,]+/, convert: (text) => Number(text.replaceAll(",", "")) };

Deno.test("a user's type is matched where its field starts, and keeps its first match", () => {
  const types = { grouped: GROUPED, braced: /\{[^}]*\}/, int: /[ivx]+/gi, any: /./, rest: /\S*/ };
  expectAll("read {n:grouped} bytes", [["read 1,367 bytes", 1367], ["read x1 bytes"]], { types });
  expectAll('{:word} {?{headers:braced} }"{request}"', [
    ['0/0 {a.example} "GET / HTTP/1.1"', some("{a.example}"), "GET / HTTP/1.1"],
    ['0/0 "GET / HTTP/1.1"', none(), "GET / HTTP/1.1"],
  ], { types });
  expectAll("{n:int}", [["XIV", "XIV"], ["14"]], { types });
  expectAll("{n:int}v", [["xiv"]], { types });
  expectAll("{a}{b:any}", [["😀"]], { types });
  expectAll("{a?:grouped};{b?:rest}", [["-;-", none(), none()], ["1,0;", some(10), none()]], {
    types,
  });
  expectAll("{__proto__:grouped}", [["1,2", 12]], { types });
  assertEquals(types.int.lastIndex, 0);
});

testBothWays("convert runs once, after the line is divided, and no other division is tried", () => {
  const seen = [];
  const cause = new RangeError("odd");
  const convert = (text) => {
    seen.push(text);
    if (text % 2) throw cause;
    return Number(text);
  };
  const { match, parse } = linePattern("{a}{n:even}{? {:even}};", {
    types: { even: { regexp: /\d+/, convert } },
  });
  assertEquals(parse("1x2 3;"), { a: "1x", n: 2 });
  assertEquals([match("2").isNone(), match("x13;").isNone()], [true, true]);
  const error = assertThrows(() => parse("x15;"), ParseError, 'convert the field "n": odd');
  assertEquals([error.offset, error.cause === cause, seen], [1, true, ["2", "13", "15"]]);
});

testBothWays("convert may use the pattern that called it", () => {
  const types = { inner: { regexp: /<.*>/, convert: (text) => tree.parse(text.slice(1, -1)) } };
  const tree = linePattern("{name:word}{? {child:inner}} {n:int}", { types });
  assertEquals(tree.parse("a <bb <c 3> 2> 1"), {
    name: "a",
    child: some({ name: "bb", child: some({ name: "c", child: none(), n: 3 }), n: 2 }),
    n: 1,
  });
  const error = assertThrows(() => tree.parse("abc <b x> 1"), ParseError, '"child"');
  assertEquals([error.offset, error.cause.offset], [4, 2]);
});

Deno.test("the option types is checked when the pattern is made", () => {
  const cases = [
    [[], TypeError, "types must be a plain object"],
    [{ t: "\\d" }, TypeError, 'the type "t" must be a RegExp or'],
    [{ t: { convert: Number } }, TypeError, "the regexp of"],
    [{ t: { regexp: /a/, convert: 1 } }, TypeError, "the convert of"],
    [{ t: { regexp: /a/, parse: Number } }, RangeError, '"parse"'],
    [{ t: /a/ }, ParseError, '"constructor" is not a type; use t, word'],
  ];
  for (const [types, type, message] of cases) {
    assertThrows(() => linePattern("{a:constructor}", { types }), type, message);
  }
});

Deno.test("of several words, the longest that lets the line match is taken", () => {
  expectAll("{level:WARN|WARNING}{rest}", [["WARNING!", "WARNING", "!"], ["warn"]]);
  expectAll("{level:WARNING|WARN}ING", [["WARNING", "WARN"]]);
});

Deno.test("a field with ? is none for a dash and for nothing", () => {
  expectAll("{a?},{b?:int},{c?:x|y}", [
    ["-,-,-", none(), none(), none()],
    [",,", none(), none(), none()],
    ["--,-1,y", some("--"), some(-1), some("y")],
    [",z,"],
  ]);
});

Deno.test("an optional part is tried with before without, and each field in it is one option", () => {
  expectAll("{program}{?[{pid:int}]}: {message}", [
    ["cron: up", "cron", none(), "up"],
    ["sshd[7]: up", "sshd", some(7), "up"],
    ["a[b]: c[1]: d", "a[b]", none(), "c[1]: d"],
  ]);
  expectAll("{a:int}{?:{b}{?:{c?:int}}}", [
    ["1:x:3", 1, some("x"), some(3)],
    ["1", 1, none(), none()],
    ["1::-", 1, some(""), none()],
  ]);
  expectAll("{?{a:x|xy}yz}{rest}", [["xyz", some("x"), ""]]);
  expectAll("{{{a}}}{?{{{b}}", [["{x}{y", "x", some("y")]]);
});

Deno.test("under escapedQuotes, a field stays between the line's quotes", () => {
  const pattern = '"{request}" {status:int}';
  expectAll(pattern, [
    [String.raw`"GET /find?q=\"ink\" HTTP/1.1" 200`, 'GET /find?q="ink" HTTP/1.1', 200],
    [String.raw`"\x16\\\"\\" 400`, '\\x16\\"\\', 400],
    ['"a"b" 200'],
    [String.raw`"a\" 200`],
  ], { escapedQuotes: true });
  expectAll(pattern, [['"a"b" 200', 'a"b', 200], [String.raw`"a\\\" 200`, "a\\\\\\", 200]]);
  expectAll('"{a} {b}" {c}', [['"x" "y z" w'], ['"x y" \\"', "x", "y", '\\"']], {
    escapedQuotes: true,
  });
});

Deno.test("the options of parseTime go to the time fields, as they were at construction", () => {
  const near = new Date("2025-12-31");
  const { parse } = linePattern("{time:%b %e %T} {host}", { near, offset: 60 });
  near.setTime(0);
  assertEquals(parse("Jan  1 00:00:03 a").time, new Date("2025-12-31T23:00:03Z"));
  expectAll("{a:%y} {b:%j}", [["30 32", new Date("1930-01-01"), new Date("2001-02-01")]], {
    pivot: 1930,
    year: 2001,
  });
  expectAll("{a:%F}", [["2023-02-30"]]);
});

testBothWays("match and parse can be passed on, and give a new plain record each time", () => {
  const { match, parse } = linePattern("{__proto__}={größe:int}");
  const records = iter(["a=1", "b", "c=3"]).flatMap(match).toArray();
  assertEquals(
    JSON.stringify(records),
    '[{"__proto__":"a","größe":1},{"__proto__":"c","größe":3}]',
  );
  assertEquals(["d=4"].map(parse).map(Object.getPrototypeOf), [Object.prototype]);
  assertEquals([linePattern("").parse(" "), linePattern("{} {:int}").parse("a 1")], [{}, {}]);
});

testBothWays(
  "parse() says how far the line matches, what was expected there, and in which field",
  () => {
    const request = `${HEAD} "GET /"`;
    const cases = [
      [ACCESS, `${request} `, 'abc 12 "-" "a b"', 'an integer for the field "status"'],
      [ACCESS, `${request} 200 12`, "kB", '" \\"" or the end of the line after the field "bytes"'],
      [ACCESS, `${request} 200 12 "-" "cut`, "", '"\\"" after the field "agent"'],
      [ACCESS, request, "x 200 1", 'a space after the field "request"'],
      [
        ACCESS,
        "a - - [",
        '32/May/2015:10:05:03 +0200] "a b" 200 1',
        'a time of the form "%d/%b/%Y:%T %z" for the field "time"',
      ],
      [ACCESS, "cut off here", "", '" [" after the field "user"'],
      ["{a} {n:int}", "a b ", "c", 'an integer for the field "n"'],
      [
        "{n:int}",
        "",
        "9".repeat(16),
        'an integer of at most 9007199254740991 (or use the type int64) for the field "n"',
      ],
      ["[{level:INFO|WARN}]", "[", "x]", '"INFO" or "WARN" for the field "level"'],
      ["{a}{?[{b}]}: {c}", "x é y", "", '"[" or ":" after the field "a"'],
      ["{n:int}{?.{m:int}};!", "1;", "?", '"!" after the field "n"'],
      ["id=😀{}", "id=", "😁", '"😀"'],
      ["{a:word}: {b}", "x", " y: z", '": " after the field "a"'],
      ["<{a:word}>", "<", " x>", 'a word for the field "a"'],
      ["{a:word}", "x", " y", 'the end of the line after the field "a"'],
    ];
    for (const [pattern, good, bad, expected] of cases) {
      const { parse } = linePattern(pattern, { escapedQuotes: true });
      const { offset, message } = assertThrows(() => parse(good + bad), ParseError);
      assertEquals([offset, message.split(": expected ")[1]], [good.length, expected]);
    }
  },
);

Deno.test("a bad pattern is a ParseError with its place, and a bad argument is named", () => {
  const cases = [
    ["a {b", 2, "never closed"],
    ["{a {b}", 0, "never closed"],
    ["{a}{? {b}", 3, "optional part is never closed"],
    ["{a}}", 3, '"}}"'],
    ["{a} {?{a:int}}", 6, '"a" is used twice'],
    ['{"a": 1}', 1, '"{{"'],
    ["{a??}", 2, 'cannot hold "?"'],
    ["{a:integer}", 3, '"integer" is not a type'],
    ["{a:}", 3, '"" is not a type'],
    ["{a:x|}", 3, "a word is empty"],
    ["x {a?:%F %q}", 9, '"%q" is not a time specifier'],
    ["x {a:%Y-W%V}", 9, '"%G"'],
    ["{a}\ude00", 3, "surrogate"],
  ];
  for (const [pattern, offset, problem] of cases) {
    assertEquals(
      assertThrows(() => linePattern(pattern), ParseError, problem).offset,
      offset,
      pattern,
    );
  }
  assertThrows(() => linePattern(/a/), TypeError, "the pattern");
  assertThrows(() => linePattern("", null), TypeError, "options");
  assertThrows(() => linePattern("", { escapedQuotes: 1 }), TypeError, "escapedQuotes");
  assertThrows(() => linePattern("", { offset: 1440 }), RangeError, "offset");
  assertThrows(() => linePattern("", { year: 1, near: new Date() }), TypeError, "`near`");
  assertThrows(() => linePattern("").match(some("")), TypeError, "the line");
});

/** How many characters `run` looks at, one by one or in a search. */
function countLooks(run) {
  const { charCodeAt, indexOf } = String.prototype;
  let count = 0;
  Object.assign(String.prototype, {
    charCodeAt(at) {
      count++;
      return charCodeAt.call(this, at);
    },
    indexOf(part, from = 0) {
      const index = indexOf.call(this, part, from);
      count += (index < 0 ? this.length : index) - from;
      return index;
    },
  });
  try {
    run();
  } finally {
    Object.assign(String.prototype, { charCodeAt, indexOf });
  }
  return count;
}

testBothWays("a line that fails at its end costs ten times as much at ten times the length", () => {
  const cases = [
    ["{} {} {} {} {} {:int}", "a "],
    ["{}{}{}{}{:x|y}", "a"],
    ["{} x", " "],
    ["{}{? y} x", " \t"],
    ["{}\t x", "\t"],
    ["{}\t{} x", "\t"],
    ["{?{},}{?{},}{?{},}{:int}", "a,"],
    ['{}"{} {}"{:int}', '"\\" \\\\'],
    ['{}:"{},{}"x', ':"a'],
    ...["int", "hex", "int64", "size", "float", "%s", "%Y%Q"].flatMap((type) =>
      ["0", "1", " ", "1" + "0".repeat(30)].map((run) => [`{}{:${type}};`, run])
    ),
    ["{}{: %d};", " \xa0"],
    ["{}{:%.f%z};", "\n"],
    ["{}{:%Z};", "a"],
    ["{}{:hex};", "f"],
    ["{}{:size};", "1.1"],
    ["{}{:word};", "a"],
    ["{:word}{:word}{:word}{:word};", "a"],
    ["{}{:word}:{a?:word}:{:word} x", "a:"],
    ["{} {:word} {:word} {:int}", "a "],
    ["{:word}{?[{:int}]}: {:int}", "[1"],
    ['{}"{:word},{:word}"x', '"a,\\"'],
    ['{?"}{} x"{:int}', " "],
  ];
  for (const [pattern, run] of cases) {
    const { match, parse } = linePattern(pattern, { escapedQuotes: true });
    const [short, long] = [2000, 20_000].map((length) => run.repeat(length / run.length) + "!")
      .map((line) =>
        countLooks(() => {
          assertEquals(match(line).isNone(), true, pattern);
          assertThrows(() => parse(line), ParseError);
        })
      );
    assert(short > 2000 && long < 11 * short, `${pattern} on ${run}: ${short}, then ${long}`);
  }
});

Deno.test("a pattern may have thousands of fields, or of optional parts, nested or not", () => {
  const fields = Array.from({ length: 20_000 }, (_, i) => `{f${i}}`).join(",");
  assertEquals(linePattern(fields).parse("a,".repeat(19_999) + "b").f19999, "b");
  expectAll("{?}".repeat(60) + "{n:int}x!", [["1x!", 1], ["1x?x!"]]);
  expectAll("{?a}".repeat(200) + "a".repeat(200) + "{n:int}", [["a".repeat(200) + "1", 1], [
    "a".repeat(300) + "!",
  ]]);
  expectAll("{?a".repeat(20_000) + "{n:int}" + "}".repeat(20_000), [
    ["a".repeat(20_000) + "1", some(1)],
    ["a".repeat(20) + "!"],
  ]);
});

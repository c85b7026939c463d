// Compares the matcher, its memo and the generated code with a slow model, and with each other.

import { linePattern, ParseError, parseTime } from "@platen/kit/parse";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { generate, js } from "../../_internal/generate.ts";
import { customReaders } from "../../parse/pattern/_custom_types.ts";
import { generateFirstPass } from "../../parse/pattern/_first_pass.ts";
import { Matcher } from "../../parse/pattern/_matcher.ts";
import { planPattern } from "../../parse/pattern/_pattern_plan.ts";
import { capturedRecord } from "../../parse/pattern/_record.ts";
import { DEFAULTS } from "../../parse/time/options.ts";
import { check, fc, withFastPaths } from "../_support/mod.js";
import { CASES, modelMatch, patternOf, TYPES } from "./_line_model.js";

const CAN_GENERATE = generate(js`true`) === true;
const RUNS = Number(Deno.env.get("LINE_PATTERN_RUNS") ?? 8000);

function plan(pattern, escapedQuotes = false) {
  const types = customReaders("test", TYPES);
  return planPattern(pattern, { escapedQuotes, binary: false, timeDefaults: DEFAULTS, types });
}

function byMatcher(steps, line, memoThreshold) {
  const matcher = new Matcher(steps, memoThreshold);
  if (!matcher.matches(line)) return undefined;
  return capturedRecord(steps.filter(({ name }) => name), matcher, line, matcher.hasBackslash);
}

Deno.test("linePattern() equals a lazy RegExp: by the matcher, with its memo, and generated", async () => {
  let [matched, generated] = [0, 0];
  await check(
    fc.property(CASES, fc.boolean(), ([nodes, line], escapedQuotes) => {
      const pattern = patternOf(nodes);
      const expected = modelMatch(nodes, line, escapedQuotes);
      for (const mode of ["off", "eager"]) {
        const options = { escapedQuotes, types: TYPES };
        const { match, parse } = withFastPaths(mode, () => linePattern(pattern, options));
        assertEquals(match(line).toUndefined(), expected, pattern);
        match(line + line); // Nothing is kept from one line to the next.
        assertEquals(match(line).toUndefined(), expected, pattern);
        if (expected) continue;
        const { offset, message } = assertThrows(() => parse(line), ParseError);
        assert(offset >= 0 && offset <= line.length && /: expected \S/.test(message), message);
      }
      const steps = plan(pattern, escapedQuotes);
      assertEquals(byMatcher(steps, line, 0), byMatcher(steps, line, Infinity), pattern);
      if (expected) matched++;
      if (generateFirstPass(steps)?.(line)) generated++;
    }),
    RUNS,
  );
  assert(matched > RUNS * 0.3 && matched < RUNS * 0.7, `${matched}`);
  assert(CAN_GENERATE ? generated > matched * 0.6 : generated === 0, `${generated}`);
});

Deno.test("the generated code reads ordinary lines by itself", { ignore: !CAN_GENERATE }, () => {
  const request = '192.0.2.1 - - [17/May/2015:10:05:03 +0000] "GET /a?b HTTP/1.1" 200 5 "-" "c d"';
  const syslog = "{time:%b %e %T} {host:word} {program:word}{?[{pid:int}]}: {message}";
  const cases = [
    ['{} [{time}] "{request}" {status:int} {bytes?:int} {}', request, request.replace(" 5", " -")],
    ['{} [{time:%d/%b/%Y:%T %z}] "GET {path} {}" 200 {bytes:int} {}', request],
    [
      '{host:word} {:word} {user?:word} [{day:%d/%b/%Y}:{}] "{:word} {path}{??{}} HTTP/{}" {status:int} {bytes?:int}{? "{from?}" "{agent}"}',
      request,
      request.split(' "-"')[0] + " ",
    ],
    [syslog, "Mar  3 09:00:00 web sshd[7]: up", "Mar 13 09:00:00\tweb kernel: a: b"],
    ["{?{count:int} }{item}", "2 teas", "green tea"],
    ["{?{user:word}@}{host:word}", "ada@web", "web"],
    ["{pid:int} {user} {cpu:float} {level:INFO|WARN} {n:count}", "  812 root\t 0.3 WARN 01"],
  ];
  for (const [pattern, ...lines] of cases) {
    for (const steps of [plan(pattern), plan(pattern, true)]) {
      for (const line of lines) {
        const record = generateFirstPass(steps)(line);
        assert(record !== undefined, `${line} by ${pattern}`);
        assertEquals(record, byMatcher(steps, line));
      }
    }
  }
});

Deno.test("the generated code starts by itself after some thousands of lines", () => {
  const { parse } = linePattern("{a} {b}");
  const { slice } = String.prototype;
  let stack;
  function isMatcherUsed() {
    String.prototype.slice = function (...range) {
      stack = new Error().stack;
      return slice.apply(this, range);
    };
    try {
      parse("x y");
    } finally {
      String.prototype.slice = slice;
    }
    return stack.includes("capturedRecord");
  }
  assertEquals(isMatcherUsed(), true);
  for (let i = 0; i < 5000; i++) parse("x y");
  assertEquals(isMatcherUsed(), !CAN_GENERATE);
});

Deno.test("literals and keywords cannot break out of the generated code", () => {
  for (const text of ['"', "\\", "'", "`$", "\u2028", "\n", "*/", '");throw 1;//']) {
    const pattern = `{__proto__}${text}{a.b-c:x${text}|y}${text}{constructor:int}`;
    const { parse } = withFastPaths("eager", () => linePattern(pattern));
    const record = parse(`p${text}x${text}${text}7`);
    assertEquals(Object.entries(record), [["__proto__", "p"], ["a.b-c", `x${text}`], [
      "constructor",
      7,
    ]]);
    assertEquals(Object.getPrototypeOf(record), Object.prototype);
  }
});

Deno.test("a remembered time equals one that is read again, and each record has its own Date", () => {
  const cases = [
    ["%d %b", "5 Sep", ["", "t", "te", "tember", "tx", "temberx", " ", ".", "t."]],
    ["%T%.f", "10:00:00", ["", ".", ".5", ".x", ",", ",5", "0", " "]],
    ["%R%z", "10:00+01", ["", ":", ":30", ":3", ":x", "30", " "]],
    ["%R %Z", "10:00 UT", ["", "C", "Cx", " ", "é"]],
    ["%F ", "2025-03-1", ["", "1", " ", "  x", ":1", ":2"]],
    ["%s", "17", ["", "0", "x", "x1"]],
  ];
  for (const [type, head, tails] of cases) {
    const { match } = withFastPaths("eager", () => linePattern(`{time:${type}}{rest}`));
    for (const line of tails.flatMap((a) => tails.flatMap((b) => [head + a, head + b]))) {
      const time = parseTime(line, type);
      const record = match(line).toUndefined();
      const rest = line.slice(time.length).trimEnd();
      assertEquals(record, time.isSome() ? { time: time.value, rest } : undefined, line);
      record?.time.setTime(0);
    }
  }
});

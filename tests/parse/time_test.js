import { formatTime } from "@platen/kit/format";
import { ParseError, parseTime, Scanner } from "@platen/kit/parse";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { check, fc, runDeno } from "../_support/mod.js";

// STRPTIME_CASES names another file from scripts/fixtures/strptime.py, for a larger run.
const path = Deno.env.get("STRPTIME_CASES") ?? new URL("fixtures/strptime.json", import.meta.url);
const cases = JSON.parse(Deno.readTextFileSync(path));

/** Each case is the text, the pattern, the time in ISO 8601 or `undefined`, and any options. */
function expectAll(cases) {
  for (const [text, pattern, time, options] of cases) {
    const result = parseTime("12" + text, pattern, 2, options);
    const expected = time ? [new Date(time), text.length] : [undefined, 0];
    assertEquals([result.toUndefined(), result.length], expected, `${text} as ${pattern}`);
  }
}

Deno.test(`parseTime() equals glibc's strptime in ${cases.length} cases`, () => {
  assert(cases.length >= 1200);
  const wrong = cases.filter(([text, pattern, time, length]) => {
    const result = parseTime(text, pattern);
    return result.map(Number).getOr(null) !== time || result.length !== length;
  });
  assertEquals(wrong.slice(0, 8), [], `${wrong.length} differ`);
});

Deno.test("parseTime() reads back what formatTime() wrote", async () => {
  const oneOf = (...choices) => fc.constantFrom(...choices);
  const dates = oneOf(["%F"], ["%Y", "%j"], ["%Y", "%m", "%e", "%a"], ["%Y", "%B", "%d", "%A"]);
  const times = oneOf(["%T"], ["%H", "%M", "%S"], ["%I", "%p", "%M", "%S"]);
  const pattern = fc.tuple(dates, times, oneOf("%f", "%6f", "%9f"), oneOf([], ["%z"]))
    .map((parts) => parts.flat())
    .chain((parts) => fc.shuffledSubarray(parts, { minLength: parts.length }))
    .chain((parts) => oneOf("", " ", ":", "%%", "😀").map((between) => parts.join(between)))
    // As in C, the one digit of a %e would take the first of a number that touches it.
    .filter((pattern) => !/%e%[^%aAbBpz]/.test(pattern));
  const date = fc.date({
    min: new Date("0000-01-02"),
    max: new Date("9999-12-31"),
    noInvalidDate: true,
  });
  const offset = fc.integer({ min: -1439, max: 1439 });
  const epoch = oneOf("%s.%f", "%s%3f", "%z %s%6f");
  await check(
    fc.property(fc.oneof(pattern, pattern, epoch), date, offset, (pattern, date, offset) => {
      const text = formatTime(date, pattern, { offset });
      expectAll([[text, pattern, date, { offset: pattern.includes("%z") ? 7 : offset }]]);
    }),
    3000,
  );
});

Deno.test("parseTime() has exactly the days that Date has, through 400 years", () => {
  const pad = (value) => String(value).padStart(2, "0");
  for (let year = 1800; year < 2200; year++) {
    for (let month = 1; month <= 12; month++) {
      for (const day of [28, 29, 30, 31]) {
        const date = new Date(Date.UTC(year, month - 1, day));
        const time = parseTime(year + pad(month) + day, "%Y%m%d").map(Number).toUndefined();
        assertEquals(time, date.getUTCDate() === day ? +date : undefined);
      }
    }
  }
});

Deno.test("an impossible time, or one that is cut off, is none", () => {
  expectAll([
    ["2024-02-30", "%F"],
    ["2024-01-45", "%F"],
    ["2024-00-01", "%F"],
    ["00000000", "%Y%m%d"],
    ["252031", "%y%m%d"],
    ["2023 366", "%Y %j"],
    ["2024 060 03-01", "%Y %j %m-%d"],
    ["2023 060 03-01", "%Y %j %m-%d", "2023-03-01"],
    ["Feb 29", "%b %e"],
    ["24:00", "%H:%M"],
    ["10:75", "%H:%M"],
    ["00:30 AM", "%I:%M %p"],
    ["23:59:61", "%T"],
    ["23:59:60", "%T", "1970-01-02"],
    ["+2400", "%z"],
    ["9".repeat(13), "%s"],
  ]);
  const text = "17/May/2015:10:05:03 +0200]";
  for (let end = 0; end < text.length; end++) {
    expectAll([[text.slice(0, end), "%d/%b/%Y:%T %z]"]]);
  }
  assertEquals(parseTime("😀", "\ud83d").isNone(), true);
});

Deno.test("options stand in for what the pattern lacks, and for nothing else", () => {
  expectAll([
    ["Feb 29", "%b %e", "2024-02-29", { year: 2024 }],
    ["366", "%j", "0000-12-31", { year: 0 }],
    ["1999", "%Y", "1999-01-01", { year: 2024, pivot: 2000 }],
    ["250331", "%y%m%d", "2025-03-31"],
    ["68", "%y", "2068-01-01"],
    ["69", "%y", "1969-01-01"],
    ["29", "%y", "2029-01-01", { pivot: 1930 }],
    ["30", "%y", "1930-01-01", { pivot: 1930 }],
    ["99", "%y", "9999-01-01", { pivot: 9900 }],
    ["12:00", "%H:%M", "1970-01-01T12:30Z", { offset: -30 }],
    ["12:00Z", "%H:%M%z", "1970-01-01T12:00Z", { offset: -30 }],
    ["60", "%s", "1970-01-01T00:01Z", { offset: -30 }],
  ]);
});

Deno.test("%f reads up to nine digits, and cuts them", () => {
  expectAll([
    ["5", "%f", "1970-01-01T00:00:00.500Z"],
    ["999999999", "%3f", "1970-01-01T00:00:00.999Z"],
    ["", "%f"],
  ]);
  assertEquals(parseTime("1234567890", "%f").length, 9);
});

Deno.test("Scanner.time() moves past a time, and stays where there is none", () => {
  const scanner = new Scanner("Mar  3 09:10:35 host");
  assertEquals([scanner.time("%b %e %F").isNone(), scanner.position], [true, 0]);
  assertEquals(scanner.time("%b %e %T ", { year: 2025 }).get(), new Date("2025-03-03T09:10:35Z"));
  assertEquals(scanner.ident().get(), "host");
});

Deno.test("parseTime() names a bad specifier, with its offset, and a bad argument", () => {
  assertEquals(assertThrows(() => parseTime("", "%F %Q"), ParseError, '"%Q"').offset, 3);
  for (const flagged of ["%-d", "%_H", "%^b", "%:z", "%02d"]) {
    assertThrows(() => parseTime("", `${flagged} %Y`), ParseError, `"${flagged}" is not`);
  }
  assertThrows(() => parseTime(""), TypeError, "the pattern");
  assertThrows(() => parseTime("", "%F", { year: 2024 }), TypeError, "start");
  assertThrows(() => parseTime("", "%F", 0, null), TypeError, "options");
  for (const options of [{ offset: 1440 }, { year: 10_000 }, { year: -1 }, { pivot: 9901 }]) {
    assertThrows(() => parseTime("", "%F", 0, options), RangeError, Object.keys(options)[0]);
  }
});

Deno.test("neither direction depends on the machine's time zone", async () => {
  // In New York, the clocks skipped this half hour.
  const { stdout } = await runDeno(
    ["run", "-q", "--allow-env", "-"],
    `import { format, parse } from "@platen/kit";
    process.env.TZ = "America/New_York";
    const date = parse.parseTime("2024-03-10 02:30", "%F %H:%M").get();
    console.log(date.getHours(), date.toISOString(), format.formatTime(date, "%a %T %z"));`,
  );
  assertEquals(stdout, "21 2024-03-10T02:30:00.000Z Sun 02:30:00 +0000\n");
});

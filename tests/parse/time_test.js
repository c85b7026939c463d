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
  assert(cases.length >= 2000);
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

Deno.test("a time never changes its sign, and %Q is milliseconds on both sides of 1970", () => {
  expectAll([
    ["-0.5", "%s.%f"],
    ["-000,5", "%s%.f"],
    ["-0500", "%s%3f"],
    ["-0.500", "%s.%L"],
    ["-0.000", "%s.%f", "1970-01-01"],
    ["-1.500", "%s.%f", "1969-12-31T23:59:59.500Z"],
    ["1500", "%s%L", "1970-01-01T00:00:01.500Z"],
    ["500", "%Q", "1970-01-01T00:00:00.500Z"],
    ["-500", "%Q", "1969-12-31T23:59:59.500Z"],
    ["-1500 +0100", "%Q %z", "1969-12-31T23:59:58.500Z"],
    ["0".repeat(99) + "8640000000000000", "%Q", "+275760-09-13"],
    ["8640000000000001", "%Q"],
    ["1".repeat(99), "%s%9f"],
    ["-", "%Q"],
  ]);
});

Deno.test("%.f may be absent, and %L is a whole number of milliseconds", () => {
  const rfc3339 = "%FT%T%.f%:z";
  expectAll([
    ["2021-06-02T10:05:09+02:00", rfc3339, "2021-06-02T08:05:09Z"],
    ["2021-06-02T10:05:09.5Z", rfc3339, "2021-06-02T10:05:09.500Z"],
    ["2021-06-02T10:05:09,123456789-0030", rfc3339, "2021-06-02T10:35:09.123Z"],
    ["2021-06-02T10:05:09.Z", rfc3339],
    ["2021-06-02T10:05:09.1234567890Z", rfc3339],
    ["09.", "%S%.f.", "1970-01-01T00:00:09Z"],
    ["22:15:35:11", "%T:%L", "1970-01-01T22:15:35.011Z"],
    ["22:15:35:606", "%T:%L", "1970-01-01T22:15:35.606Z"],
  ]);
});

Deno.test("%Z reads the names of UTC and an offset, and no other name", () => {
  for (const zone of ["UTC", "GMT", "UT", "utc", "Z", "+00"]) {
    expectAll([[`12 ${zone}`, "%H %Z", "1970-01-01T12:00Z", { offset: 60 }]]);
  }
  expectAll([["12 -03:30", "%H %Z", "1970-01-01T15:30Z"]]);
  for (const zone of ["CET", "EST", "UTCX", "UTZ", "ZULU", "U", "A", "GM", ""]) {
    expectAll([[`12 ${zone}`, "%H %Z"]]);
  }
});

Deno.test("whitespace in a pattern matches the no-break spaces", () => {
  expectAll([
    ["8:15:09\u202fPM", "%I:%M:%S %p", "1970-01-01T20:15:09Z"],
    ["8:15:09\xa0 pm", "%l:%M:%S%t%P", "1970-01-01T20:15:09Z"],
    ["8 \u202fPM", "%I \u202f%p", "1970-01-01T20:00Z"],
    ["8\u202fPM", "%I%p"],
  ]);
});

Deno.test("a week gives the date only where no day does, and with the right kind of year", () => {
  expectAll([
    ["2020-W53-7", "%G-W%V-%u", "2021-01-03"],
    ["2021-W53-1", "%G-W%V-%u"],
    ["2020-W53", "%G-W%V", "2020-12-28"],
    ["2020", "%G", "2019-12-30"],
    ["20 53 Sun", "%g %V %a", "2021-01-03"],
    ["53 7", "%V %u", "2021-01-03", { year: 2020 }],
    ["2021 2020 53 7", "%Y %G %V %u", "2021-01-03"],
    ["2021 53 01 0", "%Y %V %U %w", "2021-01-03"],
    ["2021 00", "%Y %W", "2021-01-01"],
    ["2024 00", "%Y %W"],
    ["2021 Feb 01 0", "%Y %b %U %w"],
    ["2021-03-04 01 0", "%F %U %w", "2021-03-04"],
    ["2021-W01-8", "%G-W%V-%u"],
    ["19 2021", "%C %Y", "2021-01-01"],
  ]);
  assertEquals(assertThrows(() => parseTime("", "%Y-W%V"), ParseError, '"%G"').offset, 4);
  assertEquals(assertThrows(() => parseTime("", "%m %G"), ParseError, 'use "%Y"').offset, 3);
});

Deno.test("each kind of week reads back, on every day around 400 new years", () => {
  for (let year = 1800; year < 2200; year++) {
    for (let day = -7; day <= 8; day++) {
      const date = new Date(Date.UTC(year, 0, day));
      for (const pattern of ["%G%V%u", "%Y %U %a", "%C%y %W %w"]) {
        assertEquals(+parseTime(formatTime(date, pattern), pattern).get(), +date);
      }
    }
  }
});

Deno.test("near picks the year that puts the time closest to it", async () => {
  const near = (text) => ({ near: new Date(text) });
  expectAll([
    ["Jan  1 00:00:03", "%b %e %T", "2026-01-01T00:00:03Z", near("2025-12-31")],
    ["Dec 31 23:59:59", "%b %e %T", "2025-12-31T23:59:59Z", near("2026-01-01")],
    ["Feb 29", "%b %e", "2104-02-29", near("2100-06-01")],
    ["Feb 30", "%b %e", undefined, near("2024-02-28")],
    ["Jan 1", "%b %e", "2025-01-01", near("2025-07-02T12:00Z")],
    ["Jan 1", "%b %e", "9999-01-01", near("9999-12-31")],
    ["Dec 31", "%b %e", "0000-12-31", near("0000-01-01")],
    ["53 7", "%V %u", "2021-01-03", near("2022-06-01")],
    ["99", "%y", "1999-01-01", near("2099-01-01")],
  ]);
  const date = fc.date({
    min: new Date("1890-01-01"),
    max: new Date("2110-01-01"),
    noInvalidDate: true,
  });
  const day = fc.oneof(
    fc.constant([2, 29]),
    fc.tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 28 })),
  );
  await check(
    fc.property(date, day, fc.integer({ min: -1439, max: 1439 }), (near, [month, day], offset) => {
      const [closest] = Array.from(
        { length: 260 },
        (_, i) => new Date(Date.UTC(1870 + i, month - 1, day)),
      )
        .filter((date) => date.getUTCDate() === day)
        .map((date) => date - offset * 60_000)
        .sort((a, b) => Math.abs(a - near) - Math.abs(b - near));
      assertEquals(+parseTime(`${month}/${day}`, "%m/%d", 0, { near, offset }).get(), closest);
    }),
    1000,
  );
});

Deno.test("near is a valid Date, and does not go with year", () => {
  const parse = (options) => () => parseTime("", "%F", 0, options);
  assertThrows(parse({ near: new Date(), year: 2020 }), TypeError, "`year` and `near`");
  assertThrows(parse({ near: 0 }), TypeError, "near must be a Date");
  assertThrows(parse({ near: new Date(NaN) }), RangeError, "near is an invalid date");
  assertThrows(parse({ near: new Date(8e15) }), RangeError, "0000 to 9999");
});

Deno.test("Scanner.time() moves past a time, and stays where there is none", () => {
  const scanner = new Scanner("Mar  3 09:10:35 host");
  assertEquals([scanner.time("%b %e %F").isNone(), scanner.position], [true, 0]);
  assertEquals(scanner.time("%b %e %T ", { year: 2025 }).get(), new Date("2025-03-03T09:10:35Z"));
  assertEquals(scanner.ident().get(), "host");
});

Deno.test("parseTime() names a bad specifier, with its offset, and a bad argument", () => {
  assertEquals(assertThrows(() => parseTime("", "%F %q"), ParseError, '"%q"').offset, 3);
  for (const flagged of ["%#b", "%02d", "%-f", "%::z", "%-:z", "%.3f", "%:Z", "%E"]) {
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

Deno.test("Sept, Tues, Thur and Thurs are read as abbreviations", () => {
  const british = new Date("2025-09-05").toLocaleDateString("en-GB", {
    dateStyle: "medium",
    timeZone: "UTC",
  });
  expectAll([
    ["5 Sept 2025", "%d %b %Y", "2025-09-05"],
    [british, "%d %b %Y", "2025-09-05"],
    ["05SEPT2025", "%d%B%Y", "2025-09-05"],
    ["Sept. 5, 2025", "%b. %e, %Y", "2025-09-05"],
    ["2025 2 Sept Tues.", "%Y %e %b %a.", "2025-09-02"],
    ["Thur 4 Sept 2025", "%a %d %b %Y", "2025-09-04"],
    ["Thurs, 4 Sept 2025", "%a, %d %b %Y", "2025-09-04"],
    ["5 Septe 2025", "%d %b %Y"],
    ["5 Octo 2025", "%d %b %Y"],
  ]);
});

Deno.test("the t of Sept is left to whatever else could read it", () => {
  expectAll([
    ["Sept10", "%bt%H", "1970-09-01T10:00Z"],
    ["SEPT10", "%b T%H", "1970-09-01T10:00Z"],
    ["Sept10", "%b%.f t%H", "1970-09-01T10:00Z"],
    ["SepTue", "%b%a", "1970-09-01"],
    ["TueSep", "%a %b", "1970-09-01"],
  ]);
  for (const pattern of ["%b", "%b ", "%b%.f"]) {
    assertEquals(parseTime("Sept 5", pattern).length, 3);
  }
});

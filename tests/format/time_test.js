import { FormatError, formatTime } from "@platen/kit/format";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";

// STRFTIME_CASES names another file from scripts/fixtures/strftime.py, for a larger run.
const path = Deno.env.get("STRFTIME_CASES") ?? new URL("fixtures/strftime.json", import.meta.url);
const cases = JSON.parse(Deno.readTextFileSync(path));

Deno.test(`formatTime() equals glibc's strftime in ${cases.length} cases`, () => {
  assert(cases.length >= 1600);
  const wrong = cases.filter(([time, offset, pattern, text]) =>
    formatTime(new Date(time), pattern, { offset }) !== text
  );
  assertEquals(wrong.slice(0, 8), [], `${wrong.length} differ`);
});

Deno.test("formatTime() cuts and never rounds, before 1970 too", () => {
  assertEquals(formatTime(new Date(-1), "%F %T.%1f %2f %s"), "1969-12-31 23:59:59.9 99 -1");
});

Deno.test("formatTime() writes the years 0000 to 9999 of the clock that it shows", () => {
  const [first, last] = ["0000-01-01T00:00:00Z", "9999-12-31T23:59:59.999Z"].map((text) =>
    new Date(text)
  );
  assertEquals(formatTime(first, "%a %F %j %z"), "Sat 0000-01-01 001 +0000");
  assertEquals(formatTime(new Date(+last + 1), "%F %T", { offset: -1 }), "9999-12-31 23:59:00");
  assertThrows(() => formatTime(first, "%F", { offset: -1 }), RangeError, "0000 to 9999");
  assertThrows(() => formatTime(new Date(+last + 1), "%F"), RangeError, "+010000-01-01");
  assertThrows(() => formatTime(new Date(NaN), "%F"), RangeError, "the date is invalid");
});

Deno.test("formatTime() writes RFC 3339 and ISO weeks", () => {
  const rfc3339 = (text) => formatTime(new Date(text), "%FT%T%.f%:z", { offset: 120 });
  assertEquals(rfc3339("2021-06-02T08:05:09Z"), "2021-06-02T10:05:09+02:00");
  assertEquals(rfc3339("2021-06-02T08:05:09.010Z"), "2021-06-02T10:05:09.010+02:00");
  assertEquals(formatTime(new Date("2021-01-03"), "%G-W%V"), "2020-W53");
  assertEquals(formatTime(new Date("0000-01-03"), "%G-W%V"), "0000-W01");
  assertThrows(() => formatTime(new Date("0000-01-02"), "%G"), RangeError, "0000 to 9999");
});

Deno.test("a time pattern may hold millions of characters of any kind", () => {
  const text = "東😀".repeat(5e6);
  assertEquals(formatTime(new Date(0), text + "%-d").length, text.length + 1);
  assertThrows(() => formatTime(new Date(0), "%" + "-".repeat(1e7) + "東"), FormatError);
});

Deno.test("formatTime() takes a Date of another realm, and a pattern with no specifier", () => {
  assertEquals(formatTime(runInNewContext("new Date(0)"), "%F"), "1970-01-01");
  assertEquals(["", "😀 %%F"].map((pattern) => formatTime(new Date(), pattern)), ["", "😀 %F"]);
});

Deno.test("formatTime() names a bad specifier, with its offset, and a bad argument", () => {
  const date = new Date(0);
  for (
    const specifier of [
      "%",
      "%q",
      "%#Z",
      "%.3f",
      "%-:z",
      "%-",
      "%4Y",
      "%0f",
      "%10f",
      "%2F",
      "%3%",
      "%😀",
    ]
  ) {
    const error = assertThrows(() => formatTime(date, "%T " + specifier), FormatError);
    assert(error.message.endsWith(`"${specifier}" is not a time specifier at offset 3`));
    assertEquals(error.offset, 3);
  }
  assertThrows(() => formatTime(0, "%F"), TypeError, "a Date, but is 0");
  assertThrows(() => formatTime(date), TypeError, "the pattern");
  assertThrows(() => formatTime(date, "%F", 60), TypeError, "options");
  assertThrows(() => formatTime(date, "%F", { offset: "+01" }), TypeError, "offset");
  for (const offset of [1440, -1440, 0.5]) {
    assertThrows(() => formatTime(date, "%F", { offset }), RangeError, "from -1439 to 1439");
  }
});

Deno.test("formatTime() shows a ZonedDateTime in its own zone, as GNU date does", () => {
  // From: TZ=zone date -d @seconds "+%F %T.%N %z %s %j"
  const cases = [
    ["Europe/Oslo", 1719828000_123456789n, "2024-07-01 12:00:00.123456789 +0200 1719828000 183"],
    ["Africa/Monrovia", 1000n, "1969-12-31 23:15:30.000001000 -0044 0 365"],
    ["Asia/Kathmandu", 1735671600_120000000n, "2025-01-01 00:45:00.120000000 +0545 1735671600 001"],
    ["US/Eastern", 1730611800_000000000n, "2024-11-03 01:30:00.000000000 -0400 1730611800 308"],
    ["US/Eastern", 1730615400_000000000n, "2024-11-03 01:30:00.000000000 -0500 1730615400 308"],
    ["UTC", -1n, "1969-12-31 23:59:59.999999999 +0000 -1 365"],
  ];
  for (const [zone, nanoseconds, text] of cases) {
    const time = new Temporal.ZonedDateTime(nanoseconds, zone);
    assertEquals(formatTime(time, "%F %T.%9f %z %s %j"), text);
    assertEquals(formatTime(time, "%c %9f", { offset: 0 }), formatTime(time.toInstant(), "%c %9f"));
  }
});

Deno.test("formatTime() writes an Instant to the nanosecond, and refuses Temporal's other types", () => {
  for (const fraction of ["", ".120", ".000001", ".123450", ".000000001", ".999999999"]) {
    const text = `1969-07-20T20:17:40${fraction}Z`;
    assertEquals(formatTime(Temporal.Instant.from(text), "%FT%T%.fZ"), text);
  }
  assertEquals(formatTime(new Temporal.Instant(-1n), "%4f %L %Q"), "9999 999 -1");
  assertThrows(() => formatTime(new Temporal.Instant(10n ** 21n), "%F"), RangeError, "to 9999");
  const day = Temporal.PlainDate.from("2025-03-03");
  assertThrows(() => formatTime(day, "%F"), TypeError, "but is a Temporal.PlainDate");
});

import { displayWidth, fixedDate, fixedTime } from "@platen/kit/fixfmt";
import { assertEquals, assertThrows } from "@std/assert";
import { check, fc, readNumber } from "../_support/mod.js";
import times from "./fixtures/times.json" with { type: "json" };

Deno.test("fixedTime() equals Python's datetime", () => {
  for (const [given, scale, precision, expected] of times) {
    const format = fixedTime({ scale, precision });
    const ticks = readNumber(given);
    assertEquals(format(ticks), expected, `${given} / ${scale}`);
    // A bigint takes the exact path.
    if (Number.isInteger(ticks)) assertEquals(format(BigInt(ticks)), expected);
  }
});

Deno.test("fixedTime() rounds, and carries up through the date", () => {
  assertEquals(
    fixedTime({ scale: "ns", precision: 4 })(1447686456947558144n),
    "2015-11-16T15:07:36.9476Z",
  );
  assertEquals(fixedTime()(119_800), "1970-01-01T00:02:00Z");
  assertEquals(
    fixedTime({ scale: "s" })(new Date("1999-12-31T23:59:59.5Z")),
    "2000-01-01T00:00:00Z",
  );
  assertEquals(fixedTime({ scale: "us", precision: 6 })(-1), "1969-12-31T23:59:59.999999Z");
  assertEquals(fixedTime({ precision: 30 })(-0), `1970-01-01T00:00:00.${"0".repeat(30)}Z`);
});

Deno.test("fixedTime() and fixedDate() equal toISOString() from year 0 to 9999", async () => {
  const [min, max] = [new Date("0000-01-01T00:00:00Z"), new Date("9999-12-31T23:59:59.999Z")];
  await check(
    fc.property(fc.date({ min, max, noInvalidDate: true }), (date) => {
      assertEquals(fixedTime({ precision: 3 })(date), date.toISOString());
      assertEquals(fixedDate()(date), date.toISOString().slice(0, 10));
    }),
    2000,
  );
  const format = fixedDate();
  for (let day = -719_528; day < -719_528 + 147_000; day++) {
    if (format(day) !== new Date(day * 864e5).toISOString().slice(0, 10)) {
      throw new Error(`Day ${day}`);
    }
  }
});

Deno.test("an instant outside the calendar fills the cell", () => {
  const outside = [
    NaN,
    Infinity,
    1e300,
    10n ** 400n,
    new Date(NaN),
    new Date("+010000-01-01T00:00Z"),
    new Date("-000001-12-31T00:00Z"),
  ];
  for (const value of outside) {
    assertEquals([fixedTime()(value), fixedDate({ bad: "?" })(value)], [
      "#".repeat(20),
      "?".repeat(10),
    ]);
  }
  assertEquals(fixedTime()(new Date("9999-12-31T23:59:59.9Z")), "#".repeat(20));
});

Deno.test("time formatters keep their width for any value", async () => {
  const value = fc.oneof(fc.double(), fc.integer(), fc.bigInt(), fc.date());
  await check(
    fc.property(fc.integer({ min: 1 }), fc.nat(25), value, (scale, precision, value) => {
      for (
        const format of [fixedTime({ scale, precision }), fixedDate(), fixedDate({ separator: "" })]
      ) {
        assertEquals(displayWidth(format(value)), format.width);
      }
    }),
    1000,
  );
});

Deno.test("an impossible time option throws at construction, and is named", () => {
  for (const options of [{ scale: "days" }, { scale: 0 }, { precision: -1 }, { bad: "" }]) {
    assertThrows(() => fixedTime(options), RangeError, Object.keys(options)[0]);
  }
  assertThrows(() => fixedDate({ separator: "--" }), RangeError, "separator");
  for (const format of [fixedTime(), fixedDate()]) {
    assertThrows(() => format("2020"), TypeError, '"2020"');
  }
});

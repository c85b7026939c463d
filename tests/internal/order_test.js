import { iter } from "@platen/kit/iter";
import { some } from "@platen/kit/option";
import { descending, maxIndex, sorted } from "@platen/kit/seq";
import { assertEquals, assertThrows } from "@std/assert";
import { check, fc } from "../_support/mod.js";

Deno.test("Temporal values sort to the nanosecond, among dates and in any zone", async () => {
  const near = fc.tuple(
    fc.constantFrom(0n, -(10n ** 21n), 1_700_000_000n * 10n ** 9n),
    fc.oneof(
      fc.bigInt({ min: -3n, max: 3n }),
      fc.bigInt({ min: -2_000_000n, max: 2_000_000n }),
    ),
  ).map(([base, step]) => base + step);
  const row = fc.oneof(
    near.map((ns) => ({ ns, time: new Temporal.Instant(ns) })),
    near.map((ns) => ({ ns, time: some(new Temporal.ZonedDateTime(ns, "Asia/Tokyo")) })),
    near.map((ns) => ns / 10n ** 6n).map((ms) => ({
      ns: ms * 10n ** 6n,
      time: new Date(Number(ms)),
    })),
  );
  await check(fc.property(fc.array(row, { minLength: 1 }), (rows) => {
    const order = (list) => list.map((row) => rows.indexOf(row));
    const rising = rows.toSorted((a, b) => Number(a.ns - b.ns));
    const falling = rows.toSorted((a, b) => Number(b.ns - a.ns));
    const key = (row) => row.time;
    assertEquals(order(sorted(rows, key)), order(rising));
    assertEquals(order(sorted(rows, (row) => [0, descending(row.time)])), order(falling));
    assertEquals(order(iter(rows).largest(3, key)), order(falling.slice(0, 3)));
    assertEquals(maxIndex(rows, key).get(), rows.indexOf(falling[0]));
    const halves = [0, 1].map((half) => rising.filter((_, i) => i % 2 === half));
    const merged = iter(halves.reverse()).mergeSorted(key);
    assertEquals(merged.map(({ ns }) => ns).toArray(), rising.map(({ ns }) => ns));
  }));
});

Deno.test("a Temporal value that is no exact time has no order", () => {
  const day = Temporal.PlainDate.from("2025-03-03");
  assertThrows(() => sorted([day]), TypeError, "but is a Temporal.PlainDate");
  assertThrows(() => sorted([new Temporal.Instant(0n), 0n]), TypeError, "different types");
});

import {
  chain,
  count,
  cursor,
  cycle,
  END,
  entries,
  enumerate,
  iter,
  keys,
  newIterator,
  range,
  repeat,
  reversed,
  values,
  zip,
} from "@platen/kit/iter";
import { none, some } from "@platen/kit/option";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { check, fc } from "../_support/mod.js";

/** Checks both ways of running, which also shows that `items` restarts. */
function yields(items, expected) {
  assertEquals(items.toArray(), expected);
  assertEquals([...items], expected);
}

Deno.test("the examples in Nest's itutil", () => {
  yields(chain(["Hi!", range(1, 4)]), ["H", "i", "!", 1, 2, 3]);
  yields(chain("Hi!"), ["H", "i", "!"]);
  yields(chain(enumerate("Hi!")), [0, "H", 1, "i", 2, "!"]);
  yields(count(0, 2).take(5), [0, 2, 4, 6, 8]);
  yields(count().take(2), [0, 1]);
  yields(cycle("Hi!").take(5), ["H", "i", "!", "H", "i"]);
  yields(enumerate("Hi!", { start: 5, step: -1 }), [[5, "H"], [4, "i"], [3, "!"]]);
  yields(enumerate(reversed("Hi!")), [[0, "!"], [1, "i"], [2, "H"]]);
  yields(enumerate("Hi!", { invert: true }), [["H", 0], ["i", 1], ["!", 2]]);
  yields(repeat("Hi!", 3), ["Hi!", "Hi!", "Hi!"]);
  yields(zip("Hi!", [1, 2, 3]), [["H", 1], ["i", 2], ["!", 3]]);
  yields(zip("Hi!", range(1, 3), [9, 8, 7, 6]), [["H", 1, 9], ["i", 2, 8]]);
  for (const container of [{ key_2: 2, key_1: 1 }, new Map([["key_2", 2], ["key_1", 1]])]) {
    yields(keys(container), ["key_2", "key_1"]);
    yields(values(container), [2, 1]);
    yields(entries(container), [["key_2", 2], ["key_1", 1]]);
  }
  yields(newIterator((data) => data.n = 0, (data) => data.n < 2 ? data.n++ : END, {}), [0, 1]);
});

Deno.test("range() does not accumulate rounding error", async () => {
  yields(range(0, 2.1, 0.3), [0, 0.3, 0.6, 0.9, 1.2, 1.5, 1.8]);
  yields(range(-1e308, 1e308, 1e308), [-1e308, 0]);
  assert(range(1e16, 1e16 + 4, 0.5).every((n) => n < 1e16 + 4));
  yields(range(1, 0, -0.25), [1, 0.75, 0.5, 0.25]);
  yields(range(0, 1, 1 / 3), [0, 1 / 3, 2 / 3]);
  for (const empty of [range(0, 0), range(1, 0), range(0, 1, -1), range(0, -Infinity)]) {
    yields(empty, []);
  }
  const small = fc.integer({ min: -300, max: 300 });
  await check(fc.property(small, small, small.filter(Boolean), (start, stop, step) => {
    const expected = [];
    for (let n = start; step > 0 ? n < stop : n > stop; n += step) expected.push(Number(`${n}e-2`));
    yields(range(start / 100, stop / 100, step / 100), expected);
  }));
  await check(fc.property(fc.nat(50), fc.integer({ min: 1, max: 99 }), (n, parts) => {
    assert(range(0, n / parts, 1 / parts).every((x) => x < n / parts));
  }));
});

Deno.test("cycle() remembers a one-shot source, and ends at once on nothing", () => {
  yields(cycle([1, 2].values()).take(5), [1, 2, 1, 2, 1]);
  yields(cycle([]), []);
  yields(zip(), []);
});

Deno.test("a one-shot source does not restart", () => {
  const once = iter([1, 2].values()).map(String);
  assertEquals([once.toArray(), once.toArray()], [["1", "2"], []]);
});

Deno.test("a cursor steps by hand, restarts, and closes its source", () => {
  const log = [];
  const steps = cursor({
    *[Symbol.iterator]() {
      try {
        yield undefined;
        yield 2;
      } finally {
        log.push("closed");
      }
    },
  });
  assertEquals([steps.isDone(), steps.isDone(), steps.next()], [false, false, some(undefined)]);
  steps.start();
  assertEquals(log, ["closed"]);
  assertEquals([steps.next(), steps.next(), steps.isDone(), steps.next()], [
    some(undefined),
    some(2),
    true,
    none(),
  ]);
  steps.start();
  steps.next();
  steps.close();
  assertEquals([log.length, steps.isDone()], [3, true]);
});

Deno.test("a bad argument throws at the call, with the value", () => {
  const items = iter([1]);
  for (const step of ["take", "drop", "chunks", "windows"]) {
    for (const count of [-1, 1.5, NaN]) {
      assertThrows(() => items[step](count), RangeError, `${count}`);
    }
  }
  for (const call of [() => items.chunks(0), () => items.slice(0, 1, 0), () => range(0, 1, 0)]) {
    assertThrows(call, RangeError, "is 0");
  }
  assertThrows(() => values(new Set([1])), TypeError, "a Map or a record");
  assertThrows(() => range(0, NaN), RangeError, "stop");
  assertThrows(() => repeat(0, -2), RangeError, "-2");
  for (
    const call of [
      iter,
      cycle,
      reversed,
      zip,
      chain,
      cursor,
      keys,
      (x) => items.map(x),
      (x) => items.chain(x),
    ]
  ) {
    assertThrows(() => call(7), TypeError, "is 7");
  }
});

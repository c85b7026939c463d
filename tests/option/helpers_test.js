import {
  allSome,
  attempt,
  compact,
  compare,
  firstSome,
  gen,
  lift,
  lookup,
  need,
  none,
  sentinel,
  some,
  toOption,
} from "@platen/kit/option";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";

const never = () => assert(false, "It must not be called");

Deno.test("lookup() tells a stored undefined from a missing or inherited key", () => {
  const table = new Map([["foo", 10], ["nil", undefined]]);
  assertEquals(["foo", "baz", "nil"].map((key) => lookup(table, key)), [
    some(10),
    none(),
    some(undefined),
  ]);
  assertEquals(["a", "toString", "__proto__"].map((key) => lookup({ a: undefined }, key)), [
    some(undefined),
    none(),
    none(),
  ]);
  for (const items of [["😀", "b"], "😀b"]) {
    assertEquals([0, 1, 2, -1, 0.5].map((i) => lookup(items, i)), [
      some("😀"),
      some("b"),
      none(),
      none(),
      none(),
    ]);
  }
  assertEquals([lookup(Uint8Array.of(5), 0), lookup(Uint8Array.of(5), 1)], [some(5), none()]);
  assertEquals(lookup(runInNewContext("new Map([[1, 2]])"), 1), some(2));
  assertThrows(() => lookup(null, "a"), TypeError, "null");
});

Deno.test("allSome() and firstSome() stop as soon as they know", () => {
  assertEquals([allSome([some(1), () => some("a")]), allSome([]), allSome(new Set([some(1)]))], [
    some([1, "a"]),
    some([]),
    some([1]),
  ]);
  assertEquals(allSome([some(1), none(), never]), none());
  assertEquals([firstSome([none(), () => some(null), never]), firstSome([])], [some(null), none()]);
  assertThrows(() => allSome([1]), TypeError, "an option");
});

Deno.test("compact(), compare() and toOption()", () => {
  assertEquals(compact([some(1), none(), some(undefined)]), [1, undefined]);
  const less = (a, b) => a < b;
  assertEquals([compare(some(1), some(2), less), compare(some(2), some(1), less)], [
    some(1),
    none(),
  ]);
  assertEquals([compare(none(), some(1), never), compare(some(1), none(), never)], [
    none(),
    none(),
  ]);
  assertEquals([1, some(1), none(), undefined].map(toOption), [some(1), some(1), none(), none()]);
});

Deno.test("attempt() and lift() bring in code that throws or returns null", () => {
  assertEquals([attempt(() => JSON.parse("null")), attempt(() => JSON.parse("{"))], [
    some(null),
    none(),
  ]);
  assertThrows(() => attempt(1), TypeError, "fn");
  const get = lift(Map.prototype.get);
  assertEquals([1, 2].map((key) => get.call(new Map([[1, 0]]), key)), [some(0), none()]);
});

Deno.test("gen() returns early at the first none, and runs finally blocks", () => {
  const log = [];
  const street = (db) =>
    gen(function* () {
      try {
        const user = yield* need(lookup(yield* need(db), "user"));
        return (yield* need(lookup(user, "address"))).street;
      } finally {
        log.push("closed");
      }
    });
  assertEquals(street(some({ user: { address: { street: "SomeStreet" } } })), some("SomeStreet"));
  assertEquals([street(some({ user: {} })), street(none())], [none(), none()]);
  assertEquals(log.length, 3);
  assertThrows(
    () =>
      gen(function* () {
        yield need(some(1));
      }),
    TypeError,
    "yield*",
  );
  assertThrows(() => gen(async function* () {}), TypeError, "synchronous");
});

Deno.test("sentinel() keeps options in plain numbers, and refuses the marker as a value", () => {
  for (const marker of [-1, NaN]) {
    const { encode, decode } = sentinel(marker);
    const stored = Float64Array.from([some(0), none(), some(2)], encode);
    assertEquals([...stored], [0, marker, 2]);
    assertEquals(Array.from(stored, decode), [some(0), none(), some(2)]);
    assertThrows(() => encode(some(marker)), RangeError, `${marker}`);
  }
});

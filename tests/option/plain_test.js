import { none, some, toPlain } from "@platen/kit/option";
import { parseInt } from "@platen/kit/parse";
import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { runInNewContext } from "node:vm";

Deno.test("toPlain() opens each option, and leaves its argument as it was", () => {
  const key = Symbol();
  const make = () => ({
    list: [some({ n: parseInt("7") }), none(), some(some(null)), some(none())],
    gone: none(),
    [key]: some(0),
  });
  const given = make();
  const list = [{ n: 7 }, undefined, null, undefined];
  assertEquals(toPlain(given), { list, gone: undefined, [key]: 0 });
  assertEquals(given, make());
  assertEquals([some(1), none(), null, "a"].map(toPlain), [1, undefined, null, "a"]);
  assertEquals(toPlain(Object.freeze([Object.freeze({ a: some(1) })])), [{ a: 1 }]);
  assertEquals(toPlain(runInNewContext("({ a: [a] })", { a: some(1) })).a[0], 1);
});

Deno.test("toPlain() leaves instances of classes alone", () => {
  class Box {
    content = some(1);
  }
  for (const value of [new Date(), new Map([[1, none()]]), new Uint8Array(1), new Box(), () => 1]) {
    assertStrictEquals(toPlain({ value: some(value) }).value, value);
  }
});

Deno.test("toPlain() keeps cycles and shared parts, and takes any depth", () => {
  const ring = {};
  ring.next = some([ring, ring]);
  const copy = toPlain(ring);
  assert(copy !== ring && copy.next[0] === copy && copy.next[1] === copy);

  let nested = "end";
  for (let i = 0; i < 100_000; i++) nested = some(i % 2 ? { 0: nested } : [nested]);
  let depth = 0;
  for (let level = toPlain(nested); level !== "end"; level = level[0]) depth++;
  assertEquals(depth, 100_000);
});

Deno.test("toPlain() treats __proto__ as an ordinary key", () => {
  for (const prototype of [Object.prototype, null]) {
    const copy = toPlain(Object.setPrototypeOf({ ["__proto__"]: some({ a: some(1) }) }, prototype));
    assertStrictEquals(Object.getPrototypeOf(copy), prototype);
    assertEquals(Object.entries(copy), [["__proto__", { a: 1 }]]);
  }
});

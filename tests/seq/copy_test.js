import { none, some } from "@platen/kit/option";
import { linePattern, scan } from "@platen/kit/parse";
import { copy, deepCopy, mapLiterals } from "@platen/kit/seq";
import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";

Deno.test("copy() is shallow, for each kind of container", () => {
  const inner = [1];
  for (
    const [container, get] of [[[inner], (c) => c[0]], [{ inner }, (c) => c.inner], [
      new Map([[1, inner]]),
      (c) => c.get(1),
    ], [new Set([inner]), (c) => [...c][0]]]
  ) {
    const result = copy(container);
    assert(result !== container);
    assertEquals(result, container);
    assertStrictEquals(get(result), inner);
  }
  const buffer = Buffer.from([1]);
  copy(buffer)[0] = 2;
  assertEquals(buffer[0], 1);
  assertThrows(() => copy(new URL("file:///")), TypeError, "container");
});

Deno.test("deepCopy() keeps cycles and shared references", () => {
  const ring = [null, [1, 2, 3]];
  ring[0] = ring;
  const date = new Date(5);
  const source = {
    ring,
    map: new Map([[ring, some(ring)]]),
    set: new Set([date]),
    date,
    bytes: Uint8Array.of(1),
    none: none(),
  };
  const result = deepCopy(source);
  assert(result.ring !== ring && result.ring[0] === result.ring && result.ring[1] !== ring[1]);
  assertStrictEquals(result.map.get(result.ring).get(), result.ring);
  assert(result.date !== date && result.set.has(result.date) && result.bytes !== source.bytes);
  assertEquals([result.ring[1], result.date, result.bytes, result.none], [
    [1, 2, 3],
    date,
    source.bytes,
    none(),
  ]);
  for (
    const instance of [
      new URL("file:///"),
      new (class extends Map {})(),
      new (class extends Array {})(),
    ]
  ) {
    assertStrictEquals(deepCopy([instance])[0], instance);
  }
  const parsed = scan("12", "%d");
  const [a, b] = deepCopy([parsed, parsed]);
  assert(a === b && a.get() !== parsed.get());
  assertEquals([a.get(), a.length], [[12], 2]);
});

Deno.test("deepCopy() and mapLiterals() take nesting 100,000 deep", () => {
  for (
    const [wrap, unwrap] of [[(x) => [x], (x) => x[0]], [(x) => ({ x }), ({ x }) => x], [
      some,
      (x) => x.get(),
    ]]
  ) {
    let nested = 1;
    for (let i = 0; i < 1e5; i++) nested = wrap(nested);
    let [copied, mapped] = [deepCopy(nested), mapLiterals(nested, String)];
    for (let i = 0; i < 1e5; i++) {
      assert(copied !== nested);
      [nested, copied, mapped] = [nested, copied, mapped].map(unwrap);
    }
    assertEquals([copied, mapped], [1, "1"]);
  }
});

Deno.test("a key named __proto__ stays a key", () => {
  for (const duplicate of [copy, deepCopy, (value) => mapLiterals(value, (x) => x)]) {
    const result = duplicate(JSON.parse('{"__proto__":{"admin":true}}'));
    assertEquals([JSON.stringify(result), result.admin], [
      '{"__proto__":{"admin":true}}',
      undefined,
    ]);
    assertStrictEquals(Object.getPrototypeOf(duplicate(Object.create(null))), null);
  }
});

Deno.test("mapLiterals() maps values, and leaves keys and null alone", () => {
  const result = mapLiterals({ a: new Map([[1, new Set([2])]]), b: null, c: some(3) }, String);
  assertEquals(result, { a: new Map([[1, new Set(["2"])]]), b: null, c: some("3") });
});

Deno.test("deepCopy() of a line's record is equal, with its options and dates", () => {
  const pattern = linePattern("{time:%F %T} {user?} {bytes?:int} {id:int64} {message}");
  const message = `😀 \ud800 ${"long ".repeat(20)}é`;
  const record = pattern.parse(`2025-03-03 09:00:00 😀ada - 7 ${message}`);
  const result = deepCopy(record);
  const time = new Date("2025-03-03T09:00:00Z");
  assertEquals(result, { time, user: some("😀ada"), bytes: none(), id: 7n, message });
  assert(result.time !== record.time && result.bytes.isNone());
  assertEquals(["", "a", "😀", message].map(deepCopy), ["", "a", "😀", message]);
});

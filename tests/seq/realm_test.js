// Jest and `node:vm` hand over values whose classes are not those of this realm.

import { entries, iter } from "@platen/kit/iter";
import { lookup, some } from "@platen/kit/option";
import { copy, deepCopy, map, mapLiterals, maxIndex, slice, sorted } from "@platen/kit/seq";
import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { runInNewContext as foreign } from "node:vm";

Deno.test("dates of another realm have an order", () => {
  const dates = foreign("[new Date(NaN), new Date(2), new Date(1)]");
  assertEquals(sorted([...dates, new Date(0)]).map(Number), [0, 1, 2, NaN]);
  assertEquals([maxIndex(dates), iter(dates).largest(1).map(Number)], [some(1), [2]]);
});

Deno.test("maps, sets and dates of another realm are copied", () => {
  const source = foreign("({ map: new Map([[1, [2]]]), set: new Set([3]), date: new Date(4) })");
  assertEquals([copy(source.set), copy(source.map).get(1) === source.map.get(1)], [
    new Set([3]),
    true,
  ]);
  assertEquals({ ...deepCopy(source) }, {
    map: new Map([[1, [2]]]),
    set: new Set([3]),
    date: new Date(4),
  });
  assert(deepCopy(source).date !== source.date);
  assertEquals(mapLiterals(source.map, String), new Map([[1, ["2"]]]));
});

Deno.test("a subclass or a lookalike of a built-in is shared, in any realm", () => {
  for (
    const code of [
      "new (class extends Map {})",
      "new (class extends Array {})",
      "new (class { #tag = 'Map'; get [Symbol.toStringTag]() { return this.#tag } })",
      "new (class { get [Symbol.toStringTag]() { return 'Set' } })",
      "new (class { get [Symbol.toStringTag]() { return 'Date' } })",
    ]
  ) {
    const instance = foreign(code);
    assertStrictEquals(deepCopy([instance])[0], instance);
  }
});

Deno.test("a typed array of another realm is a sequence, and a DataView is none", () => {
  assertEquals([...slice(foreign("Int8Array.of(1, 2)"), null, null, -1)], [2, 1]);
  const view = foreign("new DataView(new ArrayBuffer(1))");
  assertThrows(() => map(view, String), TypeError, "the sequence");
  assertStrictEquals(deepCopy(view), view);
});

Deno.test("iter and option read the containers of another realm", () => {
  const [table, record] = foreign("[new Map([['a', 1]]), { a: [1] }]");
  assertEquals([lookup(table, "a"), entries(table).count()], [some(1), 1]);
  assertEquals(`${some(record)}`, "some({a: [1]})");
});

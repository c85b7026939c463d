// A cell tells the truth about its value.

import { fitFormatter, fixedDate, fixedTime, table } from "@platen/kit/fixfmt";
import { none, some } from "@platen/kit/option";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";
import { check, fc } from "../_support/mod.js";

const cell = (value) => table([[value]]);
const column = (values, options) => table(values.map((value) => [value]), options).split("\n");
const fitted = (values, options) => Array.from(values, fitFormatter(values, options));

Deno.test("a cell shows the content of any value", () => {
  class Point {
    x = 1;
  }
  class Secret {
    #x = 1;
    get x() {
      return this.#x;
    }
  }
  const cases = [
    [new Map([["a", 1], [[2], new Set([3])]]), 'Map{"a":1,[2]:Set[3]}'],
    [[NaN, -Infinity, undefined, null], "[NaN,-Infinity,undefined,null]"],
    [{ a: undefined, [Symbol("k")]: Symbol("v") }, '{"a":undefined,Symbol(k):Symbol(v)}'],
    [[some(NaN), none(), some(some(new Date(NaN)))], "[NaN,null,[Invalid Date]]"],
    [[/a/g, new RangeError("no"), Math.abs], "[/a/g,[RangeError: no],[Function abs]]"],
    [[Object.assign(new Error("no"), { code: 2 })], '[[Error: no]{"code":2}]'],
    [new Point(), '{"x":1}'],
    [new Secret(), '{"x":1}'],
    [Uint8Array.of(1, 2).buffer, "ArrayBuffer[1,2]"],
    [new DataView(Uint8Array.of(1, 2).buffer, 1), "DataView[2]"],
    [new Headers({ a: "b" }), 'Headers{"a":"b"}'],
    [[Object(NaN), new WeakMap()], "[NaN,WeakMap{}]"],
    [Object.create(Object.create(Object.create(null))), "{}"],
  ];
  for (const [value, text] of cases) assertEquals([cell(value), ...fitted([value])], [text, text]);
});

Deno.test("what JSON or toString shows truly stays as it is", async () => {
  const url = new URL("https://example.com/");
  const values = [url, Uint8Array.of(1, 2), new Error("no")];
  assertEquals(values.map(cell), values.map(String));
  assertEquals(cell([url, new Date(0)]), JSON.stringify([url, new Date(0)]));
  await check(fc.property(fc.array(fc.jsonValue({ stringUnit: "grapheme-ascii" })), (value) => {
    assertEquals(cell(value), JSON.stringify(value));
  }));
});

Deno.test("a cycle or a getter that throws hides only itself", () => {
  const shared = [1];
  const loop = { a: shared, b: shared };
  loop.self = [loop];
  assertEquals(cell(loop), '{"a":[1],"b":[1],"self":[[circular]]}');
  const fail = () => assert(false);
  const broken = Object.defineProperty({ a: { toJSON: fail }, b: 1 }, "c", {
    get: fail,
    enumerable: true,
  });
  assertEquals(cell(broken), '{"a":[unreadable],"b":1,"c":[unreadable]}');
});

Deno.test("a cell shows any depth, and uses up no iterator", () => {
  let deep = [];
  for (let i = 0; i < 30_000; i++) deep = [new Set([deep])];
  assert(cell(deep) === "[Set[".repeat(30_000) + "[]" + "]]".repeat(30_000));
  const items = [1, 2].values();
  cell(items);
  assertEquals([...items], [1, 2]);
});

Deno.test("a length that no table could hold is not allocated", () => {
  const sparse = new Array(2 ** 32 - 1);
  assertEquals(column([sparse], { maxWidth: 12 }), ["[undefined,…"]);
  assertThrows(() => table([sparse]), RangeError, "at most 16777216");
});

Deno.test("dates and collections from another realm are recognised", () => {
  const [date, map, floats] = runInNewContext(
    "[new Date(864e5), new Map([['a', new Set([1])]]), Float32Array.of(0.1)]",
  );
  assertEquals([fixedDate()(date), fixedTime()(date)], ["1970-01-02", "1970-01-02T00:00:00Z"]);
  assertEquals(column([date]), ["1970-01-02"]);
  assertEquals(column([date, "x"])[0], "1970-01-02T00:00:00.000Z");
  assertEquals([cell(map), cell(floats)], ['Map{"a":Set[1]}', "0.1"]);
  assertEquals(table([map]), "a     \n------\nSet[1]");
});

Deno.test("a fitted column shows a year beyond 9999", () => {
  assertEquals(column([new Date("+012000-01-01")]), ["+012000-01-01T00:00:00.000Z"]);
});

Deno.test("no number but zero shows as zero, unless the decimals are set", async () => {
  const values = [0.04, Math.exp(-16), 0];
  assertEquals(column(values), ["   0.04", "1.13e-7", "   0.00"]);
  assertEquals(column([5, -1e-9 / 3, "n/a"], { group: "." })[1], "-3,33e-10");
  assertEquals(column(values, { maxPrecision: 2 }), ["0.04", "0.00", "0.00"]);
  const number = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer());
  await check(fc.property(fc.array(number, { minLength: 1 }), (values) => {
    const lines = column(values);
    assertEquals(new Set(lines.map(({ length }) => length)).size, 1);
    assertEquals(lines.map((line) => Math.sign(line) + 0), values.map((n) => Math.sign(n) + 0));
  }));
});

Deno.test("maxWidth cuts no number among the texts of a fitted formatter", () => {
  assertEquals(fitted([12345, "not known"], { maxWidth: 3 }), ["12345", "not …"]);
});

Deno.test("a fitted column shows no binary noise", async () => {
  assertEquals(column([6.022e23, -1e22, 1.5]), ["6.022e+23", "   -1e+22", "      1.5"]);
  assertEquals(column([6e-323, 5e-324]).map((line) => line.slice(-3)), ["060", "005"]);
  assertEquals(fitted([6.022e23]), ["6.022e+23"]);
  assertEquals(column([1e18, 2n ** 64n]), [" 1000000000000000000", "18446744073709551616"]);
  assertEquals(fitted(Float32Array.of(0.1, 1234.1, NaN)), ["   0.1", "1234.1", " NaN  "]);
  assertEquals(table([Float32Array.of(1234.1)]).split("\n")[2], "1234.1");
  assertEquals(column([Float32Array.of(0.1, 2), [Float32Array.of(0.1)]]), [
    "0.1,2      ",
    '[{"0":0.1}]',
  ]);
  await check(fc.property(fc.integer({ min: 1, max: 9999 }), fc.nat(300), (digits, power) => {
    const significant = (text) => text.replace(/e.*|\./g, "").replace(/0+$/, "");
    assertEquals(significant(cell(Number(`${digits}e${power}`))), significant(`${digits}`));
  }));
});

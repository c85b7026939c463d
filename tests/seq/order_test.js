import { none, option, some } from "@platen/kit/option";
import { descending, maxIndex, minIndex, minMax, sort, sorted } from "@platen/kit/seq";
import { assertEquals, assertThrows } from "@std/assert";
import { check, fc } from "../_support/mod.js";

const byNumber = (a, b) => a < b ? -1 : a > b ? 1 : Number.isNaN(a) - Number.isNaN(b);

Deno.test("sorted() equals a plain stable sort, for few keys and for many", async () => {
  const special = fc.constantFrom(
    0,
    -0,
    NaN,
    Infinity,
    -Infinity,
    1,
    1 + 2 ** -52,
    1 + 2 ** -30,
    -1,
    -1 - 2 ** -52,
  );
  const close = fc.integer({ min: -300, max: 300 }).map((n) => Math.sign(n) * 1.7e12 + n);
  const keys = (key) => fc.array(key, { maxLength: 700, size: "max" });
  await check(
    fc.property(
      fc.oneof(
        keys(fc.oneof(special, fc.double())),
        keys(fc.integer({ min: -9, max: 9 })),
        keys(close),
        keys(fc.integer()),
      ),
      (keys) => {
        const rows = keys.map((key, index) => ({ key, index }));
        let calls = 0;
        const result = sorted(rows, (row) => (calls++, row.key));
        assertEquals(
          result.map((row) => row.index),
          rows.toSorted((a, b) => byNumber(a.key, b.key)).map((row) => row.index),
        );
        assertEquals(calls, keys.length);
      },
    ),
  );
});

Deno.test("strings sort by code point, as their UTF-8 bytes do", async () => {
  const hex = (text) => new TextEncoder().encode(text).toHex();
  await check(
    fc.property(
      fc.array(fc.string({ unit: fc.constantFrom(..."aB～😀𠮷"), maxLength: 3 })),
      (words) => {
        assertEquals(sorted(words).map(hex), words.map(hex).sort());
      },
    ),
  );
});

Deno.test("bigints, booleans, dates and tuples have an order, and other keys throw", () => {
  assertEquals(sorted([10n, 9, 2n ** 70n, NaN, -1n]), [-1n, 9, 10n, 2n ** 70n, NaN]);
  assertEquals(sorted([true, false]), [false, true]);
  assertEquals(sorted([NaN, 2, 1], (n) => new Date(n)), [1, 2, NaN]);
  assertEquals(sorted([[1, "b"], [1], [1, "a"], [0, "z"]]), [[0, "z"], [1], [1, "a"], [1, "b"]]);
  assertEquals(sort(Int8Array.of(1, 3, 2), (n) => -n), Int8Array.of(3, 2, 1));
  assertThrows(() => sorted([1, "2"]), TypeError, "different types");
  assertThrows(() => sorted([{}]), TypeError, "an object");
  assertThrows(() => sorted([some({})]), TypeError, "an object");
  assertThrows(() => sorted([[descending([1])]]), TypeError, "a flat array");
  assertThrows(() => sorted([1, descending(2)]), TypeError, "descending for some");
});

Deno.test("the extremes skip NaN wherever it is, and take the first of a tie", () => {
  for (const items of [[NaN, 4, 9], [4, NaN, 9], [9, 4, NaN], [NaN, 9, 4]]) {
    assertEquals([minIndex(items), maxIndex(items), minMax(items)], [
      some(items.indexOf(4)),
      some(items.indexOf(9)),
      some([4, 9]),
    ]);
  }
  assertEquals([maxIndex(["k", "z"]), maxIndex([2, 2]), minIndex([2, 2])], [
    some(1),
    some(0),
    some(0),
  ]);
  assertEquals([minIndex([]), maxIndex([NaN]), minMax("")], [none(), none(), none()]);
  assertEquals([minMax([3, 9, 5n, 1]), minMax([NaN, -Infinity]), minMax(["b", "a"])], [
    some([1, 9]),
    some([-Infinity, -Infinity]),
    some(["a", "b"]),
  ]);
  assertEquals(maxIndex([[NaN, 1], [5, 1]]), some(1));
  assertEquals(minMax(["bb", "a", "ccc"], (s) => -s.length), some(["ccc", "a"]));
});

Deno.test("a some sorts as its value, and what is missing comes last, after NaN", () => {
  const items = [null, some(2), NaN, none(), 3, undefined, some(some(1)), some(null)];
  const tail = [NaN, null, none(), undefined, some(null)];
  assertEquals(sorted(items), [some(some(1)), some(2), 3, ...tail]);
  assertEquals(sorted(items, descending), [3, some(2), some(some(1)), ...tail]);
  assertEquals(sorted(items, (item) => some(descending(descending(item)))), sorted(items));
  assertEquals(sorted([none(), some([1, "b"]), [1, none()], [1, "a"]]), [
    [1, "a"],
    some([1, "b"]),
    [1, none()],
    none(),
  ]);
});

Deno.test("descending() of an array reverses each part, and puts the longer first", () => {
  const keys = [[1], [1, null], [1, "a"], [2, "a"], [1, "b"]];
  assertEquals(sorted(keys, descending), [[2, "a"], [1, "b"], [1, "a"], [1, null], [1]]);
});

Deno.test("a key of several parts equals a stable sort by each, from the last to the first", async () => {
  const part = fc.constantFrom(-1, 0, 1, 2, NaN, null, undefined);
  const rows = fc.array(fc.tuple(part, part, part), { maxLength: 40 });
  const ways = fc.array(fc.tuple(fc.boolean(), fc.boolean()), { minLength: 3, maxLength: 3 });
  await check(fc.property(rows, ways, (rows, ways) => {
    const expected = ways.reduceRight((rows, [isDown], i) => {
      const place = ({ [i]: n }) =>
        n === null || n === undefined ? 9 : n !== n ? 8 : isDown ? -n : n;
      return rows.toSorted((a, b) => place(a) - place(b));
    }, rows);
    const key = (row) =>
      ways.map(([isDown, isOption], i) => {
        const value = isOption ? option(row[i]) : row[i];
        return isDown ? descending(value) : value;
      });
    assertEquals(sorted(rows, key), expected);
  }));
});

Deno.test("the extremes skip a missing key, and a missing part only loses a tie", () => {
  assertEquals(minMax([null, 2, none(), some(1), undefined]), some([some(1), 2]));
  assertEquals([maxIndex([null, none()]), minIndex([1, 3, null], descending)], [none(), some(1)]);
  assertEquals([maxIndex([[1, 5], [2, null]]), maxIndex([[2, null], [2, 0]])], [some(1), some(1)]);
});

import { asyncIter, iter, range, repeat } from "@platen/kit/iter";
import { none, some } from "@platen/kit/option";
import { assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import SUMS from "./fixtures/sums.json" with { type: "json" };

Deno.test("a sum is correctly rounded, as by Python's fractions, in either order", async () => {
  for (const [texts, text] of SUMS) {
    const [numbers, expected] = [texts.map(Number), Number(text)];
    const totals = [
      iter(numbers).sum(),
      iter(numbers.toReversed()).sum((n) => n),
      await asyncIter(numbers).sum(),
      iter(numbers).summarize((of) => ({ total: of.sum((n) => n) })).total,
    ];
    for (const total of totals) assertStrictEquals(total, expected, `${texts}`);
  }
});

Deno.test("a long sum does not drift", () => {
  assertEquals(repeat(0.1, 1e6).sum(), 100_000); // As math.fsum gives.
  assertEquals(range(0, 300_000).map((n) => [1e300, 1, -1e300][n % 3]).sum(), 100_000);
});

Deno.test("sum() takes a field or a function, and then skips missing values", async () => {
  const items = [{ n: 1 }, { n: some(2) }, { n: none() }, { n: null }, {}];
  assertEquals([iter(items).sum("n"), iter(items).sum((item) => item.n)], [3, 3]);
  assertEquals(await asyncIter(items).sum((item) => Promise.resolve(item.n)), 3);
  assertThrows(() => iter([1, null]).sum(), TypeError, "each item must be a number, but is null");
  assertThrows(() => iter([{ n: "1" }]).sum("n"), TypeError, 'must be a number, but is "1"');
  await assertRejects(() => asyncIter([null]).sum("n"), TypeError, 'an object with the field "n"');
});

Deno.test("count() takes a test, and like sum() still ignores what an array's map passes", async () => {
  assertEquals(range(0, 10).count((n) => n > 6), 3);
  assertEquals(await asyncIter([1, 2, 3]).count((n) => Promise.resolve(n > 1)), 2);
  assertEquals([iter([5, 6]).count(0), iter([5, 6]).sum(0)], [2, 11]);
});

Deno.test("sorted(), min() and max() order items as seq.sorted does, and keep the first of a tie", async () => {
  const words = ["bb", "c", "aa", "d"];
  const length = (word) => word.length;
  for (const items of [iter(words), asyncIter(words)]) {
    assertEquals(await items.sorted(), ["aa", "bb", "c", "d"]);
    assertEquals(await items.sorted(length), ["c", "d", "bb", "aa"]);
    assertEquals([await items.min(), await items.max()], [some("aa"), some("d")]);
    assertEquals([await items.min(length), await items.max(length)], [some("c"), some("bb")]);
    assertEquals([await items.take(0).min(), await items.take(0).max()], [none(), none()]);
  }
  assertEquals(iter([null, NaN, 10, 9]).sorted(), [9, 10, NaN, null]);
  assertEquals([iter([NaN, null, 1]).max(), iter([null]).min()], [some(1), some(null)]);
  assertThrows(() => iter([1, "1"]).sorted(), TypeError, "different types");
});

Deno.test("sorted() of many numbers is as stable as the built-in sort", async () => {
  const rows = Array.from({ length: 1000 }, (_, id) => ({ id, n: (id * 7919 % 101 - 50) / 4 }));
  const expected = rows.toSorted((a, b) => a.n - b.n);
  assertEquals(iter(rows).sorted((row) => row.n), expected);
  assertEquals(await asyncIter(rows).sorted((row) => Promise.resolve(row.n)), expected);
});

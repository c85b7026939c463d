import { range } from "@platen/kit/iter";
import * as seq from "@platen/kit/seq";
import { assertEquals } from "@std/assert";
import cases from "./fixtures/sequtils.json" with { type: "json" };

Deno.test("seq equals Nim's sequtils on random sequences", () => {
  const step = (a, b) => 2 * a - b;
  for (const { items, other, n, first, last, ...expected } of cases) {
    assertEquals({
      distribute: seq.distribute(items, n),
      packed: seq.distribute(items, n, { spread: false }),
      deduplicate: seq.deduplicate(items),
      adjacent: seq.deduplicate(items, { sorted: true }),
      foldl: seq.foldl(items, step),
      foldlFrom: seq.foldl(items, step, n),
      foldr: seq.foldr(items, step),
      minIndex: seq.minIndex(items).get(),
      maxIndex: seq.maxIndex(items).get(),
      count: seq.count(items, 1),
      countIf: seq.countIf(items, (x) => x < 0),
      all: seq.all(items, (x) => x > -4),
      any: seq.any(items, (x) => x > 3),
      concat: seq.concat(items, other),
      cycle: seq.cycle(other, n),
      repeat: seq.repeat(first, n),
      zip: seq.zip(items, other),
      map: seq.map(items, (x) => x * x),
      filter: seq.filter(items, (x) => x > 0),
      insert: seq.insert([...items], other, first),
      deleteRange: seq.deleteRange([...items], first, last),
    }, expected);
  }
});

Deno.test("the introduction to Nim's sequtils", () => {
  const kept = seq.filter(seq.map(seq.toSeq(range(1, 11)), (x) => x * 2), (x) => x % 6 !== 0);
  assertEquals(kept, [2, 4, 8, 10, 14, 16, 20]);
  assertEquals([seq.any(kept, (x) => x > 17), seq.all(kept, (x) => x < 20)], [true, false]);
  assertEquals(seq.foldl(kept, (a, b) => a + b), 74);
  assertEquals(
    seq.filter("sequtils is an awesome module", (c) => !"aeiou".includes(c)),
    "sqtls s n wsm mdl",
  );
});

Deno.test("the examples in Nim's sequtils: building and querying", () => {
  assertEquals(seq.concat([1, 2, 3], [4, 5], [6, 7]), [1, 2, 3, 4, 5, 6, 7]);
  assertEquals([2, 99].map((x) => seq.count([1, 2, 2, 3, 2, 4, 2], x)), [4, 0]);
  assertEquals(seq.count("abracadabra", "r"), 2);
  assertEquals(seq.cycle([1, 2, 3], 3), [1, 2, 3, 1, 2, 3, 1, 2, 3]);
  assertEquals(seq.repeat(5, 3), [5, 5, 5]);
  const samples = [[1, 2, 3, 4], [6, 5, 4, 3], [2, -7, 8, -5], "ziggy"];
  assertEquals(samples.map((s) => seq.minIndex(s).get()), [0, 3, 1, 2]);
  assertEquals(samples.map((s) => seq.maxIndex(s).get()), [3, 0, 2, 0]);
  const numbers = [1, 4, 5, 8, 9, 7, 4];
  assertEquals([10, 9].map((limit) => seq.all(numbers, (x) => x < limit)), [true, false]);
  assertEquals([8, 9].map((limit) => seq.any(numbers, (x) => x > limit)), [true, false]);
  assertEquals([seq.countIf(range(-3, 7), (x) => x < 0), seq.countIf(range(0, 10), (x) => x < 2)], [
    3,
    2,
  ]);
  assertEquals([seq.toSeq(range(1, 6)), seq.toSeq(new Set([1, 3, 5]))], [[1, 2, 3, 4, 5], [
    1,
    3,
    5,
  ]]);
  const grid = seq.newSeqWith(5, () => seq.repeat(false, 3));
  grid[0][0] = true;
  assertEquals([grid.length, grid[0], grid[4]], [5, [true, false, false], [false, false, false]]);
});

Deno.test("the examples in Nim's sequtils: deriving", () => {
  assertEquals(seq.deduplicate([1, 1, 3, 4, 2, 2, 8, 1, 4]), [1, 3, 4, 2, 8]);
  assertEquals(seq.deduplicate(["a", "a", "c", "d", "d"], { sorted: true }), ["a", "c", "d"]);
  assertEquals(seq.zip([1, 2, 3], [6, 5, 4, 3, 2, 1]), [[1, 6], [2, 5], [3, 4]]);
  assertEquals(seq.zip([1, 2, 3], ["one", "two", "three"]), [[1, "one"], [2, "two"], [3, "three"]]);
  assertEquals(seq.zip([6, 5, 4, 3, 2, 1], "abcd"), [[6, "a"], [5, "b"], [4, "c"], [3, "d"]]);
  assertEquals(seq.unzip([[1, "a"], [2, "b"], [3, "c"]]), [[1, 2, 3], ["a", "b", "c"]]);
  const numbers = [1, 2, 3, 4, 5, 6, 7];
  assertEquals(seq.distribute(numbers, 3), [[1, 2, 3], [4, 5], [6, 7]]);
  assertEquals(seq.distribute(numbers, 3, { spread: false }), [[1, 2, 3], [4, 5, 6], [7]]);
  assertEquals([seq.distribute(numbers, 6), seq.distribute([], 2)], [[[1, 2], [3], [4], [5], [6], [
    7,
  ]], [[], []]]);
  assertEquals(seq.map([1, 2, 3, 4], (x) => `${4 * x}`), ["4", "8", "12", "16"]);
  assertEquals(seq.filter(["red", "yellow", "black"], (x) => x.length < 6), ["red", "black"]);
  assertEquals(seq.filter([-272.15, -2, 24.5, 44.31, 99.9, -113.44], (x) => x < 50 && x > -10), [
    -2,
    24.5,
    44.31,
  ]);
  assertEquals(seq.mapLiterals([0.1, 1.2, 2.3, 3.4], Math.trunc), [0, 1, 2, 3]);
  assertEquals(seq.mapLiterals([1.2, [2.3, 3.4], 4.8], Math.trunc), [1, [2, 3], 4]);
  assertEquals(seq.mapLiterals([1, [2, 3], 4, [5, 6]], String, { nested: false }), [
    "1",
    [2, 3],
    "4",
    [5, 6],
  ]);
});

Deno.test("the examples in Nim's sequtils: folding and changing", () => {
  const operations = [(a, b) => a + b, (a, b) => a - b, (a, b) => a * b];
  assertEquals(operations.map((fn) => seq.foldl([5, 9, 11], fn)), [25, -15, 495]);
  assertEquals(operations.map((fn) => seq.foldr([5, 9, 11], fn)), [25, 7, 495]);
  assertEquals([seq.foldl, seq.foldr].map((fold) => fold(["nim", "is", "cool"], operations[0])), [
    "nimiscool",
    "nimiscool",
  ]);
  assertEquals(seq.foldl([0, 8, 1, 5], operations[0], ""), "0815");
  assertEquals(seq.apply(["1", "2", "3", "4"], (x) => x + "42"), ["142", "242", "342", "442"]);
  assertEquals(seq.keepIf([13, 12.5, 5.8, 2, 6.1, 9.9, 10.1], (x) => x > 10), [13, 12.5, 10.1]);
  assertEquals(seq.keepIf(["foo", "bar", "baz", "foobar"], (x) => x.length === 3 && x[0] === "b"), [
    "bar",
    "baz",
  ]);
  const mixed = [1, 1, 1, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1];
  assertEquals(seq.insert(Array(8).fill(1), Array(6).fill(2), 3), mixed);
  assertEquals(seq.deleteRange(mixed, 3, 8), Array(8).fill(1));
});

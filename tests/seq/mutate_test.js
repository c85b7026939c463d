import { none, some } from "@platen/kit/option";
import * as seq from "@platen/kit/seq";
import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { ROOT } from "../_support/mod.js";

Deno.test("each change happens in place", () => {
  const items = [1];
  const steps = [
    [() => seq.append(items, 2), [1, 2]],
    [() => seq.extend(items, items), [1, 2, 1, 2]],
    [() => seq.set(items, -1, 9), [1, 2, 1, 9]],
    [() => seq.insertAt(items, 4, 5), [1, 2, 1, 9, 5]],
    [() => seq.deleteRange(items, 1, -3), [1, 9, 5]],
    [() => seq.insert(items, items, -1), [1, 9, 1, 9, 5, 5]],
    [() => seq.keepIf(items, (n) => n > 1), [9, 9, 5, 5]],
    [() => seq.insert(items, new Set([0])), [0, 9, 9, 5, 5]],
    [() => seq.apply(items, (n) => n + 1), [1, 10, 10, 6, 6]],
    [() => seq.sort(items), [1, 6, 6, 10, 10]],
    [() => seq.clear(items), []],
  ];
  for (const [step, expected] of steps) {
    assertStrictEquals(step(), items);
    assertEquals(items, expected);
  }
});

Deno.test("pop() gives the last item that it removed", () => {
  const items = [1, 2, 3, 4, 5];
  assertEquals([
    seq.pop(items),
    seq.pop(items, 0),
    seq.pop(items, 2),
    seq.pop(items, 9),
    seq.pop(items),
  ], [some(5), none(), some(3), some(1), none()]);
  assertEquals(seq.removeAt([1, 2, 3], -2), 2);
});

Deno.test("a bad index throws with the value, and changes nothing", () => {
  const items = [4, 5];
  const calls = [
    (i) => seq.get(items, i),
    (i) => seq.set(items, i, 0),
    (i) => seq.insertAt(items, i, 0),
    (i) => seq.insert(items, [0], i),
    (i) => seq.removeAt(items, i),
    (i) => seq.deleteRange(items, i, i),
    (i) => seq.deleteRange(items, 0, i),
  ];
  for (const call of calls) {
    for (const index of [9, -3, 0.5, NaN]) assertThrows(() => call(index), RangeError, `${index}`);
    assertThrows(() => call("0"), TypeError, '"0"');
  }
  assertThrows(
    () => seq.removeAt(items, 9),
    RangeError,
    "Cannot remove index 9: the sequence has 2 items",
  );
  assertThrows(() => seq.deleteRange(items, 1, 0), RangeError, "from index 1 to 0");
  assertThrows(() => seq.pop(items, -1), RangeError, "-1");
  assertEquals(items, [4, 5]);
});

Deno.test("a callback or a source that throws changes nothing", () => {
  const items = [3, 2, 1];
  const fail = (n) => n > 1 ? 0 : assert(false, "late");
  for (const change of [seq.apply, seq.keepIf, seq.sort]) {
    assertThrows(() => change(items, fail), Error, "late");
  }
  assertThrows(() => seq.extend(items, [3, 1].values().map(fail)), Error, "late");
  const big = BigInt64Array.of(1n, 2n);
  assertThrows(() => seq.apply(big, (n) => n === 1n ? 9n : 5), TypeError);
  assertEquals([items, [...big]], [[3, 2, 1], [1n, 2n]]);
});

Deno.test("a fixedArray can be set, but never resized", () => {
  const fixed = seq.fixedArray([3, 1, 2]);
  assertEquals(seq.sort(seq.apply(seq.set(fixed, 0, 4), (n) => n * 2)), [2, 4, 8]);
  const resizes = {
    append: [7],
    addUnique: [7],
    extend: [[7]],
    insert: [[7]],
    insertAt: [0, 7],
    remove: [2],
    removeAt: [0],
    deleteRange: [0, 1],
    keepIf: [() => false],
    pop: [],
    clear: [],
  };
  for (const [name, args] of Object.entries(resizes)) {
    assertThrows(() => seq[name](fixed, ...args), TypeError, "fixed at length 3");
  }
  assertThrows(() => seq.append(fixed, 7), TypeError, "append 7");
  assertThrows(() => seq.set(Object.freeze([1]), 0, 2), TypeError, "frozen");
  assertThrows(() => seq.set("a", 0, "b"), TypeError, '"a"');
  assertEquals(fixed, [2, 4, 8]);
});

Deno.test("a million items go through set, insert, extend, concat and deduplicate", () => {
  const million = seq.newSeqWith(1e6, (i) => i);
  assertEquals(seq.insert([-1, -2], million, 1).slice(-2), [999_999, -2]);
  const fixed = seq.fixedArray(million);
  for (let i = 0; i < 1e6; i++) seq.set(fixed, i, 7);
  assertEquals(seq.count(fixed, 7), 1e6);
  const twice = seq.concat(million, million);
  assertEquals([seq.extend(million, million).length, million.at(-1), twice.at(-1)], [
    2e6,
    999_999,
    999_999,
  ]);
  assertEquals(seq.deduplicate(twice).length, 1e6);
  assertEquals(seq.deduplicate(seq.newSeqWith(2e5, (i) => some(i >> 1))).length, 1e5);
});

Deno.test("deleteRange() from 0 to -1 removes everything, and its doc comment warns of that", () => {
  assertEquals(seq.deleteRange([1, 2, 3], 0, -1), []);
  assertStringIncludes(Deno.readTextFileSync(new URL("seq/shrink.ts", ROOT)), "removes every item");
});

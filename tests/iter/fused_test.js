// Long arrays and ranges run as generated loops. Each test compares those with the plain code.

import { count, iter, range } from "@platen/kit/iter";
import { assertEquals, assertThrows } from "@std/assert";
import { check, fc, runDeno, withFastPaths } from "../_support/mod.js";
import { numbers, plans, STEPS } from "./_chains.js";

const same = (value) => value;
const upTo = (length) => Array.from({ length }, (_, i) => i);

const CONSUMERS = {
  toArray: (s) => s.toArray(),
  count: (s) => s.count(),
  forEach: (s, spy) => s.forEach(spy(() => false)),
  some: (s, spy) => s.some(spy((x) => x === 5)),
  every: (s, spy) => s.every(spy((x) => x !== 5)),
  number: (s, spy) => s.reduce(spy((total, x) => total * 2 - x), -0),
  numberThenText: (s, spy) => s.reduce(spy((total, x) => `${total},${x}`), 0),
  text: (s, spy) => s.reduce(spy((total, x) => total + x), "0"),
  countBy: (s, spy) => [...s.countBy(spy((x) => x % 3))],
  loop: (s) => [...s],
};

/** What a callback may do to the array that is being read, or to the run. */
const MISHAPS = {
  grow: (items) => items.push(3),
  shrink: (items) => items.length >>= 1,
  hole: (items) => delete items[items.length - 1],
  replace: (items) => items.fill(2),
  throw: () => BigInt("?"),
};

const SOURCES = {
  array: iter,
  range: (items) => range(1, items.length / 2, 0.5),
  count: (items) => count(2).takeWhile((x) => x < items.length),
};

/** Every call that a run makes, with its `this` and its arguments, and then its result or error. */
function effects(mode, original, source, plan, consumer, [mishap, at]) {
  const [items, log] = [original.slice(), []];
  const spy = (fn) =>
    function (...args) {
      if (log.push([this, ...args]) === at) MISHAPS[mishap](items);
      return fn(...args);
    };
  const build = (s, [name, n]) => STEPS[name][0](s, n, spy, same);
  try {
    const run = () => CONSUMERS[consumer](plan.reduce(build, SOURCES[source](items)), spy);
    log.push(withFastPaths(mode, run));
  } catch (error) {
    if (!error.message.includes("BigInt")) throw error;
    log.push("threw");
  }
  return log;
}

const oneOf = (table) => fc.constantFrom(...Object.keys(table));
const mishaps = (at) => fc.tuple(oneOf(MISHAPS), at);
const fusable = (maxLength) =>
  fc.array(fc.tuple(fc.constantFrom("map", "filter"), fc.nat(4)), { maxLength, size: "max" });

Deno.test("a generated loop has the results, calls and errors of the plain code", () => {
  const anyPlan = fc.tuple(fc.oneof(fusable(3), fusable(15)), fc.oneof(fc.constant([]), plans))
    .map((parts) => parts.flat());
  const runs = [numbers, oneOf(SOURCES), anyPlan, oneOf(CONSUMERS), mishaps(fc.nat(30))];
  return check(
    fc.property(
      ...runs,
      (...run) => assertEquals(effects("eager", ...run), effects("off", ...run)),
    ),
    3000,
  );
});

Deno.test("no item is lost or repeated where a generated loop takes over", () => {
  const items = fc.constantFrom(4095, 4096, 4097, 4200, 8300).map((n) => upTo(n).map((i) => i + 9));
  const at = fc.constantFrom(0, 9, 4095, 4096, 4097, 8192, 8193);
  const consumers = fc.constantFrom("toArray", "forEach", "count", "every");
  const runs = [items, oneOf(SOURCES), fusable(2), consumers, mishaps(at)];
  return check(
    fc.property(...runs, (...run) => assertEquals(effects("auto", ...run), effects("off", ...run))),
    80,
  );
});

Deno.test("pipelines that share a loop keep their own callbacks, also when they are nested", () => {
  const items = upTo(5000);
  const total = (factor, each = same) =>
    iter(items).map((n) => each(n) * factor).reduce((a, b) => a + b, 0);
  assertEquals([total(1), total(2)], [12_497_500, 24_995_000]);
  assertEquals(total(1, (n) => n === 4500 ? total(2) : 0), 24_995_000);
});

Deno.test("a long source stops early, and knows its length after map() only", () => {
  const seen = [];
  assertEquals(count().map((n) => (seen.push(n), n)).find((n) => n === 5000).get(), 5000);
  assertEquals(seen, upTo(5001));
  assertEquals([count().every((n) => n < 5000), range(0, 5000).every((n) => n < 5000)], [
    false,
    true,
  ]);
  const refuse = () => BigInt("?");
  assertThrows(() => range(0, 2 ** 40).map(refuse).map(same).toArray(), RangeError, "an array of");
  assertThrows(() => range(0, 2 ** 40).filter(refuse).map(same).toArray(), SyntaxError);
  assertThrows(() => count().map(refuse).toArray(), SyntaxError);
});

Deno.test("a loop is generated once for a long pipeline, and never for a short one", async () => {
  const { stdout, stderr } = await runDeno(
    ["run", "-q", "-"],
    `import { count, iter } from "@platen/kit/iter";
    let made = 0;
    globalThis.Function = new Proxy(Function, { construct: (F, args) => (made++, new F(...args)) });
    function repeat(length, run) {
      const items = Array(length).fill(1);
      for (let i = 0; i < 200; i++) run(iter(items).map((n) => n + i));
      console.log(made);
    }
    repeat(4096, (items) => items.count());
    repeat(9000, (items) => items.first() && count().take(9).toArray());
    repeat(9000, (items) => items.count());
    repeat(9000, (items) => items.filter((n) => n > 1).count());`,
  );
  assertEquals([stdout, stderr], ["0\n0\n1\n2\n", ""]);
});

Deno.test("a long pipeline gives the same where code cannot be generated", async () => {
  const { stdout, stderr } = await runDeno(
    ["run", "-q", "--v8-flags=--disallow-code-generation-from-strings", "-"],
    `import { iter, range } from "@platen/kit/iter";
    for (const items of [range(0, 9000), iter(range(0, 9000).toArray())]) {
      const odd = items.map((n) => n + 1).filter((n) => n % 2);
      console.log(odd.reduce((a, b) => a + b, 0), odd.toArray().length);
    }`,
  );
  assertEquals([stdout, stderr], [`${4500 ** 2} 4500\n`.repeat(2), ""]);
});

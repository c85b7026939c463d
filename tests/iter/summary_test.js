import { asyncIter, iter, range } from "@platen/kit/iter";
import { none, option, some } from "@platen/kit/option";
import { descending, sorted } from "@platen/kit/seq";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { check, fc, runDeno, testBothWays, withFastPaths } from "../_support/mod.js";
import CASES from "./fixtures/summaries.json" with { type: "json" };

const counted = (of) => ({ n: of.count() });
const number = (text) => option(text).map(Number);

testBothWays(
  "each statistic equals that of pandas and NumPy, however a value is missing",
  async () => {
    const expected = CASES.filter(([kind]) => kind === "row").map(
      ([, group, code, count, users, sum, ...figures]) => [
        ...[group, code, count, users, Number(sum)],
        ...figures.map(number),
      ],
    );
    assertEquals(expected.length, 21);
    const build = (of) => ({
      count: of.count(),
      users: of.distinct("user"),
      sum: of.sum("value"),
      mean: of.mean("value"),
      ...Object.fromEntries([0, 0.5, 0.95, 1].map((q) => [`q${q}`, of.quantile("value", q)])),
      min: of.min("value"),
      max: of.max((item) => item.value),
      first: of.first("value"),
      last: of.last("value"),
    });
    for (const wrap of [(o) => o, (o) => o.getOr(null), (o) => o.toUndefined()]) {
      const items = CASES.filter(([kind]) => kind === "item").map((
        [, group, code, user, value],
      ) => (
        { group, code, user: wrap(option(user)), value: wrap(number(value)) }
      ));
      for (const source of [iter(items), asyncIter(ReadableStream.from(items))]) {
        const rows = await source.summarizeBy(["group", "code"], build);
        assertEquals(rows.map(Object.values), expected);
      }
    }
  },
);

testBothWays("a summary of nothing has zeros and none, and no groups", () => {
  const summary = iter([]).summarize((of) => ({
    count: of.count(),
    sum: of.sum("n"),
    distinct: of.distinct("n"),
    list: of.reduce(() => [], (list) => list),
    rows: of.by("n", {}),
    ...Object.fromEntries(
      ["mean", "quantile", "min", "max", "first", "last"].map((name) => [name, of[name]("n", 0.5)]),
    ),
  }));
  assertEquals(Object.values(summary), [0, 0, 0, [], [], ...Array(6).fill(none())]);
  assertEquals([iter([]).tally(), iter([]).summarizeBy([], counted)], [[], []]);
});

testBothWays("keys are a name, names, an object or a function, and come first in a row", () => {
  const items = iter([{ a: 2, b: "x" }, { a: 1, b: "y" }, { a: 2, b: "x" }]);
  const json = (keys) => JSON.stringify(items.summarizeBy(keys, counted));
  assertEquals(json("a"), '[{"a":1,"n":1},{"a":2,"n":2}]');
  assertEquals(json(["b", "a"]), '[{"b":"x","a":2,"n":2},{"b":"y","a":1,"n":1}]');
  assertEquals(json({ c: (i) => -i.a, d: "b" }), '[{"c":-2,"d":"x","n":2},{"c":-1,"d":"y","n":1}]');
  assertEquals(json((item) => item.b), '[{"key":"x","n":2},{"key":"y","n":1}]');
  assertEquals(json([]), '[{"n":3}]');
  assertEquals(iter([["x", 1], ["x", 2]]).tally(0), [{ 0: "x", count: 2 }]);
});

testBothWays("tally() counts options, dates and pairs by content, the most frequent first", () => {
  const users = [some("ada"), none(), some("ada")].map((user) => ({ user }));
  assertEquals(iter(users).tally("user"), [
    { user: some("ada"), count: 2 },
    { user: none(), count: 1 },
  ]);
  const dates = [new Date(9), new Date(5), new Date(9)];
  assertEquals(iter(dates).tally(), [{ key: dates[0], count: 2 }, { key: dates[1], count: 1 }]);
  assertEquals(iter("cbacbd").tally().map(({ key }) => key).join(""), "bcad");
  const pair = [];
  const pairs = iter([1, 2, 1]).tally((n) => Object.assign(pair, ["ip", n]));
  assertEquals(pairs, [{ key: ["ip", 1], count: 2 }, { key: ["ip", 2], count: 1 }]);
});

testBothWays("keys of different types are different groups, in a fixed order", () => {
  const keys = [false, 1, 2n ** 60n + 1n, NaN, new Date(1), "1", [], [1], ["1"], [null], null];
  assertEquals(
    iter(keys.toReversed()).summarizeBy((key) => key, () => ({})),
    keys.map((key) => ({ key })),
  );
  assertEquals(iter([...keys, ...keys]).summarize((of) => ({ n: of.distinct((k) => k) })).n, 10);
});

const scalars = [null, undefined, none(), true, 0, -0, 0n, 1, 1n, NaN, 2 ** 60, 2n ** 60n, "", "1"];
const scalar = fc.oneof(
  fc.constantFrom(...scalars, 2n ** 60n + 1n, 10n ** 400n, Infinity),
  fc.constantFrom(0, 1, NaN).map((time) => new Date(time)),
  fc.constantFrom(0n, 1n, 1_000_000n).map((time) => new Temporal.Instant(time)),
);
const optional = (values) => fc.oneof(values, values.map(some));
const anyKey = optional(fc.oneof(scalar, fc.array(optional(scalar), { maxLength: 2 })));

/** Whether `seq.sorted`, which is stable, leaves `a` and `b` as they are in both orders. */
function isTie(a, b) {
  try {
    return [[a, b], [b, a]].every((pair) => sorted([0, 1], (i) => pair[i])[0] === 0);
  } catch {
    return false; // They are of different types.
  }
}

testBothWays("two keys are one group exactly when seq.sorted ties them", () => {
  return check(
    fc.property(fc.array(fc.tuple(anyKey, scalar), { maxLength: 25, size: "max" }), (items) => {
      const groups = [];
      for (const [index, [a, b]] of items.entries()) {
        const group = groups.find(([first]) =>
          isTie(items[first][0], a) && isTie(items[first][1], b)
        );
        if (group) group.push(index);
        else groups.push([index]);
      }
      const rows = range(0, items.length).summarizeBy(
        { a: (i) => items[i][0], b: (i) => items[i][1] },
        (of) => ({ members: of.reduce(() => [], (list, i) => [...list, i]) }),
      );
      assertEquals(sorted(rows.map((row) => row.members)), groups);
      for (const { a, b, members } of rows) assertEquals([a, b], items[members[0]]);
    }),
  );
});

testBothWays("statistics nest, and one may be used in several places", () => {
  let builds = 0;
  const numbers = range(1, 7);
  const build = (of) => {
    builds++;
    const totals = { sum: of.sum((n) => n), large: of.count((n) => n > 2) };
    const halves = of.by({ high: (n) => n > 3 }, { sum: totals.sum });
    return { ...totals, parity: of.by((n) => n % 2, { ...totals, halves }), halves };
  };
  const halves = (low, high) => [{ high: false, sum: low }, { high: true, sum: high }];
  const expected = {
    sum: 21,
    large: 4,
    parity: [
      { key: 0, sum: 12, large: 2, halves: halves(2, 10) },
      { key: 1, sum: 9, large: 2, halves: halves(4, 5) },
    ],
    halves: halves(6, 15),
  };
  assertEquals([numbers.summarize(build), numbers.summarize(build), builds], [
    expected,
    expected,
    2,
  ]);
});

testBothWays("quantiles of one value share their numbers, and those of another do not", () => {
  let calls = 0;
  const value = (n) => (calls++, n);
  const summary = range(0, 101).summarize((of) => ({
    median: of.quantile(value, 0.5),
    high: of.quantile(value, 0.99),
    other: of.quantile((n) => -n, 0.5),
  }));
  assertEquals([summary, calls], [{ median: some(50), high: some(99), other: some(-50) }, 101]);
});

Deno.test("a quantile beside an infinity is that infinity, and a huge gap does not overflow", () => {
  const at = (numbers, q) =>
    iter(numbers).summarize((of) => ({ q: of.quantile((n) => n, q) })).q.get();
  assertEquals([0, 0.25, 0.75, 1].map((q) => at([1, Infinity], q)), [
    1,
    Infinity,
    Infinity,
    Infinity,
  ]);
  assertEquals([at([-1e308, 1e308], 0.5), at([Infinity, Infinity], 0.5)], [0, Infinity]);
});

testBothWays("min and max take any sort key", () => {
  const words = iter(["b", "😀", "\uffff", "aa"]).summarize((of) => ({
    max: of.max((word) => word),
    shortest: of.min((word) => [word.length, descending(word)]),
    date: of.max((word) => some(new Date(word.length))),
  }));
  assertEquals(words, {
    max: some("😀"),
    shortest: some([1, descending("\uffff")]),
    date: some(new Date(2)),
  });
});

testBothWays("any name is a plain property", () => {
  for (const name of ['"', "\\", "\u2028", "__proto__", "then", "`${x}`", "*/"]) {
    const item = Object.fromEntries([[name, 2]]);
    const [row] = iter([item]).summarizeBy(name, (of) => ({ [`${name}!`]: of.sum(name) }));
    assertEquals(Object.entries(row), [[name, 2], [`${name}!`, 2]]);
    const summary = iter([item]).summarize((of) => Object.fromEntries([[name, of.count()]]));
    assertEquals(Object.entries(summary), [[name, 1]]);
  }
});

Deno.test("a summary is the same when its fast path starts partway", () => {
  const run = () =>
    range(0, 50_000).map((n) => ({ a: n % 7, b: new Date(n % 3), n: n % 5 ? n / 10 : null }))
      .summarizeBy(["a", "b"], (of) => ({ n: of.count(), sum: of.sum("n"), last: of.last("n") }));
  assertEquals(run(), withFastPaths("off", run));
});

const rejected = () => Promise.reject(new Error("never seen"));
/** What `build` returns, the error, and a part of its message. The items are `{ n: 1 }`, `{ n: "2" }`. */
const BAD = [
  [(of) => ({ total: of.sum("n") }), TypeError, '"total" (of.sum): each value must be a number'],
  [(of) => ({ m: of.mean(() => 1n) }), TypeError, '"m" (of.mean): each value must be a number'],
  [(of) => ({ p: of.quantile("n", 0.5) }), TypeError, '"p" (of.quantile): each value must be'],
  [(of) => ({ p: of.quantile("n", 95) }), RangeError, '"p" (of.quantile): q must be from 0 to 1'],
  [(of) => ({ p: of.quantile("n", NaN) }), RangeError, "q must be from 0 to 1, but is NaN"],
  [(of) => ({ p: of.quantile("n") }), TypeError, "q must be a number, but is undefined"],
  [
    (of) => ({ s: of.sum() }),
    TypeError,
    `"s" (of.sum): value must be a field's name or a function`,
  ],
  [(of) => ({ c: of.count("n") }), TypeError, '"c" (of.count): test must be a function'],
  [(of) => ({ m: of.max("n") }), TypeError, 'different types (to compute "m" (of.max))'],
  [(of) => ({ m: of.min((item) => item) }), TypeError, '(to compute "m" (of.min))'],
  [(of) => ({ d: of.distinct((item) => item) }), TypeError, '"d" (of.distinct): each value must'],
  [(of) => ({ r: of.reduce(0, Math.max) }), TypeError, '"r" (of.reduce): start must be a function'],
  [(of) => ({ b: of.by((item) => item, {}) }), TypeError, '"b" (of.by): the key "key" must be'],
  [(of) => ({ b: of.by(() => [[1]], {}) }), TypeError, "a flat array of those, but is an array"],
  [(of) => ({ b: of.by(() => Symbol(), {}) }), TypeError, 'the key "key" must be'],
  [
    (of) => ({ b: of.by([() => 1], {}) }),
    TypeError,
    "keys must be a field's name, an array of names",
  ],
  [(of) => ({ b: of.by(["n", "n"], {}) }), RangeError, 'the key "n" is given twice'],
  [(of) => ({ b: of.by("n", counted(of)) }), RangeError, 'a statistic has the name of the key "n"'],
  [(of) => ({ b: of.by("n", { s: of.sum("n") }) }), TypeError, 'compute "b.s" (of.sum)'],
  [(of) => ({ c: of.count }), TypeError, '"c" must be a statistic'],
  [(of) => of.count(), TypeError, "the summary must be an object of statistics"],
  [() => {}, TypeError, "the summary must be an object of statistics"],
  ...["count", "sum", "mean", "quantile", "min", "first", "last", "distinct"].map((name) => [
    (of) => ({ x: of[name](rejected, 0.5) }),
    TypeError,
    `"x" (of.${name}): ${name === "count" ? "the result of test" : "each value"} is a promise`,
  ]),
  [(of) => ({ x: of.reduce(() => 0, rejected) }), TypeError, "the result of step is a promise"],
  [(of) => ({ x: of.by(rejected, {}) }), TypeError, 'the key "key" is a promise'],
];

testBothWays(
  "a bad argument or value is an error that names the statistic, and closes the source",
  async () => {
    let open = 0;
    function* items() {
      open++;
      try {
        yield* [{ n: 1 }, { n: "2" }, { n: 3 }];
      } finally {
        open--;
      }
    }
    for (const [build, type, message] of BAD) {
      assertThrows(() => iter(items()).summarize(build), type, message);
      await assertRejects(() => asyncIter(items()).summarize(build), type, message);
      assertEquals(open, 0);
    }
    assertThrows(() => iter([{}, null]).tally("a"), TypeError, 'an object with the field "a"');
    assertThrows(() => iter([]).tally("count"), RangeError, 'has the name of the key "count"');
    assertThrows(() => iter([]).summarizeBy("a"), TypeError, "build must be a function");
  },
);

Deno.test("more groups than a Map holds give an error that says so", () => {
  // A real Map needs 2 ** 24 keys for this, and gigabytes.
  const { set } = Map.prototype;
  Map.prototype.set = function (key, value) {
    if (this.size === 100) throw new RangeError("Map maximum size exceeded");
    return set.call(this, key, value);
  };
  try {
    assertThrows(() => range(0, 200).tally(), RangeError, "Cannot tally: there are more than 100");
  } finally {
    Map.prototype.set = set;
  }
});

Deno.test("kept values do not hold the chunks that they were cut from", async () => {
  // The 400 chunks would take 400 MB.
  const { stdout, stderr } = await runDeno(
    ["run", "-q", "--v8-flags=--max-old-space-size=100", "-"],
    `import { range } from "@platen/kit/iter";
    import { some } from "@platen/kit/option";
    const rows = range(0, 400)
      .map((n) => ({ n, text: String(n).padEnd(1e6, "x").toUpperCase().slice(0, 40) }))
      .summarizeBy("n", (of) => ({
        first: of.first(({ text }) => [some(text)]),
        last: of.last(({ text }) => some(text)),
        max: of.max("text"),
      }));
    console.log(rows.length);`,
  );
  assert(stdout === "400\n", stderr.slice(0, 500));
});

Deno.test("a bad argument closes a source that is already open, or that is silent", async () => {
  const bad = [
    (items) => items.summarize((of) => ({ p: of.quantile("n", 2) })),
    (items) => items.summarizeBy("n", counted),
    (items) => items.tally(["n", "n"]),
  ];
  for (const consume of bad) {
    const started = (function* () {
      yield* [{ n: 1 }, { n: 2 }, { n: 3 }];
    })();
    started.next();
    assertThrows(() => consume(iter(started)), RangeError);
    assert(started.next().done);

    let cancels = 0;
    const silent = new ReadableStream({ cancel: () => void cancels++ });
    await assertRejects(() => consume(asyncIter(silent).map((item) => item)), RangeError);
    assertEquals(cancels, 1);
  }
});

testBothWays("a Date that the source changes is kept as it was", () => {
  function* days() {
    for (const day = new Date(0); day < 3 * 864e5; day.setUTCDate(day.getUTCDate() + 1)) yield day;
  }
  assertEquals(iter(days()).tally().map(({ key }) => +key), [0, 864e5, 2 * 864e5]);
  const itself = (day) => day;
  const row = iter(days()).summarize((of) => ({
    min: of.min(itself),
    first: of.first(itself),
    max: of.max(itself),
    last: of.last(itself),
  }));
  assertEquals(Object.values(row).map((day) => +day.get()), [0, 0, 2 * 864e5, 2 * 864e5]);
});

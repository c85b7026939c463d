import { count, iter, zip } from "@platen/kit/iter";
import { none, some } from "@platen/kit/option";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { check, fc } from "../_support/mod.ts";

/** An iterable that notes each time it is opened, pulled and closed. */
function traced(log, name, items) {
  return {
    [Symbol.iterator]() {
      const inner = items[Symbol.iterator]();
      log.push(`${name} open`);
      return {
        next() {
          const next = inner.next();
          log.push(`${name} ${next.done ? "end" : "pull"}`);
          return next;
        },
        return() {
          log.push(`${name} close`);
          return { done: true };
        },
      };
    },
  };
}

const sum = (items) => items.reduce((a, b) => a + b, 0);
const before = (items, test) => items.some(test) ? items.findIndex(test) : items.length;

/** Each step on an `Iter`, beside what it means on an array. `spy` wraps a callback. */
const STEPS = {
  map: [(s, n, spy) => s.map(spy((x) => x + n)), (a, n) => a.map((x) => x + n)],
  filter: [
    (s, n, spy) => s.filter(spy((x) => x % (n + 1))),
    (a, n) => a.filter((x) => x % (n + 1)),
  ],
  flatMap: [
    (s, n, spy, trace) => s.flatMap(spy((x) => trace([x, n].slice(x % 3)))),
    (a, n) => a.flatMap((x) => [x, n].slice(x % 3)),
  ],
  nested: [
    (s, n, _, trace) => s.flatMap((x) => iter(trace([x, x, x])).take(n)),
    (a, n) => a.flatMap((x) => [x, x, x].slice(0, n)),
  ],
  take: [(s, n) => s.take(n), (a, n) => a.slice(0, n)],
  drop: [(s, n) => s.drop(n), (a, n) => a.slice(n)],
  slice: [(s, n) => s.slice(n - 2, 1 - n || null), (a, n) => a.slice(n - 2, 1 - n || undefined)],
  backwards: [(s) => s.slice(null, null, -1), (a) => a.toReversed()],
  takeWhile: [
    (s, n, spy) => s.takeWhile(spy((x) => x !== n)),
    (a, n) => a.slice(0, before(a, (x) => x === n)),
  ],
  dropWhile: [
    (s, n, spy) => s.dropWhile(spy((x) => x > n)),
    (a, n) => a.slice(before(a, (x) => x <= n)),
  ],
  enumerate: [(s, n) => s.enumerate({ start: n }).map(sum), (a, n) => a.map((x, i) => x + i + n)],
  zip: [
    (s, n, _, trace) => s.zip(trace(Array(n).fill(1))).map(sum),
    (a, n) => a.slice(0, n).map((x) => x + 1),
  ],
  chain: [(s, n, _, trace) => s.chain(trace([n, n])), (a, n) => [...a, n, n]],
  scan: [
    (s, n, spy) => s.scan(spy((total, x) => total + x), n),
    (a, n) => a.map((_, i) => n + sum(a.slice(0, i + 1))),
  ],
  chunks: [
    (s, n) => s.chunks(n + 1).map(sum),
    (a, n) => a.flatMap((_, i) => i % (n + 1) ? [] : sum(a.slice(i, i + n + 1))),
  ],
  windows: [
    (s, n) => s.windows(n + 1).map(sum),
    (a, n) => a.slice(n).map((_, i) => sum(a.slice(i, i + n + 1))),
  ],
};
const numbers = fc.array(fc.nat(6), { maxLength: 9 });
const plans = fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.nat(4)), {
  maxLength: 5,
});

Deno.test("a random chain gives what the same steps give on an array, each time it runs", () => {
  const same = (value) => value;
  check(
    fc.property(numbers, plans, (items, plan) => {
      const chain = plan.reduce((s, [name, n]) => STEPS[name][0](s, n, same, same), iter(items));
      const expected = plan.reduce((a, [name, n]) => STEPS[name][1](a, n), items);
      assertEquals([chain.toArray(), [...chain], chain.toArray()], [expected, expected, expected]);
      assertEquals([chain.count(), chain.sum()], [expected.length, sum(expected)]);
      assertEquals(chain.reduce((text, x) => `${text},${x}`, ""), ["", ...expected].join());
    }),
    3000,
  );
});

Deno.test("push and pull have the same items, callback order and closing, also on a stop or a throw", () => {
  check(
    fc.property(numbers, plans, fc.nat(12), fc.nat(40), (items, plan, stopAfter, throwAt) => {
      function run(consume) {
        const log = [];
        let calls = 0;
        let sources = 0;
        const spy = (fn) => (...args) => {
          log.push(`call ${args}`);
          if (calls++ === throwAt) throw new EvalError();
          return fn(...args);
        };
        const trace = (items) => traced(log, `s${sources++}`, items);
        const chain = plan.reduce(
          (s, [name, n]) => STEPS[name][0](s, n, spy, trace),
          iter(trace(items)),
        );
        let taken = 0;
        try {
          consume(chain, spy(() => taken++ === stopAfter));
        } catch (error) {
          if (!(error instanceof EvalError)) throw error;
          log.push("threw");
        }
        return log;
      }
      const pushed = run((chain, stop) => chain.some(stop));
      assertEquals(
        pushed,
        run((chain, stop) => {
          for (const item of chain) if (stop(item)) break;
        }),
      );
      for (const opened of pushed.filter((entry) => entry.endsWith("open"))) {
        const endings = ["end", "close"].map((word) => opened.replace("open", word));
        assertEquals(pushed.filter((entry) => endings.includes(entry)).length, 1);
      }
    }),
    3000,
  );
});

Deno.test("the fast path for arrays makes the calls that the general one makes", () => {
  const steps = fc.array(fc.tuple(fc.constantFrom("map", "filter", "take"), fc.nat(4)), {
    maxLength: 3,
  });
  check(fc.property(numbers, steps, (items, plan) => {
    for (
      const end of [
        (s, spy) => s.reduce(spy((a, b) => a + b), 0),
        (s, spy) => s.some(spy((x) => x > 5)),
        (s) => [...s],
      ]
    ) {
      const [fast, general] = [items, items.values()].map((source) => {
        const log = [];
        const spy = (fn) => (...args) => (log.push(args), fn(...args));
        return [
          end(plan.reduce((s, [name, n]) => STEPS[name][0](s, n, spy), iter(source)), spy),
          log,
        ];
      });
      assertEquals(fast, general);
    }
  }));
});

Deno.test("no step pulls an item that it does not need", () => {
  const pulls = (use) => {
    const log = [];
    use(iter(traced(log, "s", count())));
    assert(log.length === 0 || log.at(-1) === "s close");
    return log.filter((entry) => entry === "s pull").length;
  };
  assertEquals(pulls((s) => s.take(2).toArray()), 2);
  assertEquals(pulls((s) => [...s.take(2)]), 2);
  assertEquals(pulls((s) => s.take(0).toArray()), 0);
  assertEquals(pulls((s) => s.slice(1, 9, 5).toArray()), 7);
  assertEquals(pulls((s) => s.slice(3, 3).toArray()), 0);
  assertEquals(pulls((s) => s.slice(0, -2).first()), 3);
  assertEquals(pulls((s) => s.slice(3, null, -1).toArray()), 4);
  assertEquals(
    [[-2, -5], [-3, 5], [3, -2, -1]].map((bounds) => pulls((s) => s.slice(...bounds).toArray())),
    [0, 8, 5],
  );
  assertEquals(pulls((s) => s.chunks(3).first()), 3);
  assertEquals(pulls((s) => s.every((n) => n < 1)), 2);
  assertEquals(pulls((s) => zip([1], s).toArray()), 1);
});

Deno.test("zip() closes the other sources when one throws", () => {
  const log = [];
  const broken = count().map(() => assert(false, "broken"));
  assertThrows(() => zip(traced(log, "a", [1]), broken).toArray(), Error, "broken");
  assertEquals(log, ["a open", "a pull", "a close"]);
});

Deno.test("the ends give options, and keep undefined as an item", () => {
  const items = iter([undefined, 1, undefined]);
  assertEquals([items.first(), items.last(), items.find(Boolean)], [
    some(undefined),
    some(undefined),
    some(1),
  ]);
  assertEquals([iter([]).first(), iter([]).last(), items.find(() => false)], [
    none(),
    none(),
    none(),
  ]);
  assertEquals([items.some(), items.every(), iter([]).every()], [true, false, true]);
  assertEquals([iter([5, 9]).reduce((a, b) => a - b), iter([]).reduce(() => 1, undefined)], [
    -4,
    undefined,
  ]);
  assertThrows(() => iter([]).reduce((a) => a), RangeError, "no items");
  assertThrows(() => iter([1, "2"]).sum(), TypeError, '"2"');
  const seen = [];
  iter([1, 2]).flatMap((n) => some(n).filter((n) => n > 1)).forEach((...args) => seen.push(args));
  assertEquals(seen, [[2]]);
});

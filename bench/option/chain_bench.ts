import { none, option, some, toPlain } from "@platen/kit/option";
import { None, Option as Oxide, Some } from "npm:oxide.ts@1.1.0";
import Maybe from "npm:true-myth@9.4.0/maybe";
import { compare, random, times, YARDSTICK } from "../_harness.ts";
import { useWithOthers } from "../_used_process.ts";

const maybes = times(1e5, () => random() < 0.2 ? undefined : 1 + Math.floor(random() * 1000));

// Made ahead, so that each chain starts from either kind, and the engine cannot tell which.
const options = maybes.map((value) => value === undefined ? none<number>() : some(value));
const oxides = maybes.map((value): Oxide<number> => value === undefined ? None : Some(value));

useWithOthers((items, map, test) => {
  for (const item of items) {
    option(item).map(map).filter(test).getOr(0);
    Oxide(item).map(map).filter(test).unwrapOr(items);
    Maybe.of(item).map(map as (x: unknown) => object)
      .andThen((x) => test(x) ? Maybe.just(x) : Maybe.nothing()).unwrapOr(0);
  }
});

await compare("option chain", {
  platen() {
    let sum = 0;
    for (const value of maybes) {
      sum += option(value).map((n) => n * 3).filter((n) => n % 2 === 0).getOr(1);
    }
    return sum;
  },
  "oxide.ts"() {
    let sum = 0;
    for (const value of maybes) {
      sum += Oxide.nonNull(value).map((n) => n * 3).filter((n) => n % 2 === 0).unwrapOr(1);
    }
    return sum;
  },
  "true-myth"() {
    let sum = 0;
    for (const value of maybes) {
      // It has no `filter`.
      sum += Maybe.of(value).map((n) => n * 3).andThen((n) =>
        n % 2 === 0 ? Maybe.just(n) : Maybe.nothing<number>()
      ).unwrapOr(1);
    }
    return sum;
  },
  [`${YARDSTICK}bare checks`]() {
    let sum = 0;
    for (const value of maybes) {
      const n = value === undefined ? undefined : value * 3;
      sum += n !== undefined && n % 2 === 0 ? n : 1;
    }
    return sum;
  },
});

await compare("option chain from some and none() mixed", {
  platen() {
    let sum = 0;
    for (const item of options) sum += item.map((n) => n * 3).filter((n) => n % 2 === 0).getOr(1);
    return sum;
  },
  "oxide.ts"() {
    let sum = 0;
    for (const item of oxides) {
      sum += item.map((n) => n * 3).filter((n) => n % 2 === 0).unwrapOr(1);
    }
    return sum;
  },
});

const hits = maybes.map((bytes, status) => ({ path: "/", status, bytes: option(bytes) }));

await compare("toPlain, a record at a time", {
  platen: () => hits.map((hit) => toPlain(hit)),
  "a spread, by hand": () => hits.map((hit) => ({ ...hit, bytes: hit.bytes.toUndefined() })),
});

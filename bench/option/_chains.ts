// The option jobs, which run both in a fresh process and in a well-used one.

import { none, option, some } from "@platen/kit/option";
import { None, Option as Oxide, Some } from "npm:oxide.ts@1.1.0";
import Maybe from "npm:true-myth@9.4.0/maybe";
import { compare, random, times, YARDSTICK } from "../_harness.ts";

const maybes = times(1e5, () => random() < 0.2 ? undefined : 1 + Math.floor(random() * 1000));

// Made ahead, so that each chain starts from either kind, and the engine cannot tell which.
const options = maybes.map((value) => value === undefined ? none<number>() : some(value));
const oxides = maybes.map((value): Oxide<number> => value === undefined ? None : Some(value));

/** Runs each library with many other callbacks and types of value, as a real program would have. */
export function runOtherChains(): void {
  const samples: unknown[][] = [
    times(500, random),
    times(500, String),
    times(500, (n) => ({ n })),
    times(500, (n) => n),
  ];
  const maps = [
    (x: unknown) => [x],
    (x: unknown) => typeof x,
    (x: unknown) => ({ x }),
    (x: unknown) => x,
    String,
    (x: unknown) => `${x}`.length,
  ];
  const tests = [
    Boolean,
    (x: unknown) => x !== 3,
    (x: unknown) => typeof x !== "string",
    () => true,
    Array.isArray,
  ];
  for (let round = 0; round < 600; round++) {
    const [items, map, test] = [
      samples[round % 4],
      maps[round % 6] as (x: unknown) => object,
      tests[round % 5],
    ];
    for (const item of items) {
      option(item).map(map).filter(test).getOr(0);
      Oxide(item).map(map).filter(test).unwrapOr(items);
      Maybe.of(item).map(map).andThen((x) => test(x) ? Maybe.just(x) : Maybe.nothing()).unwrapOr(0);
    }
  }
}

export async function compareChains(suffix: string): Promise<void> {
  await compare(`option chain${suffix}`, {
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

  await compare(`option chain from some and none() mixed${suffix}`, {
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
}

// The statistics: what `build` gets as its argument `of`.

import { checkType, outOfRange } from "../../_internal/check.ts";
import { addContext } from "../../_internal/error_context.ts";
import { type Code, js } from "../../_internal/generate.ts";
import { compareKeys, type Direction, toKey } from "../../_internal/order.ts";
import { none, option, some } from "../../option/mod.ts";
import { ExactSum } from "./_exact_sum.ts";
import { insertKey, KeyIdentities } from "./_group_keys.ts";
import { groupsAccumulator } from "./_groups.ts";
import { type Accumulator, RowPlan, StatisticPlan } from "./_row.ts";
import { QuantileSample } from "./_quantile_sample.ts";
import { checkNotPromise, checkSelector, itself, keep, toNumber, unwrap } from "./_selector.ts";
import type { Statistics } from "./summary_types.ts";

/** A statistic of the values that `value` selects. */
function ofValues<State>(
  kind: string,
  value: unknown,
  make: (action: string) => Omit<Accumulator<State>, "selector">,
): StatisticPlan {
  return new StatisticPlan(kind, (action) => ({
    selector: checkSelector(action, "value", value),
    ...make(action),
  }));
}

function count(test?: (item: unknown) => unknown): StatisticPlan {
  return new StatisticPlan("count", (action): Accumulator<number> => {
    const common = { start: () => 0, result: itself };
    if (test === undefined) {
      const addCode = (total: Code): Code => js`${total}++;`;
      return { ...common, selector: itself, add: (total) => total + 1, addCode };
    }
    checkType(action, "test", test, "function");
    return {
      ...common,
      selector: test,
      add: (total, passed) =>
        checkNotPromise(action, "the result of test", passed) ? total + 1 : total,
    };
  });
}

function ofSum(kind: string, value: unknown, result: (sum: ExactSum) => unknown): StatisticPlan {
  return ofValues<ExactSum>(kind, value, (action) => ({
    shares: "sum",
    start: () => new ExactSum(),
    add(sum, value) {
      const number = toNumber(action, value);
      if (number !== undefined) sum.add(number);
      return sum;
    },
    result,
  }));
}

function quantile(value: unknown, q: number): StatisticPlan {
  return ofValues<QuantileSample>("quantile", value, (action) => {
    checkType(action, "q", q, "number");
    if (!(q >= 0 && q <= 1)) throw outOfRange(action, "q", "from 0 to 1", q);
    return {
      shares: "sample",
      start: () => new QuantileSample(),
      add(sample, value) {
        const number = toNumber(action, value);
        if (number !== undefined) sample.add(number);
        return sample;
      },
      result: (sample) => sample.count === 0 ? none() : some(sample.quantile(q)),
    };
  });
}

/** `min` or `max`. The state is the best value so far, or `undefined`. */
function extreme(kind: string, value: unknown, direction: Direction): StatisticPlan {
  return ofValues<unknown>(kind, value, (action) => {
    function better(best: unknown, value: unknown): unknown {
      checkNotPromise(action, "each value", value);
      try {
        return compareKeys(toKey(value), toKey(best), direction) < 0 ? keep(value) : best;
      } catch (error) {
        throw addContext(`to ${action}`, error);
      }
    }
    return {
      start: () => undefined,
      add(best, value) {
        if (typeof value !== "number") value = unwrap(value);
        if (value === undefined) return best;
        // Fast path: a number that is no better. NaN fails the comparison, and takes the long way.
        const areNumbers = typeof value === "number" && typeof best === "number";
        if (areNumbers && (value as number) * direction >= best * direction) return best;
        return better(best, value);
      },
      result: option,
    };
  });
}

/** `first` or `last`. The state is the value so far, or `undefined`. */
function edge(kind: "first" | "last", value: unknown): StatisticPlan {
  return ofValues<unknown>(kind, value, (action) => ({
    start: () => undefined,
    add(kept, value) {
      value = checkNotPromise(action, "each value", unwrap(value));
      return value === undefined || (kind === "first" && kept !== undefined) ? kept : keep(value);
    },
    result: option,
  }));
}

function distinct(value: unknown): StatisticPlan {
  return ofValues<Map<unknown, true>>("distinct", value, (action) => {
    const identities = new KeyIdentities(action, "each value");
    return {
      start: () => new Map(),
      add(seen, value) {
        const identity = identities.of(value);
        if (identity !== undefined && !seen.has(identity)) insertKey(action, seen, identity, true);
        return seen;
      },
      result: (seen) => seen.size,
    };
  });
}

function reduce(
  start: () => unknown,
  step: (total: unknown, item: unknown) => unknown,
): StatisticPlan {
  return new StatisticPlan("reduce", (action) => {
    checkType(action, "start", start, "function");
    checkType(action, "step", step, "function");
    return {
      selector: itself,
      start: () => checkNotPromise(action, "the result of start", start()),
      add: (total, item) => checkNotPromise(action, "the result of step", step(total, item)),
      result: itself,
    };
  });
}

const PLANS: Record<keyof Statistics<unknown>, (...args: never[]) => StatisticPlan> = {
  count,
  sum: (value) => ofSum("sum", value, (sum) => sum.total()),
  mean: (value) =>
    ofSum("mean", value, (sum) => sum.count === 0 ? none() : some(sum.total() / sum.count)),
  quantile,
  min: (value) => extreme("min", value, 1),
  max: (value) => extreme("max", value, -1),
  first: (value) => edge("first", value),
  last: (value) => edge("last", value),
  distinct,
  reduce,
  by: (keys, statistics) =>
    new StatisticPlan("by", (action, path) => {
      return groupsAccumulator(action, keys, new RowPlan(action, statistics, `${path}.`));
    }),
};

/** The argument of `build`. A `Statistic` is a {@linkcode StatisticPlan} with a type for its result. */
export const STATISTICS = /* @__PURE__ */ Object.freeze(PLANS) as unknown as Statistics<unknown>;

// The consumers that compute statistics. `summarizeBy` and `tally` are `summarize` with `of.by`.

import { checkType, wrongType } from "../../_internal/check.ts";
import { warmUpUses } from "../../_internal/fast_paths.ts";
import { generate, js } from "../../_internal/generate.ts";
import { after, type Awaitable, type Demand, later, mustWait, thenValue } from "../core/_demand.ts";
import type { ItemSink, ItemSource } from "../core/_item_source.ts";
import { ExactSum } from "./_exact_sum.ts";
import { groupsAccumulator } from "./_groups.ts";
import { RowPlan, StatisticPlan } from "./_row.ts";
import { itself, select, type Selector, toNumber } from "./_selector.ts";
import { STATISTICS } from "./_statistics.ts";

/** Adds each item of `source` to one row of statistics, and gives that row. */
function run(source: ItemSource<unknown>, row: RowPlan): Awaitable<object> {
  const states = row.start();
  function addPlainly(item: unknown): boolean {
    row.add(states, item);
    return true;
  }
  // Fast path: a function in which each field has its own load, and each statistic its own call.
  const compile = (): ItemSink<unknown> | undefined =>
    generate(js`(item) => {
      if (item === null || item === undefined) return ${addPlainly}(item);
      ${row.addCode(js`${states}`)}
      return true;
    }`);

  let add: ItemSink<unknown> = addPlainly;
  let usesLeft = warmUpUses();
  const demand = source.push((item) => {
    if (usesLeft >= 0 && usesLeft-- === 0) add = compile() ?? addPlainly;
    return add(item);
  });
  return after(demand, () => row.finish(states, {}));
}

function planRow(action: string, build: unknown): RowPlan {
  checkType(action, "build", build, "function");
  return new RowPlan(action, build(STATISTICS));
}

/** The rows of `of.by(keys, …)`. Messages name `action`, since this statistic has no name. */
function runByKeys(
  action: string,
  source: ItemSource<unknown>,
  keys: unknown,
  row: RowPlan,
): Awaitable<object[]> {
  const rows = new StatisticPlan("by", () => groupsAccumulator(action, keys, row));
  const summary = run(source, new RowPlan(action, { rows })) as Awaitable<{ rows: object[] }>;
  return thenValue(summary, ({ rows }) => rows);
}

export function summarize(source: ItemSource<unknown>, build: unknown): Awaitable<object> {
  return run(source, planRow("summarize", build));
}

export function summarizeBy(
  source: ItemSource<unknown>,
  keys: unknown,
  build: unknown,
): Awaitable<object[]> {
  return runByKeys("summarize", source, keys, planRow("summarize", build));
}

export function tally(source: ItemSource<unknown>, keys: unknown = itself): Awaitable<object[]> {
  const row = new RowPlan("tally", { count: STATISTICS.count() });
  const rows = runByKeys("tally", source, keys, row) as Awaitable<{ count: number }[]>;
  return thenValue(rows, (rows) => rows.sort((a, b) => b.count - a.count));
}

/**
 * The correctly rounded sum. With `value`, it skips missing values, as `of.sum` does. Unlike a
 * statistic, it waits for a promise from `value`, as every other callback of an `AsyncIter` may give.
 */
export function sum(source: ItemSource<unknown>, value?: unknown): Awaitable<number> {
  const { isAsync } = source;
  const total = new ExactSum();
  function addItem(item: unknown): Demand {
    if (typeof item !== "number") throw wrongType("sum", "each item", "a number", item);
    total.add(item);
    return true;
  }
  function addValue(value: unknown): Demand {
    total.add(toNumber("sum", value) ?? 0);
    return true;
  }
  function addSelected(item: unknown): Demand {
    const selected = select("sum", value as Selector, item);
    return mustWait(isAsync, selected) ? later(selected, addValue) : addValue(selected);
  }
  const hasSelector = typeof value === "function" || typeof value === "string";
  return after(source.push(hasSelector ? addSelected : addItem), () => total.total());
}

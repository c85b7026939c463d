// The consumers that compute statistics. `summarizeBy` and `tally` are `summarize` with `of.by`.

import { checkType, wrongType } from "../../_internal/check.ts";
import { warmUpUses } from "../../_internal/fast_paths.ts";
import { generate, js } from "../../_internal/generate.ts";
import { CancelToken } from "../core/_cancel_token.ts";
import { after, type Awaitable, type Demand, later, mustWait, thenValue } from "../core/_demand.ts";
import type { ItemSink, ItemSource } from "../core/_item_source.ts";
import { ExactSum } from "./_exact_sum.ts";
import { groupsAccumulator } from "./_groups.ts";
import { RowPlan, StatisticPlan } from "./_row.ts";
import { itself, select, type Selector, toNumber } from "./_selector.ts";
import { STATISTICS } from "./_statistics.ts";

/** Closes `source`, and throws `error`. A source is closed by the end of a run, so this starts one. */
function closeAndThrow(source: ItemSource<unknown>, error: unknown): Awaitable<never> {
  const fail = (): never => {
    throw error;
  };
  const token = new CancelToken({ interrupts: true });
  let demand: Demand = false;
  try {
    demand = source.push(() => false, token);
    token.cancel(); // The error must not wait for the first item of a silent source.
  } catch {
    // The first error is the one to report.
  }
  return typeof demand === "boolean" ? fail() : Promise.resolve(demand).then(fail, fail);
}

/** Adds each item of `source` to the row of statistics that `plan` makes, and gives that row. */
function run(source: ItemSource<unknown>, plan: () => RowPlan): Awaitable<object> {
  let row: RowPlan, states: unknown[];
  try {
    row = plan();
    states = row.start();
  } catch (error) {
    return closeAndThrow(source, error);
  }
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
  build: unknown,
): Awaitable<object[]> {
  const rows = new StatisticPlan(
    "by",
    () => groupsAccumulator(action, keys, planRow(action, build)),
  );
  const summary = run(source, () => new RowPlan(action, { rows })) as Awaitable<{ rows: object[] }>;
  return thenValue(summary, ({ rows }) => rows);
}

export function summarize(source: ItemSource<unknown>, build: unknown): Awaitable<object> {
  return run(source, () => planRow("summarize", build));
}

export function summarizeBy(
  source: ItemSource<unknown>,
  keys: unknown,
  build: unknown,
): Awaitable<object[]> {
  return runByKeys("summarize", source, keys, build);
}

export function tally(source: ItemSource<unknown>, keys: unknown = itself): Awaitable<object[]> {
  const build = () => ({ count: STATISTICS.count() });
  const rows = runByKeys("tally", source, keys, build) as Awaitable<{ count: number }[]>;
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

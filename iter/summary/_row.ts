// The one mechanism behind every summary. A statistic makes an accumulator for each place where it
// is used. The accumulator holds no data: each group has an array with one state for each.

import { isRecord, wrongType } from "../../_internal/check.ts";
import { type Code, js, jsLines } from "../../_internal/generate.ts";
import { setOwn } from "../../_internal/set_own.ts";
import { checkNotPromise, select, selectCode, type Selector } from "./_selector.ts";

/** How a statistic is computed. */
export interface Accumulator<State = unknown> {
  /** What it reads from each item. */
  readonly selector: Selector;
  /** The state of a group that has no items. */
  start(): State;
  /** The state after one more value. It may be the same object, changed. It does not use `this`. */
  add(state: State, value: unknown): State;
  /** The statistic's value. It is called after the last item. */
  result(state: State): unknown;
  /** Accumulators of one row with the same `selector` and `shares` have one state between them. */
  readonly shares?: string;
  /** Statements with the effect of `add` on the variable `item`, if a call of it is not the best. */
  addCode?(state: Code): Code;
}

/**
 * What the methods of `Statistics` return. The name of a statistic is known only once `build` has
 * returned, so its arguments are checked then, in `makeAccumulator`.
 */
export class StatisticPlan {
  /** The name of the method, for messages. */
  readonly kind: string;
  /** `action` starts each message. `path` is the statistic's name, after those that it is inside. */
  readonly makeAccumulator: (action: string, path: string) => Accumulator;

  constructor(kind: string, makeAccumulator: StatisticPlan["makeAccumulator"]) {
    this.kind = kind;
    this.makeAccumulator = makeAccumulator;
  }
}

/** The statistics of a row. A row's states are the first items of an array. */
export class RowPlan {
  readonly #columns: { name: string; accumulator: Accumulator; index: number }[] = [];
  /** What updates each state. */
  readonly #updates: { action: string; accumulator: Accumulator }[] = [];

  /** `prefix` comes before each name in a message. */
  constructor(action: string, statistics: unknown, prefix = "") {
    if (!isRecord(statistics)) {
      checkNotPromise(action, "the object of statistics", statistics);
      const expected = "an object of statistics, such as `({ count: of.count() })`";
      throw wrongType(action, "the summary", expected, statistics);
    }
    for (const [name, statistic] of Object.entries(statistics)) {
      const path = JSON.stringify(prefix + name);
      if (!(statistic instanceof StatisticPlan)) {
        throw wrongType(action, path, "a statistic, such as `of.count()`", statistic);
      }
      const ownAction = `compute ${path} (of.${statistic.kind})`;
      const accumulator = statistic.makeAccumulator(ownAction, prefix + name);
      this.#columns.push({ name, accumulator, index: this.#stateFor(ownAction, accumulator) });
    }
  }

  #stateFor(action: string, accumulator: Accumulator): number {
    const { shares, selector } = accumulator;
    const shared = this.#updates.findIndex(({ accumulator: other }) =>
      shares !== undefined && other.shares === shares && other.selector === selector
    );
    return shared >= 0 ? shared : this.#updates.push({ action, accumulator }) - 1;
  }

  has(name: string): boolean {
    return this.#columns.some((column) => column.name === name);
  }

  /** The states of a new row, followed by `extra`. */
  start(extra: readonly unknown[] = []): unknown[] {
    return this.#updates.map(({ accumulator }) => accumulator.start()).concat(extra);
  }

  add(states: unknown[], item: unknown): void {
    for (let i = 0; i < this.#updates.length; i++) {
      const { action, accumulator } = this.#updates[i];
      states[i] = accumulator.add(states[i], select(action, accumulator.selector, item));
    }
  }

  /** {@linkcode add} as statements, for the variable `item`. */
  addCode(states: Code): Code {
    return jsLines(this.#updates.map(({ accumulator }, i) => {
      const state = js`${states}[${i}]`;
      return accumulator.addCode?.(state) ??
        js`${state} = ${accumulator.add}(${state}, ${selectCode(accumulator.selector)});`;
    }));
  }

  /** Sets a property of `row` for each statistic. */
  finish(states: unknown[], row: object): object {
    for (const { name, accumulator, index } of this.#columns) {
      setOwn(row, name, accumulator.result(states[index]));
    }
    return row;
  }
}

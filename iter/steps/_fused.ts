// Fast path: a long array or range, with the `map` and `filter` steps that follow it, runs as one
// generated loop. In the plain code all pipelines share each call site, so the engine soon stops
// inlining their callbacks. A generated loop has call sites of its own.
//
// A source that is no longer than the warm-up never comes here. A longer one starts every run in
// the plain code, so a search that stops early does not look for a loop. The loop takes over from
// there.

import { cached } from "../../_internal/cache.ts";
import { warmUpUses } from "../../_internal/fast_paths.ts";
import { generate, js, jsLines } from "../../_internal/generate.ts";
import type { Demand } from "../core/_demand.ts";
import { fromIndex, type ItemSink, type ItemSource } from "../core/_item_source.ts";
import * as steps from "./_item_steps.ts";

/** Each step makes a loop larger, and the engine inlines only so much into one function. */
const MAX_STEPS = 12;
/** How much of a callback's text goes into a key. `cached` does not keep very long keys. */
const MAX_TEXT = 256;

type Indexed = readonly unknown[] | { length: number; itemAt(index: number): unknown };
type AnyCallback = (...args: never[]) => unknown;
/** Makes the plain source over the items from index `start` up to `stop`, or else up to the end. */
type PlainPart<I> = (input: I, start: number, stop?: number) => ItemSource<unknown>;
type FusedOrigin = { input: Indexed; plainPart: PlainPart<never>; warmUp: number };
type FusedStep = {
  kind: "map" | "filter";
  callback: AnyCallback;
  previous: FusedStep | undefined;
};
type FusedLoop = (
  input: Indexed,
  start: number,
  callbacks: AnyCallback[],
  total: unknown,
) => unknown;

/** A source over `input` that fuses its steps. It is a plain source if `input` is short. */
export function fusing<T, I extends Indexed>(input: I, plainPart: PlainPart<I>): ItemSource<T> {
  const warmUp = warmUpUses();
  if (input.length <= warmUp) return plainPart(input, 0) as ItemSource<T>;
  return new FusedSource({ input, plainPart, warmUp }, undefined, 0);
}

/** The same as `fromIndex`, but it fuses its steps. */
export function fusingIndex<T>(length: number, itemAt: (index: number) => T): ItemSource<T> {
  return fusing(
    { length, itemAt },
    ({ length, itemAt }, start, stop = length) => fromIndex(stop, itemAt, start),
  );
}

class FusedSource<T> implements ItemSource<T> {
  readonly isAsync = false;
  readonly #origin: FusedOrigin;
  readonly #last: FusedStep | undefined;
  readonly #stepCount: number;

  constructor(origin: FusedOrigin, last: FusedStep | undefined, stepCount: number) {
    this.#origin = origin;
    this.#last = last;
    this.#stepCount = stepCount;
  }

  get length(): number {
    const { length } = this.#origin.input;
    // As in `steps.map`, a callback may throw to end an endless source.
    for (let step = this.#last; step; step = step.previous) {
      if (step.kind === "filter" || length === Infinity) return 0;
    }
    return length;
  }

  get array(): readonly T[] | undefined {
    const { input } = this.#origin;
    return !this.#last && Array.isArray(input) ? input : undefined;
  }

  withMap<U>(fn: (item: T) => unknown): ItemSource<U> | undefined {
    return this.#with("map", fn);
  }

  withFilter(test: (item: T) => unknown): ItemSource<T> | undefined {
    return this.#with("filter", test);
  }

  [Symbol.iterator](): Iterator<T> {
    return this.#plain(this.#last, 0)[Symbol.iterator]();
  }

  push(sink: ItemSink<T>): Demand {
    const { input, warmUp } = this.#origin;
    if (!this.#plain(this.#last, 0, warmUp).push(sink)) return false;
    const [loop, callbacks] = this.#loop("push", sink);
    if (loop) return loop(input, warmUp, callbacks, true) as boolean;
    return this.#plain(this.#last, warmUp).push(sink);
  }

  fold<U>(combine: (total: U, item: T) => U, total: U): U {
    const { input, warmUp } = this.#origin;
    total = this.#foldPlain(combine, total, 0, warmUp);
    const ending = typeof total === "number" ? "foldNumber" : "fold";
    const [loop, callbacks] = this.#loop(ending, combine);
    if (loop) return loop(input, warmUp, callbacks, total) as U;
    return this.#foldPlain(combine, total, warmUp);
  }

  forEach(fn: (item: T) => unknown): Demand {
    return steps.map(this, fn).push(() => true);
  }

  #with<U>(kind: FusedStep["kind"], callback: AnyCallback): ItemSource<U> | undefined {
    if (this.#stepCount === MAX_STEPS) return undefined;
    const step = { kind, callback, previous: this.#last };
    return new FusedSource(this.#origin, step, this.#stepCount + 1);
  }

  #plain(step: FusedStep | undefined, start: number, stop?: number): ItemSource<T> {
    const { input, plainPart } = this.#origin;
    if (!step) return plainPart(input as never, start, stop) as ItemSource<T>;
    const source = this.#plain(step.previous, start, stop);
    const callback = step.callback as () => T;
    return step.kind === "map" ? steps.map(source, callback) : steps.filter(source, callback);
  }

  #foldPlain<U>(combine: (total: U, item: T) => U, total: U, start: number, stop?: number): U {
    const source = this.#plain(this.#last, start, stop);
    if (source.fold) return source.fold(combine, total);
    source.push((item) => (total = combine(total, item), true));
    return total;
  }

  /**
   * A pipeline that is built again has new closures, but they have the same text, and the engine
   * inlines them as before. So a loop is kept for each text. The text never enters the loop's code,
   * and two pipelines that happen to share a loop are only slower.
   */
  #loop(ending: string, consumer: AnyCallback): [FusedLoop | undefined, AnyCallback[]] {
    const kinds = [ending];
    const callbacks = [consumer];
    for (let step = this.#last; step; step = step.previous) {
      kinds.unshift(step.kind);
      callbacks.unshift(step.callback);
    }
    const origin = Array.isArray(this.#origin.input) ? "array" : "index";
    const texts = callbacks.map((fn) => Function.prototype.toString.call(fn).slice(0, MAX_TEXT));
    return [loopFor(`${origin} ${kinds.join(" ")}\n${texts.join("\n")}`), callbacks];
  }
}

/** The first line of `key` has the kind of origin, and then the kind of each callback. */
function generateLoop(key: string): FusedLoop | undefined {
  const [origin, ...kinds] = key.slice(0, key.indexOf("\n")).split(" ");
  const calls = kinds.map((kind, n) => {
    if (kind === "map") return js`item = f${n}(item);`;
    if (kind === "filter") return js`if (!f${n}(item)) continue;`;
    return kind === "push" ? js`if (!f${n}(item)) return false;` : js`total = f${n}(total, item);`;
  });
  // The `+` tells the engine that the total starts as a number, so it need not box each new total.
  return generate(js`(input, start, callbacks, initial) => {
    ${jsLines(kinds.map((_, n) => js`const f${n} = callbacks[${n}];`))}
    let total = ${kinds.includes("foldNumber") ? js`+initial` : js`initial`};
    for (let i = start; i < input.length; i++) {
      let item = ${origin === "array" ? js`input[i]` : js`input.itemAt(i)`};
      ${jsLines(calls)}
    }
    return total;
  }`);
}

const loopFor: (key: string) => FusedLoop | undefined = /* @__PURE__ */ cached(generateLoop);

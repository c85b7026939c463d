// The steps that gather items into arrays. They differ only in where they cut.

import { checkInteger, checkType } from "../../_internal/check.ts";
import type { CancelToken } from "../core/_cancel_token.ts";
import { after, type Demand, later, mustWait } from "../core/_demand.ts";
import { checkHoldable, type ItemSink, type ItemSource } from "../core/_item_source.ts";

/** The unfinished array of one run, and the sink that it is for. */
export class Batch<T> {
  items: T[] = [];
  readonly #sink: ItemSink<T[]>;
  /** The sink's latest demand. It is false if the sink threw. */
  #wanted: Demand = true;

  constructor(sink: ItemSink<T[]>) {
    this.#sink = sink;
  }

  /** Passes the array to the sink, unless it is empty. `next` becomes the unfinished array. */
  flush(next: T[] = []): Demand {
    const { items } = this;
    this.items = next;
    if (items.length === 0) return true;
    this.#wanted = false;
    return this.#wanted = this.#sink(items);
  }

  /** Pushes `source` into `add`. Whether it then ends or fails, the last array is flushed. */
  fill(source: ItemSource<T>, add: ItemSink<T>, token: CancelToken | undefined): Demand {
    const flushLast = (): Demand => after(this.#wanted, (wanted) => wanted && this.flush());
    const end = (hasRunOut: boolean): Demand => hasRunOut && flushLast();
    const fail = (error: unknown): Demand =>
      after(flushLast(), () => {
        throw error;
      });
    let demand;
    try {
      demand = source.push(add, token);
    } catch (error) {
      return fail(error);
    }
    return typeof demand === "boolean" ? end(demand) : demand.then(end, fail);
  }
}

/** Makes the sink that adds an item to `batch`, and flushes the array when it is finished. */
export type BatchCutter<T> = (batch: Batch<T>) => ItemSink<T>;

/** A way to push the arrays of `source`. */
export type PushBatches = <T>(
  source: ItemSource<T>,
  cutter: BatchCutter<T>,
  sink: ItemSink<T[]>,
  token: CancelToken | undefined,
) => Demand;

const pushBatches: PushBatches = (source, cutter, sink, token) => {
  const batch = new Batch(sink);
  return batch.fill(source, cutter(batch), token);
};

function* pullBatches<T>(
  source: ItemSource<T>,
  cutter: BatchCutter<T>,
): Generator<T[], void, undefined> {
  let finished: T[] | undefined;
  const batch = new Batch<T>((items) => !!(finished = items));
  const add = cutter(batch);
  try {
    for (const item of source) {
      add(item);
      if (finished === undefined) continue;
      yield finished;
      finished = undefined;
    }
  } catch (error) {
    try {
      // If `finished` is set, the error came from closing at the `yield`, and no more is wanted.
      if (finished === undefined && batch.items.length > 0) yield batch.items;
    } finally {
      // deno-lint-ignore no-unsafe-finally -- The error is thrown even if the loop stops here.
      throw error;
    }
  }
  if (batch.items.length > 0) yield batch.items;
}

function batches<T>(
  source: ItemSource<T>,
  cutter: BatchCutter<T>,
  push = pushBatches,
): ItemSource<T[]> {
  return {
    isAsync: source.isAsync,
    [Symbol.iterator]: () => pullBatches(source, cutter),
    push: (sink, token) => push(source, cutter, sink, token),
  };
}

export function chunks<T>(
  source: ItemSource<T>,
  size: number,
  push?: PushBatches,
): ItemSource<T[]> {
  checkInteger("make chunks", "size", size, 1);
  return batches(source, (batch) => {
    checkHoldable("make chunks", source, size);
    return (item) => batch.items.push(item) < size || batch.flush();
  }, push);
}

export function splitBefore<T>(
  source: ItemSource<T>,
  test: (item: T) => unknown,
  push?: PushBatches,
): ItemSource<T[]> {
  checkType("split", "test", test, "function");
  const { isAsync } = source;
  return batches(source, (batch) => {
    const use = (passed: unknown, item: T): Demand =>
      passed ? batch.flush([item]) : batch.items.push(item) > 0;
    return (item) => {
      const passed = test(item);
      return mustWait(isAsync, passed) ? later(passed, use, item) : use(passed, item);
    };
  }, push);
}

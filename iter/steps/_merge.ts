// `mergeSorted`. A tournament picks the source that has the next item. A synchronous run pulls from
// that source. In an asynchronous run, every source pushes, and is paused until its item is picked.

import { checkType } from "../../_internal/check.ts";
import { TaskGroup } from "../async/_task_group.ts";
import type { CancelToken } from "../core/_cancel_token.ts";
import { closeAll } from "../core/_close_all.ts";
import {
  after,
  type Caught,
  DeferredDemand,
  type Demand,
  later,
  mustWait,
} from "../core/_demand.ts";
import { fromPush, type ItemSink, type ItemSource } from "../core/_item_source.ts";
import { Tournament } from "./_tournament.ts";

type MergeKey<T> = (item: T) => unknown;

export function mergeSorted<T>(
  sources: ItemSource<ItemSource<T>>,
  key: MergeKey<T> = (item) => item,
): ItemSource<T> {
  checkType("merge", "key", key, "function");
  if (sources.isAsync) return fromPush((sink, token) => pushMerged(sources, key, sink, token));
  return {
    isAsync: false,
    *[Symbol.iterator]() {
      const merge = new PulledMerge(key);
      try {
        for (let at = merge.start(sources); at >= 0; at = merge.advance(at)) yield merge.items[at];
      } catch (error) {
        merge.failure = { error };
      } finally {
        merge.close();
      }
    },
    push(sink) {
      const merge = new PulledMerge(key);
      let at = -1;
      try {
        at = merge.start(sources);
        while (at >= 0 && sink(merge.items[at])) at = merge.advance(at);
      } catch (error) {
        merge.failure = { error };
      }
      merge.close();
      return at < 0;
    },
  };
}

/** One synchronous run. `start` and `advance` return the index of the next item, or -1. */
class PulledMerge<T> {
  readonly items: T[] = [];
  failure: Caught;
  readonly #key: MergeKey<T>;
  readonly #tournament = new Tournament();
  /** An iterator that has ended or thrown is removed, since it must not be closed. */
  readonly #open: (Iterator<T> | undefined)[] = [];
  /** Fast path: a source that is an array needs no iterator, only the index of its next item. */
  readonly #arrays: (readonly T[] | undefined)[] = [];
  readonly #indices: number[] = [];

  constructor(key: MergeKey<T>) {
    this.#key = key;
  }

  start(sources: ItemSource<ItemSource<T>>): number {
    for (const source of sources) {
      const { array } = source;
      this.#open.push(array ? undefined : source[Symbol.iterator]());
      this.#arrays.push(array);
      this.#indices.push(0);
      this.items.push(undefined as T);
      this.#pull(this.#tournament.enter());
    }
    return this.#tournament.play();
  }

  advance(index: number): number {
    this.#pull(index);
    return this.#tournament.play();
  }

  /** Throws the first failure, if there is one. */
  close(): void {
    closeAll(this.#open, false, this.failure).next();
  }

  #pull(index: number): void {
    const array = this.#arrays[index];
    let item: T;
    if (array !== undefined) {
      const at = this.#indices[index]++;
      if (at >= array.length) return this.#tournament.end(index);
      item = array[at];
    } else {
      const iterator = this.#open[index]!;
      this.#open[index] = undefined;
      const next = iterator.next();
      if (next.done) return this.#tournament.end(index);
      this.#open[index] = iterator;
      item = next.value;
    }
    const key = this.#key;
    this.#tournament.set(index, key(this.items[index] = item));
  }
}

function pushMerged<T>(
  sources: ItemSource<ItemSource<T>>,
  key: MergeKey<T>,
  sink: ItemSink<T>,
  outer: CancelToken | undefined,
): Demand {
  const group = new TaskGroup(sink);
  const { token } = group;
  const tournament = new Tournament();
  const heads: ({ item: T; deferred: DeferredDemand } | undefined)[] = [];
  /** How many sources have yet to give an item or to end. At first, that includes `sources`. */
  let awaited = 1;

  function arrive(): void {
    if (--awaited > 0) return;
    const head = heads[tournament.play()];
    if (head === undefined) return;
    awaited = 1;
    group.emit(head.item, head.deferred);
  }

  function read(source: ItemSource<T>): Demand {
    const index = tournament.enter();
    heads.push(undefined);
    awaited++;
    function offer(value: unknown, item: T): Demand {
      if (token.isCancelled) return false;
      tournament.set(index, value);
      const deferred = new DeferredDemand();
      heads[index] = { item, deferred };
      arrive();
      return deferred.demand;
    }
    const push = (): Demand =>
      source.push((item) => {
        const value = key(item);
        return mustWait(true, value) ? later(value, offer, item) : offer(value, item);
      }, token);
    group.read(() => thenArrive(push(), () => tournament.end(index)));
    return !token.isCancelled;
  }

  function thenArrive(demand: Demand, first?: () => void): Demand {
    return after(demand, (hasRunOut) => {
      first?.();
      if (hasRunOut && !token.isCancelled) arrive();
      return hasRunOut;
    });
  }

  token.onCancel(() => heads.forEach((head) => head?.deferred.resolve(false)));
  return group.run(() => thenArrive(sources.push(read, token)), outer);
}

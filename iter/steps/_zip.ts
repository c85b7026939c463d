// `zip` has to pull, since its sources advance in turn. One generator does so for both kinds: in an
// asynchronous run it also yields each promise that it needs, and is resumed with the outcome.

import { checkIterable } from "../../_internal/check.ts";
import { PushToPull } from "../async/_push_to_pull.ts";
import { type AnyIterator, closeAll } from "../core/_close_all.ts";
import type { Caught } from "../core/_demand.ts";
import { fromPull, fromPush, type ItemSource } from "../core/_item_source.ts";

export function zip(iterables: readonly Iterable<unknown>[]): ItemSource<unknown> {
  for (const items of iterables) checkIterable("zip", "each argument", items);
  return fromPull(() => rows(iterables.map((items) => () => items[Symbol.iterator]()), false));
}

export function zipAsync(sources: readonly ItemSource<unknown>[]): ItemSource<unknown> {
  return fromPush(async (sink, token) => {
    const run = rows(sources.map((source) => () => new PushToPull(source, token)), true);
    let wanted = true;
    for (let next = run.next(); !next.done;) {
      let resume;
      try {
        const isRow = Array.isArray(next.value);
        const outcome = await (isRow ? sink(next.value) : next.value);
        if (isRow) wanted = outcome as boolean;
        resume = isRow && !wanted ? () => run.return() : () => run.next(outcome);
      } catch (error) {
        resume = () => run.throw(error);
      }
      next = resume();
    }
    return wanted && !token?.isCancelled;
  });
}

function* rows(starts: (() => AnyIterator)[], isAsync: boolean): Generator<unknown, void, unknown> {
  // An iterator that has ended or thrown is removed, since it must not be closed.
  const open: (AnyIterator | undefined)[] = [];
  let failure: Caught;
  try {
    while (starts.length > 0) {
      const row = [];
      for (let i = 0; i < starts.length; i++) {
        const iterator = open[i] ?? starts[i]();
        open[i] = undefined;
        const next = (isAsync ? yield iterator.next() : iterator.next()) as IteratorResult<unknown>;
        if (next.done) return;
        open[i] = iterator;
        row.push(next.value);
      }
      yield row;
    }
  } catch (error) {
    failure = { error };
  } finally {
    yield* closeAll(open, isAsync, failure);
  }
}

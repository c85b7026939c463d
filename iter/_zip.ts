// `zip` has to pull, since its sources advance in turn. One generator does so for both kinds: in an
// asynchronous run it also yields each promise that it needs, and is resumed with the outcome.

import { checkIterable } from "../_internal/check.ts";
import { AsyncRoot, pull } from "./_async_source.ts";
import { fromPull, type Source } from "./_source.ts";

type AnyIterator = Iterator<unknown> | AsyncIterator<unknown>;
type Failure = { error: unknown } | undefined;

export function zip(iterables: readonly Iterable<unknown>[]): Source<unknown> {
  for (const items of iterables) checkIterable("zip", "each argument", items);
  return fromPull(() => rows(iterables.map((items) => () => items[Symbol.iterator]()), false));
}

export function zipAsync(sources: readonly Source<unknown>[]): Source<unknown> {
  return new AsyncRoot(async (sink) => {
    const run = rows(sources.map((source) => () => pull(source)), true);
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
    return wanted;
  });
}

function* rows(starts: (() => AnyIterator)[], isAsync: boolean): Generator<unknown, void, unknown> {
  // One that has ended or thrown is taken out, since it must not be closed.
  const open: (AnyIterator | undefined)[] = [];
  let failure: Failure;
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

/** Closes each of `iterators`, even if some throw, and then throws the first failure. */
function* closeAll(
  iterators: (AnyIterator | undefined)[],
  isAsync: boolean,
  failure: Failure,
): Generator<unknown, void, unknown> {
  for (const iterator of iterators) {
    try {
      const closing = iterator?.return?.();
      if (isAsync) yield closing;
    } catch (error) {
      failure ??= { error };
    }
  }
  if (failure) throw failure.error;
}

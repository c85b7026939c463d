// Python's slices over a source of unknown length, holding as few items as the bounds allow.

import { checkSlice, resolveSlice } from "../../_internal/slice_bounds.ts";
import { awaitEach } from "../async/async_source.ts";
import type { CancelToken } from "../core/_cancel_token.ts";
import { after, type Awaitable, type Demand, later, mustWait } from "../core/_demand.ts";
import { checkHoldable, fromIndex, type ItemSource } from "../core/_item_source.ts";
import { filterIndex, take } from "./_item_steps.ts";

type Bound = number | null | undefined;

/** All but the last `count` items: each is let through once `count` more have been seen. */
function dropLast<T>(source: ItemSource<T>, count: number): ItemSource<T> {
  return {
    isAsync: source.isAsync,
    *[Symbol.iterator]() {
      const ring: T[] = [];
      let index = 0;
      for (const item of source) {
        if (index >= count) yield ring[index % count];
        ring[index++ % count] = item;
      }
    },
    push(sink, token) {
      const ring: T[] = [];
      let index = 0;
      return source.push((item) => {
        const demand = index < count || sink(ring[index % count]);
        ring[index++ % count] = item;
        return demand;
      }, token);
    },
  };
}

/** A slice that has to read all of its source first. It keeps the last `keep` items. */
function fromEnd<T>(
  source: ItemSource<T>,
  start: Bound,
  stop: Bound,
  step: number,
  keep: number,
): ItemSource<T> {
  const { isAsync } = source;
  /** The slice, or false if `token` stopped the source before its end. */
  function read(token?: CancelToken): Awaitable<ItemSource<T> | false> {
    checkHoldable("slice", source, keep);
    const ring: T[] = [];
    let length = 0;
    const demand = source.push((item) => {
      ring[length++ % keep] = item;
      return true;
    }, token);
    return after(demand, (hasRunOut) => {
      const { first, count } = resolveSlice(length, start, stop, step);
      return hasRunOut && fromIndex(count, (i) => ring[(first + i * step) % keep]);
    });
  }
  return {
    isAsync,
    *[Symbol.iterator]() {
      yield* read() as ItemSource<T>;
    },
    push(sink, token) {
      const use = (items: ItemSource<T> | false): Demand =>
        items && (isAsync ? awaitEach(items) : items).push(sink, token);
      const items = read(token);
      return mustWait(isAsync, items) ? later(items, use) : use(items);
    },
  };
}

function backwards<T>(
  source: ItemSource<T>,
  start: Bound,
  stop: Bound,
  step: number,
): ItemSource<T> {
  const from = start ?? -1;
  const to = stop ?? -Infinity;
  if (from <= to && from < 0 === to < 0) return take(source, 0);
  // Items after `start` matter only until they have pushed a negative `stop` past it.
  const needed = from < 0 ? Infinity : to < 0 && to > -Infinity ? from - to : from + 1;
  return fromEnd(take(source, needed), start, stop, step, Infinity);
}

export function slice<T>(
  source: ItemSource<T>,
  start: Bound,
  stop: Bound,
  step: Bound,
): ItemSource<T> {
  step ??= 1;
  checkSlice(start, stop, step);
  if (step < 0) return backwards(source, start, stop, step);
  const from = start === -Infinity ? 0 : start ?? 0;
  const to = stop ?? Infinity;
  if (to === 0 || to === -Infinity || from === Infinity || (to <= from && from < 0 === to < 0)) {
    return take(source, 0);
  }
  // Once a negative `start` has been pushed past `stop`, the rest does not matter.
  if (from < 0) {
    return fromEnd(take(source, to < 0 ? Infinity : to - from), start, stop, step, -from);
  }
  // `take` stops at the last item that is wanted, which may be well before `stop`.
  const head = to < 0
    ? dropLast(source, -to)
    : take(source, from + Math.ceil((to - from) / step - 1) * step + 1);
  return filterIndex(head, (index) => index >= from && (index - from) % step === 0);
}

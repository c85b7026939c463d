// Python's slices over a source of unknown length, holding as few items as the bounds allow.

import { resolveSlice } from "../_internal/slice.ts";
import { fromPull, type Source } from "./_source.ts";
import { filterIndex, take } from "./_steps.ts";

type Bound = number | null | undefined;

/** All but the last `count` items: each is let through once `count` more have been seen. */
function dropLast<T>(source: Source<T>, count: number): Source<T> {
  return fromPull(function* () {
    const ring: T[] = [];
    let index = 0;
    for (const item of source) {
      if (index >= count) yield ring[index % count];
      ring[index++ % count] = item;
    }
  });
}

/** A slice that has to see the end first. It keeps the last `keep` items. */
function fromEnd<T>(
  source: Source<T>,
  start: Bound,
  stop: Bound,
  step: number,
  keep: number,
): Source<T> {
  return fromPull(function* () {
    const ring: T[] = [];
    let length = 0;
    for (const item of source) ring[length++ % keep] = item;
    const { first, count } = resolveSlice(length, start, stop, step);
    for (let i = 0; i < count; i++) yield ring[(first + i * step) % keep];
  });
}

export function slice<T>(source: Source<T>, start: Bound, stop: Bound, step: number): Source<T> {
  if (step < 0) {
    const from = start ?? -1;
    const to = stop ?? -Infinity;
    // With no bound that counts from the end, nothing after `start` matters.
    const isBounded = from >= 0 && (to >= 0 || to === -Infinity);
    return fromEnd(isBounded ? take(source, from + 1) : source, start, stop, step, Infinity);
  }
  const from = start === -Infinity ? 0 : start ?? 0;
  const to = stop ?? Infinity;
  if (to === 0 || to === -Infinity || from === Infinity || (to > 0 && to <= from)) {
    return take(source, 0);
  }
  if (from < 0) return fromEnd(source, start, stop, step, -from);
  // `take` stops at the last item that is wanted, which may be well before `stop`.
  const head = to < 0
    ? dropLast(source, -to)
    : take(source, from + Math.ceil((to - from) / step - 1) * step + 1);
  return filterIndex(head, (index) => index >= from && (index - from) % step === 0);
}

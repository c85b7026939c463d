// `map`, `flatMap` and `forEach`, with several calls running at once.

import { checkObject, checkType, outOfRange } from "../../_internal/check.ts";
import { Queue } from "../async/_queue.ts";
import { sharedController } from "../async/_shared_controller.ts";
import { TaskGroup } from "../async/_task_group.ts";
import type { CancelToken } from "../core/_cancel_token.ts";
import { type Awaitable, DeferredDemand, type Demand } from "../core/_demand.ts";
import { fromPush, type ItemSource } from "../core/_item_source.ts";

export type ConcurrentCall<T, U> = (item: T, signal: AbortSignal) => Awaitable<U>;

/** How many results of `map` may wait, for each call that may be running. */
const RESULTS_PER_CALL = 16;

/** The `concurrency` in `options`, if there is one. */
export function readConcurrency(action: string, options: object): number | undefined {
  checkObject(action, "options", options);
  const { concurrency } = options as { concurrency?: unknown };
  if (concurrency === undefined) return undefined;
  checkType(action, "concurrency", concurrency, "number");
  if (concurrency >= 1 && Math.floor(concurrency) === concurrency) return concurrency;
  throw outOfRange(action, "concurrency", "an integer of at least 1, or Infinity", concurrency);
}

/** Calls `start` with each item of `source`. The next is read only when `hasRoom` says so. */
function fanOut<T, U>(
  source: ItemSource<T>,
  group: TaskGroup<U>,
  outer: CancelToken | undefined,
  start: (item: T, signal: AbortSignal) => void,
  hasRoom: () => boolean,
): Demand {
  const { token } = group;
  const controller = sharedController();
  let held: DeferredDemand | undefined;
  function release(): void {
    if (held === undefined || !(token.isCancelled || hasRoom())) return;
    const deferred = held;
    held = undefined;
    deferred.resolve(!token.isCancelled);
  }
  group.onProgress = release;
  token.onCancel(() => {
    controller.abort();
    release();
  });
  return group.run(() =>
    source.push((item) => {
      if (!token.isCancelled) start(item, controller.signal);
      return !token.isCancelled && (hasRoom() || (held = new DeferredDemand()));
    }, token), outer);
}

export function map<T, U>(
  source: ItemSource<T>,
  fn: ConcurrentCall<T, U>,
  limit: number,
): ItemSource<U> {
  checkType("map", "fn", fn, "function");
  return fromPush((sink, token) => {
    const group = new TaskGroup(sink);
    /** A slot for each result, in order, starting with the earliest call that is still running. */
    const slots = new Queue<{ isReady: boolean; value: U | undefined }>();
    function start(item: T, signal: AbortSignal): void {
      const slot = { isReady: false, value: undefined as U | undefined };
      slots.push(slot);
      group.call(fn, item, signal, (value) => {
        slot.isReady = true;
        slot.value = value;
        while (slots.first?.isReady) group.emit(slots.shift().value as U);
      });
    }
    return fanOut(source, group, token, start, () => {
      const calls = group.tasks - 1;
      return calls < limit && slots.size - calls + group.backlog < RESULTS_PER_CALL * limit;
    });
  });
}

/** `open` makes a source of each part that `fn` returns. */
export function flatMap<T, P, U>(
  source: ItemSource<T>,
  fn: ConcurrentCall<T, P>,
  open: (part: P) => ItemSource<U>,
  limit: number,
): ItemSource<U> {
  checkType("flatMap", "fn", fn, "function");
  return fromPush((sink, token) => {
    const group = new TaskGroup(sink);
    const emit = (item: U): Demand => group.emit(item);
    // A part that arrives after the run was cancelled is pushed too, which closes it.
    const read = (part: P): void => group.read(() => open(part).push(emit, group.token));
    const start = (item: T, signal: AbortSignal): void => group.call(fn, item, signal, read);
    return fanOut(source, group, token, start, () => group.tasks - 1 < limit);
  });
}

export function forEach<T>(
  source: ItemSource<T>,
  fn: ConcurrentCall<T, unknown>,
  limit: number,
): Demand {
  checkType("loop", "fn", fn, "function");
  const group = new TaskGroup<never>(() => true);
  const start = (item: T, signal: AbortSignal): void => group.call(fn, item, signal, () => {});
  return fanOut(source, group, undefined, start, () => group.tasks - 1 < limit);
}

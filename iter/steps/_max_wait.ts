// `maxWait`: a timer that flushes the unfinished array of `chunks` or `splitBefore`.

import { checkObject, checkType, outOfRange } from "../../_internal/check.ts";
import { TaskGroup } from "../async/_task_group.ts";
import type { CancelToken } from "../core/_cancel_token.ts";
import { after, type Demand, onSettled } from "../core/_demand.ts";
import type { ItemSink, ItemSource } from "../core/_item_source.ts";
import { Batch, type BatchCutter, type PushBatches } from "./_batch.ts";

/** A timer that is set for longer fires at once. */
const LONGEST_WAIT = 2 ** 31 - 1;

/** The way to push arrays under the `maxWait` in `options`, if there is one. */
export function pushWithin(action: string, options: object): PushBatches | undefined {
  checkObject(action, "options", options);
  const { maxWait = Infinity } = options as { maxWait?: unknown };
  checkType(action, "maxWait", maxWait, "number");
  if (maxWait === Infinity) return undefined;
  if (!(maxWait >= 0 && maxWait <= LONGEST_WAIT)) {
    throw outOfRange(action, "maxWait", `from 0 to ${LONGEST_WAIT}, or Infinity`, maxWait);
  }
  return (source, cutter, sink, token) => pushTimed(source, cutter, sink, token, maxWait);
}

function pushTimed<T>(
  source: ItemSource<T>,
  cutter: BatchCutter<T>,
  sink: ItemSink<T[]>,
  outer: CancelToken | undefined,
  maxWait: number,
): Demand {
  const group = new TaskGroup(sink);
  const batch = new Batch<T>((items) => {
    clearTimer();
    return group.emit(items);
  });
  const add = cutter(batch);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isSetting = false;
  /**
   * How many demands, of the sink or of a test, are pending. They pause a source that is not idle.
   */
  let pauses = 0;
  /** Whether the timer fired while the source was paused. */
  let isOverdue = false;
  /** The sink's demand for the last array that the timer flushed, while that is pending. */
  let timedDemand: Demand = true;

  function clearTimer(): void {
    if (timer !== undefined) clearTimeout(timer);
    timer = undefined;
    isOverdue = false;
  }

  const needsTimer = (): boolean =>
    timer === undefined && batch.items.length > 0 && !(isOverdue && pauses > 0) &&
    !group.token.isCancelled;

  /**
   * Fast path: most arrays are finished from buffered items, and a timer for each would be slow. So
   * this sets the timer only when one array has stayed unfinished for two microtasks, which is long
   * enough for a `for await` loop to ask for the next array.
   *
   * The number of microtasks decides only how many timers are made. No timer can fire until the
   * microtask queue is empty, this function has finished by then, and `needsTimer` checks the state
   * again after the wait. So any number gives the same arrays.
   */
  async function setTimer(): Promise<void> {
    isSetting = true;
    let seen;
    do {
      seen = batch.items;
      await undefined;
      await undefined;
    } while (seen !== batch.items);
    isSetting = false;
    // An overdue array waits only for what the source has ready.
    if (needsTimer()) timer = setTimeout(expire, isOverdue ? 0 : maxWait);
  }

  function expire(): void {
    timer = undefined;
    if (pauses > 0) isOverdue = true;
    else timedDemand = watch(batch.flush());
  }

  function watch(demand: Demand): Demand {
    if (typeof demand !== "boolean") {
      pauses++;
      onSettled(demand, release, release);
    }
    if (!isSetting && needsTimer()) setTimer();
    return demand;
  }

  function release(): void {
    if (--pauses === 0) timedDemand = true;
    watch(true);
  }

  function addItem(item: T): Demand {
    const demand = watch(add(item));
    // While the sink is busy, the source is read no further.
    return timedDemand === true ? demand : after(demand, (wanted) => wanted && timedDemand);
  }

  group.token.onCancel(clearTimer);
  return group.run(() => batch.fill(source, addItem, group.token), outer);
}

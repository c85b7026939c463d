// A run with several tasks at once. A task reads a source, or calls a user's callback. The tasks
// share one sink, which gets one item at a time. The run ends when every task has settled.

import { CancelToken } from "../core/_cancel_token.ts";
import {
  type Awaitable,
  type Caught,
  DeferredDemand,
  type Demand,
  mustWait,
  onSettled,
} from "../core/_demand.ts";
import type { ItemSink } from "../core/_item_source.ts";
import { Queue } from "./_queue.ts";

export class TaskGroup<T> {
  /** Cancelled when the run fails or stops. Every source in the group is pushed with it. */
  readonly token: CancelToken = new CancelToken({ interrupts: true });
  /** Called whenever a task has ended or the sink has caught up. */
  onProgress: (() => void) | undefined;
  readonly #sink: ItemSink<T>;
  /** The items that the sink has not finished with. A busy sink is working on the first. */
  readonly #queue = new Queue<{ item: T; deferred: DeferredDemand }>();
  #tasks = 0;
  #isBusy = false;
  #isWanted = true;
  #failure: Caught;
  #settle!: () => void;

  constructor(sink: ItemSink<T>) {
    this.#sink = sink;
  }

  /** How many tasks are running, including the read that `run` started. */
  get tasks(): number {
    return this.#tasks;
  }

  /** How many items the sink has yet to finish with. */
  get backlog(): number {
    return this.#queue.size;
  }

  /** Starts `push` as the first task, and settles as a source's `push` does. `outer` stops it. */
  async run(push: () => Demand, outer: CancelToken | undefined): Promise<boolean> {
    const stopListening = outer?.onCancel(() => this.#stop());
    await new Promise<void>((resolve) => {
      this.#settle = resolve;
      this.read(push);
    });
    stopListening?.();
    if (this.#failure) throw this.#failure.error;
    return this.#isWanted;
  }

  /** Reads a source as a task. If it fails, the items that are queued still reach the sink. */
  read(push: () => Demand): void {
    this.#tasks++;
    try {
      onSettled(push(), this.#endTask, this.#failRead);
    } catch (error) {
      this.#failRead(error);
    }
  }

  /** Calls `fn` as a task, and then `use`, which must not throw, with its value. */
  call<I, S, V>(
    fn: (item: I, signal: S) => Awaitable<V>,
    item: I,
    signal: S,
    use: (value: V) => void,
  ): void {
    const finish = (value: V): void => {
      use(value);
      this.#endTask();
    };
    this.#tasks++;
    try {
      const value = fn(item, signal);
      if (mustWait(true, value)) Promise.resolve(value).then(finish, this.#failCall);
      else finish(value);
    } catch (error) {
      this.#failCall(error);
    }
  }

  /** Queues `item` for the sink. `deferred` is resolved when the sink has finished with it. */
  emit(item: T, deferred: DeferredDemand = new DeferredDemand()): Demand {
    if (this.token.isCancelled) deferred.resolve(false);
    else {
      this.#queue.push({ item, deferred });
      if (!this.#isBusy) this.#drain();
    }
    return deferred.demand;
  }

  /** Resolving a demand may emit the next item at once. That is queued, so the stack stays flat. */
  #drain(): void {
    this.#isBusy = true;
    while (this.#isWanted && this.#queue.size > 0) {
      let demand;
      try {
        demand = this.#sink(this.#queue.first!.item);
      } catch (error) {
        return this.#failSink(error);
      }
      if (typeof demand !== "boolean") return onSettled(demand, this.#resume, this.#failSink);
      this.#passOn(demand);
    }
    this.#isBusy = false;
    this.#progress();
  }

  #passOn(wanted: boolean): void {
    if (!wanted) return this.#stop();
    this.#queue.shift().deferred.resolve(true);
    this.onProgress?.();
  }

  readonly #resume = (wanted: boolean): void => {
    this.#passOn(wanted);
    this.#drain();
  };

  readonly #endTask = (): void => {
    this.#tasks--;
    this.#progress();
  };

  #progress(): void {
    this.onProgress?.();
    if (this.#tasks === 0 && !this.#isBusy) this.#settle();
  }

  readonly #failSink = (error: unknown): void => {
    this.#failure ??= { error };
    this.#resume(false);
  };

  /** An error from closing a source is reported, unless the group's own abort signal caused it. */
  readonly #failRead = (error: unknown): void => {
    const isAbort = this.token.isCancelled && (error as Error | undefined)?.name === "AbortError";
    if (!isAbort) this.#failure ??= { error };
    this.#stopSources();
    this.#endTask();
  };

  /** Once the run is over, nobody wants the result of a call, or its failure. */
  readonly #failCall = (error: unknown): void => {
    if (!this.token.isCancelled) {
      this.#failure = { error };
      this.#stop();
    }
    this.#endTask();
  };

  #stop(): void {
    this.#isWanted = false;
    this.#stopSources();
  }

  #stopSources(): void {
    if (this.token.isCancelled) return;
    this.token.cancel();
    this.#queue.forEach(({ deferred }) => deferred.resolve(false));
  }
}

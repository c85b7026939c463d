/**
 * Stops a run that is waiting for an item. Unlike an `AbortSignal`, it is cheap to make.
 *
 * @internal
 */
export class CancelToken {
  /**
   * Whether cancelling interrupts a pending `next()` of any iterator, which a step that reads ahead
   * needs. If false, it interrupts only the iterators of `streams`. Any other iterator first
   * finishes its `next()`, as it would under an async generator.
   */
  readonly interrupts: boolean;
  readonly #listeners = new Set<() => void>();
  #isCancelled = false;

  /** A token that has not been cancelled. */
  constructor({ interrupts }: { interrupts: boolean }) {
    this.interrupts = interrupts;
  }

  /** Whether `cancel` has been called. */
  get isCancelled(): boolean {
    return this.#isCancelled;
  }

  /** Calls `listener` on cancellation, or now if that has happened. The result removes it. */
  onCancel(listener: () => void): () => void {
    if (this.#isCancelled) listener();
    else this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Calls each listener. Only the first call counts. */
  cancel(): void {
    if (this.#isCancelled) return;
    this.#isCancelled = true;
    for (const listener of this.#listeners) listener();
  }
}

import { type BufferedIterator, NEXT_BUFFERED } from "../../_internal/buffered_iterator.ts";

/**
 * An async iterator over lines. A generator does the waiting, and gives the first line of each
 * batch. The other lines are already decoded, so they are served without resuming the generator.
 */
export abstract class BufferedLineIterator
  implements AsyncIterableIterator<string>, BufferedIterator<string> {
  /** A generator's body does not run before its first `next`, so the subclass is ready by then. */
  readonly #generator = this.generate();
  /** How many calls wait for the generator. A later call must not overtake them. */
  #waiting = 0;

  /** Gives each line that `takeDecoded` has not taken. */
  protected abstract generate(): AsyncGenerator<string, void, undefined>;

  /** Consumes and returns the next line, if it is already decoded. */
  protected abstract takeDecoded(): string | undefined;

  /** Ends any wait of the generator. Its own `return` would be queued behind that wait. */
  protected abstract stop(): void;

  [NEXT_BUFFERED](): string | undefined {
    return this.#waiting === 0 ? this.takeDecoded() : undefined;
  }

  next(): Promise<IteratorResult<string>> {
    const value = this[NEXT_BUFFERED]();
    if (value !== undefined) return Promise.resolve({ done: false, value });
    this.#waiting++;
    return this.#generator.next().finally(() => this.#waiting--);
  }

  return(): Promise<IteratorResult<string>> {
    this.stop();
    return this.#generator.return();
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.return();
  }
}

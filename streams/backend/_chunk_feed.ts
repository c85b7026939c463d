import { checkBytes } from "../../_internal/check.ts";
import type { ReadBuffer } from "../core/_read_buffer.ts";
import { ErrorAfterData, ioError } from "../error.ts";
import { atMostOneTurn, ignore } from "./_waiting.ts";
import type { ChunkSource } from "./source.ts";

/** Fills a read buffer from a source, one chunk at a time. A wait for a chunk can be cut short. */
export class ChunkFeed {
  /** `undefined` once the source has been released. */
  #source: ChunkSource | undefined;
  readonly #onEnd: () => void;
  /** Why no more can come from the source. */
  #failure: { error: unknown } | undefined;
  /** The chunk that has been requested. If the wait is interrupted, the next `fill` gets it. */
  #nextChunk: ReturnType<ChunkSource["read"]> | undefined;
  #endWait: () => void = ignore;

  /** `onEnd` is called when the source ends or fails. */
  constructor(source: ChunkSource, onEnd: () => void = ignore) {
    this.#source = source;
    this.#onEnd = onEnd;
  }

  /** Whether a chunk has been requested, and has not been taken yet. */
  get isWaiting(): boolean {
    return this.#nextChunk !== undefined;
  }

  /**
   * Waits for the next chunk, and adds it to `buffer`. A failure of the source is thrown by the
   * next call, and by each one after that.
   */
  async fill(buffer: ReadBuffer): Promise<void> {
    if (this.#failure) throw this.#failure.error;
    let hasEnded = true;
    try {
      const next = await new Promise<{ done?: boolean; value?: unknown } | void>(
        (resolve, reject) => {
          this.#endWait = resolve;
          (this.#nextChunk ??= Promise.resolve(this.#source!.read())).then(resolve, reject);
        },
      );
      if (!next || this.#failure) return;
      this.#nextChunk = undefined;
      if (!next.done) {
        hasEnded = false;
        checkBytes("take a chunk", "it", next.value);
        return buffer.append(next.value);
      }
      buffer.setEnded(true);
    } catch (cause) {
      this.#nextChunk = undefined;
      if (cause instanceof ErrorAfterData) buffer.setComplete();
      this.#failure ??= { error: ioError("read", cause) };
    }
    this.#onEnd();
    await this.#release(hasEnded);
  }

  /** Makes a `fill` that waits return at once, with nothing added. */
  interrupt(): void {
    this.#endWait();
  }

  /** Cancels the source with `reason`. Each later `fill` throws `error`. */
  stop(error: unknown, reason?: unknown): Promise<void> {
    this.#failure = { error };
    this.interrupt();
    return this.#release(false, reason);
  }

  async #release(hasEnded: boolean, reason?: unknown): Promise<void> {
    const source = this.#source;
    this.#source = undefined;
    if (!source) return;
    // Nothing more is wanted from the source, so it does not matter if it fails to end. One branch
    // of a tee does not finish cancelling until the other one does too.
    await atMostOneTurn(new Promise((resolve) => resolve(source.release(hasEnded, reason))));
  }
}

import { type BufferedIterator, NEXT_BUFFERED } from "../_internal/buffered_iterator.ts";
import { checkType } from "../_internal/check.ts";
import { MORE } from "./_more.ts";
import { checkSignal, onAbort } from "./backend/_abort_signal.ts";
import { ChunkFeed } from "./backend/_chunk_feed.ts";
import { type ByteSource, openSource } from "./backend/source.ts";
import { atMostOneTurn, ignore } from "./backend/_waiting.ts";
import type { AnyCodec } from "./codec/codec.ts";
import { ReadState } from "./core/_read_state.ts";
import { Reads } from "./core/read_methods.ts";
import { lineBatch, nextLine, nextValue, type ReadOperation } from "./core/_read_operations.ts";
import { closedError } from "./error.ts";
import { decompressed } from "./gzip/_decompress.ts";
import {
  checkLineOptions,
  checkOptions,
  type Endian,
  type LineOptions,
  type ReaderOptions,
} from "./options.ts";

const DONE = { done: true, value: undefined } as const;

/**
 * Asynchronous reads and peeks over a web stream, a Node stream or any async iterable of bytes: a
 * `fetch` body, `process.stdin`, a socket. Calls run in the order that they were made, even if they
 * are not awaited. A web stream is locked until it ends, fails or is closed.
 *
 * @example
 * ```ts
 * import { StreamReader } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * await using reader = new StreamReader(new Response("P5\r\n\x01\x02").body!);
 * assertEquals((await reader.readLine()).get(), "P5");
 * assertEquals(await reader.readUint16("big"), 258);
 * ```
 */
export class StreamReader extends Reads<"async"> {
  /** A reader can read. */
  readonly canRead = true;
  /** A reader cannot write. */
  readonly canWrite = false;
  /** A reader cannot seek. */
  readonly canSeek = false;
  /** Always false: a reader cannot tell whether its source is a terminal. */
  readonly isTerminal = false;

  readonly #state: ReadState;
  readonly #feed: ChunkFeed;
  /** The error for any further call, once the reader is closed or its signal has aborted. */
  #refusal: (() => unknown) | undefined;
  readonly #stopListening: () => void;
  /** How many calls wait, and a promise that the last of them is done. */
  #waiting = 0;
  #queue: Promise<void> = Promise.resolve();
  #closing: Promise<void> | undefined;

  /** Takes over `source`, and reads from it. */
  constructor(source: ByteSource, options: ReaderOptions = {}) {
    const state = new ReadState({ ...checkOptions(options), decompresses: options.decompress });
    super(state, "async");
    const { signal, decompress = false } = options;
    checkSignal(signal);
    checkType("open a stream", "decompress", decompress, "boolean");
    this.#state = state;
    const chunks = decompress ? decompressed(openSource(source)) : openSource(source);
    this.#feed = new ChunkFeed(chunks, () => this.#stopListening());
    this.#stopListening = onAbort(signal, () => {
      this.#refusal ??= () => signal!.reason;
      this.#feed.stop(signal!.reason, signal!.reason);
    });
  }

  /** The bytes consumed so far. With `decompress`, it counts decompressed bytes. */
  get position(): number {
    return this.#state.position;
  }

  /** The name of the encoding. It changes if a byte-order mark names another. */
  get encoding(): string {
    return this.#state.settings.encoding.name;
  }

  /**
   * Whether a byte-order mark was found and skipped. To keep the mark in a copy, pass this as
   * `bom`.
   */
  get hasBom(): boolean {
    return this.#state.mark.isFound;
  }

  /** Whether the reader refuses to read text. */
  get binary(): boolean {
    return this.#state.settings.binary;
  }

  /** Whether `close` has been called. */
  get closed(): boolean {
    return this.#closing !== undefined;
  }

  /** The remaining lines. After a `break`, the unread lines can still be read. */
  lines(options: LineOptions = {}): AsyncIterableIterator<string> {
    const { lines } = this.#state;
    const { keepEnds, partial } = checkLineOptions(options);
    const read = nextLine({ keepEnds, partial });
    return this.#iterate(read, () => this.#isFree ? lines.next(keepEnds) : undefined);
  }

  /**
   * The remaining lines, in arrays that are never empty. This is the fast way to read a large
   * source, because it awaits each chunk and not each line.
   */
  lineBatches(options: LineOptions = {}): AsyncGenerator<string[], void, undefined> {
    return this.#batches(lineBatch(checkLineOptions(options)));
  }

  /**
   * The remaining values. After a `break`, the unread values can still be read.
   *
   * @throws {StreamError} "end-of-stream", from the loop, if the stream ends inside a value.
   */
  values<T>(codec: AnyCodec<T, never>, endian?: Endian): AsyncIterableIterator<T> {
    const read = nextValue(codec, endian);
    /**
     * An outcome that `takeBuffered` cannot return: an error, or a value of `undefined`. It is kept
     * for `next`, because a custom codec must run only once for each value.
     */
    let held: { position: number; deliver: typeof read } | undefined;
    const takeBuffered = (): T | undefined => {
      if (!this.#isFree || held) return undefined;
      const { position } = this.#state;
      try {
        const result = read(this.#state);
        if (result === MORE || result.done) return undefined;
        if (result.value !== undefined) return result.value;
        const size = this.#state.position - position;
        this.#state.buffer.moveTo(this.#state.buffer.start - size);
        held = { position, deliver: (state) => (state.open().consume(size), result) };
      } catch (error) {
        held = {
          position,
          deliver() {
            throw error;
          },
        };
      }
    };
    return this.#iterate((state) => {
      const operation = held?.position === state.position ? held.deliver : read;
      held = undefined;
      return operation(state);
    }, takeBuffered);
  }

  /**
   * Cancels the source and releases it. Earlier calls finish first if their data has arrived. Calls
   * that would have to wait fail with "closed". A second call does nothing.
   */
  close(): Promise<void> {
    this.#refusal ??= () => closedError("read");
    return this.#closing ??= this.#close();
  }

  /** Closes the reader at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal */
  protected override take<T>(read: ReadOperation<T>): Promise<T> {
    if (this.#refusal) return Promise.reject(this.#refusal());
    // Fast path: no call is ahead of this one, and the buffer holds enough.
    if (this.#waiting === 0) {
      try {
        const result = read(this.#state);
        if (result !== MORE) return Promise.resolve(result);
      } catch (error) {
        return Promise.reject(error);
      }
    }
    this.#waiting++;
    const result = this.#queue.then(() => this.#complete(read));
    this.#queue = result.then(ignore, ignore);
    return result;
  }

  /** Whether a read is allowed, and no other read is queued before it. */
  get #isFree(): boolean {
    return this.#waiting === 0 && this.#refusal === undefined;
  }

  /** Not a generator, which takes several turns of the microtask queue for each item. */
  #iterate<T>(
    read: ReadOperation<IteratorResult<T, undefined>>,
    takeBuffered: () => T | undefined,
  ): AsyncIterableIterator<T> & BufferedIterator<T> {
    let returns = 0;
    return {
      [NEXT_BUFFERED]: takeBuffered,
      next: () => {
        const value = takeBuffered();
        if (value !== undefined) return Promise.resolve({ done: false, value });
        const returnsBefore = returns;
        return this.take((state) => returns === returnsBefore ? read(state) : DONE);
      },
      // This cancels the calls that are waiting, so that they consume nothing that a later read
      // wants.
      return: () => {
        returns++;
        this.#feed.interrupt();
        return Promise.resolve(DONE);
      },
      [Symbol.asyncIterator]() {
        return this;
      },
    };
  }

  async *#batches(read: ReadOperation<string[]>): AsyncGenerator<string[], void, undefined> {
    for (let batch; (batch = await this.take(read)).length > 0;) yield batch;
  }

  async #complete<T>(read: ReadOperation<T>): Promise<T> {
    try {
      for (;;) {
        const result = read(this.#state);
        if (result !== MORE) return result;
        await this.#feed.fill(this.#state.buffer);
      }
    } finally {
      this.#state.abandonValue();
      this.#waiting--;
    }
  }

  async #close(): Promise<void> {
    this.#stopListening();
    // A silent pipe would hold the queue for ever.
    if (this.#waiting > 0) await atMostOneTurn(this.#queue);
    await this.#feed.stop(closedError("read"));
    await this.#queue;
  }
}

import { type ItemsAtHand, NEXT_AT_HAND } from "../_internal/at_hand.ts";
import { checkBytes, wrongType } from "../_internal/check.ts";
import { MORE } from "./core/read_buffer.ts";
import { Reads } from "./core/read_methods.ts";
import { Input, lineBatch, nextLine, type Read } from "./core/read_operations.ts";
import { closedError, ioError, type StreamError } from "./error.ts";
import { checkOptions, type StreamOptions } from "./options.ts";

function ignore(): void {}

/** Waits for `promise`, or for one turn of the event loop if that is sooner. */
async function atMostOneTurn(promise: Promise<void>): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  await Promise.race([promise, new Promise((resolve) => timer = setTimeout(resolve))]);
  clearTimeout(timer);
}

/**
 * Asynchronous reads and peeks over a web stream of bytes: a `fetch` body, a socket, gzip. Calls
 * that are not awaited run in the order made. The source is locked until it ends, fails or is
 * closed.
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
  /** A web stream is never known to be a terminal. */
  readonly isTerminal = false;

  readonly #input: Input;
  /** Absent once the source has been let go. */
  #source: ReadableStreamDefaultReader<Uint8Array> | undefined;
  #failure: StreamError | undefined;
  /** How many calls wait, and a promise that the last of them is done. */
  #waiting = 0;
  #queue: Promise<void> = Promise.resolve();
  #closing: Promise<void> | undefined;

  /** Locks `readable`, and reads from it. */
  constructor(readable: ReadableStream<Uint8Array>, options: StreamOptions = {}) {
    if (typeof readable?.getReader !== "function") {
      throw wrongType("open a stream", "readable", "a web ReadableStream", readable);
    }
    const input = new Input(checkOptions(options));
    super(input, "async");
    this.#input = input;
    this.#source = readable.getReader();
  }

  /** The bytes consumed so far. */
  get position(): number {
    return this.#input.position;
  }

  /** The name of the encoding. It changes if a byte-order mark names another. */
  get encoding(): string {
    return this.#input.settings.encoding.name;
  }

  /** Whether text is forbidden. */
  get binary(): boolean {
    return this.#input.settings.binary;
  }

  /** Whether `close` has been called. */
  get closed(): boolean {
    return this.#closing !== undefined;
  }

  /** The lines from the position on. Leaving the loop early leaves the rest to be read. */
  lines(): AsyncIterableIterator<string> {
    // Not a generator, which takes several turns of the microtask queue for each line.
    const iterator: ItemsAtHand<string> & AsyncIterableIterator<string> = {
      [NEXT_AT_HAND]: () => this.#waiting > 0 || this.closed ? undefined : this.#input.lines.next(),
      next: () => this.take(nextLine),
      [Symbol.asyncIterator]() {
        return this;
      },
    };
    return iterator;
  }

  /**
   * The lines from the position on, in arrays that are never empty. With one await for each chunk
   * and not for each line, it is the quick way through a large source.
   */
  async *lineBatches(): AsyncGenerator<string[], void, undefined> {
    for (let batch; (batch = await this.take(lineBatch)).length > 0;) yield batch;
  }

  /**
   * Cancels the source and unlocks it. Earlier calls finish first if their data is at hand; those
   * that would have to wait for it fail as "closed". A second call does nothing.
   */
  close(): Promise<void> {
    return this.#closing ??= this.#close();
  }

  /** Closes the reader at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal */
  protected override take<T>(read: Read<T>): Promise<T> {
    if (this.closed) return Promise.reject(closedError("read"));
    // Fast path: no call is ahead of this one, and the buffer holds enough.
    if (this.#waiting === 0) {
      try {
        const result = read(this.#input);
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

  async #complete<T>(read: Read<T>): Promise<T> {
    try {
      for (;;) {
        const result = read(this.#input);
        if (result !== MORE) return result;
        await this.#fill();
      }
    } finally {
      this.#waiting--;
    }
  }

  async #fill(): Promise<void> {
    if (this.#failure) throw this.#failure;
    let chunk: Uint8Array | undefined;
    try {
      const { done, value } = await this.#source!.read();
      if (!done) checkBytes("take a chunk", "it", value);
      chunk = value;
    } catch (cause) {
      this.#failure ??= ioError("read", cause);
      await this.#release();
    }
    if (this.#failure) throw this.#failure;
    const { buffer } = this.#input;
    if (chunk === undefined) {
      buffer.ended = true;
      await this.#release();
    } else {
      buffer.reserve(chunk.length).set(chunk);
      buffer.end += chunk.length;
    }
  }

  async #close(): Promise<void> {
    // A silent pipe would hold the queue for ever.
    if (this.#waiting > 0) await atMostOneTurn(this.#queue);
    this.#failure = closedError("read");
    await this.#release();
    await this.#queue;
  }

  async #release(): Promise<void> {
    const source = this.#source;
    this.#source = undefined;
    if (!source) return;
    // Nothing more is wanted from the source, so it does not matter if it fails to cancel.
    const cancelled = source.cancel().catch(ignore);
    source.releaseLock();
    // One branch of a tee is not done cancelling until the other is done too.
    await atMostOneTurn(cancelled);
  }
}

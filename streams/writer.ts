import { wrongType } from "../_internal/check.ts";
import { Output, type Write } from "./core/write_buffer.ts";
import { Writes } from "./core/write_methods.ts";
import { closedError, ioError, type StreamError } from "./error.ts";
import { checkOptions, encoderOf, type Settings, type StreamOptions } from "./options.ts";

/** Lets `promise` go unawaited: its failure is kept, and reported by every later call. */
function unawaitable<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}

/**
 * Asynchronous, buffered writes into a web stream of bytes. Writes go out in the order made. Await
 * them, and a slow sink holds the writer back. Close it, or what is buffered is not written.
 *
 * @example
 * ```ts
 * import { StreamReader, StreamWriter } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * const { writable, readable } = new CompressionStream("gzip");
 * const text = new StreamReader(readable.pipeThrough(new DecompressionStream("gzip"))).readAll();
 * {
 *   await using writer = new StreamWriter(writable);
 *   await writer.writeLine("rows: ", 3);
 * }
 * assertEquals(await text, "rows: 3\n");
 * ```
 */
export class StreamWriter extends Writes<"async"> {
  /** A writer cannot read. */
  readonly canRead = false;
  /** A writer can write. */
  readonly canWrite = true;
  /** A writer cannot seek. */
  readonly canSeek = false;
  /** A web stream is never known to be a terminal. */
  readonly isTerminal = false;

  readonly #settings: Settings;
  readonly #output: Output;
  readonly #sink: WritableStreamDefaultWriter<Uint8Array<ArrayBuffer>>;
  #position = 0;
  /** Settles, and never rejects, when the sink has dealt with all that it has been handed. */
  #handedOver: Promise<void> = Promise.resolve();
  #failure: StreamError | undefined;
  #closing: Promise<void> | undefined;

  /** Locks `writable`, and writes into it. */
  constructor(writable: WritableStream<Uint8Array<ArrayBuffer>>, options: StreamOptions = {}) {
    super();
    if (typeof writable?.getWriter !== "function") {
      throw wrongType("open a stream", "writable", "a web WritableStream", writable);
    }
    this.#settings = checkOptions(options);
    encoderOf(this.#settings);
    this.#output = new Output(this.#settings);
    this.#sink = writable.getWriter();
  }

  /** The bytes written so far, buffered ones included. */
  get position(): number {
    return this.#position;
  }

  /** The name of the encoding. */
  get encoding(): string {
    return this.#settings.encoding.name;
  }

  /** Whether text is forbidden. */
  get binary(): boolean {
    return this.#settings.binary;
  }

  /** Whether `close` or `abort` has been called. */
  get closed(): boolean {
    return this.#closing !== undefined;
  }

  /** Hands the sink all that has been written, and waits until it has taken it. */
  flush(): Promise<void> {
    if (this.closed) return Promise.reject(closedError("flush"));
    this.#handOver();
    return this.#whenTaken(undefined);
  }

  /** Flushes, closes the sink, and unlocks it even if that fails. A second call only waits. */
  close(): Promise<void> {
    return this.#closing?.catch(() => {}) ?? (this.#closing = this.#close());
  }

  /** Drops what is buffered, aborts the sink with `reason`, and unlocks it: for output that is void. */
  abort(reason?: unknown): Promise<void> {
    return this.#closing?.catch(() => {}) ?? (this.#closing = this.#abort(reason));
  }

  /** Closes the writer at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal */
  protected override put(write: Write): Promise<number> {
    if (this.closed) return Promise.reject(closedError("write"));
    if (this.#failure) return this.#whenTaken(0);
    try {
      const count = write(this.#output, this.#position);
      this.#position += count;
      if (this.#output.isFull) this.#handOver();
      return this.#whenTaken(count);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  #handOver(): void {
    if (this.#output.length === 0 || this.#failure) return;
    this.#handedOver = this.#sink.write(this.#output.take().slice()).catch(this.#fail);
  }

  readonly #fail = (cause: unknown): void => {
    this.#failure ??= ioError("write", cause);
    this.#sink.releaseLock();
  };

  #whenTaken<T>(result: T): Promise<T> {
    return unawaitable(this.#handedOver.then(() => {
      if (this.#failure) throw this.#failure;
      return result;
    }));
  }

  async #abort(reason: unknown): Promise<void> {
    if (!this.#failure) await this.#sink.abort(reason).catch(() => {});
    this.#sink.releaseLock();
  }

  async #close(): Promise<void> {
    this.#handOver();
    await this.#handedOver;
    if (!this.#failure) await this.#sink.close().catch(this.#fail);
    this.#sink.releaseLock();
    if (this.#failure) throw this.#failure;
  }
}

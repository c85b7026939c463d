import { checkSignal, onAbort } from "./backend/_abort_signal.ts";
import { type ByteSink, type ChunkSink, openSink } from "./backend/sink.ts";
import { atMostOneTurn, ignore } from "./backend/_waiting.ts";
import { WriteBuffer, type WriteOperation } from "./core/_write_buffer.ts";
import { Writes } from "./core/write_methods.ts";
import { encoderOf } from "./encoding/_transcode.ts";
import { closedError, ioError } from "./error.ts";
import { type AsyncStreamOptions, checkOptions, type Settings } from "./options.ts";

/**
 * Marks `promise` as handled. The caller need not await it, since later calls report its failure.
 */
function unawaitable<T>(promise: Promise<T>): Promise<T> {
  promise.catch(ignore);
  return promise;
}

/**
 * Asynchronous, buffered writes into a web stream or a Node `Writable`. Writes keep their order. If
 * you await them, a slow sink slows the writer down (backpressure). Always close the writer, or its
 * buffered data is not written.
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
  /** Always false: a writer cannot tell whether its sink is a terminal. */
  readonly isTerminal = false;

  readonly #settings: Settings;
  readonly #output: WriteBuffer;
  readonly #sink: ChunkSink;
  readonly #stopListening: () => void;
  /** Resolves when the sink has processed every chunk so far. It never rejects. */
  #handedOver: Promise<void> | undefined;
  #failure: { error: unknown } | undefined;
  #closing: Promise<void> | undefined;
  #aborting: Promise<void> | undefined;

  /** Takes over `sink`, and writes into it. */
  constructor(sink: ByteSink, options: AsyncStreamOptions = {}) {
    super();
    this.#settings = checkOptions(options);
    const { signal } = options;
    checkSignal(signal);
    encoderOf(this.#settings.encoding);
    this.#output = new WriteBuffer(this.#settings);
    this.#sink = openSink(sink);
    this.#stopListening = onAbort(signal, () => {
      this.#abort(signal!.reason);
      this.#failure ??= { error: signal!.reason };
    });
  }

  /** The bytes written so far, including those still in the buffer. */
  get position(): number {
    return this.#output.position;
  }

  /** The name of the encoding. */
  get encoding(): string {
    return this.#settings.encoding.name;
  }

  /** Whether the writer refuses to write text. */
  get binary(): boolean {
    return this.#settings.binary;
  }

  /** Whether `close` or `abort` has been called. */
  get closed(): boolean {
    return this.#closing !== undefined;
  }

  /** Passes all buffered writes to the sink, and waits until the sink has accepted them. */
  flush(): Promise<void> {
    if (this.closed) return Promise.reject(closedError("flush"));
    this.#handOver();
    return this.#whenTaken(undefined);
  }

  /**
   * Flushes, closes the sink, and releases the sink even if that fails. A second call waits for the
   * first.
   */
  close(): Promise<void> {
    return this.#closing?.catch(ignore) ?? (this.#closing = this.#close());
  }

  /**
   * Discards the buffered data, aborts the sink with `reason`, and releases it. Use this when the
   * output is no longer valid. Calls that are waiting for the sink reject, including `close`, even
   * if the sink never answers.
   */
  abort(reason?: unknown): Promise<void> {
    this.#stopListening();
    const aborting = this.#abort(reason);
    this.#closing = this.#closing ? unawaitable(this.#closing) : aborting;
    return aborting;
  }

  /** Closes the writer at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal */
  protected override get output(): WriteBuffer {
    return this.#output;
  }

  /** @internal */
  protected override put(write: WriteOperation): Promise<number> {
    if (this.closed) return Promise.reject(closedError("write"));
    if (this.#failure) return this.#whenTaken(0);
    try {
      const count = write(this.#output);
      if (this.#output.isFull) this.#handOver();
      return this.#whenTaken(count);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  #handOver(): void {
    if (this.#output.length === 0 || this.#failure) return;
    const handedOver = this.#sink.write(this.#output.take().slice()).catch(this.#fail).then(() => {
      if (this.#handedOver === handedOver) this.#handedOver = undefined;
    });
    this.#handedOver = handedOver;
  }

  readonly #fail = (cause: unknown): void => {
    this.#failure ??= { error: ioError("write", cause) };
    this.#sink.releaseLock();
  };

  #whenTaken<T>(result: T): Promise<T> {
    // Fast path: the sink is not busy.
    if (!this.#handedOver && !this.#failure) return Promise.resolve(result);
    return unawaitable(
      Promise.resolve(this.#handedOver).then(() => {
        if (this.#failure) throw this.#failure.error;
        return result;
      }),
    );
  }

  #abort(reason: unknown): Promise<void> {
    return this.#aborting ??= (this.#failure ? Promise.resolve() : this.#sink.abort(reason))
      .catch(ignore).then(() => this.#sink.releaseLock());
  }

  async #close(): Promise<void> {
    this.#handOver();
    await this.#handedOver;
    if (this.#aborting) {
      this.#failure ??= { error: ioError("close", new Error("the writer was aborted")) };
    }
    if (!this.#failure) await this.#sink.close().catch(this.#fail);
    if (this.#aborting) await atMostOneTurn(this.#aborting);
    this.#stopListening();
    this.#sink.releaseLock();
    if (this.#failure) throw this.#failure.error;
  }
}

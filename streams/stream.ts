import { NEXT_BUFFERED } from "../_internal/buffered_iterator.ts";
import { checkChoice, checkInteger, outOfRange } from "../_internal/check.ts";
import { retrying, writeAll } from "../_internal/host.ts";
import { none, type Option, option, some } from "../option/mod.ts";
import { MORE } from "./_more.ts";
import {
  callBackend,
  checkBackend,
  counted,
  FILE_PATHS,
  fillFrom,
  MAX_READ,
  readFrom,
  type StreamBackend,
  type Whence,
} from "./backend/backend.ts";
import type { MemoryBackend } from "./backend/_memory_backend.ts";
import { WebSides } from "./backend/_web_sides.ts";
import type { AnyCodec } from "./codec/codec.ts";
import { ReadState } from "./core/_read_state.ts";
import { MAX_MARK_LENGTH } from "./core/_byte_order_mark.ts";
import { OffsetReader } from "./core/_offset_reader.ts";
import { Reads } from "./core/read_methods.ts";
import {
  nextLine,
  nextValue,
  type ReadOperation,
  someBytes,
  value,
} from "./core/_read_operations.ts";
import { WriteBuffer, type WriteOperation } from "./core/_write_buffer.ts";
import { Writes } from "./core/write_methods.ts";
import { closedError, inFile, ioError, StreamError, unsupported } from "./error.ts";
import {
  checkLineOptions,
  checkOptions,
  type Endian,
  exactNumber,
  type LineOptions,
  type StreamOptions,
} from "./options.ts";

/** A `Stream` has the writes as well as the reads. */
export interface Stream extends Writes<"sync"> {}

/**
 * Synchronous, buffered reads and writes of text and binary values, with one position. `openFile`,
 * `memoryStream` and `stdin` create the usual kinds. Always close a stream, or its buffered data is
 * not written.
 *
 * @example
 * ```ts
 * import { Stream } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * using ones = new Stream({ read: (buffer) => buffer.fill(1).length });
 * assertEquals([ones.readUint16(), ones.position, ones.canSeek], [257, 2, false]);
 * ```
 */
export class Stream extends Reads<"sync"> {
  static {
    // A class has one base, so the second set of methods is copied in.
    const { constructor: _, ...methods } = Object.getOwnPropertyDescriptors(Writes.prototype);
    Object.defineProperties(this.prototype, methods);
  }

  readonly #backend: StreamBackend;
  readonly #state: ReadState;
  readonly #output: WriteBuffer;
  #web: WebSides | undefined;
  #offsetReader: OffsetReader | undefined;
  #writeFailure: StreamError | undefined;
  #closed = false;
  /** The bytes written to a back end that cannot seek. Reads and writes are then independent. */
  #sent = 0;

  /** Makes a stream over `backend`. */
  constructor(backend: StreamBackend, options: StreamOptions = {}) {
    checkBackend(backend);
    const state = new ReadState(checkOptions(options));
    super(state, "sync");
    this.#backend = backend;
    this.#state = state;
    this.#output = new WriteBuffer(state.settings);
    const position = backend.position ?? (backend.seek ? this.#seekBackend(0, "current") : 0);
    state.reset(position);
    state.mark.jump(0, position);
    if (backend.read && backend.seek) state.mark.readHead = () => this.#readHead();
  }

  /**
   * The byte offset of the next read or write. If the stream cannot seek, it is the number of bytes
   * read and written.
   */
  get position(): number {
    return this.#state.position + this.#sent + this.#output.length;
  }

  /** The size of the stream in bytes, including buffered writes. None if the stream cannot seek. */
  get size(): Option<number> {
    if (!this.canSeek) return none();
    this.#check("measure the stream", true);
    return some(this.#size());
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

  /** Whether the stream refuses to read or write text. */
  get binary(): boolean {
    return this.#state.settings.binary;
  }

  /** Whether `close` has been called. */
  get closed(): boolean {
    return this.#closed;
  }

  /** Whether the stream supports reading. */
  get canRead(): boolean {
    return this.#backend.read !== undefined;
  }

  /** Whether the stream supports writing. */
  get canWrite(): boolean {
    return this.#backend.write !== undefined;
  }

  /** Whether the stream supports `seek`. */
  get canSeek(): boolean {
    return this.#backend.seek !== undefined;
  }

  /** Whether the stream is connected to a terminal. */
  get isTerminal(): boolean {
    return this.#backend.isTerminal ?? false;
  }

  /**
   * The file descriptor, if there is one. Its own offset follows the stream only until the first
   * `seek` or `readValueAt`.
   */
  get fd(): Option<number> {
    return option(this.#backend.fd);
  }

  /**
   * The remaining bytes, as a web stream. When the web stream ends or is cancelled, this stream is
   * closed, unless it can also write.
   */
  get readable(): ReadableStream<Uint8Array<ArrayBuffer>> {
    this.#check("read", this.canRead);
    return this.#webSides().readable;
  }

  /**
   * A web stream that writes at the position. When the web stream is closed or aborted, this stream
   * is closed, unless it can also read.
   */
  get writable(): WritableStream<Uint8Array> {
    this.#check("write", this.canWrite);
    return this.#webSides().writable;
  }

  /** The remaining lines. After a `break`, the unread lines can still be read. */
  lines(options: LineOptions = {}): IterableIterator<string> {
    const { lines } = this.#state;
    const { keepEnds, partial } = checkLineOptions(options);
    const read = nextLine({ keepEnds, partial });
    // Not a generator: the engine can inline this `next`, and then allocates no result.
    const iterator = {
      [NEXT_BUFFERED]: () => lines.next(keepEnds),
      next: () => {
        const line = lines.next(keepEnds) ?? this.take(read).value;
        return { done: line === undefined, value: line } as IteratorResult<string>;
      },
      [Symbol.iterator]() {
        return this;
      },
    };
    return iterator;
  }

  /**
   * The remaining values. After a `break`, the unread values can still be read.
   *
   * @throws {StreamError} "end-of-stream", from the loop, if the stream ends inside a value.
   */
  values<T>(codec: AnyCodec<T, never>, endian?: Endian): IterableIterator<T> {
    const read = nextValue(codec, endian);
    return {
      next: () => this.take(read),
      [Symbol.iterator]() {
        return this;
      },
    };
  }

  /**
   * Reads a value at `offset` bytes from the start, for formats that have tables of offsets. It
   * leaves `position` as it was, whether or not it succeeds. Values that are near each other share
   * one read of the file.
   *
   * @throws {StreamError} "unsupported" if the stream cannot seek, and "end-of-stream" if it ends
   * before the value does.
   *
   * @example
   * ```ts
   * import { cString, memoryStream } from "@platen/kit/streams";
   * import { assertEquals } from "@std/assert";
   *
   * const names = memoryStream("\x06\x02ab\0\0cd\0");
   * assertEquals(names.readValueAt(names.readUint8(), cString()), "cd");
   * assertEquals(names.readValueAt(names.readUint8(), cString()), "ab");
   * assertEquals(names.position, 2);
   * ```
   */
  readValueAt<T>(offset: number | bigint, codec: AnyCodec<T, never>, endian?: Endian): T {
    const action = "read a value at an offset";
    this.#prepareRead();
    if (!this.canSeek) throw unsupported(action, "the stream cannot seek");
    offset = exactNumber(action, "offset", offset);
    checkInteger(action, "offset", offset, 0);
    this.#offsetReader ??= this.#makeOffsetReader();
    try {
      return this.#offsetReader.read(offset, value(codec, endian, false));
    } catch (error) {
      throw this.#withPath(error);
    }
  }

  /** Skips `count` bytes, or fewer at the end of the stream, and returns how many it skipped. */
  override skip(count: number | bigint): number {
    count = exactNumber("skip", "count", count);
    if (!this.canSeek || !this.canRead || !(count > MAX_READ)) return super.skip(count);
    // Fast path: seek over a long distance, instead of reading it.
    checkInteger("skip", "count", count, 0);
    const from = this.seek(0, "current");
    const jumped = this.seek(Math.max(Math.min(from + count, this.#size()), from)) - from;
    return jumped + super.skip(count - jumped);
  }

  /** Moves to `offset` bytes from `whence`, and returns the new position. It may be past the end. */
  seek(offset: number | bigint, whence: Whence = "start"): number {
    this.#check("seek", this.canSeek);
    offset = exactNumber("seek", "offset", offset);
    checkInteger("seek", "offset", offset);
    checkChoice("seek", "whence", whence, ["start", "current", "end"]);
    this.#drain();
    const { position } = this;
    const origin = whence === "start" ? 0 : whence === "current" ? position : this.#size();
    const target = origin + offset;
    if (target < 0 || target > Number.MAX_SAFE_INTEGER) {
      throw outOfRange("seek", "offset", `from ${0 - origin} on`, offset);
    }
    const buffer = this.#state.open();
    // Only a relative move may stay in the buffer: going back to the start must see a changed file.
    if (whence === "current" && target >= buffer.base && target <= buffer.endOffset) {
      buffer.moveTo(target - buffer.base);
    } else {
      this.#state.reset(this.#seekBackend(target, "start"));
      this.#offsetReader?.discard();
    }
    this.#state.readsAscii = false; // Back at the start, a mark may change the encoding.
    this.#state.mark.jump(position, this.position);
    return this.position;
  }

  /**
   * A copy of all the bytes in a memory stream. It works at any position, and after `close`.
   *
   * @throws {StreamError} "unsupported" on any other stream.
   */
  toBytes(): Uint8Array<ArrayBuffer> {
    const backend: Partial<MemoryBackend> = this.#backend;
    if (!backend.toBytes) {
      throw unsupported("copy the bytes", "it is no memory stream, so use readAllBytes");
    }
    if (this.canWrite && !this.#closed) this.flush();
    return backend.toBytes();
  }

  /** Passes all buffered writes to the back end. */
  flush(): void {
    this.#check("flush", this.canWrite);
    this.#drain();
    this.#writing(() => retrying(() => this.#backend.flush?.()));
  }

  /** Flushes, and frees the back end even if that fails. A second call does nothing. */
  close(): void {
    if (this.#closed) return;
    try {
      if (this.canWrite) this.flush();
    } finally {
      this.#closed = true;
      this.#offsetReader = undefined;
      this.#output.endRun();
      this.#state.reset(this.#state.position);
      try {
        this.#backend.close?.(); // Never retried: by then the descriptor may be another file's.
      } catch (cause) {
        this.#writeFailure ??= this.#withPath(ioError("close", cause));
      }
    }
    if (this.#writeFailure) throw this.#writeFailure;
  }

  /** Closes the stream at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** @internal */
  protected override take<T>(read: ReadOperation<T>): T {
    this.#prepareRead();
    try {
      for (;;) {
        const result = read(this.#state);
        if (result !== MORE) return result;
        if (this.#output.length > 0) this.#drain();
        fillFrom(this.#backend, this.#state.buffer, this.#state.settings.bufferSize);
      }
    } catch (error) {
      throw this.#withPath(error);
    } finally {
      this.#state.abandonValue();
      // A line that was being cut, and was not given, is still to be read.
      const { cutAt } = this.#state.lines;
      if (cutAt !== undefined && this.canSeek) this.#state.reset(this.#seekBackend(cutAt, "start"));
    }
  }

  /** @internal */
  protected get output(): WriteBuffer {
    return this.#output;
  }

  /** @internal */
  protected put(write: WriteOperation, isText: boolean): number {
    this.#check("write", this.canWrite);
    if (this.#writeFailure) throw this.#writeFailure;
    const output = this.#output;
    const { buffer, mark } = this.#state;
    const position = this.canSeek || !this.canRead ? this.position : this.#sent + output.length;
    if (this.canSeek) {
      if (isText) mark.lookBack(position);
      // Reads and writes share one position, so the bytes that were read ahead are discarded.
      if (buffer.available > 0) this.#seekBackend(position, "start");
      if (buffer.end > 0) this.#state.reset(position);
      this.#offsetReader?.discard();
    }
    output.base = position - output.length;
    const count = write(output);
    if (output.isFull) this.#drain();
    output.openRun(isText);
    return count;
  }

  /** Adds the path of a file to an error, so that a program with many files says which one failed. */
  #withPath<E>(error: E): E | StreamError {
    const path = FILE_PATHS.get(this.#backend);
    const lacksPath = error instanceof StreamError && error.path === undefined;
    return lacksPath && path !== undefined ? inFile(error, path) : error;
  }

  #check(action: string, isSupported: boolean): void {
    if (this.#closed) throw closedError(action);
    if (!isSupported) throw unsupported(action, "the stream does not support it");
  }

  /** Checks that a read is allowed, and lets it see all that has been written. */
  #prepareRead(): void {
    this.#check("read", this.canRead);
    this.#output.endRun();
    if (!this.canSeek) return;
    if (this.#writeFailure) throw this.#writeFailure; // The position is no longer known.
    if (this.#output.length > 0) this.#drain();
    this.#state.buffer.setEnded(false); // A file may have grown since its end was seen.
  }

  #makeOffsetReader(): OffsetReader {
    return new OffsetReader(this.#state.settings, this.#state.buffer, (buffer, size) => {
      this.#aside(() => {
        this.#seekBackend(buffer.endOffset, "start");
        fillFrom(this.#backend, buffer, size);
      });
    });
  }

  #drain(): void {
    const bytes = this.#output.take();
    const { buffer } = this.#state;
    if (!this.canSeek) this.#sent += bytes.length;
    else if (bytes.length > 0) buffer.reset(buffer.position + bytes.length); // `put` emptied it.
    this.#writing(() => writeAll(bytes, (rest) => this.#backend.write!(rest)));
  }

  /** Runs a write. After one has failed the output has a hole, so all later ones fail too. */
  #writing(operation: () => void): void {
    if (this.#writeFailure) throw this.#writeFailure;
    try {
      operation();
    } catch (cause) {
      throw this.#writeFailure = this.#withPath(ioError("write", cause));
    }
  }

  #seekBackend(offset: number, whence: Whence): number {
    return callBackend(
      "seek",
      () => counted("seek", this.#backend.seek!(offset, whence), Infinity),
    );
  }

  /** Runs `operation`, which moves the back end, and then restores the back end's offset. */
  #aside<T>(operation: () => T): T {
    this.#drain();
    const { endOffset } = this.#state.buffer;
    try {
      return operation();
    } finally {
      this.#seekBackend(endOffset, "start");
    }
  }

  #size(): number {
    return this.#aside(() => this.#seekBackend(0, "end"));
  }

  #readHead(): Uint8Array {
    return this.#aside(() => {
      const head = new Uint8Array(MAX_MARK_LENGTH);
      this.#seekBackend(0, "start");
      let length = 0;
      for (let count = 1; count > 0 && length < head.length; length += count) {
        count = readFrom(this.#backend, head.subarray(length));
      }
      return head.subarray(0, length);
    });
  }

  #webSides(): WebSides {
    return this.#web ??= new WebSides(this, () => this.take(someBytes));
  }
}

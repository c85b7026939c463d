import { NEXT_BUFFERED } from "../_internal/buffered_iterator.ts";
import { checkChoice, checkInteger, outOfRange } from "../_internal/check.ts";
import { retrying, writeAll } from "../_internal/host.ts";
import { none, type Option, option, some } from "../option/mod.ts";
import { MORE } from "./_more.ts";
import {
  callBackend,
  checkBackend,
  counted,
  type StreamBackend,
  type Whence,
} from "./backend/backend.ts";
import type { MemoryBackend } from "./backend/_memory.ts";
import { WebSides } from "./backend/_web_sides.ts";
import type { AnyCodec } from "./codec/codec.ts";
import { Input } from "./core/_input.ts";
import { SPLITTER } from "./core/_lines.ts";
import { MAX_MARK_LENGTH } from "./core/_byte_order_mark.ts";
import { Reads } from "./core/read_methods.ts";
import { nextLine, nextValue, type Read, someBytes } from "./core/_read_operations.ts";
import { Output, type Write } from "./core/_write_buffer.ts";
import { Writes } from "./core/write_methods.ts";
import { closedError, ioError, type StreamError, unsupported } from "./error.ts";
import {
  checkLineOptions,
  checkOptions,
  type Endian,
  exactNumber,
  type LineOptions,
  type StreamOptions,
} from "./options.ts";

/** The most to ask for at once on the word of a count, which the source may be far short of. */
const MAX_READ = 2 ** 20;

/** A `Stream` has the writes as well as the reads. */
export interface Stream extends Writes<"sync"> {}

/**
 * Synchronous, buffered reads and writes of text and binary values, with one position. `openFile`,
 * `memoryStream` and `stdin` make the usual kinds. Close it, or what is buffered is not written.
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
  readonly #input: Input;
  readonly #output: Output;
  #web: WebSides | undefined;
  #writeFailure: StreamError | undefined;
  #closed = false;
  /** The bytes passed on, where the stream cannot seek. Its two directions are then separate. */
  #sent = 0;

  /** Makes a stream over `backend`. */
  constructor(backend: StreamBackend, options: StreamOptions = {}) {
    checkBackend(backend);
    const input = new Input(checkOptions(options));
    super(input, "sync");
    this.#backend = backend;
    this.#input = input;
    this.#output = new Output(input.settings);
    const position = backend.position ?? (backend.seek ? this.#seekBackend(0, "current") : 0);
    input.reset(position);
    input.mark.jump(0, position);
    if (backend.read && backend.seek) input.mark.readHead = () => this.#readHead();
  }

  /** The offset in bytes of the next read or write. Where it cannot seek, the bytes read and written. */
  get position(): number {
    return this.#input.position + this.#sent + this.#output.length;
  }

  /** The bytes in the stream, those still buffered included. None where it cannot seek. */
  get size(): Option<number> {
    if (!this.canSeek) return none();
    this.#check("measure the stream", true);
    return some(this.#size());
  }

  /** The name of the encoding. It changes if a byte-order mark names another. */
  get encoding(): string {
    return this.#input.settings.encoding.name;
  }

  /** Whether a byte-order mark has been read and dropped. Use it as a copy's `bom` option. */
  get hasBom(): boolean {
    return this.#input.mark.isFound;
  }

  /** Whether text is forbidden. */
  get binary(): boolean {
    return this.#input.settings.binary;
  }

  /** Whether `close` has been called. */
  get closed(): boolean {
    return this.#closed;
  }

  /** Whether it supports reading. */
  get canRead(): boolean {
    return this.#backend.read !== undefined;
  }

  /** Whether it supports writing. */
  get canWrite(): boolean {
    return this.#backend.write !== undefined;
  }

  /** Whether it supports `seek`. */
  get canSeek(): boolean {
    return this.#backend.seek !== undefined;
  }

  /** Whether the other end is a terminal. */
  get isTerminal(): boolean {
    return this.#backend.isTerminal ?? false;
  }

  /** The file descriptor, if it has one. Its own offset follows the stream until the first seek. */
  get fd(): Option<number> {
    return option(this.#backend.fd);
  }

  /**
   * The bytes from the position on, as a web stream. When that ends or is cancelled, a stream that
   * can only read is closed, and one that can also write stays open.
   */
  get readable(): ReadableStream<Uint8Array<ArrayBuffer>> {
    this.#check("read", this.canRead);
    return this.#webSides().readable;
  }

  /**
   * A web stream that writes at the position. When that is closed or aborted, a stream that can
   * only write is closed, and one that can also read stays open.
   */
  get writable(): WritableStream<Uint8Array> {
    this.#check("write", this.canWrite);
    return this.#webSides().writable;
  }

  /** The lines from the position on. Leaving the loop early leaves the rest to be read. */
  lines(options: LineOptions = {}): IterableIterator<string> {
    const { lines } = this.#input;
    const { keepEnds, partial } = checkLineOptions(options);
    const read = nextLine({ keepEnds, partial });
    // Not a generator: the engine can inline this `next`, and then allocates no result.
    const iterator = {
      [SPLITTER]: lines,
      [NEXT_BUFFERED]: () => lines.next(keepEnds),
      next: () => {
        const value = lines.next(keepEnds) ?? this.take(read).value;
        return { done: value === undefined, value } as IteratorResult<string>;
      },
      [Symbol.iterator]() {
        return this;
      },
    };
    return iterator;
  }

  /**
   * The values from the position on, until the end. Leaving the loop early leaves the rest to be read.
   *
   * @throws {StreamError} "end-of-stream", from the loop, if the end is inside a value.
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

  /** Moves past `count` bytes without keeping them, and returns how many: fewer only at the end. */
  override skip(count: number | bigint): number {
    count = exactNumber("skip", "count", count);
    if (!this.canSeek || !this.canRead || !(count > MAX_READ)) return super.skip(count);
    // Fast path: a long way is not read.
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
    const buffer = this.#input.open();
    // Only a relative move may stay in the buffer: going back to the start must see a changed file.
    if (whence === "current" && target >= buffer.base && target <= buffer.base + buffer.end) {
      buffer.start = target - buffer.base;
    } else this.#input.reset(this.#seekBackend(target, "start"));
    this.#input.readsAscii = false; // Back at the start, a mark may change the encoding.
    this.#input.mark.jump(position, this.position);
    return this.position;
  }

  /**
   * A copy of all that a memory stream holds, wherever it stands, and also once it is closed.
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

  /** Passes all that has been written to the back end. */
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
      this.#output.endRun();
      this.#input.reset(this.#input.position);
      try {
        this.#backend.close?.(); // Never retried: by then the descriptor may be another file's.
      } catch (cause) {
        this.#writeFailure ??= ioError("close", cause);
      }
    }
    if (this.#writeFailure) throw this.#writeFailure;
  }

  /** Closes the stream at the end of a `using` block. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** @internal */
  protected override take<T>(read: Read<T>): T {
    this.#check("read", this.canRead);
    this.#output.endRun();
    if (this.canSeek) {
      if (this.#writeFailure) throw this.#writeFailure; // The position is no longer known.
      if (this.#output.length > 0) this.#drain();
      this.#input.buffer.ended = false; // A file may have grown since its end was seen.
    }
    try {
      for (;;) {
        const result = read(this.#input);
        if (result !== MORE) return result;
        this.#fill();
      }
    } finally {
      // A line that was being cut, and was not given, is still to be read.
      const { cutAt } = this.#input.lines;
      if (cutAt !== undefined && this.canSeek) this.#input.reset(this.#seekBackend(cutAt, "start"));
    }
  }

  /** @internal */
  protected get output(): Output {
    return this.#output;
  }

  /** @internal */
  protected put(write: Write, isText: boolean): number {
    this.#check("write", this.canWrite);
    if (this.#writeFailure) throw this.#writeFailure;
    const output = this.#output;
    const { buffer, mark } = this.#input;
    const position = this.canSeek || !this.canRead ? this.position : this.#sent + output.length;
    if (this.canSeek) {
      if (isText) mark.lookBack(position);
      // With one position for both, what was read ahead has to be given back.
      if (buffer.available > 0) this.#seekBackend(position, "start");
      if (buffer.end > 0) this.#input.reset(position);
    }
    output.base = position - output.length;
    const count = write(output);
    if (output.isFull) this.#drain();
    output.openRun(isText);
    return count;
  }

  #check(action: string, isSupported: boolean): void {
    if (this.#closed) throw closedError(action);
    if (!isSupported) throw unsupported(action, "the stream does not support it");
  }

  #fill(): void {
    if (this.#output.length > 0) this.#drain();
    const { buffer, settings } = this.#input;
    const room = buffer.reserve(
      Math.max(settings.bufferSize, Math.min(buffer.missing, MAX_READ), 1),
    );
    buffer.missing = 0;
    const count = this.#readBackend(room);
    buffer.end += count;
    buffer.ended = count === 0;
  }

  #readBackend(room: Uint8Array): number {
    return callBackend("read", () => counted("read", this.#backend.read!(room) ?? 0, room.length));
  }

  #drain(): void {
    const bytes = this.#output.take();
    if (this.canSeek) this.#input.buffer.base += bytes.length;
    else this.#sent += bytes.length;
    this.#writing(() => writeAll(bytes, (rest) => this.#backend.write!(rest)));
  }

  /** Runs a write. After one has failed the output has a hole, so all later ones fail too. */
  #writing(operation: () => void): void {
    if (this.#writeFailure) throw this.#writeFailure;
    try {
      operation();
    } catch (cause) {
      throw this.#writeFailure = ioError("write", cause);
    }
  }

  #seekBackend(offset: number, whence: Whence): number {
    return callBackend(
      "seek",
      () => counted("seek", this.#backend.seek!(offset, whence), Infinity),
    );
  }

  /** Runs `operation`, which moves the back end, and then puts that back where it was. */
  #aside<T>(operation: () => T): T {
    this.#drain();
    const { base, end } = this.#input.buffer;
    try {
      return operation();
    } finally {
      this.#seekBackend(base + end, "start");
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
        count = this.#readBackend(head.subarray(length));
      }
      return head.subarray(0, length);
    });
  }

  #webSides(): WebSides {
    return this.#web ??= new WebSides(this, () => this.take(someBytes));
  }
}

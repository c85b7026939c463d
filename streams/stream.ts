import {
  checkChoice,
  checkInteger,
  checkObject,
  checkType,
  outOfRange,
} from "../_internal/check.ts";
import { retrying, writeAll } from "../_internal/host.ts";
import { type Option, option } from "../option/mod.ts";
import type { StreamBackend, Whence } from "./backend/backend.ts";
import { WebSides } from "./backend/web_sides.ts";
import { MORE } from "./core/read_buffer.ts";
import { Reads } from "./core/read_methods.ts";
import { Input, type Read, someBytes } from "./core/read_operations.ts";
import { Output, type Write } from "./core/write_buffer.ts";
import { Writes } from "./core/write_methods.ts";
import { closedError, ioError, type StreamError, unsupported } from "./error.ts";
import { checkOptions, type StreamOptions } from "./options.ts";

/** The most to ask for at once on the word of a count, which the source may be far short of. */
const MAX_READ = 2 ** 20;

/** Calls the back end, and reports a failure as an "io" error. */
function call<T>(action: string, operation: () => T): T {
  try {
    return retrying(operation);
  } catch (cause) {
    throw ioError(action, cause);
  }
}

/** Rejects a back end's answer that is no count from 0 to `max`. */
function counted(method: string, answer: number, max: number): number {
  if (Number.isInteger(answer) && answer >= 0 && answer <= max) return answer;
  throw new Error(`${method}() returned ${answer}`);
}

function checkBackend(backend: StreamBackend): void {
  const action = "open a stream";
  checkObject(action, "backend", backend);
  for (const name of ["read", "write", "seek", "flush", "close"] as const) {
    if (backend[name] !== undefined) {
      checkType(action, `backend.${name}`, backend[name], "function");
    }
  }
  checkInteger(action, "backend.position", backend.position ?? 0, 0);
}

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
  /** The bytes written, where the stream cannot seek. Its two directions are then separate streams. */
  #sent = 0;

  /** Makes a stream over `backend`. */
  constructor(backend: StreamBackend, options: StreamOptions = {}) {
    checkBackend(backend);
    const input = new Input(checkOptions(options));
    super(input, "sync");
    this.#backend = backend;
    this.#input = input;
    this.#output = new Output(input.settings);
    this.#input.reset(backend.position ?? (backend.seek ? this.#seekBackend(0, "current") : 0));
  }

  /** The offset in bytes of the next read or write. Where it cannot seek, the bytes read and written. */
  get position(): number {
    return this.#input.position + this.#sent;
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

  /** The file descriptor, if it has one. */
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
  lines(): IterableIterator<string> {
    const { lines } = this.#input;
    // Not a generator: the engine can inline this `next`, and then allocates no result.
    return {
      next: () => {
        const value = lines.next() ?? this.readLine().toUndefined();
        return { done: value === undefined, value } as IteratorResult<string>;
      },
      [Symbol.iterator]() {
        return this;
      },
    };
  }

  /** Moves to `offset` bytes from `whence`, and returns the new position. It may be past the end. */
  seek(offset: number, whence: Whence = "start"): number {
    this.#check("seek", this.canSeek);
    checkInteger("seek", "offset", offset);
    checkChoice("seek", "whence", whence, ["start", "current", "end"]);
    this.#drain();
    const origin = whence === "start" ? 0 : whence === "current" ? this.position : this.#size();
    const target = origin + offset;
    if (target < 0 || target > Number.MAX_SAFE_INTEGER) {
      throw outOfRange("seek", "offset", `from ${0 - origin} on`, offset);
    }
    const buffer = this.#input.open();
    // Only a relative move may stay in the buffer: going back to the start must see a changed file.
    if (whence === "current" && target >= buffer.base && target <= buffer.base + buffer.end) {
      buffer.start = target - buffer.base;
    } else this.#input.reset(this.#seekBackend(target, "start"));
    return this.position;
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
    if (this.canSeek) {
      if (this.#writeFailure) throw this.#writeFailure; // The position is no longer known.
      this.#input.buffer.ended = false; // A file may have grown since its end was seen.
    }
    for (;;) {
      const result = read(this.#input);
      if (result !== MORE) return result;
      this.#fill();
    }
  }

  /** @internal */
  protected put(write: Write): number {
    this.#check("write", this.canWrite);
    if (this.#writeFailure) throw this.#writeFailure;
    const { buffer } = this.#input;
    const position = this.canSeek || !this.canRead ? this.position : this.#sent;
    // With one position for both, what was read ahead has to be given back.
    if (this.canSeek && buffer.end > 0) {
      if (buffer.available > 0) this.#seekBackend(position, "start");
      this.#input.reset(position);
    }
    const count = write(this.#output, position);
    if (this.canSeek) buffer.base += count;
    else this.#sent += count;
    if (this.#output.isFull) this.#drain();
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
    const count = call("read", () => counted("read", this.#backend.read!(room) ?? 0, room.length));
    buffer.end += count;
    buffer.ended = count === 0;
  }

  #drain(): void {
    this.#writing(() => writeAll(this.#output.take(), (bytes) => this.#backend.write!(bytes)));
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
    return call("seek", () => counted("seek", this.#backend.seek!(offset, whence), Infinity));
  }

  /** The offset of the end. The back end is left where it was. */
  #size(): number {
    const size = this.#seekBackend(0, "end");
    this.#seekBackend(this.#input.buffer.base + this.#input.buffer.end, "start");
    return size;
  }

  #webSides(): WebSides {
    return this.#web ??= new WebSides(this, () => this.take(someBytes));
  }
}

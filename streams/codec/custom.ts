// A codec of varying size that the user writes as plain code.
//
// The user's `read` is a generator, so that it can pause when the bytes run out and continue after
// a fill. The paused generator is the progress that this codec suspends.

import { checkOptionNames, checkType } from "../../_internal/check.ts";
import { MORE, type More } from "../_more.ts";
import { StreamError, unsupported } from "../error.ts";
import {
  type AnyCodec,
  checkCodec,
  type ValueSink,
  type ValueSource,
  type VariableCodec,
  variableCodec,
} from "./codec.ts";
import { refusedData } from "./_codec_errors.ts";
import { oneLevelDeeper } from "./_nesting.ts";

/** What the `read` of a {@linkcode customCodec} reads from. Put `yield*` before each call. */
export interface CodecSource {
  /** Reads a value. If that throws, nothing is consumed. */
  read<T>(codec: AnyCodec<T, never>): Iterable<unknown, T>;
  /** Reads a value, and does not consume it. */
  peek<T>(codec: AnyCodec<T, never>): Iterable<unknown, T>;
  /** Whether the enclosing `within` has no bytes left. Outside one, whether the stream has none. */
  atEnd(): Iterable<unknown, boolean>;
}

/** What the `write` of a {@linkcode customCodec} writes to. */
export interface CodecSink {
  /** Writes a value. If that throws, nothing is written. */
  write<In>(codec: AnyCodec<unknown, In>, value: NoInfer<In>): void;
}

/** The functions that make a {@linkcode customCodec}. */
export interface CustomCodecOptions<T> {
  /** A generator function that returns one value. It throws to refuse the data. */
  read(source: CodecSource): Iterator<unknown, T>;
  /** Writes one value. It throws to refuse the value. Without it, the codec can only read. */
  write?(sink: CodecSink, value: T): void;
}

const READ = "read with a custom codec";
const WRITE = "write with a custom codec";

function missingYield(): TypeError {
  return new TypeError(`Cannot ${READ}: each call on \`source\` needs \`yield*\` before it`);
}

/** The read of one value. */
class CustomRead<T> {
  readonly source: ValueSource;
  /** The last error that Platen threw into the generator. If that comes out, it is passed on. */
  thrownIn: unknown = MORE;
  readonly #start: number;
  readonly #generator: Iterator<unknown, T>;

  constructor(source: ValueSource, options: CustomCodecOptions<T>) {
    this.source = source;
    this.#start = source.position;
    this.#generator = options.read(new SourceForUser(this));
    if (typeof this.#generator?.next === "function" && !(Symbol.asyncIterator in this.#generator)) {
      return;
    }
    throw new TypeError(
      `Cannot ${READ}: \`read\` must be a generator, as in \`*read(source) {…}\``,
    );
  }

  /** Runs the generator until it returns the value, or needs more bytes. */
  advance(): T | More {
    let result;
    try {
      result = this.#generator.next();
    } catch (error) {
      const isKnown = error === this.thrownIn || error instanceof StreamError;
      throw isKnown ? error : refusedData(this.#start, error);
    }
    if (result.done) return result.value;
    if (result.value === MORE) return this.source.suspend(this);
    this.abandon();
    throw missingYield();
  }

  /** Runs the generator's `finally` blocks. */
  abandon(): void {
    try {
      this.#generator.return?.();
    } catch {
      // As in `for…of`, the error that ended the read is the one to report.
    }
  }
}

/**
 * One call on `source`. `yield*` calls `next` until that is done, so a call whose bytes are already
 * buffered never pauses the generator.
 */
class SourceCall<T> implements IterableIterator<More, T> {
  readonly #read: CustomRead<unknown>;
  readonly #kind: keyof CodecSource;
  readonly #codec: AnyCodec<T, never> | undefined;
  /** The position at the first `next`. */
  #start = -1;

  constructor(read: CustomRead<unknown>, kind: keyof CodecSource, codec?: AnyCodec<T, never>) {
    this.#read = read;
    this.#kind = kind;
    this.#codec = codec;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<More, T> {
    const { source } = this.#read;
    const value = this.#kind === "atEnd" ? source.atEnd() : this.#readValue(source);
    return { done: value !== MORE, value } as IteratorResult<More, T>;
  }

  /** Arithmetic on a call that lacks its `yield*` would otherwise give NaN or 0. */
  [Symbol.toPrimitive](): never {
    throw this.#read.thrownIn = missingYield();
  }

  #readValue(source: ValueSource): T | More {
    const start = this.#start < 0 ? source.position : this.#start;
    this.#start = -1;
    try {
      checkCodec(READ, "codec", this.#codec!);
      const value = source.read(this.#codec!);
      if (value === MORE) this.#start = start;
      else if (this.#kind === "peek") source.advance(start - source.position);
      return value;
    } catch (error) {
      source.advance(start - source.position);
      throw this.#read.thrownIn = error;
    }
  }
}

class SourceForUser implements CodecSource {
  readonly #read: CustomRead<unknown>;

  constructor(read: CustomRead<unknown>) {
    this.#read = read;
  }

  read<T>(codec: AnyCodec<T, never>): SourceCall<T> {
    return new SourceCall(this.#read, "read", codec);
  }

  peek<T>(codec: AnyCodec<T, never>): SourceCall<T> {
    return new SourceCall(this.#read, "peek", codec);
  }

  atEnd(): SourceCall<boolean> {
    return new SourceCall(this.#read, "atEnd");
  }
}

function readCustom<T>(source: ValueSource, options: CustomCodecOptions<T>): T | More {
  return (source.resume<CustomRead<T>>() ?? new CustomRead(source, options)).advance();
}

function writeCustom<T>(sink: ValueSink, options: CustomCodecOptions<T>, value: T): void {
  if (!options.write) throw unsupported("write the value", "its `customCodec` has no `write`");
  let isOpen = true;
  const sinkForUser: CodecSink = {
    write(codec, part) {
      if (!isOpen) throw new TypeError(`Cannot ${WRITE}: its \`write\` has already returned`);
      checkCodec(WRITE, "codec", codec);
      sink.addWhole(codec, part);
    },
  };
  try {
    const result = Object(options.write(sinkForUser, value));
    // A generator would never run, and an async function would finish too late.
    if (typeof (result.next ?? result.then) !== "function") return;
    throw new TypeError(`Cannot ${WRITE}: \`write\` must not be async or a generator`);
  } finally {
    isOpen = false;
  }
}

/**
 * Makes a codec from your own functions. Write `read` as a generator, with `yield*` before each
 * call on `source`. When bytes are missing it pauses, and never starts a value again.
 *
 * @throws {StreamError} "mismatch", with the `cause`, when `read` throws an error of its own; and
 * "unsupported" from a write, if there is no `write`.
 *
 * @example
 * ```ts
 * import { customCodec, decodeValue, encodeValue, uint16, uint8 } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * // One byte, or 255 and then two bytes.
 * const size = customCodec({
 *   *read(source) {
 *     const first = yield* source.read(uint8);
 *     return first < 255 ? first : yield* source.read(uint16);
 *   },
 *   write(sink, value) {
 *     sink.write(uint8, Math.min(value, 255));
 *     if (value >= 255) sink.write(uint16, value);
 *   },
 * });
 * assertEquals(decodeValue(size, Uint8Array.of(255, 0, 1)), 256);
 * assertEquals(encodeValue(size, 7), Uint8Array.of(7));
 * ```
 */
export function customCodec<T>(options: CustomCodecOptions<T>): VariableCodec<T> {
  const action = "make a custom codec";
  checkOptionNames(action, options, ["read", "write"]);
  checkType(action, "read", options.read, "function");
  if (options.write !== undefined) checkType(action, "write", options.write, "function");
  const write = (sink: ValueSink, value: T) => writeCustom(sink, options, value);
  return variableCodec<T>({
    minSize: 0,
    read: (source) => oneLevelDeeper("read the value", source, readCustom, options),
    write: (sink, value) => oneLevelDeeper("write the value", sink, write, value),
  });
}

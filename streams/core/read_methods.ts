import { type Option, some } from "../../option/mod.ts";
import { anatomyOf, type AnyCodec, type Codec, isFixedCodec } from "../codec/codec.ts";
import * as codecs from "../codec/numbers.ts";
import { type Endian, isLittle } from "../options.ts";
import type { ReadState } from "./_read_state.ts";
import { MAX_MARK_LENGTH } from "./_byte_order_mark.ts";
import type { ReadBuffer } from "./_read_buffer.ts";
import * as reads from "./_read_operations.ts";
import type { ReadOperation } from "./_read_operations.ts";
import { MAX_GROWN } from "../codec/_value_reader.ts";

/** What a call returns: `T` on a synchronous stream, and a promise of it on an asynchronous one. */
export type Outcome<M extends "sync" | "async", T> = M extends "sync" ? T : Promise<T>;

/**
 * The reads of `Stream` and `StreamReader`. Text and binary reads mix freely. A peek consumes
 * nothing, and neither does a read that throws. Later reads never overwrite an array that a read
 * has returned.
 *
 * @example
 * ```ts
 * import { memoryStream, type Reads } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * async function readFrame(source: Reads<"sync" | "async">): Promise<string> {
 *   return await source.readString(await source.readUint8());
 * }
 * assertEquals(await readFrame(memoryStream("\x02hi!")), "hi");
 * ```
 */
export abstract class Reads<M extends "sync" | "async"> {
  readonly #state: ReadState;
  readonly #buffer: ReadBuffer;
  readonly #littleEndian: boolean;
  readonly #isSync: boolean;
  /** A value of up to this many bytes is within every limit. */
  readonly #maxUnchecked: number;

  /** @internal */
  protected constructor(state: ReadState, mode: M) {
    this.#isSync = mode === "sync";
    this.#state = state;
    this.#buffer = state.buffer;
    this.#littleEndian = state.settings.littleEndian;
    this.#maxUnchecked = Math.min(state.settings.maxValueLength, MAX_GROWN);
  }

  /**
   * Tries `read`, and fills the buffer, until it has a result.
   *
   * @internal
   */
  protected abstract take<T>(read: ReadOperation<T>): Outcome<M, T>;

  /** Whether nothing is left, or only a byte-order mark. On a pipe, this waits until that is known. */
  atEnd(): Outcome<M, boolean> {
    // Fast path: more bytes are buffered than a mark has.
    if (this.#holds(MAX_MARK_LENGTH + 1)) return false as Outcome<M, boolean>;
    return this.take(reads.atEnd);
  }

  /** Reads a line, without its ending. Returns none at the end of the stream. */
  readLine(): Outcome<M, Option<string>> {
    // Fast path: the line is decoded already.
    const line = this.#isSync ? this.#state.lines.next(false) : undefined;
    return line === undefined
      ? this.take(reads.readLine)
      : some(line) as Outcome<M, Option<string>>;
  }

  /** Peeks at a line. */
  peekLine(): Outcome<M, Option<string>> {
    return this.take(reads.peekLine);
  }

  /** Reads one code point. Returns none at the end of the stream. */
  readChar(): Outcome<M, Option<string>> {
    const code = this.#asciiAhead();
    if (code === 0) return this.take(reads.readChar);
    this.#buffer.consume(1);
    return some(String.fromCharCode(code)) as Outcome<M, Option<string>>;
  }

  /** Peeks at one code point. */
  peekChar(): Outcome<M, Option<string>> {
    const code = this.#asciiAhead();
    if (code === 0) return this.take(reads.peekChar);
    return some(String.fromCharCode(code)) as Outcome<M, Option<string>>;
  }

  /** Reads `count` code points, or fewer at the end. */
  readString(count: number): Outcome<M, string> {
    return this.take(reads.text(count, true));
  }

  /** Peeks at `count` code points, or fewer at the end. */
  peekString(count: number): Outcome<M, string> {
    return this.take(reads.text(count, false));
  }

  /** Reads the rest as text, with its line endings as they are. */
  readAll(): Outcome<M, string> {
    return this.take(reads.allText);
  }

  /** Reads `count` bytes, or fewer at the end. */
  readBytes(count: number): Outcome<M, Uint8Array<ArrayBuffer>> {
    return this.take(reads.bytesUpTo(count, true));
  }

  /** Peeks at `count` bytes, or fewer at the end. */
  peekBytes(count: number): Outcome<M, Uint8Array<ArrayBuffer>> {
    return this.take(reads.bytesUpTo(count, false));
  }

  /**
   * Fills `buffer`, and returns the number of bytes read. That is less than its length only at the
   * end of the stream.
   */
  readInto(buffer: Uint8Array): Outcome<M, number> {
    return this.take(reads.into(buffer, true));
  }

  /** Fills `buffer` as `readInto` does, but consumes nothing. */
  peekInto(buffer: Uint8Array): Outcome<M, number> {
    return this.take(reads.into(buffer, false));
  }

  /**
   * Reads `count` bytes.
   *
   * @throws {StreamError} "end-of-stream" if fewer are left.
   */
  readExact(count: number): Outcome<M, Uint8Array<ArrayBuffer>> {
    return this.take(reads.exact(count));
  }

  /** Skips `count` bytes, or fewer at the end of the stream, and returns how many it skipped. */
  skip(count: number | bigint): Outcome<M, number> {
    return this.take(reads.skip(count));
  }

  /** Reads the rest as bytes. */
  readAllBytes(): Outcome<M, Uint8Array<ArrayBuffer>> {
    return this.take(reads.allBytes);
  }

  /**
   * Reads a value with `codec`. `endian` overrides the stream's byte order.
   *
   * @throws {StreamError} "end-of-stream" if the stream ends inside the value.
   */
  readValue<T>(codec: AnyCodec<T, never>, endian?: Endian): Outcome<M, T> {
    if (!this.#holdsValue(codec)) return this.take(reads.value(codec, endian, true));
    const buffer = this.#buffer;
    const value = codec.read(buffer.view, buffer.start, isLittle(endian, this.#littleEndian));
    buffer.consume(codec.size);
    return value as Outcome<M, T>;
  }

  /** Peeks at a value with `codec`. */
  peekValue<T>(codec: AnyCodec<T, never>, endian?: Endian): Outcome<M, T> {
    if (!this.#holdsValue(codec)) return this.take(reads.value(codec, endian, false));
    const { view, start } = this.#buffer;
    return codec.read(view, start, isLittle(endian, this.#littleEndian)) as Outcome<M, T>;
  }

  /** Reads a boolean of one byte. */
  readBool(): Outcome<M, boolean> {
    return this.readValue(codecs.bool);
  }

  /** Peeks at a boolean of one byte. */
  peekBool(): Outcome<M, boolean> {
    return this.peekValue(codecs.bool);
  }

  // Each number has a fast path that names its own `DataView` method, which compiles to one load.

  /** Reads a signed 8-bit integer. */
  readInt8(): Outcome<M, number> {
    const at = this.#claim(1);
    if (at < 0) return this.readValue(codecs.int8);
    return this.#buffer.view.getInt8(at) as Outcome<M, number>;
  }

  /** Peeks at a signed 8-bit integer. */
  peekInt8(): Outcome<M, number> {
    return this.peekValue(codecs.int8);
  }

  /** Reads an unsigned 8-bit integer. */
  readUint8(): Outcome<M, number> {
    const at = this.#claim(1);
    if (at < 0) return this.readValue(codecs.uint8);
    return this.#buffer.view.getUint8(at) as Outcome<M, number>;
  }

  /** Peeks at an unsigned 8-bit integer. */
  peekUint8(): Outcome<M, number> {
    return this.peekValue(codecs.uint8);
  }

  /** Reads a signed 16-bit integer. */
  readInt16(endian?: Endian): Outcome<M, number> {
    const at = this.#claim(2, endian);
    if (at < 0) return this.readValue(codecs.int16, endian);
    return this.#buffer.view.getInt16(at, isLittle(endian, this.#littleEndian)) as Outcome<
      M,
      number
    >;
  }

  /** Peeks at a signed 16-bit integer. */
  peekInt16(endian?: Endian): Outcome<M, number> {
    return this.peekValue(codecs.int16, endian);
  }

  /** Reads an unsigned 16-bit integer. */
  readUint16(endian?: Endian): Outcome<M, number> {
    const at = this.#claim(2, endian);
    if (at < 0) return this.readValue(codecs.uint16, endian);
    return this.#buffer.view.getUint16(at, isLittle(endian, this.#littleEndian)) as Outcome<
      M,
      number
    >;
  }

  /** Peeks at an unsigned 16-bit integer. */
  peekUint16(endian?: Endian): Outcome<M, number> {
    return this.peekValue(codecs.uint16, endian);
  }

  /** Reads a signed 32-bit integer. */
  readInt32(endian?: Endian): Outcome<M, number> {
    const at = this.#claim(4, endian);
    if (at < 0) return this.readValue(codecs.int32, endian);
    return this.#buffer.view.getInt32(at, isLittle(endian, this.#littleEndian)) as Outcome<
      M,
      number
    >;
  }

  /** Peeks at a signed 32-bit integer. */
  peekInt32(endian?: Endian): Outcome<M, number> {
    return this.peekValue(codecs.int32, endian);
  }

  /** Reads an unsigned 32-bit integer. */
  readUint32(endian?: Endian): Outcome<M, number> {
    const at = this.#claim(4, endian);
    if (at < 0) return this.readValue(codecs.uint32, endian);
    return this.#buffer.view.getUint32(at, isLittle(endian, this.#littleEndian)) as Outcome<
      M,
      number
    >;
  }

  /** Peeks at an unsigned 32-bit integer. */
  peekUint32(endian?: Endian): Outcome<M, number> {
    return this.peekValue(codecs.uint32, endian);
  }

  /** Reads a signed 64-bit integer. */
  readInt64(endian?: Endian): Outcome<M, bigint> {
    const at = this.#claim(8, endian);
    if (at < 0) return this.readValue(codecs.int64, endian);
    return this.#buffer.view.getBigInt64(at, isLittle(endian, this.#littleEndian)) as Outcome<
      M,
      bigint
    >;
  }

  /** Peeks at a signed 64-bit integer. */
  peekInt64(endian?: Endian): Outcome<M, bigint> {
    return this.peekValue(codecs.int64, endian);
  }

  /** Reads an unsigned 64-bit integer. */
  readUint64(endian?: Endian): Outcome<M, bigint> {
    const at = this.#claim(8, endian);
    if (at < 0) return this.readValue(codecs.uint64, endian);
    return this.#buffer.view.getBigUint64(at, isLittle(endian, this.#littleEndian)) as Outcome<
      M,
      bigint
    >;
  }

  /** Peeks at an unsigned 64-bit integer. */
  peekUint64(endian?: Endian): Outcome<M, bigint> {
    return this.peekValue(codecs.uint64, endian);
  }

  /** Reads a 32-bit float. */
  readFloat32(endian?: Endian): Outcome<M, number> {
    const at = this.#claim(4, endian);
    if (at < 0) return this.readValue(codecs.float32, endian);
    return this.#buffer.view.getFloat32(at, isLittle(endian, this.#littleEndian)) as Outcome<
      M,
      number
    >;
  }

  /** Peeks at a 32-bit float. */
  peekFloat32(endian?: Endian): Outcome<M, number> {
    return this.peekValue(codecs.float32, endian);
  }

  /** Reads a 64-bit float. */
  readFloat64(endian?: Endian): Outcome<M, number> {
    const at = this.#claim(8, endian);
    if (at < 0) return this.readValue(codecs.float64, endian);
    return this.#buffer.view.getFloat64(at, isLittle(endian, this.#littleEndian)) as Outcome<
      M,
      number
    >;
  }

  /** Peeks at a 64-bit float. */
  peekFloat64(endian?: Endian): Outcome<M, number> {
    return this.peekValue(codecs.float64, endian);
  }

  /** Fast path: whether `count` bytes, at least one, can be read at once with no other check. */
  #holds(count: number): boolean {
    return this.#isSync && count > 0 && this.#buffer.holds(count);
  }

  #holdsValue<T>(codec: AnyCodec<T, never>): codec is Codec<T, never> {
    return isFixedCodec(codec) && codec.size! <= this.#maxUnchecked && this.#holds(codec.size!) &&
      !anatomyOf(codec)?.emptyItems;
  }

  /** Fast path: the code of the next character if it is buffered ASCII, and otherwise 0. */
  #asciiAhead(): number {
    if (!this.#state.readsAscii || !this.#holds(1)) return 0;
    const code = this.#buffer.bytes[this.#buffer.start];
    return code < 0x80 ? code : 0;
  }

  /**
   * Consumes a value of `size` bytes and returns its index in the buffer, or -1 on an asynchronous
   * stream. A synchronous read then has only one source of its result, and the engine need not box it.
   */
  #claim(size: number, endian?: Endian): number {
    if (!this.#isSync) return -1;
    if (endian !== undefined) isLittle(endian, true); // A bad one has to throw before anything is consumed.
    const buffer = this.#buffer;
    if (!buffer.holds(size)) this.take(reads.buffered(size));
    return buffer.consume(size);
  }
}

import type { AnyCodec } from "../codec/codec.ts";
import * as codecs from "../codec/numbers.ts";
import { type Endian, isLittle } from "../options.ts";
import type { Outcome } from "./read_methods.ts";
import { addValue } from "../codec/_value_writer.ts";
import type { WriteBuffer, WriteOperation } from "./_write_buffer.ts";

function joined(values: readonly unknown[]): string {
  let text = "";
  for (const value of values) {
    if (ArrayBuffer.isView(value)) {
      throw new TypeError("Cannot write bytes as text: use writeBytes");
    }
    text += String(value);
  }
  return text;
}

/** Fast path: adds one short ASCII string during a run of writes. Otherwise it returns -1. */
function addQuickly(output: WriteBuffer, values: readonly unknown[], ending: string): number {
  const text = values[0];
  if (values.length !== 1 || typeof text !== "string") return -1;
  return output.addAscii(text, ending, output.textLimit);
}

function textWrite(values: readonly unknown[], ending: string): WriteOperation {
  return (output) => output.addText(joined(values), ending);
}

/**
 * The writes of `Stream` and `StreamWriter`. Each returns the number of bytes written. A write that
 * refuses its value, such as a number out of range, writes nothing.
 *
 * @example
 * ```ts
 * import { memoryStream, type Writes } from "@platen/kit/streams";
 * import { assertEquals } from "@std/assert";
 *
 * async function writeHeader(sink: Writes<"sync" | "async">): Promise<number> {
 *   return await sink.writeLine("version ", 2) + await sink.writeUint32(0xcafe, "big");
 * }
 * assertEquals(await writeHeader(memoryStream()), 14);
 * ```
 */
export abstract class Writes<M extends "sync" | "async"> {
  /**
   * The buffer. Only a synchronous stream opens a run of writes in it, so a fast path's plain count
   * is always the right outcome.
   *
   * @internal
   */
  protected abstract get output(): WriteBuffer;

  /**
   * Adds `write` to the buffer, and empties the buffer if it is full.
   *
   * @internal
   */
  protected abstract put(write: WriteOperation, isText: boolean): Outcome<M, number>;

  /** Writes each value as text, through `String`, with nothing between them. */
  write(...values: unknown[]): Outcome<M, number> {
    const count = addQuickly(this.output, values, "");
    return count < 0 ? this.put(textWrite(values, ""), true) : count as Outcome<M, number>;
  }

  /** Writes as `write` does, and then the stream's `newline`: a line feed by default. */
  writeLine(...values: unknown[]): Outcome<M, number> {
    const { output } = this;
    const count = addQuickly(output, values, output.newline);
    if (count < 0) return this.put(textWrite(values, output.newline), true);
    return count as Outcome<M, number>;
  }

  /** Writes `bytes`, which the caller may reuse at once. */
  writeBytes(bytes: Uint8Array): Outcome<M, number> {
    return this.put((output) => output.addBytes(bytes), false);
  }

  /**
   * Writes `value` with `codec`. `endian` overrides the stream's byte order.
   *
   * @throws {RangeError} If the codec cannot hold the value.
   */
  writeValue<T>(
    codec: AnyCodec<unknown, T>,
    value: NoInfer<T>,
    endian?: Endian,
  ): Outcome<M, number> {
    return this.put((output) => addValue(output, codec, value, endian), false);
  }

  /** Writes a boolean of one byte. */
  writeBool(value: boolean): Outcome<M, number> {
    return this.writeValue(codecs.bool, value);
  }

  // Fast path: each number calls its own codec, which the engine can then inline into one store.

  /** Writes a signed 8-bit integer. */
  writeInt8(value: number): Outcome<M, number> {
    const { output } = this;
    if (output.length + 1 > output.limit) return this.writeValue(codecs.int8, value);
    codecs.int8.write(output.view, output.length, value, true);
    return output.added(1) as Outcome<M, number>;
  }

  /** Writes an unsigned 8-bit integer. */
  writeUint8(value: number): Outcome<M, number> {
    const { output } = this;
    if (output.length + 1 > output.limit) return this.writeValue(codecs.uint8, value);
    codecs.uint8.write(output.view, output.length, value, true);
    return output.added(1) as Outcome<M, number>;
  }

  /** Writes a signed 16-bit integer. */
  writeInt16(value: number, endian?: Endian): Outcome<M, number> {
    const { output } = this;
    if (output.length + 2 > output.limit) return this.writeValue(codecs.int16, value, endian);
    codecs.int16.write(output.view, output.length, value, isLittle(endian, output.littleEndian));
    return output.added(2) as Outcome<M, number>;
  }

  /** Writes an unsigned 16-bit integer. */
  writeUint16(value: number, endian?: Endian): Outcome<M, number> {
    const { output } = this;
    if (output.length + 2 > output.limit) return this.writeValue(codecs.uint16, value, endian);
    codecs.uint16.write(output.view, output.length, value, isLittle(endian, output.littleEndian));
    return output.added(2) as Outcome<M, number>;
  }

  /** Writes a signed 32-bit integer. */
  writeInt32(value: number, endian?: Endian): Outcome<M, number> {
    const { output } = this;
    if (output.length + 4 > output.limit) return this.writeValue(codecs.int32, value, endian);
    codecs.int32.write(output.view, output.length, value, isLittle(endian, output.littleEndian));
    return output.added(4) as Outcome<M, number>;
  }

  /** Writes an unsigned 32-bit integer. */
  writeUint32(value: number, endian?: Endian): Outcome<M, number> {
    const { output } = this;
    if (output.length + 4 > output.limit) return this.writeValue(codecs.uint32, value, endian);
    codecs.uint32.write(output.view, output.length, value, isLittle(endian, output.littleEndian));
    return output.added(4) as Outcome<M, number>;
  }

  /** Writes a signed 64-bit integer. */
  writeInt64(value: bigint, endian?: Endian): Outcome<M, number> {
    const { output } = this;
    if (output.length + 8 > output.limit) return this.writeValue(codecs.int64, value, endian);
    codecs.int64.write(output.view, output.length, value, isLittle(endian, output.littleEndian));
    return output.added(8) as Outcome<M, number>;
  }

  /** Writes an unsigned 64-bit integer. */
  writeUint64(value: bigint, endian?: Endian): Outcome<M, number> {
    const { output } = this;
    if (output.length + 8 > output.limit) return this.writeValue(codecs.uint64, value, endian);
    codecs.uint64.write(output.view, output.length, value, isLittle(endian, output.littleEndian));
    return output.added(8) as Outcome<M, number>;
  }

  /** Writes a 32-bit float. */
  writeFloat32(value: number, endian?: Endian): Outcome<M, number> {
    const { output } = this;
    if (output.length + 4 > output.limit) return this.writeValue(codecs.float32, value, endian);
    codecs.float32.write(output.view, output.length, value, isLittle(endian, output.littleEndian));
    return output.added(4) as Outcome<M, number>;
  }

  /** Writes a 64-bit float. */
  writeFloat64(value: number, endian?: Endian): Outcome<M, number> {
    const { output } = this;
    if (output.length + 8 > output.limit) return this.writeValue(codecs.float64, value, endian);
    codecs.float64.write(output.view, output.length, value, isLittle(endian, output.littleEndian));
    return output.added(8) as Outcome<M, number>;
  }
}

import * as codecs from "../codec/numbers.ts";
import type { Codec } from "../codec/numbers.ts";
import type { Endian } from "../options.ts";
import type { Outcome } from "./read_methods.ts";
import type { Write } from "./write_buffer.ts";

function textWrite(values: readonly unknown[], ending: string): Write {
  return (output, position) => {
    let text = "";
    for (const value of values) {
      if (ArrayBuffer.isView(value)) {
        throw new TypeError("Cannot write bytes as text: use writeBytes");
      }
      text += String(value);
    }
    return output.addText(text + ending, position);
  };
}

/**
 * The writes of `Stream` and `StreamWriter`. Each returns the bytes written. One that throws for
 * its value, such as a number out of range, writes nothing.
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
   * Adds `write` to the buffer, and empties the buffer if it is full.
   *
   * @internal
   */
  protected abstract put(write: Write): Outcome<M, number>;

  /** Writes each value as text, through `String`, with nothing between them. */
  write(...values: unknown[]): Outcome<M, number> {
    return this.put(textWrite(values, ""));
  }

  /** Writes as `write` does, and then a line feed. */
  writeLine(...values: unknown[]): Outcome<M, number> {
    return this.put(textWrite(values, "\n"));
  }

  /** Writes `bytes`, which the caller may reuse at once. */
  writeBytes(bytes: Uint8Array): Outcome<M, number> {
    return this.put((output) => output.addBytes(bytes));
  }

  /**
   * Writes `value` with `codec`. `endian` overrides the stream's byte order.
   *
   * @throws {RangeError} If the codec cannot hold the value.
   */
  writeValue<T>(codec: Codec<T>, value: NoInfer<T>, endian?: Endian): Outcome<M, number> {
    return this.put((output) => output.addValue(codec, value, endian));
  }

  /** Writes a boolean of one byte. */
  writeBool(value: boolean): Outcome<M, number> {
    return this.writeValue(codecs.bool, value);
  }

  /** Writes a signed 8-bit integer. */
  writeInt8(value: number): Outcome<M, number> {
    return this.writeValue(codecs.int8, value);
  }

  /** Writes an unsigned 8-bit integer. */
  writeUint8(value: number): Outcome<M, number> {
    return this.writeValue(codecs.uint8, value);
  }

  /** Writes a signed 16-bit integer. */
  writeInt16(value: number, endian?: Endian): Outcome<M, number> {
    return this.writeValue(codecs.int16, value, endian);
  }

  /** Writes an unsigned 16-bit integer. */
  writeUint16(value: number, endian?: Endian): Outcome<M, number> {
    return this.writeValue(codecs.uint16, value, endian);
  }

  /** Writes a signed 32-bit integer. */
  writeInt32(value: number, endian?: Endian): Outcome<M, number> {
    return this.writeValue(codecs.int32, value, endian);
  }

  /** Writes an unsigned 32-bit integer. */
  writeUint32(value: number, endian?: Endian): Outcome<M, number> {
    return this.writeValue(codecs.uint32, value, endian);
  }

  /** Writes a signed 64-bit integer. */
  writeInt64(value: bigint, endian?: Endian): Outcome<M, number> {
    return this.writeValue(codecs.int64, value, endian);
  }

  /** Writes an unsigned 64-bit integer. */
  writeUint64(value: bigint, endian?: Endian): Outcome<M, number> {
    return this.writeValue(codecs.uint64, value, endian);
  }

  /** Writes a 32-bit float. */
  writeFloat32(value: number, endian?: Endian): Outcome<M, number> {
    return this.writeValue(codecs.float32, value, endian);
  }

  /** Writes a 64-bit float. */
  writeFloat64(value: number, endian?: Endian): Outcome<M, number> {
    return this.writeValue(codecs.float64, value, endian);
  }
}
